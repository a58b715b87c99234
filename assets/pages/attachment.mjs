// @ts-check
// The Data page's panels on time: cautions and questions, and plots that follow the timeline.
import { all, cssValue, make, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { decorate, redraw } from "../plots.mjs";
import { TOOLS } from "../scene/dashboard.mjs";
import { momentsOf } from "../scene/timeline/moments.mjs";
import * as state from "../state.mjs";
import "./attachment-guess.mjs";

const PLOT_WIDTH = 230; // pixels; the least for one dimension's kernel
const NARROW = 400; // pixels; a full legend would take half of such a plot
const GROWTH = ":is([data-panel=growth], [data-panel=hub-growth]) .plot";

/**
 * @typedef {object} Finding What sc_app/features/data/attachment.py adds to its view.
 * @property {string[]} [cautions]
 * @property {string} [question] Stands in place of all else.
 * @property {Record<string, Record<string, string>>} [answers] Each button's text and URL values.
 */

/**
 * Sentences may quote the file, so they stay plain text.
 * @param {any} element
 * @param {Finding} finding
 */
function showFinding(element, { cautions = [], question, answers = {} }) {
  const buttons = Object.entries(answers).map(([text, values]) =>
    make("button", { class: "chip", "data-set": JSON.stringify(values) }, text),
  );
  const parts = [
    ...cautions.map((text) => make("p", { class: "caution" }, text)),
    question &&
      make(
        "div",
        { class: "asking" },
        make("p", {}, question),
        make("div", { class: "chips" }, buttons),
      ),
  ];
  one(".finding-of-data", element)?.remove();
  one(".answer", element).after(make("div", { class: "finding-of-data" }, parts));
}

on("view", (/** @type {any} */ { panel, element, view }) => {
  if (panel === "attachment") showFinding(element, view.data ?? {});
});

/**
 * Wrap the kernels' plots into as many rows as the width needs.
 * @param {any} element
 * @param {any} layout
 */
function arrange(element, layout) {
  const count = layout.grid.columns;
  const rows = Math.ceil(count / Math.max(1, Math.floor(element.clientWidth / PLOT_WIDTH)));
  const columns = Math.ceil(count / rows);
  const xgap = (70 * columns) / element.clientWidth;
  Object.assign(layout.grid, { rows, columns, xgap, ygap: 0.32 });
  for (let place = columns; place < count; place += columns) {
    const first = layout[`yaxis${place + 1}`]; // of its row
    if (first.type === "log") first.title = layout.yaxis.title;
  }
  element.style.setProperty("--rows", `${rows}`);
}

/**
 * One entry a dimension. The line above the plot says what the pale lines mean.
 * @param {{name: string, legendgroup: string, showlegend?: boolean, opacity: number}[]} traces
 */
function shortenLegend(traces) {
  for (const trace of traces) {
    if (trace.opacity < 1) trace.showlegend = false;
    else trace.name = trace.legendgroup;
  }
}

decorate((/** @type {HTMLElement} */ element, /** @type {any} */ { data, layout }) => {
  if (element.matches("[data-panel=attachment] .plot")) arrange(element, layout);
  if (element.matches(GROWTH) && element.clientWidth < NARROW) shortenLegend(data);
});

// The growth plots mark the moment on the timeline.
TOOLS.push((viewer, page) => {
  page.decorate((element, { layout }) => {
    const { complex, time, isEarlier } = viewer;
    if (!element.matches(GROWTH) || !complex?.timeline?.stops || !isEarlier) return;
    const { value, count } = momentsOf(complex);
    const x = state.get("against") === "time" ? value(time) : count(0, time);
    const line = { color: cssValue("--muted"), width: 1 };
    layout.shapes = [{ type: "line", yref: "paper", x0: x, x1: x, y0: 0, y1: 1, line }];
  });
  const follow = page.paced(() => all(GROWTH).forEach((plot) => redraw(plot)));
  viewer.on("options", (keys) => keys.includes("t") && follow());
});

// A moment of one history is no moment of another.
on("state", (/** @type {{keys: string[], cause: string}} */ { keys, cause }) => {
  const changed = keys.some((key) => ["source", "dates", "merge", "order"].includes(key));
  if (changed && cause === "user") state.set({ t: "", guess: "" }, "view");
});
