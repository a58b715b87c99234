// @ts-check
// A picture as SVG. Its nodes, links and triangles are drawn from the farthest to the nearest.
import { rgb } from "./palette.mjs";

/** @typedef {import("./types.mjs").Picture} Picture */

export const MAX_SHAPES = 30000;

/** @param {ArrayLike<number>} values */
const listed = (values) => Array.from(values, (value) => Number(value.toFixed(2))).join(" ");

/** How many shapes a picture has. @param {Picture} picture */
export function shapeCount({ layers }) {
  const seen = layers.map(({ colours }) => colours.filter((value, at) => at % 4 === 3 && value));
  return seen.reduce((total, list) => total + list.length, 0);
}

/** @param {Picture} picture @param {Float32Array} screen @returns {string[]} */
export function simplexShapes({ layers, front = [], paper }, screen) {
  return [layers, front].flatMap((each) => layerShapes(each, paper, screen));
}

/** @param {Picture["layers"]} layers @param {number[]} paper @param {Float32Array} screen */
function layerShapes(layers, paper, screen) {
  /** @type {{depth: number, text: string}[]} */
  const shapes = [];
  layers.forEach(({ count, colours, sizes, members }, d) => {
    for (let i = 0; i < count; i++) {
      const opacity = colours[4 * i + 3] / 255;
      if (!opacity) continue;
      const nodes = [...members.subarray(i * (d + 1), (i + 1) * (d + 1))];
      const points = listed(nodes.flatMap((node) => [screen[4 * node], screen[4 * node + 1]]));
      const colour = colours.subarray(4 * i, 4 * i + 3);
      const [paint, faint] = [rgb(colour), Number(opacity.toFixed(3))];
      // A simplex lies behind all its faces. A dimmed node is solid, so it goes far back.
      const farthest = Math.min(...nodes.map((node) => screen[4 * node + 2]));
      const depth = farthest - 1e-4 * d - (d === 0 && opacity < 0.5 ? 3 : 0);
      let text = `<polygon points="${points}" fill="${paint}" fill-opacity="${faint}"/>`;
      if (d === 1) {
        const width = `stroke-width="${listed([sizes[i]])}"`;
        text = `<path d="M${points}" stroke="${paint}" stroke-opacity="${faint}" ${width}/>`;
      } else if (d === 0) {
        const [x, y] = points.split(" ");
        const solid = rgb(paper.map((ground, c) => ground + opacity * (colour[c] - ground)));
        const radius = listed([sizes[i] * screen[4 * i + 3]]);
        text = `<circle cx="${x}" cy="${y}" r="${radius}" fill="${solid}"/>`;
      }
      shapes.push({ depth, text });
    }
  });
  return shapes.sort((a, b) => a.depth - b.depth).map(({ text }) => text);
}

/** @param {import("./marks.mjs").Marks} marks */
export function markShapes({ arrows, dots, rim }) {
  return [
    ...arrows.map(({ points, colour }) => `<path d="M${listed(points)}z" fill="${colour}"/>`),
    ...dots.map(({ x, y, radius, colour }) => {
      return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}" stroke="${rim}"/>`;
    }),
  ];
}
