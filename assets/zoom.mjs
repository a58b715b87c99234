// @ts-check
// Keeps the zoom of a plot while it is redrawn, and offers a plain way back to the whole plot.
import { all, make } from "./dom.mjs";

/** @typedef {Record<string, any>} Layout */
/** @typedef {{frame: string, ranges: Map<string, number[]>, button: HTMLElement}} Zoom */

const AXIS = /^[xy]axis\d*$/;
/** @type {WeakMap<Element, Zoom>} */
const zooms = new WeakMap();

/**
 * What the axes of a figure show. A zoom is kept only while this stays the same.
 * @param {Layout} layout
 */
function frameOf(layout) {
  const axes = Object.keys(layout).filter((name) => AXIS.test(name));
  return JSON.stringify(axes.map((name) => [layout[name].title?.text, layout[name].range]));
}

/**
 * Put the zoom of a plot into the layout that is about to be drawn.
 * @param {Element} plot
 * @param {Layout} layout
 */
export function applyZoom(plot, layout) {
  const zoom = zooms.get(plot) ?? { frame: "", ranges: new Map(), button: resetButton() };
  zooms.set(plot, zoom);
  if (zoom.frame !== frameOf(layout)) zoom.ranges.clear();
  zoom.frame = frameOf(layout);
  zoom.button.hidden = !zoom.ranges.size;
  for (const [name, range] of zoom.ranges) layout[name] = { ...layout[name], range };
}

/** @param {Element} plot */
export function forgetZoom(plot) {
  zooms.get(plot)?.ranges.clear();
}

/**
 * Follow the zoom of a plot that Plotly has just made.
 * @param {any} plot
 * @param {() => void} redraw
 */
export function watchZoom(plot, redraw) {
  const zoom = zooms.get(plot);
  if (!zoom) return;
  const reset = () => {
    if (!zoom.ranges.size) return;
    zoom.ranges.clear();
    redraw();
  };
  zoom.button.onclick = reset;
  plot.append(zoom.button);
  plot.on("plotly_doubleclick", reset);
  plot.on("plotly_relayout", (/** @type {object} */ changes) => {
    const moved = Object.keys(changes).flatMap((key) => key.match(/^[xy]axis\d*(?=\.range)/) ?? []);
    for (const name of moved) zoom.ranges.set(name, [...plot.layout[name].range]);
    if (moved.length) redraw(); // with ticks that suit the new range
  });
}

function resetButton() {
  return make("button", { class: "reset-zoom", "aria-keyshortcuts": "Escape" }, "Reset zoom");
}

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") all(".reset-zoom:not([hidden])").forEach((button) => button.click());
});
