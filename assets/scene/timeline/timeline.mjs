// @ts-check
// Playback: its buttons, its slider, and a sentence on each step. It moves only the viewer's `t`.
import { make, rich } from "../../dom.mjs";
import { button, isShortcut, paintTrack } from "../../widgets.mjs";
import { narrateEvent } from "./event-narration.mjs";
import { momentsOf } from "./moments.mjs";
import { narrate } from "./step-narration.mjs";

const HINT = "Press play to watch it grow. Drag to turn it, scroll to zoom, or click a node.";

/** @param {string} name @param {string} label @param {() => void} onclick */
const icon = (name, label, onclick) =>
  button("", onclick, { class: name, title: label, "aria-label": label });

export class Timeline {
  /** Steps a second. With 0 it starts slowly and speeds up. */
  speed = 0;
  #frame = 0;
  #narration = make("p", { class: "narration", tabindex: 0, "aria-live": "polite" });
  #slider = make("input", { type: "range", "aria-label": "Timeline" });
  #clock = make("span", { class: "clock" });
  #play = icon("play", "Play or pause (K)", () => this.toggle());

  /** @param {import("../types.mjs").Viewer} viewer @param {HTMLElement} element */
  constructor(viewer, element) {
    this.viewer = viewer;
    this.element = element;
    const back = icon("back", "One step back (comma)", () => this.step(-1));
    const forward = icon("forward", "One step forward (full stop)", () => this.step(1));
    const transport = [back, this.#play, forward, this.#slider, this.#clock];
    element.classList.add("timeline");
    element.replaceChildren(this.#narration, make("div", { class: "transport" }, transport));
    this.#slider.oninput = () => this.jump(Number(this.#slider.value));
    viewer.on("options", (keys) => keys.includes("t") && this.#show());
    viewer.on("complex", () => {
      this.pause();
      this.#show();
    });
    this.#show();
  }

  get #moments() {
    const { complex } = this.viewer;
    return complex?.timed ? momentsOf(complex) : null;
  }

  /** The slider's place. Past the last step comes the finished complex, with nothing lit. */
  get #place() {
    const [{ viewer }, moments] = [this, this.#moments];
    return !moments ? 0 : viewer.isEarlier ? moments.place(viewer.time) : moments.last + 1;
  }

  play() {
    const last = this.#moments?.last;
    if (last === undefined || this.#frame) return;
    if (this.#place >= last) this.#goTo(0);
    let [before, owed] = [performance.now(), 0];
    /** @param {number} now */
    const advance = (now) => {
      const speed = Math.min(
        Math.max(1000, last / 4),
        this.speed || Math.max(1.5, this.#place / 2.5),
      );
      owed += speed * Math.max(0, Math.min(250, now - before)) / 1000;
      before = now;
      if (owed >= 1) this.#goTo(this.#place + Math.floor(owed));
      owed %= 1;
      this.#setFrame(this.viewer.isEarlier ? requestAnimationFrame(advance) : 0);
    };
    this.#setFrame(requestAnimationFrame(advance));
  }

  pause() {
    cancelAnimationFrame(this.#frame);
    this.#setFrame(0);
  }

  toggle() {
    if (this.#frame) this.pause();
    else this.play();
  }

  /** @param {number} place */
  jump(place) {
    this.pause();
    this.#goTo(place);
  }

  /** @param {number} by */
  step(by) {
    this.jump(this.#place + by);
  }

  /**
   * Answer a key. Those that also scroll or press things count only on the picture.
   * @param {KeyboardEvent} event @param {boolean} isPresenting Then they count anywhere.
   */
  answerKey(event, isPresenting = false) {
    const { key } = event, target = /** @type {Element} */ (event.target);
    const command = new Map([
      ["k", () => this.toggle()],
      [" ", () => this.toggle()],
      [",", () => this.step(-1)],
      [".", () => this.step(1)],
      ["PageUp", () => this.step(-1)], // what a presenter's clicker sends
      ["PageDown", () => this.step(1)],
      ["Home", () => this.jump(0)],
      ["End", () => this.jump(Infinity)],
    ]).get(key);
    if (!command || !this.#moments || !isShortcut(event)) return;
    const isOurs = target.matches("canvas") ||
      (isPresenting && !target.matches("input, summary, a"));
    if (!"k,.".includes(key) && (!isOurs || (key === " " && target.matches("button")))) return;
    event.preventDefault();
    command();
  }

  /** @param {number} place */
  #goTo(place) {
    if (!this.#moments) return;
    const { first, last, time } = this.#moments;
    this.viewer.set({ t: place > last ? null : time(Math.max(first, place)) });
  }

  /** @param {number} frame */
  #setFrame(frame) {
    this.#frame = frame;
    this.#play.ariaPressed = `${Boolean(frame)}`;
    this.#narration.ariaLive = frame ? "off" : "polite";
  }

  #show() {
    const [{ complex, time, isEarlier }, moments] = [this.viewer, this.#moments];
    this.element.hidden = !moments;
    if (!moments || !complex) return;
    const ariaValueText = isEarlier ? moments.spoken(time) : "finished";
    Object.assign(this.#slider, { min: moments.first, max: moments.last + 1, ariaValueText });
    this.#slider.value = this.#place;
    paintTrack(this.#slider);
    this.#clock.textContent = moments.clock(isEarlier ? time : null);
    // Names from a file stay plain text.
    const told = () =>
      complex.history ? rich(narrate(complex, time)) : [narrateEvent(complex, time)];
    this.#narration.replaceChildren(...isEarlier ? told() : [HINT]);
    this.#narration.classList.toggle("hint", !isEarlier);
  }
}
