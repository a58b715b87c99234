// The timeline. It only moves the URL's t; no frame calls the server.
import { paintTrack } from "../controls.mjs";
import { one, rich } from "../dom.mjs";
import { action, on } from "../events.mjs";
import * as state from "../state.mjs";
import { narrateEvent } from "./chronicle.mjs";
import { momentsOf } from "./moments.mjs";
import { narrate } from "./narration.mjs";
import { chosenTime, scene } from "./panel.mjs";

const HINT =
  "Press play to watch the complex grow, or click a node. Drag to turn it, and scroll to zoom.";
let frame = null;

const ready = () => Boolean(scene.viewer?.complex.timed && one("#time"));
const moments = () => momentsOf(scene.viewer.complex);
const now = () => (chosenTime() === null ? Infinity : moments().place(chosenTime()));

/** Past the last step comes the finished complex, with nothing highlighted. */
function goTo(place) {
  const { first, last, time } = moments();
  state.set({ t: place > last ? "" : time(Math.max(first, place)) }, "view");
}

function step(by) {
  pause();
  goTo(Math.min(now(), moments().last + 1) + by);
}

function play() {
  if (now() >= moments().last) goTo(0);
  let [last, owed] = [performance.now(), 0];
  const advance = (time) => {
    const fastest = Math.max(1000, moments().last / 10);
    const speed = Math.min(fastest, Math.abs(Number(state.get("speed"))) || Math.max(1, now() / 6));
    owed += (speed * Math.max(0, Math.min(250, time - last))) / 1000;
    last = time;
    if (owed >= 1) goTo(now() + Math.floor(owed));
    owed %= 1;
    if (chosenTime() === null) return pause();
    frame = requestAnimationFrame(advance);
  };
  frame = requestAnimationFrame(advance);
  showPlaying();
}

function pause() {
  cancelAnimationFrame(frame);
  frame = null;
  showPlaying();
}

function showPlaying() {
  one("[data-action=play]")?.setAttribute("aria-pressed", frame !== null);
  one("#narration")?.setAttribute("aria-live", frame === null ? "polite" : "off");
}

const toggle = () => (frame === null ? play() : pause());
const COMMANDS = {
  k: toggle,
  " ": toggle,
  ",": () => step(-1),
  ".": () => step(1),
  PageUp: () => step(-1), // what a presenter's clicker sends
  PageDown: () => step(1),
  Home: () => (pause(), goTo(0)),
  End: () => (pause(), goTo(Infinity)),
};

action("play", () => ready() && toggle());
action("step-back", () => ready() && step(-1));
action("step-forward", () => ready() && step(1));

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!ready() || !Object.hasOwn(COMMANDS, key) || event.ctrlKey || event.metaKey || event.altKey)
    return;
  if (target.matches("input[type=text], select, textarea")) return;
  // Keys that also scroll or press things are ours only on the picture, or when presenting.
  const onStage =
    target.matches("canvas") || (state.get("present") && !target.matches("input, summary, a"));
  if (!"k,.".includes(key) && (!onStage || (key === " " && target.matches("button")))) return;
  event.preventDefault();
  COMMANDS[key]();
});

document.addEventListener("input", ({ target }) => {
  if (target.id !== "time" || !ready()) return;
  pause();
  goTo(Number(target.value));
});

on("time", ({ t, finished }) => {
  if (!ready()) return;
  const { complex } = scene.viewer;
  const slider = one("#time");
  const { first, last, place, clock, spoken } = moments();
  Object.assign(slider, { min: first, max: last + 1 });
  slider.value = finished ? slider.max : place(t);
  slider.ariaValueText = finished ? "finished" : spoken(t);
  paintTrack(slider);
  one("#clock").textContent = clock(finished ? null : t);
  // Names from a file stay plain text.
  const told = () => (complex.timeline ? [narrateEvent(complex, t)] : rich(narrate(complex, t)));
  one("#narration").replaceChildren(...(finished ? [HINT] : told()));
  one("#narration").classList.toggle("hint", finished);
});

on("view", ({ panel }) => panel === "scene" && pause());
on("leave", pause);
