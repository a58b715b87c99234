// The timeline. It only moves the URL's t; no frame calls the server.
import { paintTrack } from "../controls.mjs";
import { grouped, one, rich } from "../dom.mjs";
import { action, on } from "../events.mjs";
import * as state from "../state.mjs";
import { narrate } from "./narration.mjs";
import { chosenTime, scene } from "./panel.mjs";

const HINT = "Press play to watch it grow, or click a node. Drag to turn, scroll to zoom.";
let frame = null;

const ready = () => Boolean(scene.viewer?.complex.history && one("#time"));
const now = () => chosenTime() ?? Infinity;

/** Past the last step comes the finished complex, with nothing highlighted. */
function goTo(t) {
  const { size, history } = scene.viewer.complex;
  state.set({ t: t > size ? "" : Math.max(history.start, t) }, "view");
}

function step(by) {
  pause();
  goTo(Math.min(now(), scene.viewer.complex.size + 1) + by);
}

function play() {
  if (now() >= scene.viewer.complex.size) goTo(0);
  let [last, owed] = [performance.now(), 0];
  const advance = (time) => {
    const speed = Math.min(1000, Math.abs(Number(state.get("speed"))) || Math.max(1, now() / 6));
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
  Object.assign(slider, { min: complex.history.start, max: complex.size + 1 });
  slider.value = finished ? slider.max : t;
  slider.ariaValueText = finished ? "finished" : `${t} nodes`;
  paintTrack(slider);
  one("#clock").textContent = `${grouped(t)} / ${grouped(complex.size)}`;
  one("#narration").replaceChildren(...rich(finished ? HINT : narrate(complex, t)));
  one("#narration").classList.toggle("hint", finished);
});

on("view", ({ panel }) => panel === "scene" && pause());
on("leave", pause);
