// @ts-check
// Arrows on links, and markers. They are flat shapes over the picture, whichever painter drew it.
import { rgb } from "./palette.mjs";

/** @typedef {import("./sight.mjs").Sight} Sight */
/** @typedef {{link: number, points: number[], colour: string}} Arrow */
/** @typedef {{x: number, y: number, radius: number, colour: string}} Dot */
/** @typedef {{arrows: Arrow[], dots: Dot[], rim: string}} Marks */

const MAX_ARROWS = 600;
const WEAKEST = 0.06;
const OUTLINE = [[1.3, 0], [-1, 0.85], [-0.45, 0], [-1, -0.85]]; // along the link, and across it

/**
 * The strongest arrows that have room on their links. A positive one points from the link's
 * first node to its second. Its tip is the first of its points.
 * @param {Sight} sight @returns {Arrow[]}
 */
function arrowsOf(sight) {
  const { arrows, layers: [, { members, colours, sizes }] } = sight.picture;
  if (!arrows) return [];
  const { screen, projection: { scale } } = sight;
  const strengths = arrows.map(Math.abs);
  const least = Math.max(WEAKEST, strengths.slice().sort().at(-MAX_ARROWS) ?? 0);
  const found = [];
  for (let link = 0; link < arrows.length && found.length < 2 * MAX_ARROWS; link++) {
    if (strengths[link] < least) continue;
    const [a, b] = [4 * members[2 * link], 4 * members[2 * link + 1]];
    const [across, down] = [screen[b] - screen[a], screen[b + 1] - screen[a + 1]];
    const length = Math.hypot(across, down);
    const size = Math.min(scale * (2.2 + 1.25 * sizes[link]), 0.24 * length);
    if (size < 1.8) continue;
    const unit = (Math.sign(arrows[link]) * size) / length;
    const [u, v, x, y] = [
      across * unit,
      down * unit,
      screen[a] + across / 2,
      screen[a + 1] + down / 2,
    ];
    const points = [];
    for (const [on, off] of OUTLINE) points.push(x + on * u - off * v, y + on * v + off * u);
    found.push({ link, points, colour: rgb(colours.subarray(4 * link)) });
  }
  return found;
}

/** @param {Sight} sight @param {import("../types.mjs").Marker[]} markers @returns {Marks} */
export function marksOf(sight, markers) {
  const { picture, palette, projection: { scale } } = sight;
  const usual = Math.max(2.5, scale * Math.min(8, 14 / (markers.length || 1) ** 0.22));
  const dots = markers.map((marker) => {
    const { from = marker, share = 1, colour = "--lit", size = 1 } = marker;
    const [[x0, y0], [x1, y1]] = [sight.centreOf(from), sight.centreOf(marker)];
    const [x, y] = [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
    return { x, y, radius: size * usual, colour: palette.text(colour) };
  });
  return { arrows: arrowsOf(sight), dots, rim: rgb(picture.paper) };
}

/** @param {CanvasRenderingContext2D} context @param {Marks} marks */
export function drawMarks(context, { arrows, dots, rim }) {
  for (const { points, colour } of arrows) {
    context.beginPath();
    for (let at = 0; at < points.length; at += 2) context.lineTo(points[at], points[at + 1]);
    context.fillStyle = colour;
    context.fill();
  }
  context.strokeStyle = rim;
  context.lineWidth = 1.5;
  for (const { x, y, radius, colour } of dots) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    context.stroke();
  }
}
