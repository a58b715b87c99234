// @ts-check
// The 3D view as a figure for a paper: drawn again at the chosen size, in the light theme.
import { grouped, make, plain } from "../../dom.mjs";
import { savePicture } from "../../figures.mjs";
import { escaped } from "../../figures/footer.mjs";
import { say } from "../../messages.mjs";
import { colourOf } from "../render/annotations.mjs";
import { CanvasPainter, omission } from "../render/canvas-painter.mjs";
import { shapeCount } from "../render/flat-shapes.mjs";
import { placeLabels } from "../render/labels.mjs";
import { drawMarks, marksOf } from "../render/marks.mjs";
import { Palette } from "../render/palette.mjs";
import { choosePainter } from "../render/surface.mjs";
import { MAX_SHAPES, svgElements } from "../render/svg.mjs";

/** @typedef {import("../../figures.mjs").Room} Room */
/** @typedef {import("../types.mjs").Viewer} Viewer */

const TEXT = 11; // pixels

/** Each view with its place: alone, or in two columns.
 * @param {Viewer[]} viewers @param {Room} room @param {Palette} palette
 */
function tiles(viewers, room, palette) {
  const columns = Math.min(2, viewers.length);
  const [width, height] = [room.width / columns, room.height / Math.ceil(viewers.length / columns)];
  return viewers.map((viewer, i) => {
    const sight = viewer.sightAt(width, height, palette);
    const texts = placeLabels(sight, TEXT).map(({ text, x, y }) => ({
      text,
      x: x + 3,
      y: y + TEXT,
    }));
    const title = plain(viewer.title || sight.picture.legend.title);
    if (viewers.length > 1) texts.push({ text: title, x: 8, y: 16 });
    const [left, top] = [(i % columns) * width, Math.floor(i / columns) * height];
    return { sight, texts, marks: marksOf(sight, viewer.markers), left, top, width, height };
  });
}

/** @param {Viewer[]} viewers @param {Room} room @param {Palette} palette */
function asSvg(viewers, room, palette) {
  const font = palette.text("--font").replaceAll('"', "'");
  const style = `font-family="${font}" font-size="${TEXT}" font-weight="600" ` +
    `fill="${palette.text("--ink")}" stroke="#fff" stroke-width="2.5" paint-order="stroke"`;
  const parts = tiles(viewers, room, palette).map(({ sight, marks, texts, ...box }) => {
    const names = texts.map(({ text, x, y }) => {
      return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}">${escaped(text)}</text>`;
    });
    const place = `x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"`;
    const shapes = svgElements(sight, marks).join("\n");
    return `<svg ${place} stroke-linecap="round" stroke-linejoin="round">${shapes}` +
      `<g ${style}>${names.join("")}</g></svg>`;
  });
  return `<svg width="${room.width}" height="${room.height}">${parts.join("")}</svg>`;
}

/** @param {Viewer[]} viewers @param {Room} room @param {Palette} palette */
function asCanvas(viewers, room, palette) {
  const { scale } = room;
  /** @param {{width: number, height: number}} size */
  const newCanvas = ({ width, height }) =>
    make("canvas", { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  const canvas = newCanvas(room), context = canvas.getContext("2d");
  for (const tile of tiles(viewers, room, palette)) {
    let painter = choosePainter(() => newCanvas(tile));
    if ("gl" in painter && painter.gl.drawingBufferWidth < painter.canvas.width) {
      painter.release(); // the figure is larger than this device can draw
      painter = new CanvasPainter(newCanvas(tile));
    }
    painter.paint(tile.sight);
    context.save();
    context.setTransform(scale, 0, 0, scale, tile.left * scale, tile.top * scale);
    context.rect(0, 0, tile.width, tile.height);
    context.clip();
    context.drawImage(painter.canvas, 0, 0, tile.width, tile.height);
    painter.release();
    drawMarks(context, tile.marks);
    context.font = `600 ${TEXT}px ${palette.text("--font")}`;
    Object.assign(context, { fillStyle: palette.text("--ink"), lineWidth: 2.5, lineJoin: "round" });
    for (const { text, x, y } of tile.texts) {
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    }
    context.restore();
    context.beginPath();
  }
  return canvas;
}

/** @param {import("../types.mjs").Legend} legend @param {Palette} palette
 * @returns {import("../../figures.mjs").Entry[]}
 */
function entriesOf({ title, entries = [], ends, none, ramp = "" }, palette) {
  /** @type {typeof entries} */
  const named = none ? [...entries, ["--edge", none]] : entries;
  const keys = named.map(([key, text], i) => {
    const [label, stops] = [
      title && !i && !ends ? `${title}: ${text}` : text,
      palette.stops(colourOf(key)),
    ];
    if (stops.length > 1) return { label, ramp: stops, low: "", high: "" };
    return { label, colour: stops[0], shape: "box" };
  });
  const scale = ends && { label: title, ramp: palette.stops(ramp), low: ends[0], high: ends[1] };
  return scale ? [scale, ...keys] : keys;
}

/** What the views have in common stands once. Two legends of the same name say whose they are.
 * @param {import("../types.mjs").Legend[]} legends @param {Palette} palette
 */
function sharedEntries(legends, palette) {
  const distinct = [...new Map(legends.map((legend) => [JSON.stringify(legend), legend])).values()];
  const [left, right] = distinct;
  return distinct.flatMap((legend, i) => {
    const side = left.title === right?.title ? `, ${i ? "right" : "left"}` : "";
    const none = i && legend.none === left.none ? undefined : legend.none;
    return entriesOf({ ...legend, title: legend.title + side, none }, palette);
  });
}

/**
 * @param {Viewer[]} viewers @param {Element} panel @param {string} format "png" or "svg"
 * @param {string} detail What the caption says after the settings.
 */
export async function saveFigure(viewers, panel, format, detail) {
  for (const viewer of viewers) viewer.update();
  const shown = viewers.filter(({ sight }) => sight);
  const pictures = shown.flatMap(({ sight }) => sight?.picture ?? []);
  const shapes = pictures.reduce((total, picture) => total + shapeCount(picture), 0);
  if (format === "svg" && shapes > MAX_SHAPES) {
    const sizes = `${grouped(shapes)} shapes, and an SVG may have ${grouped(MAX_SHAPES)}`;
    return say(`This view has ${sizes}. Save it as PNG, or show less of it.`);
  }
  const paper = document.body.appendChild(make("div", { class: "on-paper", hidden: "" }));
  const palette = new Palette(paper);
  const sentences = [
    pictures.some(({ style }) => style === "density") && "Shading shows the density of links.",
    ...viewers[0].surface.painter instanceof CanvasPainter ? pictures.map(omission) : [],
    detail,
  ];
  await savePicture({
    name: "complex",
    format,
    panel,
    detail: sentences.filter(Boolean).join(" "),
    legend: sharedEntries(pictures.map(({ legend }) => legend), palette),
    paint: (room) => (format === "svg" ? asSvg : asCanvas)(shown, room, palette),
  }).finally(() => paper.remove());
}
