// @ts-check
// A picture and its marks as SVG elements.
import { flatShapes } from "./flat-shapes.mjs";

export const MAX_SHAPES = 40_000;

/** @param {number[]} values */
const listed = (...values) => values.map((value) => Number(value.toFixed(2))).join(" ");

/** @param {import("./flat-shapes.mjs").Shape} shape */
function element({ d, points, size, colour, edge, opacity }) {
  const faint = opacity < 1 ? ` opacity="${opacity.toFixed(3)}"` : "";
  const stroke = `stroke="${edge ?? colour}" stroke-width="${listed(size)}"`;
  if (d === 1) return `<path d="M${listed(...points)}" ${stroke}${faint}/>`;
  const paint = `fill="${colour}"${edge ? ` ${stroke}` : ""}${faint}`;
  if (d === 2) return `<polygon points="${listed(...points)}" ${paint}/>`;
  const [x, y, radius] = [...points, size].map((value) => listed(value));
  return `<circle cx="${x}" cy="${y}" r="${radius}" ${paint}/>`;
}

/** @param {import("./sight.mjs").Sight} sight */
export const svgShapes = (sight) => flatShapes(sight).map(element).join("\n");

/** @param {import("./marks.mjs").Marks} marks */
export function svgMarks({ arrows, dots, rim }) {
  return [
    ...arrows.map(({ points, colour }) => `<path d="M${listed(...points)}z" fill="${colour}"/>`),
    ...dots.map(({ x, y, radius, colour }) => {
      return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}" stroke="${rim}"/>`;
    }),
  ].join("\n");
}
