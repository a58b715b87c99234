// Plotly figures, drawn as SVG in the page's theme. sc_app/kit/figure.py makes them.
import { address } from "./address.mjs";
import { cssValue, make } from "./dom.mjs";
import { emit, on } from "./events.mjs";
import { styledLayout } from "./plots/style.mjs";
import * as state from "./state.mjs";
import { applyZoom, forgetZoom, watchZoom } from "./zoom.mjs";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false };
const RETRY_MILLISECONDS = 2000;
const plots = new Map(); // element -> {figure, keys it depends on, size}
const decorators = [];
const made = new WeakSet(); // elements that Plotly has drawn in

// Plotly is large, so it loads beside the first request and does not hold up the 3D view.
export const plotly = new Promise(function load(resolve) {
  const script = make("script", { src: address("/plotly.min.js") });
  script.onerror = () => {
    script.remove();
    setTimeout(load, RETRY_MILLISECONDS, resolve);
  };
  script.onload = () => resolve(window.Plotly);
  document.head.append(script);
});

const resizing = new ResizeObserver((entries) => {
  for (const { target } of entries)
    if (plots.get(target)?.size !== sizeOf(target).join()) draw(target);
});
const SMALLEST = 100; // pixels; with no room inside its margins, Plotly logs errors
const sizeOf = (element) => [element.clientWidth, element.clientHeight];

/** Show a figure. Once it is drawn, the event "plot" carries its element. */
export function setFigure(element, figure) {
  plots.set(element, { figure, keys: new Set() });
  resizing.observe(element);
  return draw(element);
}

export function clearPlot(element) {
  resizing.unobserve(element);
  made.delete(element);
  forgetZoom(element);
  if (plots.delete(element)) window.Plotly?.purge(element);
}

/** `decorator(element, {data, layout}, keys)` may change a copy of each figure before it is drawn. */
export function decorate(decorator) {
  decorators.push(decorator);
  return () => decorators.splice(decorators.indexOf(decorator), 1);
}

/** Draw one plot again, or all of them. */
export function redraw(element) {
  return Promise.all((element ? [element] : [...plots.keys()]).map(draw));
}

/** The figure as the URL's options select it. `keys` collects the options that it looked at. */
export function selected(figure, keys = new Set()) {
  while (figure.by) {
    keys.add(figure.by);
    const value = state.get(figure.by);
    figure = Object.hasOwn(figure.options, value)
      ? figure.options[value]
      : Object.values(figure.options)[0];
  }
  const data = figure.data.filter(({ meta }) => {
    Object.keys(meta?.when ?? {}).forEach((key) => keys.add(key));
    return state.allHold(meta?.when ?? {});
  });
  return { data, layout: figure.layout };
}

async function draw(element) {
  const Plotly = await plotly;
  const plot = plots.get(element);
  const [width, height] = sizeOf(element);
  if (!plot) return;
  plot.size = [width, height].join();
  if (Math.min(width, height) < SMALLEST) {
    // A closed fold reports no change of size. Observed anew, the plot is drawn when that opens.
    resizing.unobserve(element);
    return resizing.observe(element);
  }
  const figure = structuredClone(selected(plot.figure, plot.keys));
  for (const decorator of decorators) decorator(element, figure, plot.keys);
  const { data, layout } = figure;
  applyZoom(element, layout);
  // Dragging a plot zooms it, but under a finger that would stop the page from scrolling.
  if (matchMedia("(pointer: coarse)").matches && layout.dragmode !== "select")
    layout.dragmode = false;
  const fontSize = parseFloat(getComputedStyle(element).fontSize);
  const styled = styledLayout(figure, { width, height, fontSize, value: cssValue });
  await Plotly.react(element, data, styled, CONFIG);
  if (!plots.has(element)) return;
  if (!made.has(element)) {
    made.add(element);
    watchZoom(element, () => draw(element));
    emit("plot-new", element);
  }
  emit("plot", element);
}

on("theme", () => [...plots.keys()].forEach(draw));
on("state", ({ keys }) => {
  for (const [element, plot] of plots) if (keys.some((key) => plot.keys.has(key))) draw(element);
});
