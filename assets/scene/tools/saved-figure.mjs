// @ts-check
// The 3D view as a figure for a paper: drawn again at the chosen size, in the light theme.
import { grouped, make, plain } from "../../dom.mjs";
import { paper, savePicture } from "../../figures.mjs";
import { escaped } from "../../figures/footer.mjs";
import { say } from "../../messages.mjs";
import { colourOf } from "../render/annotations.mjs";
import { CanvasPainter, omission } from "../render/canvas-painter.mjs";
import { shapeCount } from "../render/flat-shapes.mjs";
import { placeLabels } from "../render/labels.mjs";
import { marksOf } from "../render/marks.mjs";
import { choosePainter } from "../render/surface.mjs";
import { MAX_SHAPES, svgMarks, svgShapes } from "../render/svg.mjs";

/** @typedef {import("../../figures.mjs").Room} Room */
/** @typedef {import("../types.mjs").Viewer} Viewer */

const TEXT = 11; // pixels

/** @param {import("../render/sight.mjs").Sight} sight @param {number} scale */
function svgImage(sight, scale) {
  const { width, height } = sight.projection;
  const newCanvas = () =>
    make("canvas", { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  let painter = choosePainter(newCanvas);
  if ("gl" in painter && painter.gl.drawingBufferWidth < painter.canvas.width) {
    painter.release(); // the figure is larger than this device can draw
    painter = new CanvasPainter(newCanvas());
  }
  painter.paint(sight);
  const href = painter.canvas.toDataURL("image/png");
  painter.release();
  return `<image width="${width}" height="${height}" preserveAspectRatio="none" href="${href}"/>`;
}

/** The views with their marks and names: alone, or in two columns.
 * @param {Viewer[]} viewers @param {Room} room @param {string} format
 */
function asSvg(viewers, room, format) {
  const columns = Math.min(2, viewers.length);
  const [width, height] = [room.width / columns, room.height / Math.ceil(viewers.length / columns)];
  const style = `font-family="${escaped(paper.text("--font"))}" font-size="${TEXT}" ` +
    `font-weight="600" fill="${paper.text("--ink")}" ` +
    `stroke="#fff" stroke-width="2.5" paint-order="stroke"`;
  /** @type {(text: string, x: number, y: number) => string} */
  const written = (text, x, y) =>
    `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}">${escaped(text)}</text>`;

  const tiles = viewers.map((viewer, i) => {
    const sight = viewer.sightAt(width, height, paper);
    const texts = placeLabels(sight, TEXT).map(({ text, x, y }) => written(text, x + 3, y + TEXT));
    const title = plain(viewer.title || sight.picture.legend.title);
    if (viewers.length > 1) texts.push(written(title, 8, 16));
    return [
      `<svg x="${(i % columns) * width}" y="${Math.floor(i / columns) * height}"`,
      `width="${width}" height="${height}" stroke-linecap="round" stroke-linejoin="round">`,
      format === "svg" ? svgShapes(sight) : svgImage(sight, room.scale),
      svgMarks(marksOf(sight, viewer.markers)),
      `<g ${style}>${texts.join("")}</g></svg>`,
    ].join("\n");
  });
  return `<svg width="${room.width}" height="${room.height}">${tiles.join("")}</svg>`;
}

/** @param {import("../types.mjs").Legend} legend @returns {import("../../figures.mjs").Entry[]} */
function entriesOf({ title, entries = [], ends, none, ramp = "" }) {
  /** @type {typeof entries} */
  const named = none ? [...entries, ["--edge", none]] : entries;
  const keys = named.map(([key, text], i) => {
    const label = title && !i && !ends ? `${title}: ${text}` : text;
    const stops = paper.stops(colourOf(key));
    return stops.length > 1 ? { label, ramp: stops } : { label, colour: stops[0], shape: "box" };
  });
  const scale = ends && { label: title, ramp: paper.stops(ramp), low: ends[0], high: ends[1] };
  return scale ? [scale, ...keys] : keys;
}

/** What the views have in common stands once. Two legends of the same name say whose they are.
 * @param {import("../types.mjs").Legend[]} legends
 */
function sharedEntries(legends) {
  const distinct = [...new Map(legends.map((legend) => [JSON.stringify(legend), legend])).values()];
  const [left, right] = distinct;
  return distinct.flatMap((legend, i) => {
    const side = left.title === right?.title ? `, ${i ? "right" : "left"}` : "";
    const none = i && legend.none === left.none ? undefined : legend.none;
    return entriesOf({ ...legend, title: legend.title + side, none });
  });
}

/**
 * @param {Viewer[]} viewers @param {Element} panel @param {string} format "png" or "svg"
 * @param {string} detail What the caption says after the settings.
 */
export function saveFigure(viewers, panel, format, detail) {
  for (const viewer of viewers) viewer.update();
  const shown = viewers.filter(({ sight }) => sight);
  const pictures = shown.flatMap(({ sight }) => sight?.picture ?? []);
  const shapes = pictures.reduce((total, picture) => total + shapeCount(picture), 0);
  if (format === "svg" && shapes > MAX_SHAPES) {
    const sizes = `${grouped(shapes)} shapes, and an SVG may have ${grouped(MAX_SHAPES)}`;
    return say(`This view has ${sizes}. Save it as PNG, or show less of it.`);
  }
  const sentences = [
    pictures.some(({ style }) => style === "density") && "Shading shows the density of links.",
    ...viewers[0].surface.painter instanceof CanvasPainter ? pictures.map(omission) : [],
    detail,
  ];
  return savePicture({
    name: "complex",
    format,
    panel,
    detail: sentences.filter(Boolean).join(" "),
    legend: sharedEntries(pictures.map(({ legend }) => legend)),
    paint: (room) => asSvg(shown, room, format),
  });
}
