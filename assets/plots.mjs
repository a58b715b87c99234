// Plotly figures, drawn as SVG in the page's theme. sc_app/figures/base.py makes them.
import { address } from "./address.mjs";
import { cssValue, make } from "./dom.mjs";
import { emit, on } from "./events.mjs";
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
  if (!plot || Math.min(width, height) < SMALLEST) return;
  plot.size = [width, height].join();
  const figure = structuredClone(selected(plot.figure, plot.keys));
  for (const decorator of decorators) decorator(element, figure, plot.keys);
  const { data, layout } = figure;
  applyZoom(element, layout);
  for (const [name, axis] of Object.entries(layout)) if (/^[xy]axis/.test(name)) tidyLogTicks(axis);
  // Dragging a plot zooms it, but under a finger that would stop the page from scrolling.
  if (matchMedia("(pointer: coarse)").matches && layout.dragmode !== "select")
    layout.dragmode = false;
  await Plotly.react(element, data, { ...layout, width, height, template: template() }, CONFIG);
  if (!plots.has(element)) return;
  if (!made.has(element)) {
    made.add(element);
    watchZoom(element, () => draw(element));
    emit("plot-new", element);
  }
  emit("plot", element);
}

/** Label whole decades, or 1, 2 and 5 where the axis is short. */
function tidyLogTicks(axis) {
  if (axis.type !== "log" || !axis.range || axis.dtick || axis.tickvals) return;
  const [low, high] = axis.range;
  if (high - low < 0.6) return;
  const [digits, stride] = [high - low > 2.3 ? [1] : [1, 2, 5], Math.ceil((high - low) / 7)];
  const inFull = low > -3.5 && high < 4;
  [axis.tickvals, axis.ticktext] = [[], []];
  // Ticks go on past the range, for those who pan or zoom out.
  for (let power = stride * Math.floor(low / stride - 3); power < high + 3; power += stride) {
    for (const digit of digits) {
      const value = Number(`${digit}e${power}`);
      const scientific = `${digit > 1 ? `${digit}×` : ""}10<sup>${`${power}`.replace("-", "−")}</sup>`;
      axis.tickvals.push(value);
      axis.ticktext.push(inFull || power === 0 ? `${value}` : scientific);
    }
  }
}

export function template(value = cssValue) {
  const [ink, muted, rule, card] = ["--ink", "--muted", "--rule", "--card"].map(value);
  const font = { family: value("--font"), size: 12, color: muted };
  const lines = { gridcolor: rule, linecolor: value("--edge") };
  const axis = {
    ...lines,
    showline: true,
    zeroline: false,
    automargin: true,
    exponentformat: "power",
    minexponent: 3,
    hoverformat: ".4~g",
    title: { standoff: 6, font: { size: 12 } },
  };
  return {
    layout: {
      font,
      paper_bgcolor: card,
      plot_bgcolor: card,
      margin: { l: 52, r: 10, t: 8, b: 38 },
      xaxis: axis,
      yaxis: axis,
      ternary: { bgcolor: card, aaxis: lines, baxis: lines, caxis: lines },
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom" },
      hovermode: "closest",
      hoverlabel: {
        bgcolor: card,
        bordercolor: muted,
        namelength: -1,
        font: { ...font, color: ink },
      },
      annotationdefaults: { showarrow: false, font },
      shapedefaults: { line: { color: muted } },
    },
  };
}

on("theme", () => [...plots.keys()].forEach(draw));
on("state", ({ keys }) => {
  for (const [element, plot] of plots) if (keys.some((key) => plot.keys.has(key))) draw(element);
});
