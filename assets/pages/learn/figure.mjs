// @ts-check
// The figure of a slide: one or two panes, each a picture in 3D, a plot, or large numbers.
import { cssValue, make, plain, rich } from "../../dom.mjs";
import { styledLayout } from "../../plots/style.mjs";
import { Complex } from "../../scene/model/complex.mjs";
import { Camera } from "../../scene/render/camera.mjs";
import { Viewer } from "../../scene/viewer.mjs";

/** @typedef {import("./types.mjs").Pane} Pane */
/** @typedef {{show: (pane: Pane) => void, refresh: () => void, close: () => void}} Drawing */

const USUAL_FONT_SIZE = 12; // for which the lines and markers of a figure are sized
const USUAL_OPTIONS = { t: null, step: false, colour: "dimension", material: "", thickness: 1.5 };
const SMALLEST_PLOT = 100; // pixels; with no room inside its margins, Plotly logs errors

/** @param {Pane} pane */
const kindOf = (pane) => pane.data ? "picture" : pane.figure ? "plot" : "numbers";

export class SlideFigure {
  /** @type {Pane[]} */
  panes = [];
  /** @type {Drawing[]} */
  drawings = [];

  /** @param {HTMLElement} element @param {Promise<any>} plotly */
  constructor(element, plotly) {
    this.element = element;
    this.plotly = plotly;
  }

  /** Panes of the same kinds as before are drawn in place, and so keep their camera.
   * @param {Pane[]} panes */
  show(panes) {
    if (panes === this.panes) return;
    if (`${panes.map(kindOf)}` !== `${this.panes.map(kindOf)}`) this.#arrange(panes);
    this.panes = panes;
    panes.forEach((pane, i) => {
      const element = this.element.children[i];
      element.firstElementChild?.replaceChildren(...rich(pane.title));
      element.ariaLabel = plain(pane.title);
      this.drawings[i].show(pane);
    });
  }

  refreshTheme() {
    for (const drawing of this.drawings) drawing.refresh();
  }

  close() {
    this.show([]);
  }

  /** @param {Pane[]} panes */
  #arrange(panes) {
    for (const drawing of this.drawings) drawing.close();
    this.element.replaceChildren();
    const camera = new Camera(); // two pictures turn together
    this.drawings = panes.map(kindOf).map((kind) => {
      const area = make("div");
      this.element.append(make("figure", { class: `pane-${kind}` }, make("figcaption"), area));
      if (kind === "picture") return picture(area, camera);
      return kind === "plot" ? plot(area, this.plotly) : numbers(area);
    });
  }
}

/** @param {HTMLElement} element @param {Camera} camera @returns {Drawing} */
function picture(element, camera) {
  const viewer = new Viewer(element, { camera });
  let shown = ""; // the data as text, so that a complex that comes again is not faded in again
  return {
    show({ data, lit, field, named = false, options }) {
      const text = JSON.stringify(data);
      if (text !== shown) viewer.show(new Complex(data));
      shown = text;
      viewer.set({ ...USUAL_OPTIONS, ...options });
      element.classList.toggle("unnamed", !named);
      const painted = field && { ...field, values: { 0: field.values }, blend: true, solid: true };
      viewer.overlay("lesson", { lit, field: painted });
    },
    refresh: () => viewer.refreshTheme(),
    close: () => viewer.close(),
  };
}

/** @param {HTMLElement} element @param {Promise<any>} plotly @returns {Drawing} */
function plot(element, plotly) {
  /** @type {Pane["figure"]} */
  let figure;
  const resizing = new ResizeObserver(refresh);
  resizing.observe(element);

  async function refresh() {
    const Plotly = await plotly;
    const { clientWidth: width, clientHeight: height } = element;
    if (!figure || Math.min(width, height) < SMALLEST_PLOT) return;
    const fontSize = parseFloat(getComputedStyle(element).fontSize);
    const data = figure.data.map((trace) => enlarged(trace, fontSize / USUAL_FONT_SIZE));
    const layout = { ...figure.layout, showlegend: false };
    const styled = styledLayout({ data, layout }, { width, height, value: cssValue, fontSize });
    await Plotly.react(element, data, styled, { staticPlot: true });
  }

  return {
    show(pane) {
      figure = pane.figure;
      refresh();
    },
    refresh,
    close() {
      figure = undefined;
      resizing.disconnect();
      plotly.then((Plotly) => Plotly.purge(element));
    },
  };
}

/** A copy of a trace for the back of a room. @param {any} original @param {number} factor */
function enlarged(original, factor) {
  const trace = structuredClone(original);
  if (trace.line) trace.line.width *= factor;
  if (trace.marker?.size) trace.marker.size *= factor;
  return { ...trace, textfont: { color: cssValue("--ink") }, cliponaxis: !trace.text };
}

/** @param {HTMLElement} element @returns {Drawing} */
function numbers(element) {
  return {
    show({ tiles = [] }) {
      element.replaceChildren(...tiles.map(({ dim, value, label, detail }) =>
        make(
          "div",
          { class: `large-number d${dim}` },
          make("b", {}, value),
          make("span", {}, label),
          make("small", {}, detail),
        )
      ));
    },
    refresh() {},
    close() {},
  };
}
