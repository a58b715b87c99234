// @ts-check
// The legend and the caption under a saved figure, as SVG.
import { plain } from "../dom.mjs";

/**
 * One entry of a legend: a mark in one colour, or a `ramp` of colours from `low` to `high`.
 * `symbol` and `dash` take Plotly's names. Text may hold _{subscripts} and ^{superscripts}.
 * @typedef {object} Entry
 * @property {string} label
 * @property {string} [colour]
 * @property {string} [shape] "dot", "line" or "box"
 * @property {string} [symbol]
 * @property {string} [dash]
 * @property {number} [width]
 * @property {number} [opacity]
 * @property {string[]} [ramp]
 * @property {string} [low]
 * @property {string} [high]
 */
/** @typedef {{font: string, ink: string, muted: string}} Style */

const [SIZE, ROW, MARGIN, MARK, GAP, RAMP] = [10, 14, 8, 24, 12, 72];
/** @type {Record<string, string>} */
const DASHES = { dot: "2 2.5", dash: "7 4", dashdot: "7 2 2 2", longdash: "12 4" };
/** @type {Record<string, number[]>} the corners of a marker, its turn, and its inner radius */
const POLYGONS = {
  square: [4, 0.5],
  triangle: [3, 0],
  diamond: [4, 0],
  pentagon: [5, 0],
  hexagon: [6, 0],
  star: [10, 0, 0.45],
  cross: [8, 0, 0.35],
  x: [8, 1, 0.35],
};

/** Any text, made fit for an SVG file. @param {string} text */
export const escaped = (text) =>
  text.replace(/\p{Cc}/gu, " ").replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @type {(text: string, x: number, y: number, colour: string) => string} */
function label(text, x, y, colour) {
  let level = 0; // dy moves all that follows, so each part starts from the level of the last
  const spans = text.split(/([_^]\{[^{}]*\})/).map((part, i) => {
    if (!part) return "";
    const dy = (i % 2 === 0 ? 0 : part[0] === "_" ? 2.5 : -3.5) - level;
    level += dy;
    if (i % 2 === 0) return `<tspan dy="${dy}">${escaped(part)}</tspan>`;
    return `<tspan dy="${dy}" font-size="7.5">${escaped(part.slice(2, -1))}</tspan>`;
  });
  return `<text x="${x}" y="${y + 3.5}" fill="${colour}" xml:space="preserve">${
    spans.join("")
  }</text>`;
}

/** @type {(symbol: string, colour: string) => string} */
function marker(symbol, colour) {
  const paint = `stroke="${colour}" fill="${symbol.includes("open") ? "none" : colour}"`;
  if (symbol.startsWith("line")) return `<path d="M-5,0h10" ${paint}/>`;
  const [corners, turn, inner = 1] = POLYGONS[symbol.split("-")[0]] ?? [];
  if (!corners) return `<circle r="3" ${paint}/>`;
  const points = Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * (i + turn)) / corners, i % 2 ? 4 * inner : 4];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)].map((at) => at.toFixed(2));
  });
  return `<polygon points="${points.join(" ")}" ${paint}/>`;
}

/** @type {(entry: Entry, x: number, y: number) => string} */
function mark({ colour = "", shape, symbol, dash = "", width = 1.6, opacity = 1 }, x, y) {
  const [paint, half] = [escaped(colour), MARK / 2];
  const stroke = `stroke="${paint}" stroke-width="${width}"`;
  const parts = [
    shape === "box" && `<rect x="-7" y="-4.5" width="14" height="9" fill="${paint}"/>`,
    shape === "line" &&
    `<path d="M${-half},0h${MARK}" ${stroke} stroke-dasharray="${DASHES[dash] ?? "none"}"/>`,
    (symbol || shape === "dot") && marker(symbol ?? "circle", paint),
  ];
  const place = `transform="translate(${x + half},${y})"`;
  return `<g ${place} opacity="${opacity}">${parts.filter(Boolean).join("")}</g>`;
}

/**
 * @param {Entry[]} legend
 * @param {string[]} captions Each starts on a new line.
 * @param {number} width
 * @param {Style} style
 */
export function footer(legend, captions, width, { font, ink, muted }) {
  const ruler = /** @type {any} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${SIZE}px ${font}`;
  /** @type {(text: string) => number} */
  const measure = (text) => ruler.measureText(plain(text).replace(/[_^]/g, "")).width;
  const room = width - 2 * MARGIN;
  /** @type {string[]} */
  const parts = [];
  let y = ROW / 2 + 2;

  /** @type {(text: string, x: number, colour: string) => void} */
  function paragraph(text, x, colour) {
    let line = "";
    for (const word of text.split(/(?<!=) (?!=)/)) {
      if (line && x + measure(`${line} ${word}`) > width - MARGIN) {
        parts.push(label(line, x, y, colour));
        [line, y] = [word, y + ROW];
      } else line = line ? `${line} ${word}` : word;
    }
    parts.push(label(line, x, y, colour));
  }

  const marks = legend.filter(({ ramp }) => !ramp);
  const column = MARK + 5 + Math.max(0, ...marks.map((entry) => measure(entry.label))) + GAP;
  const columns = Math.max(1, Math.floor((room + GAP) / column));
  const rows = Math.ceil(marks.length / columns);
  for (let row = 0; row < rows; row++, y += ROW) {
    for (let i = row, x = MARGIN; i < marks.length; i += rows, x += column) {
      parts.push(mark(marks[i], x, y));
      paragraph(marks[i].label, x + MARK + 5, ink);
    }
  }
  legend.forEach(({ label: name, ramp, low = "", high = "" }, i) => {
    if (!ramp) return;
    const stops = ramp.map((colour, j) => {
      return `<stop offset="${j / (ramp.length - 1)}" stop-color="${escaped(colour)}"/>`;
    });
    const x = MARGIN + measure(`${name}:  ${low} `);
    parts.push(
      label(`${name}:  ${low}`, MARGIN, y, ink),
      `<linearGradient id="legend-ramp-${i}">${stops.join("")}</linearGradient>`,
      `<rect x="${x}" y="${y - 4}" width="${RAMP}" height="8" fill="url(#legend-ramp-${i})"/>`,
      label(high, x + RAMP + 4, y, ink),
    );
    y += ROW;
  });
  y += 2;
  for (const caption of captions.filter(Boolean)) {
    paragraph(caption, MARGIN, muted);
    y += ROW;
  }
  const svg = `<g font-family="${escaped(font)}" font-size="${SIZE}">${parts.join("")}</g>`;
  return { svg, height: Math.ceil(y - ROW / 2 + 4) };
}
