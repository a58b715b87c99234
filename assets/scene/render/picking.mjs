// @ts-check
// Which simplex lies under the pointer.
import { clamp } from "./camera.mjs";

/** @typedef {import("./sight.mjs").Sight} Sight */

const REACH = 8; // pixels
const MOST_TRIED = 6; // nodes under the pointer, of which the first that is not hidden is taken

/** The depth of a triangle at a pixel, or NaN if it does not cover that pixel.
 * @param {Uint32Array} members @param {Float32Array} screen @param {number} index
 * @param {number} x @param {number} y
 */
function depthOfFace(members, screen, index, x, y) {
  const a = 4 * members[3 * index], b = 4 * members[3 * index + 1], c = 4 * members[3 * index + 2];
  const ax = screen[a] - x, ay = screen[a + 1] - y, bx = screen[b] - x, by = screen[b + 1] - y;
  const cx = screen[c] - x, cy = screen[c + 1] - y;
  const u = bx * cy - by * cx, v = cx * ay - cy * ax, w = ax * by - ay * bx;
  if (u * v < 0 || v * w < 0 || u * w < 0) return NaN;
  return (u * screen[a + 2] + v * screen[b + 2] + w * screen[c + 2]) / (u + v + w);
}

/** Whether a solid face stands in front of a node. @param {Sight} sight @param {number} node */
export function isHidden({ picture: { style, layers: [nodes, , faces] }, screen }, node) {
  if (style !== "solid" || nodes.ranks[node]) return false;
  const [x, y, depth] = screen.subarray(4 * node);
  return faces.back.some((index) => depthOfFace(faces.members, screen, index, x, y) > depth + 0.01);
}

/**
 * How far a pixel is from a simplex. Below 0 it is inside, and nearer to the eye is lower.
 * @param {Sight} sight @param {number} d @param {number} x @param {number} y
 * @returns {(index: number) => number}
 */
function gapTo({ picture, screen, projection: { scale } }, d, x, y) {
  const { members, sizes } = picture.layers[d];
  if (d === 2) return (i) => -2 - depthOfFace(members, screen, i, x, y);
  if (d === 0) {
    return (i) => {
      const across = screen[4 * i] - x, down = screen[4 * i + 1] - y;
      return Math.sqrt(across * across + down * down) - scale * sizes[i] * screen[4 * i + 3];
    };
  }
  return (i) => {
    const a = 4 * members[2 * i], b = 4 * members[2 * i + 1];
    const u = screen[b] - screen[a], v = screen[b + 1] - screen[a + 1];
    const along = ((x - screen[a]) * u + (y - screen[a + 1]) * v) / (u * u + v * v || 1);
    const share = clamp(along, 0, 1);
    return Math.hypot(screen[a] + share * u - x, screen[a + 1] + share * v - y);
  };
}

/**
 * The simplex at a pixel, or the closest within a few pixels. Dimensions are tried in turn.
 * @param {Sight} sight @param {number[]} dimensions @param {number} x @param {number} y
 * @returns {import("../types.mjs").Simplex | null}
 */
export function simplexAt(sight, dimensions, x, y) {
  if (!Number.isFinite(x)) return null;
  for (const d of dimensions) {
    const { count, colours } = sight.picture.layers[d], gapOf = gapTo(sight, d, x, y), near = [];
    for (let index = 0; index < count; index++) {
      const gap = colours[4 * index + 3] ? gapOf(index) : NaN;
      if (gap < REACH) near.push({ index, gap });
    }
    const found = near.sort((a, b) => a.gap - b.gap).slice(0, MOST_TRIED)
      .find(({ index }) => d || !isHidden(sight, index));
    if (found) return { d, index: found.index };
  }
  return null;
}
