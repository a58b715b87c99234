// @ts-check
// Figures for a paper: a picture on a white ground, with its legend, settings and seed below it.
import { cssValue, make, one } from "./dom.mjs";
import { captionOf } from "./figures/caption.mjs";
import { saveFile, toPng } from "./figures/files.mjs";
import { footer } from "./figures/footer.mjs";
import { figureSize } from "./figures/size.mjs";
import { say } from "./messages.mjs";
import { pinnedCaption } from "./pinning.mjs";
import { plotly } from "./plots.mjs";
import { styledLayout } from "./plots/style.mjs";
import { Palette } from "./scene/render/palette.mjs";

/** @typedef {import("./figures/footer.mjs").Entry} Entry */
/** @typedef {{width: number, height: number, scale: number}} Room */

const LEAST_HEIGHT = 110; // CSS pixels that are left for the picture
const THEMED = ["--ink", "--muted", "--edge", "--rule", "--card", "--well"];

/** The colours of the light theme, whichever theme is shown. */
export const paper = new Palette(
  document.body.appendChild(make("div", { class: "on-paper", hidden: "" })),
);

/**
 * Save a picture at the size that the URL holds. `paint` draws it in the room that the legend and
 * the caption leave. The caption names the settings of `panel`, and then gives `detail`.
 * @param {object} figure
 * @param {string} figure.name
 * @param {string} figure.format "png" or "svg"
 * @param {Element} figure.panel
 * @param {(room: Room) => string | Promise<string>} figure.paint It gives the text of an SVG.
 * @param {Entry[]} [figure.legend]
 * @param {string} [figure.detail]
 */
export async function savePicture({ name, format, panel, paint, legend = [], detail = "" }) {
  const size = figureSize();
  const [font, ink, muted] = ["--font", "--ink", "--muted"].map((name) => paper.text(name));
  const captions = [captionOf(panel), detail].map((text) => text && text.replace(/\.?$/, "."));
  const below = footer(legend, captions, size.width, { font, ink, muted });
  const [width, height] = [size.width, size.height - below.height].map(Math.floor);
  if (height < LEAST_HEIGHT) {
    return say("The legend leaves no room at this size. Choose a larger size in the Save menu.");
  }
  const picture = await paint({ width, height, scale: size.scale });
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`,
    ` width="${size.mm[0]}mm" height="${size.mm[1]}mm" viewBox="0 0 ${size.width} ${size.height}">`,
    `<rect width="100%" height="100%" fill="#ffffff"/>`,
    `<svg width="${width}" height="${height}">${picture.slice(picture.indexOf("<svg"))}</svg>`,
    `<g transform="translate(0,${height})">${below.svg}</g></svg>`,
  ].join("");
  if (format === "svg") return saveFile(`${name}.svg`, svg, "image/svg+xml");
  await toPng(svg, size).then(
    (png) => saveFile(`${name}.png`, png, "image/png"),
    (error) => say(`The picture could not be made. ${error.message}`),
  );
}

/**
 * Save the plot of a panel as it is drawn, with its zoom and its ghosts.
 * @param {HTMLElement} panel
 * @param {string} format
 */
export function savePlot(panel, format) {
  const drawn = one(".plot", /** @type {any} */ (panel));
  if (!drawn.data) return say("This plot is not drawn yet.", "notice");
  const { data, layout } = inPaperColours({ data: drawn.data, layout: drawn.layout });
  const value = (/** @type {string} */ name) => paper.text(name === "--muted" ? "--ink" : name);
  const figure = { data, layout: { ...layout, showlegend: false } };
  return savePicture({
    name: `${panel.dataset.panel}`,
    format,
    panel,
    legend: legendOf(data),
    detail: pinnedCaption(panel),
    paint: async ({ width, height }) => {
      const styled = { data, layout: styledLayout(figure, { width, height, value }) };
      return (await plotly).toImage(styled, { format: "svg", width, height, imageDataOnly: true });
    },
  });
}

/**
 * A copy of a figure in which the colours that scripts took from the theme are the light ones.
 * @param {object} figure
 */
function inPaperColours(figure) {
  const light = new Map(THEMED.map((name) => [cssValue(name), paper.text(name)]));
  const plain = (/** @type {string} */ _, /** @type {any} */ value) =>
    ArrayBuffer.isView(value) ? [.../** @type {any} */ (value)] : light.get(value) ?? value;
  return JSON.parse(JSON.stringify(figure, plain));
}

/**
 * One entry for each named trace. A band gets its own only where no curve has its name.
 * @param {any[]} data
 * @returns {Entry[]}
 */
function legendOf(data) {
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  for (const trace of data) {
    const { name, mode = "", line, marker, fillcolor, opacity, visible = true } = trace;
    const isBand = trace.fill === "tonexty";
    if (!name || visible !== true || trace.x?.length === 0) continue;
    if (trace.showlegend === false && !isBand) continue;
    const label = withScripts(isBand ? name.replace(/, high$/, "") : name);
    const hasLine = !isBand && mode.includes("lines");
    const colour = isBand ? fillcolor : (hasLine ? line : marker)?.color;
    if (typeof colour !== "string" || (isBand && entries.has(label))) continue;
    const symbol = mode.includes("markers") ? `${marker?.symbol ?? "circle"}` : undefined;
    const shape = hasLine ? "line" : symbol ? "dot" : "box";
    const { dash, width } = line ?? {};
    entries.set(label, { label, colour, shape, symbol, opacity, dash, width });
  }
  // Colour stands for dimension, so this puts the entries of each dimension together.
  const listed = [...entries.values()];
  const colours = listed.map(({ colour }) => colour);
  return listed.sort((a, b) => colours.indexOf(a.colour) - colours.indexOf(b.colour));
}

/** @param {string} name A name with Plotly's tags. */
function withScripts(name) {
  const script = /<su([bp])>(.*?)<\/su\1>/g;
  return name.replace(script, (_, kind, text) => `${kind === "b" ? "_" : "^"}{${text}}`)
    .replace(/<br>/g, " ").replace(/<\/?\w[^>]*>/g, "");
}
