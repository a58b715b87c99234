// @ts-check
// Which simplex lies under the pointer.

/** @typedef {import("./types.mjs").Layer} Layer */
/** @typedef {(layer: Layer, screen: Float32Array, ...ixy: number[]) => number} Gap */

const REACH = 8; // pixels

/** For each dimension, how far a point is from a simplex. Below 0 it is inside, and nearer to
 * the eye is lower.
 * @type {Gap[]}
 */
const GAPS = [
  ({ sizes }, screen, i, x, y) => {
    const gap = Math.hypot(screen[4 * i] - x, screen[4 * i + 1] - y) - sizes[i] * screen[4 * i + 3];
    return gap < 0 ? -2 - screen[4 * i + 2] : gap;
  },
  ({ members }, screen, i, x, y) => {
    const [a, b] = [4 * members[2 * i], 4 * members[2 * i + 1]];
    const [u, v] = [screen[b] - screen[a], screen[b + 1] - screen[a + 1]];
    const along = ((x - screen[a]) * u + (y - screen[a + 1]) * v) / (u * u + v * v || 1);
    const share = Math.min(1, Math.max(0, along));
    return Math.hypot(screen[a] + share * u - x, screen[a + 1] + share * v - y);
  },
  ({ members }, screen, i, x, y) => {
    let [sides, depth] = [0, 0];
    for (let j = 0; j < 3; j++) {
      const [a, b] = [4 * members[3 * i + j], 4 * members[3 * i + (j + 1) % 3]];
      const [u, v] = [screen[b] - screen[a], screen[b + 1] - screen[a + 1]];
      sides += Math.sign(u * (y - screen[a + 1]) - v * (x - screen[a]));
      depth += screen[a + 2] / 3;
    }
    return Math.abs(sides) === 3 ? -2 - depth : Infinity;
  },
];

/**
 * The simplex at a point, or the closest within a few pixels. Dimensions are tried in turn.
 * @param {Layer[]} layers @param {Float32Array} screen @param {number[]} dimensions
 * @param {number} x @param {number} y @returns {import("./types.mjs").Simplex | null}
 */
export function simplexAt(layers, screen, dimensions, x, y) {
  for (const d of dimensions) {
    let [index, best] = [-1, REACH];
    for (let i = 0; i < layers[d].count; i++) {
      const gap = layers[d].colours[4 * i + 3] ? GAPS[d](layers[d], screen, i, x, y) : Infinity;
      if (gap < best) [index, best] = [i, gap];
    }
    if (index >= 0) return { d, index };
  }
  return null;
}
