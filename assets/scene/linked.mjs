// @ts-check
// The plots mark what the 3D view shows, and a click on an eigenvalue CDF shows that mode.
import { all, cssValue, grouped, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { say } from "../messages.mjs";
import { decorate, redraw } from "../plots.mjs";
import * as state from "../state.mjs";
import { plottedDegrees } from "./brush.mjs";
import { scene } from "./panel.mjs";
import { found } from "./structure.mjs";
import { MAX_MODES, wanted } from "./wanted.mjs";

/** @typedef {{x: number, text: string} | null} Mark */

/** What each panel marks now. @type {Record<string, () => Mark>} */
const MARKS = {
  degrees() {
    const { complex, options: { node } } = scene.viewer;
    if (node === null) return null;
    const x = plottedDegrees(0)[node];
    return { x, text: `${complex.labels ? "" : "node "}${complex.label(node)}, k = ${grouped(x)}` };
  },
  spectrum() {
    const x = scene.viewer.complex.whole ? null : found.value;
    return x ? { x, text: `mode ${wanted()?.nth}` } : null;
  },
};
/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/** @param {Element} plot */
function markOf(plot) {
  const name = plot.closest("[data-panel]")?.getAttribute("data-panel") ?? "";
  return scene.viewer && Object.hasOwn(MARKS, name) ? MARKS[name]() : null;
}

/** @type {import("./types.mjs").Decorator} */
function addMark(element, { layout }) {
  const mark = markOf(element);
  drawn.set(element, JSON.stringify(mark));
  if (!mark?.x) return; // a logarithmic axis has no place for degree 0
  const [color, place] = [cssValue("--lit"), Math.log10(mark.x)];
  const [low, high] = layout.xaxis.range ?? [-Infinity, Infinity];
  const rule = { type: "line", x0: mark.x, x1: mark.x, yref: "paper", y0: 0, y1: 1 };
  layout.shapes = [...layout.shapes ?? [], { ...rule, line: { color, width: 1.5 } }];
  layout.annotations = [...layout.annotations ?? [], {
    text: mark.text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    x: place,
    xanchor: place > (low + high) / 2 ? "right" : "left",
    yref: "paper",
    y: 0.9,
    font: { color },
    bgcolor: cssValue("--card"),
  }];
}
decorate(addMark);

function follow() {
  for (const plot of all("[data-panel=degrees] .plot, [data-panel=spectrum] .plot")) {
    if (drawn.has(plot) && drawn.get(plot) !== JSON.stringify(markOf(plot))) redraw(plot);
  }
}

// During playback the plot is drawn again by followers.mjs, at a pace that Plotly can keep.
on("state", (/** @type {import("./types.mjs").Change} */ { keys }) => {
  if (keys.includes("node")) follow();
});
on("scene", follow);
on("finding", follow);

/** @param {{y: number, data: {meta?: {cdf?: number, total: number}}}[]} points */
function showMode(points) {
  const point = points.find(({ data }) => data.meta?.cdf !== undefined);
  if (!point?.data.meta || !scene.viewer || !one(".scene .structure")) return;
  const { cdf, total } = point.data.meta;
  const nth = Math.max(1, Math.round(point.y * total));
  if (nth > MAX_MODES) {
    return say(`Only the lowest ${MAX_MODES} modes can be drawn. Click further left.`, "notice");
  }
  state.set({ show: "modes", of: cdf, nth });
  one(".scene").scrollIntoView({ block: "nearest" });
}

on("plot-new", (/** @type {import("./types.mjs").Plot} */ plot) => {
  if (plot.closest("[data-panel=spectrum]")) {
    plot.on("plotly_click", ({ points }) => showMode(points));
  }
});
