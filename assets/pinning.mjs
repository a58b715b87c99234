// @ts-check
// The pinned run: its controls, and its curves as ghosts under those of the run on screen.
// sc_app/kit/pinned.py describes the URL's `pin`, and sc_app/features/pinned makes the ghosts.
import { Channel } from "./channel.mjs";
import { all, make, one, rich } from "./dom.mjs";
import { action, on } from "./events.mjs";
import { say } from "./messages.mjs";
import { decorate, redraw, selected } from "./plots.mjs";
import * as state from "./state.mjs";
import { setStatus } from "./status.mjs";

/** @typedef {Record<string, string>} Settings */

const GHOSTED = ["explore", "degrees", "spectrum"]; // other pages draw the pinned run themselves
const channel = new Channel("pin", receive);
/** @type {Map<string, any>} the figure of ghosts for each panel */
const ghosts = new Map();
let task = "";

/** @returns {Settings} the default of every growth setting, or nothing on a page with no pin */
const defaults = () => JSON.parse(one("[data-pin]")?.dataset.pin ?? "{}");

/** @returns {Settings} */
function current() {
  const entries = Object.entries(defaults());
  return Object.fromEntries(entries.map(([key, usual]) => [key, state.get(key) || usual]));
}

/** @returns {Settings} */
function pinned() {
  const pairs = [...state.get("pin").matchAll(/([^_]+)_([^_]*)_?/g)];
  return { ...defaults(), ...Object.fromEntries(pairs.map(([, key, value]) => [key, value])) };
}

/** @param {Settings} settings */
const written = (settings) => Object.entries(settings).filter(([, v]) => v).flat().join("_");

/**
 * Some settings in words, as `described` in sc_app/kit/pinned.py gives them.
 * @param {Settings} settings
 * @param {string[]} [keys]
 */
function described({ p, n, m, epsilon, start, seed }, keys) {
  const shares = p.split(",").map((share) => Number(Number(share).toPrecision(6)));
  const words = {
    p: `p = (${shares.join(", ")})`,
    n: `N_{0} = ${Number(n).toLocaleString("en-US")}`,
    m: `m = ${m}`,
    epsilon: `ε = ${epsilon}`,
    start: (start || keys) && `start: a ${start || shares.length}-simplex`,
    seed: `seed ${seed}`,
  };
  const said = Object.entries(words).filter(([key, text]) => text && (keys?.includes(key) ?? true));
  return said.map(([, text]) => text).join(", ");
}

/**
 * The ghosts that a panel shows.
 * @param {HTMLElement} panel
 * @returns {any[]}
 */
export function ghostsOf(panel) {
  const figure = ghosts.get(`${panel.dataset.panel}`);
  return figure ? selected(figure).data : [];
}

/** @param {HTMLElement} panel */
export function pinnedCaption(panel) {
  const shown = ghosts.has(`${panel.dataset.panel}`);
  return shown ? `Pinned run, drawn pale: ${described(pinned())}` : "";
}

/** Name both runs in full beside the buttons, and by what differs above each plot with ghosts. */
function showNames() {
  const row = one("[data-pin]");
  for (const key of all(".pin-key")) key.remove();
  if (!row) return;
  const isPinned = Boolean(state.get("pin"));
  row.classList.toggle("pinned", isPinned);
  if (!isPinned) return;
  const [ours, theirs] = [current(), pinned()];
  one(".pin-name", row).replaceChildren(...rich(described(theirs)));
  const keys = Object.keys(ours).filter((key) => ours[key] !== theirs[key]);
  /** @type {(style: string, text: string) => HTMLElement} */
  const entry = (style, text) => make("span", { class: style }, rich(text));
  for (const name of ghosts.keys()) {
    const entries = keys.length
      ? [
        entry("now", `This run: ${described(ours, keys)}`),
        entry("ghost", `Pinned: ${described(theirs, keys)}`),
      ]
      : [entry("ghost", "This run is pinned. Change a setting to compare.")];
    one(`[data-panel="${name}"] .plot`)?.before(make("p", { class: "pin-key" }, entries));
  }
}

function ask() {
  const drawn = ghosts.size;
  ghosts.clear();
  channel.cancel();
  setStatus("pin", null);
  showNames();
  if (drawn) redraw();
  if (state.get("pin") && GHOSTED.includes(task)) {
    channel.ask("pinned", { pin: state.get("pin"), page: task });
  }
}

/** @param {any} message */
function receive(message) {
  if (message.label) setStatus("pin", { ...message, label: `Pinned run: ${message.label}` });
  if (message.done || message.error) setStatus("pin", null);
  if (message.error) say(message.error, "error", !message.key);
  if (message.key === "pin") state.set({ pin: "" }, "view");
  if (!message.view) return;
  ghosts.set(message.panel, JSON.parse(message.view).figure);
  showNames();
  const plot = one(`[data-panel="${message.panel}"] .plot`);
  if (plot) redraw(plot);
}

decorate((/** @type {Element} */ plot, /** @type {any} */ figure, /** @type {any} */ keys) => {
  const found = ghosts.get(`${plot.closest("[data-panel]")?.getAttribute("data-panel")}`);
  if (!found) return;
  const { data, layout } = structuredClone(selected(found, keys));
  figure.data.push(...data);
  for (const name of ["xaxis", "yaxis"]) {
    const [axis, other] = [figure.layout[name], layout[name].range];
    // The handles of a fit window are placed by the range of a fixed x axis.
    if (!axis.range || !other || (name === "xaxis" && axis.fixedrange)) continue;
    axis.range = [Math.min(axis.range[0], other[0]), Math.max(axis.range[1], other[1])];
  }
});

action("pin", () => {
  state.set({ pin: written(current()) });
  one("[data-action=unpin]").focus();
});
action("unpin", () => {
  state.set({ pin: "" });
  one("[data-action=pin]").focus();
});
action("swap-pin", () => {
  const theirs = pinned();
  const settings = Object.keys(defaults()).map((key) => [key, theirs[key]]);
  state.set({ ...Object.fromEntries(settings), pin: written(current()) });
});

on("enter", (/** @type {{task?: string}} */ page) => {
  task = page.task ?? "";
  ask();
});
on("leave", () => {
  task = "";
  ghosts.clear();
  channel.cancel();
  setStatus("pin", null);
});
on("state", (/** @type {{keys: string[]}} */ { keys }) => {
  if (keys.includes("pin")) ask();
  else if (keys.some((key) => key in defaults())) showNames();
});
on("retry", ask);
on("cancel", () => {
  channel.cancel();
  setStatus("pin", null);
});
