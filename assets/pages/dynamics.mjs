// @ts-check
// Plays the process that comes with the 3D view's data, on the Dynamics page and in its lesson.
import { refuse } from "../controls.mjs";
import { one, reducedMotion } from "../dom.mjs";
import { isShortcut } from "../widgets.mjs";
import { action, on } from "../events.mjs";
import { readNumber } from "../numbers.mjs";
import { TOOLS } from "../scene/dashboard.mjs";
import * as state from "../state.mjs";
import { clearPlaces, showGauges, showPlaces } from "./dynamics/cursor.mjs";
import { PROCESSES } from "./dynamics/processes.mjs";

/** @typedef {{keys: string[], cause: string}} Change */

const WORK_MILLISECONDS = 7; // of each frame. A hard case runs slower, and never blocks the hand.
const LONGEST_FRAME = 0.1; // seconds
const LATEST_MOMENT = 10_000;
/** What a link's moment `at` does not depend on. */
const LOOKS = ["pace", "layers", "material", "camera", "present", "figsize", "dpi"];

/** The process on show, and whether its clock runs. `goal` is the time that it is to reach. */
export const player = {
  viewer: /** @type {import("../scene/types.mjs").Viewer | null} */ (null),
  process: /** @type {import("./dynamics/types.mjs").Process | null} */ (null),
  playing: false,
  goal: 0,
  repeatable: true, // false once the coupling has changed on the way
};
let [request, lastFrame] = [0, 0];

/** Move the process on by so many seconds of play, and show it. @param {number} seconds */
export function frame(seconds) {
  const { process } = player;
  if (!process) return;
  if (player.playing) {
    const pace = Math.min(16, Math.abs(readNumber(state.get("pace"))) || 1);
    player.goal = Math.min(process.end, process.later(process.time, pace * seconds));
  }
  process.advance(player.goal, performance.now() + WORK_MILLISECONDS);
  player.viewer?.overlay("process", process.overlay());
  showGauges(process.gauges());
  follow();
  if (player.playing && process.time >= process.end) setPlaying(false);
}

/** A process that has not begun leaves its plot in full view. */
function follow() {
  const { process, playing } = player;
  if (process && (playing || process.time)) showPlaces(process.panel, process.places());
  else clearPlaces();
}

function schedule() {
  request ||= requestAnimationFrame((now) => {
    request = 0;
    frame(Math.min(LONGEST_FRAME, Math.max(0, now - lastFrame) / 1000));
    lastFrame = now;
    if (player.process && (player.playing || player.process.time < player.goal)) schedule();
  });
}

/** @param {boolean} playing */
function setPlaying(playing) {
  player.playing = playing;
  const button = one("[data-action=motion-play]");
  if (button) button.textContent = playing ? "Pause" : "Play";
  lastFrame = performance.now();
  if (playing) schedule();
}

/** Begin again, and go to this moment. @param {number} moment */
function restart(moment = 0) {
  const { viewer } = player;
  if (!viewer?.complex) return;
  const { motion } = viewer.complex.data;
  const process = player.process = PROCESSES[motion.process](viewer.complex, motion);
  viewer.overlay("backdrop", process.backdrop);
  player.goal = Math.min(process.end, moment);
  couple(state.get("coupling"));
  player.repeatable = true;
  frame(0);
  schedule();
}

/** Start from the URL. A link that names a moment opens there, paused. */
function open() {
  const moment = readNumber(state.get("at"));
  const named = moment >= 0 && moment <= LATEST_MOMENT;
  setPlaying(!named && !reducedMotion());
  restart(named ? moment : 0);
}

function stop() {
  player.process = null;
  setPlaying(false);
  clearPlaces();
}

/** @param {string} text */
function couple(text) {
  const { process } = player;
  if (!process?.couple) return;
  const box = one("input[type=text][data-key=coupling]");
  const most = player.viewer?.complex?.data.motion.maxCoupling;
  const valid = readNumber(text) >= 0 && readNumber(text) <= most;
  process.couple(readNumber(valid ? text : box.dataset.default));
  player.repeatable &&= !process.time;
  follow();
  if (valid) return;
  refuse(
    box,
    `The coupling must be a number from 0 to ${most}, not “${text.slice(0, 40)}”. ` +
      `The oscillators run at ${box.dataset.default} until it is corrected.`,
  );
}

function toggle() {
  const { process, playing } = player;
  if (!process) return;
  if (!playing && process.time >= process.end) restart();
  setPlaying(!playing);
  if (playing) player.goal = process.time;
  const named = playing && player.repeatable;
  state.set({ at: named ? Number(process.time.toPrecision(5)) : "" }, "view");
}

/** @param {number} link */
function dropOn(link) {
  state.set({ drop: player.viewer?.complex?.nodes(1, link).join("-") });
}

action("motion-play", toggle);
action("motion-reset", () => {
  if (player.process) restart();
  state.set({ at: "" }, "view");
});
action("motion-link", () => {
  const links = player.process && player.viewer?.complex?.count(1);
  if (links) dropOn(Math.floor(Math.random() * links));
});

document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  if (!player.process || !isShortcut(event)) return;
  if (event.key !== "k" && !(event.key === " " && target.matches("canvas"))) return;
  event.preventDefault();
  toggle();
});

TOOLS.push((viewer, page) => {
  const bar = page.find(".motion");
  if (!bar) return;
  player.viewer = viewer;
  viewer.on("complex", (complex) => {
    stop();
    const motion = complex?.data.motion;
    // Where the process could not start, the bar stays for the controls that may mend that.
    bar.hidden = motion === undefined;
    bar.classList.toggle("idle", !motion);
    if (motion) open();
  });
  viewer.on("pick", (simplex) => player.process && simplex?.d === 1 && dropOn(simplex.index));
});

on("drag", (/** @type {{changes: Record<string, string>}} */ { changes }) => {
  if ("coupling" in changes) couple(changes.coupling);
});
on("dragend", () => couple(state.get("coupling")));

on("state", (/** @type {Change} */ { keys, cause }) => {
  if (!one(".scene .motion")) return;
  if (keys.includes("coupling")) couple(state.get("coupling"));
  if (keys.includes("at")) {
    if (cause !== "view" && player.process) open();
  } else if (cause === "user" && keys.some((key) => !LOOKS.includes(key))) {
    state.set({ at: "" }, "view");
  }
});

on("plot", follow);
