// @ts-check
// What other modules lay over the plain picture: values, lit simplices and a filter.
import { paintField } from "./field.mjs";
import { frontLayers } from "./front.mjs";

/** @typedef {import("./types.mjs").Picture} Picture */
/** @typedef {import("./types.mjs").Complex} Complex */
/** @typedef {import("./types.mjs").Palette} Palette */

// What is dimmed turns pale as well as faint. Many faint faces would pile up to their full colour.
const DIMMED = [0.3, 0.6, 0.55];
const PALE = [1, 0.32, 0.17];
const MAX_NAMED = 12;

/**
 * For each dimension, 2 for the chosen simplices, 1 for their faces and 0 for the rest.
 * @param {Complex} complex @param {import("./types.mjs").ByDimension} simplices
 */
export function closure(complex, simplices) {
  const top = Math.max(2, complex.dim);
  const marks = Array.from({ length: top + 1 }, (_, d) => new Uint8Array(complex.count(d)));
  for (let d = top; d >= 0; d--) {
    const [chosen, faces] = [simplices[d] ?? [], complex.faces[d]];
    for (let i = 0; i < chosen.length; i++) marks[d][chosen[i]] = 2;
    for (let at = 0; faces && at < faces.length; at++) {
      if (marks[d][Math.floor(at / (d + 1))]) marks[d - 1][faces[at]] = 1;
    }
  }
  return marks;
}

/**
 * @param {Picture} picture @param {Complex} complex @param {import("./types.mjs").Lit} lit
 * @param {Palette} palette @param {boolean} recolour
 */
function light(picture, complex, lit, palette, recolour) {
  const marks = closure(complex, lit.simplices);
  const name = lit.colour ?? "--lit";
  const [colour, paper] = [palette.colour(name), picture.paper];
  const totals = marks.map((list) => list.reduce((sum, mark) => sum + Math.min(1, mark), 0));
  // A few simplices are drawn boldly. Thousands drawn like that would be one blob.
  const bold = totals.map((total) => Math.min(1, (40 / total) ** 0.4));
  const opacity = [
    255,
    255 * Math.min(1, 1.8 * bold[1]),
    (lit.simplices[2]?.length ? 70 : 45) * bold[2],
  ];
  picture.layers.forEach(({ count, colours, sizes }, d) => {
    for (let i = 0; i < count; i++) {
      if (!marks[d][i]) {
        for (let j = 0; j < 3; j++) {
          colours[4 * i + j] = paper[j] + PALE[d] * (colours[4 * i + j] - paper[j]);
        }
        colours[4 * i + 3] = Math.ceil(colours[4 * i + 3] * DIMMED[d]);
        if (d === 1 && picture.arrows) picture.arrows[i] = 0;
        continue;
      }
      if (recolour) colours.set(colour, 4 * i);
      colours[4 * i + 3] = opacity[d];
      const least = (d ? 2.2 * marks[d][i] : 3.5 + marks[d][i]) * bold[d] * picture.scale;
      if (d < 2) sizes[i] = Math.max(sizes[i], least);
    }
  });
  if (totals[0] <= MAX_NAMED) {
    const nodes = [...marks[0].keys()].filter((i) => marks[0][i] && i < picture.layers[0].count);
    picture.named = [...new Set([...picture.named, ...nodes])];
  }
  if (lit.signs) {
    const arrows = picture.arrows = new Float32Array(picture.layers[1].count);
    Array.from(lit.signs).forEach((sign, i) => arrows[lit.simplices[1][i]] = Math.sign(sign));
  }
  if (lit.title && recolour) picture.legend = { title: "", entries: [[name, lit.title]] };
  return marks;
}

/** @param {Picture} picture @param {Uint8Array[]} kept @param {Uint8Array[] | null} also */
function hide(picture, kept, also) {
  picture.layers.forEach(({ count, colours, sizes }, d) => {
    for (let i = 0; i < count; i++) {
      if (kept[d][i] || also?.[d][i]) continue;
      colours[4 * i + 3] = 0;
      if (d < 2) sizes[i] = 0;
      if (d === 1 && picture.arrows) picture.arrows[i] = 0;
    }
  });
  picture.named = picture.named.filter((node) => kept[0][node] || also?.[0][node]);
}

/**
 * The picture with an overlay. The plain one is not changed, so an animation can use it again.
 * @param {Picture} plain @param {Complex} complex @param {import("./types.mjs").Overlay} overlay
 * @param {Palette} palette
 * @returns {Picture}
 */
export function overlaid(plain, complex, { field, lit, kept }, palette) {
  if (!field && !lit && !kept) return plain;
  const layers = plain.layers.map((layer) => {
    return { ...layer, colours: layer.colours.slice(), sizes: layer.sizes.slice() };
  });
  const picture = { ...plain, layers };
  const strengths = field && paintField(picture, complex, field, palette);
  const marks = lit && light(picture, complex, lit, palette, !field);
  if (kept) hide(picture, kept, lit?.always ? marks : null);
  const ranks = marks ?? strengths;
  if (ranks) picture.front = frontLayers(layers, ranks);
  return picture;
}

/** @returns {import("./types.mjs").Overlay} */
export const emptyOverlay = () => ({ field: null, lit: null, markers: null, kept: null });
