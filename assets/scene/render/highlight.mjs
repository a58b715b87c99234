// @ts-check
// Brings some simplices to the front of a picture, and dims the rest.
import { closure } from "../model/subsets.mjs";

/** @typedef {import("../types.mjs").Picture} Picture */
/** @typedef {import("../types.mjs").Highlight} Highlight */

// What is dimmed turns pale as well as faint. Many faint faces would pile up to their full colour.
const OPACITY_LEFT = [0.3, 0.6, 0.55];
const COLOUR_LEFT = [1, 0.32, 0.2];
const MAX_NAMED = 12;
const LOWEST_RANK = 101; // above those of a field

/**
 * Change the picture's own arrays. Returns the simplices that no filter may hide, if there are any.
 * @param {Picture} picture @param {import("../types.mjs").Complex} complex
 * @param {Highlight[]} highlights @param {import("../types.mjs").Palette} palette
 * @param {boolean} recolour False where the colours show values.
 */
export function highlight(picture, complex, highlights, palette, recolour) {
  let exempt = null;
  for (const [place, lit] of highlights.entries()) {
    const marks = closure(complex, lit.simplices);
    const name = recolour && lit.colour !== null ? lit.colour ?? "--lit" : null;
    const totals = marks.map((list) => list.reduce((sum, mark) => sum + Math.min(1, mark), 0));
    raise(picture, marks, totals, name && palette.colour(name), LOWEST_RANK + 2 * place);
    if (totals[0] <= MAX_NAMED) {
      marks[0].forEach((mark, node) => mark && picture.named.unshift(node));
    }
    if (lit.signs) {
      const arrows = picture.arrows = new Float32Array(picture.layers[1].count);
      Array.from(lit.signs).forEach((sign, i) => arrows[lit.simplices[1][i]] = Math.sign(sign));
    }
    if (lit.title && name) {
      if (!lit.gentle) picture.legend = { title: "" };
      picture.legend.entries = [...picture.legend.entries ?? [], [name, lit.title]];
    }
    if (lit.always) exempt = marks;
  }
  if (highlights.some(({ gentle }) => !gentle)) dimTheRest(picture);
  return exempt;
}

/**
 * @param {Picture} picture @param {Uint8Array[]} marks @param {number[]} totals
 * @param {number[] | "" | null} colour @param {number} rank
 */
function raise({ layers, solidFront }, marks, totals, colour, rank) {
  layers.forEach(({ count, colours, sizes, ranks }, d) => {
    // A few simplices are drawn boldly. Thousands drawn like that would be one blob.
    const bold = Math.min(1, (30 / totals[d]) ** 0.4);
    const opacity = [1, Math.min(1, 1.8 * bold), solidFront ? 1 : 0.5 * bold][d];
    for (let i = 0; i < count; i++) {
      if (!marks[d][i]) continue;
      if (colour) colours.set(colour, 4 * i);
      colours[4 * i + 3] = Math.ceil(255 * opacity);
      ranks[i] = rank + marks[d][i] - 1;
      const isEdge = marks[d][i] === 1 && solidFront && totals[2] > 0;
      const size = (d ? 1.9 * marks[d][i] : 3.5 + marks[d][i]) * bold;
      if (d < 2) sizes[i] = isEdge ? 0.6 * size : Math.max(sizes[i], size);
    }
  });
}

/** @param {Picture} picture */
function dimTheRest({ layers, paper, arrows }) {
  layers.forEach(({ count, colours, ranks }, d) => {
    for (let i = 0; i < count; i++) {
      if (ranks[i] >= LOWEST_RANK) continue;
      for (let j = 0; j < 3; j++) {
        colours[4 * i + j] = paper[j] + COLOUR_LEFT[d] * (colours[4 * i + j] - paper[j]);
      }
      colours[4 * i + 3] = Math.ceil(colours[4 * i + 3] * OPACITY_LEFT[d]);
      ranks[i] = 0;
      if (d === 1 && arrows) arrows[i] = 0;
    }
  });
}
