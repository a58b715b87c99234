// @ts-check
// Plays the course: the list of lessons, one slide, and its notes. It computes nothing. Its host
// calls `follow` when the URL has changed, and `show` with the slide for that URL.
import { make, rich } from "../../dom.mjs";
import { button } from "../../widgets.mjs";
import { SlideFigure } from "./figure.mjs";
import { controlFor } from "./slide-controls.mjs";

/** @typedef {import("./types.mjs").Slide} Slide */

const FORWARD = ["ArrowRight", "ArrowDown", "PageDown", " "];
const BACKWARD = ["ArrowLeft", "ArrowUp", "PageUp"];

/** Keeps a symbol, its value and its error on one line. @param {string} text */
const unbroken = (text) => text.replace(/(?<=\S) ([=±<>+−]) (?=[\d.])/g, "\u00a0$1\u00a0");

/** For a button that shows only a sign. @param {string} name */
const named = (name) => ({ title: name, "aria-label": name });

/** @param {string} text Paragraphs with **bold** terms. An indented paragraph is a formula. */
function notesOf(text) {
  return text.trim().split("\n\n").map((paragraph) => {
    const parts = unbroken(paragraph.trim()).split("**");
    const content = parts.flatMap((part, i) => i % 2 ? make("strong", {}, rich(part)) : rich(part));
    return make("p", { class: paragraph.startsWith(" ") && "formula" }, content);
  });
}

export class Player {
  #parts = {
    name: make("span", { class: "lesson-name" }),
    headline: make("h2"),
    figure: make("div", { class: "slide-figure" }),
    words: make("div", { class: "slide-words", "aria-live": "polite" }),
    controls: make("div", { class: "slide-controls" }),
    notes: make("aside", { class: "lesson-notes", tabindex: 0, "aria-label": "Notes" }),
  };
  #back = button("←", () => this.#move(-1), named("Previous step"));
  #next = button("→", () => this.#move(1), named("Next step"));
  #present = button("Present", () => this.#project(!this.#host.get("present")));
  #listening = new AbortController();
  /** @type {ReturnType<typeof controlFor>[]} */
  #controls = [];
  /** @type {{slide: Slide, setting: string} | null} */
  #arrived = null;
  #opened = 0; // the number of the lesson whose controls and notes are in the page
  #guess = "";
  #lessons;
  #host;
  #tabs;
  #slide;

  /**
   * @param {HTMLElement} root
   * @param {import("./types.mjs").Lesson[]} lessons
   * @param {import("./types.mjs").Host} host
   */
  constructor(root, lessons, host) {
    this.#lessons = lessons;
    this.#host = host;
    const { name, headline, figure, words, controls, notes } = this.#parts;
    this.figure = new SlideFigure(figure, host.plotly);
    this.#tabs = lessons.map((each, i) =>
      button(`${i + 1}. ${each.name}`, () => this.#go(i + 1, 0))
    );
    const header = make("div", { class: "slide-top" }, name, this.#present, this.#back, this.#next);
    const sheet = make("div", {}, header, headline, figure, words, controls);
    this.#slide = make("section", { class: "slide", tabindex: -1, "aria-label": "Slide" }, sheet);
    root.replaceChildren(make("nav", { "aria-label": "Lessons" }, this.#tabs), this.#slide, notes);

    const { signal } = this.#listening;
    addEventListener("keydown", (event) => this.#press(event), { capture: true, signal });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.#project(false);
    }, { signal });
    // After a drag, the arrow keys of a clicker must turn the page and not move the slider.
    this.#slide.addEventListener("pointerup", () => {
      setTimeout(() => this.#slide.focus({ preventScroll: true }));
    });
    this.follow();
  }

  get number() {
    const number = Number(this.#host.get("lesson"));
    return this.#lessons[number - 1] ? number : 1;
  }

  get lesson() {
    return this.#lessons[this.number - 1];
  }

  /** The value of each control. */
  get values() {
    return this.lesson.controls.map((control) => this.#host.get(control.key) ?? control.default);
  }

  /** Step 0 is the question. Setting a control answers it too. */
  get #step() {
    const { controls, steps } = this.lesson;
    const step = Number(this.#host.get("step"));
    if (steps[step - 1]) return step;
    return Number(controls.some(({ key }) => this.#host.get(key)));
  }

  get #setting() {
    return [this.number, ...this.values].join("|");
  }

  follow() {
    if (this.#opened !== this.number) this.#open();
    const projected = Boolean(this.#host.get("present"));
    document.body.classList.toggle("projecting", projected);
    this.#present.textContent = projected ? "Leave" : "Present";
    this.#controls.forEach((control, i) => control.show(this.values[i]));
    this.#back.ariaDisabled = `${this.number === 1 && !this.#step}`;
    const isLast = this.number === this.#lessons.length && this.#step === this.lesson.steps.length;
    this.#next.ariaDisabled = `${isLast}`;
    this.#draw();
  }

  /** @param {Slide} slide */
  show(slide) {
    this.#arrived = { slide, setting: this.#setting };
    this.#draw();
  }

  close() {
    this.#listening.abort();
    document.body.classList.remove("projecting");
    this.figure.close();
  }

  #open() {
    const { lesson, number } = this;
    const { name, headline, words, controls, notes } = this.#parts;
    [this.#opened, this.#arrived, this.#guess] = [number, null, ""];
    this.#tabs.forEach((tab, i) => tab.ariaCurrent = i + 1 === number ? "step" : null);
    name.textContent = `Lesson ${number} of ${this.#lessons.length} · ${lesson.name}`;
    headline.replaceChildren(...rich(this.#step ? lesson.claim : lesson.premise));
    words.replaceChildren();
    this.figure.show([]);
    this.#controls = lesson.controls.map((control) =>
      controlFor(control, (value) => this.#host.set({ [control.key]: value }))
    );
    controls.replaceChildren(...this.#controls.map(({ element }) => element));
    notes.replaceChildren(...notesOf(lesson.notes));
    notes.scrollTo(0, 0);
  }

  /** The words and the figure change together, so that a result never stands by another figure. */
  #draw() {
    const slide = this.#arrived?.setting === this.#setting ? this.#arrived.slide : null;
    this.#slide.ariaBusy = `${!slide}`;
    if (!slide) return;
    const [{ premise, claim }, asking] = [this.lesson, !this.#step];
    this.#parts.headline.replaceChildren(...rich(asking ? premise : claim));
    this.#parts.words.replaceChildren(...asking ? this.#question() : this.#result(slide));
    this.figure.show(asking && slide.unanswered.length ? slide.unanswered : slide.panes);
  }

  #question() {
    const guesses = this.lesson.guesses.map((guess, i) => {
      const choose = () => {
        this.#go(this.number, 1, guess);
        this.#slide.focus({ preventScroll: true });
      };
      return button([make("b", {}, "ABCD"[i]), ...rich(guess)], choose);
    });
    return [
      make("p", {}, make("strong", {}, "Predict. "), rich(unbroken(this.lesson.question))),
      make("div", { class: "guesses" }, guesses),
    ];
  }

  /** @param {Slide} slide */
  #result({ result }) {
    const { controls, steps, guesses, answer } = this.lesson;
    const isAnswer = this.#step === 1 &&
      controls.every((control, i) => this.values[i] === (steps[0][control.key] ?? control.default));
    const judged = this.#guess === answer ? "Yes, the answer is" : "No, the answer is";
    const lead = this.#guess ? judged : "Answer";
    const verdict = `${lead} ${"ABCD"[guesses.indexOf(answer)]}: ${answer}.`;
    return [
      ...isAnswer ? [make("p", { class: "right-answer" }, rich(verdict))] : [],
      make("p", { class: "slide-result" }, rich(unbroken(result))),
    ];
  }

  /** @param {number} number @param {number} step */
  #go(number, step, guess = "") {
    this.#guess = guess;
    const values = step ? { step: `${step}`, ...this.#lessons[number - 1].steps[step - 1] } : {};
    this.#host.reset({ lesson: `${number}`, ...values });
  }

  /** @param {1 | -1} by */
  #move(by) {
    const [step, neighbour] = [this.#step + by, this.#lessons[this.number - 1 + by]];
    if (step >= 0 && step <= this.lesson.steps.length) this.#go(this.number, step);
    else if (neighbour) this.#go(this.number + by, by > 0 ? 0 : neighbour.steps.length);
  }

  /** @param {boolean} projected */
  #project(projected) {
    this.#host.set({ present: projected ? "1" : "" });
    // Where the full screen is refused, the window's size will do.
    if (projected) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    this.#slide.focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, ctrlKey, metaKey, altKey } = event;
    const target = /** @type {HTMLElement} */ (event.target);
    const projected = Boolean(this.#host.get("present"));
    if (projected && key === "Escape") return this.#project(false);
    const by = FORWARD.includes(key) ? 1 : BACKWARD.includes(key) ? -1 : 0;
    if (!by || ctrlKey || metaKey || altKey) return;
    // The page keys always turn a projected slide. Other keys belong to a control that uses them.
    if (key.startsWith("Page") ? !projected && !this.#slide.contains(target) : isKept()) return;
    event.preventDefault();
    event.stopPropagation();
    this.#move(by);

    function isKept() {
      if (target.matches("input, select, canvas, details *")) return true;
      if (key === " " && target.matches("button")) return true;
      return !projected && !["ArrowLeft", "ArrowRight"].includes(key); // they scroll the page
    }
  }
}
