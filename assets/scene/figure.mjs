// @ts-check
// The 3D view as a figure for a paper: drawn again at the chosen size, in the light theme.
import { grouped, make, one, plain } from "../dom.mjs";
import { savePicture } from "../figures.mjs";
import { say } from "../messages.mjs";
import { Camera } from "./camera.mjs";
import { filterText } from "./filters.mjs";
import { flatPainter } from "./flat.mjs";
import { colourOf } from "./legend.mjs";
import { drawMarks, marksOf } from "./marks.mjs";
import { momentsOf } from "./moments.mjs";
import { overlaid } from "./overlay.mjs";
import { Palette } from "./palette.mjs";
import { chosenTime, scene, viewers } from "./panel.mjs";
import { picture } from "./picture.mjs";
import { found } from "./structure.mjs";
import { markShapes, MAX_SHAPES, shapeCount, simplexShapes } from "./svg.mjs";
import { webglPainter } from "./webgl.mjs";

/** @typedef {import("../figures.mjs").Room} Room */
/** @typedef {ReturnType<typeof drawing>} Drawing */

const TEXT = 11; // pixels

/** One view as it would be at another size.
 * @param {ReturnType<typeof viewers>[0]} viewer @param {number} width @param {number} height
 * @param {Palette} palette
 */
function drawing(viewer, width, height, palette) {
  const { complex, options, overlay } = viewer;
  const bare = picture(complex, options, viewer.scaleAt(width, height), palette);
  const shown = overlaid(bare, complex, overlay, palette);
  const frame = viewer.framing(width, height);
  const camera = Object.assign(new Camera(), { pose: viewer.poseAt(width, height, frame) });
  /** @type {Float32Array} */
  const screen = camera.project(complex.positions, width, height, frame);
  const texts = shown.named.map((node) => {
    const gap = shown.layers[0].sizes[node];
    return {
      text: `${complex.label(node)}`,
      x: screen[4 * node] + gap,
      y: screen[4 * node + 1] - gap,
    };
  });
  if (scene.panes.length) texts.push({ text: plain(shown.legend.title), x: 8, y: 16 });
  const marks = marksOf(shown, complex, screen, overlay.markers, palette);
  return { shown, screen, texts, marks, width, height };
}

/** Each view with its place: alone, or in two columns.
 * @param {Room} room @param {Palette} palette
 */
function tiles({ width, height }, palette) {
  const columns = Math.min(2, viewers().length);
  const [across, down] = [width / columns, height / Math.ceil(viewers().length / columns)];
  return viewers().map((viewer, i) => ({
    ...drawing(viewer, across, down, palette),
    left: (i % columns) * across,
    top: Math.floor(i / columns) * down,
  }));
}

/** @param {Room} room @param {Palette} palette */
function asSvg(room, palette) {
  const font = palette.text("--font").replaceAll('"', "'");
  const style = `font-family="${font}" font-size="${TEXT}" font-weight="600" ` +
    `fill="${palette.text("--ink")}" stroke="#fff" stroke-width="2.5" paint-order="stroke"`;
  const parts = tiles(room, palette).map(({ shown, screen, marks, texts, ...box }) => {
    const names = texts.map(({ text, x, y }) => {
      const safe = text.replace(/\p{Cc}/gu, " ").replace(/[<&>]/g, (c) => `&#${c.charCodeAt(0)};`);
      return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}">${safe}</text>`;
    });
    const place = `x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"`;
    const shapes = [...simplexShapes(shown, screen), ...markShapes(marks)].join("\n");
    return `<svg ${place} stroke-linecap="round">${shapes}<g ${style}>${names.join("")}</g></svg>`;
  });
  return `<svg width="${room.width}" height="${room.height}">${parts.join("")}</svg>`;
}

/** Paint with WebGL where the view does and the size allows it, and else in 2D.
 * @param {CanvasRenderingContext2D} context @param {Drawing} tile @param {number} scale
 */
function paintOn(context, { shown, screen, width, height }, scale) {
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  let canvas = make("canvas", size);
  let painter = scene.viewer.painter.note ? null : webglPainter(canvas);
  if (!painter || canvas.getContext("webgl2").drawingBufferWidth < size.width) {
    painter?.release();
    painter = flatPainter(canvas = make("canvas", size));
  }
  painter.paint(shown, screen, width, height);
  context.drawImage(canvas, 0, 0, width, height);
  painter.release();
}

/** @param {Room} room @param {Palette} palette */
function asCanvas(room, palette) {
  const { width, height, scale } = room;
  const canvas = make("canvas", {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  });
  const context = canvas.getContext("2d");
  for (const tile of tiles(room, palette)) {
    context.save();
    context.setTransform(scale, 0, 0, scale, tile.left * scale, tile.top * scale);
    context.beginPath();
    context.rect(0, 0, tile.width, tile.height);
    context.clip();
    paintOn(context, tile, scale);
    drawMarks(context, tile.marks);
    context.font = `600 ${TEXT}px ${palette.text("--font")}`;
    Object.assign(context, { fillStyle: palette.text("--ink"), lineWidth: 2.5, lineJoin: "round" });
    for (const { text, x, y } of tile.texts) {
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    }
    context.restore();
  }
  return canvas;
}

/** @param {import("./types.mjs").Legend} legend @param {Palette} palette
 * @returns {import("../figures.mjs").Entry[]}
 */
function entriesOf({ title, entries = [], ends, none, ramp = "" }, palette) {
  const keys = entries.map(([key, text], i) => {
    const label = title && !i ? `${title}: ${text}` : text;
    return { label, colour: palette.text(colourOf(key)), shape: "box" };
  });
  if (!ends) return keys;
  const grey = none ? [{ label: none, colour: palette.text("--edge"), shape: "box" }] : [];
  return [{ label: title, ramp: palette.stops(ramp), low: ends[0], high: ends[1] }, ...grey];
}

/** What the settings do not say: the moment, the part, the filter and what is painted. */
function detail() {
  const { complex, options: { t, node } } = scene.viewer;
  return [
    chosenTime() !== null && `The complex at ${momentsOf(complex).spoken(t)}.`,
    complex.whole && `${grouped(complex.size)} of ${grouped(complex.whole.size)} nodes are drawn.`,
    filterText() && `Filter: ${filterText()}.`,
    node !== null && `The chosen node is ${complex.label(node)}.`,
    found.caption,
  ].filter(Boolean).join(" ");
}

/** @param {string} format "png" or "svg" */
export async function saveFigure(format) {
  scene.viewer.paint();
  const shapes = viewers().reduce((total, viewer) => total + shapeCount(viewer.picture), 0);
  if (format === "svg" && shapes > MAX_SHAPES) {
    const sizes = `${grouped(shapes)} shapes, and an SVG may have ${grouped(MAX_SHAPES)}`;
    return say(`This view has ${sizes}. Save it as PNG, or show less of it.`);
  }
  const paper = document.body.appendChild(make("div", { class: "on-paper", hidden: "" }));
  const palette = new Palette(paper);
  await savePicture({
    name: "complex",
    format,
    panel: one(".scene"),
    detail: detail(),
    legend: viewers().flatMap(({ picture }) => entriesOf(picture.legend, palette)),
    paint: (room) => (format === "svg" ? asSvg : asCanvas)(room, palette),
  }).finally(() => paper.remove());
}
