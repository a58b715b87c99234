// @ts-check
// The pinned run: its controls, and its curves as ghosts under those of the run on screen.
// sc_app/kit/pinned.py describes the URL's `pin`, and sc_app/features/pinned makes the ghosts.
import { all, make, one, rich } from "./dom.mjs";
import { action, on } from "./events.mjs";
import { say } from "./messages.mjs";
import { decorate, redraw, selected } from "./plots.mjs";
import { inWords, isImplied, seedLast } from "./setting-words.mjs";
import { requestChannel } from "./request-channel.mjs";
import * as state from "./state.mjs";

/** @typedef {Record<string, string>} Settings */

const GHOSTED = ["explore", "degrees", "spectrum"]; // other pages draw the pinned run themselves
const channel = requestChannel("pin", { view: addGhosts, error: complain, label: "Pinned run" });
/** @type {Map<string, any>} the figure of ghosts for each panel */
const ghosts = new Map();
let task = "";
let takesData = false; // whether the page can work on data in place of a grown complex

const showsData = () => takesData && state.get("on") === "data";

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
const written = (settings) =>
  Object.entries(settings).filter(([key, value]) => !isImplied(key, value)).flat().join("_");

/**
 * Some settings in words, as `described` in sc_app/kit/pinned.py gives them.
 * @param {Settings} settings
 * @param {string[]} [keys]
 */
function described(settings, keys) {
  const said = keys ?? Object.keys(settings).filter((key) => !isImplied(key, settings[key]));
  /** @type {Settings} */
  const values = { ...settings, start: settings.start || `${settings.p.split(",").length}` };
  return seedLast(said).map((key) => inWords(key, values[key])).join(", ");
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

/** The pinned settings, and titles for this run and that one. Null with no pin. */
export function pinnedComparison() {
  if (!state.get("pin")) return null;
  const [ours, settings] = [current(), pinned()];
  const keys = Object.keys(ours).filter((key) => ours[key] !== settings[key]);
  const differs = keys.length > 0;
  /** @type {(name: string, run: Settings) => string} */
  const title = (name, run) => unbroken(differs ? `${name}: ${described(run, keys)}` : name);
  return { settings, differs, titles: [title("This run", ours), title("Pinned", settings)] };
}

/** @param {string} text */
const unbroken = (text) => text.replace(/ = /g, "\u00a0=\u00a0").replace("seed ", "seed\u00a0");

/** Name both runs in full beside the buttons, and by what differs above each plot with ghosts. */
function showNames() {
  const row = one("[data-pin]");
  for (const key of all(".pin-key")) key.remove();
  if (!row) return;
  row.hidden = showsData();
  const comparison = pinnedComparison();
  row.classList.toggle("pinned", Boolean(comparison));
  if (!comparison) return;
  const { settings, differs, titles } = comparison;
  one(".pin-name", row).replaceChildren(...rich(unbroken(described(settings))));
  /** @type {(style: string, text: string) => HTMLElement} */
  const entry = (style, text) => make("span", { class: style }, rich(text));
  // Plots in one row all get the key, so that they stay level.
  const hasGhosts = (/** @type {any} */ panel) => ghosts.has(panel.dataset.panel);
  const inRow = all(".distributions > .panel");
  for (const panel of inRow.some(hasGhosts) ? inRow : all("[data-panel]").filter(hasGhosts)) {
    const entries = differs
      ? [entry("now", titles[0]), entry("ghost", titles[1])]
      : [entry("ghost", "This run is pinned. Change a setting to compare.")];
    one(".plot", panel)?.before(make("p", { class: "pin-key" }, entries));
  }
}

function ask() {
  const drawn = ghosts.size;
  ghosts.clear();
  channel.cancel();
  showNames();
  if (drawn) redraw();
  if (state.get("pin") && GHOSTED.includes(task) && !showsData()) {
    channel.ask("pinned", { pin: state.get("pin"), page: task });
  }
}

/** @type {(panel: string, view: any) => void} */
function addGhosts(panel, { figure }) {
  ghosts.set(panel, figure);
  showNames();
  const plot = one(`[data-panel="${panel}"] .plot`);
  if (plot) redraw(plot);
}

/** @type {(text: string, key: string | null) => void} */
function complain(text, key) {
  say(text, "error", !key);
  if (key === "pin") state.set({ pin: "" }, "view");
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

on("enter", (/** @type {{task?: string, keys?: string[]}} */ page) => {
  task = page.task ?? "";
  takesData = page.keys?.includes("on") ?? false;
  ask();
});
on("leave", () => {
  task = "";
  ghosts.clear();
});
on("state", (/** @type {{keys: string[]}} */ { keys }) => {
  if (keys.includes("pin") || keys.includes("on")) ask();
  else if (keys.some((key) => key in defaults())) showNames();
});
on("retry", ask);
