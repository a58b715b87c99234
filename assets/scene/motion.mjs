// @ts-check
// Smooth changes: numbers that glide, and the camera's flight to some nodes.
import { reducedMotion } from "../dom.mjs";
import { Camera } from "./camera.mjs";

/** @typedef {{scale: number, x: number, y: number}} Frame */

const FILLED = 0.58; // how much of the view the nodes fill after a flight
const MAX_ZOOM = 9;

/** Numbers on their way from one list to another. */
export class Glide {
  /**
   * @param {ArrayLike<number>} from
   * @param {ArrayLike<number>} to @param {number} milliseconds
   */
  constructor(from, to, milliseconds) {
    this.from = from;
    this.to = to;
    this.milliseconds = reducedMotion() ? 0 : milliseconds;
    this.began = performance.now();
    this.done = false;
  }

  /** It starts fast, so that a glide that takes over from another does not seem to halt. */
  now() {
    const elapsed = performance.now() - this.began;
    this.done = elapsed >= this.milliseconds;
    const left = this.done ? 0 : (1 - elapsed / this.milliseconds) ** 3;
    const values = Float64Array.from(this.to);
    for (let i = 0; i < values.length; i++) {
      values[i] += left * (this.from[i] - values[i]);
    }
    return values;
  }
}

/** The positions of some nodes. @param {Float32Array} positions @param {ArrayLike<number>} nodes */
export function positionsOf(positions, nodes) {
  const chosen = new Float32Array(3 * nodes.length);
  for (let at = 0; at < chosen.length; at++) {
    chosen[at] = positions[3 * nodes[Math.floor(at / 3)] + at % 3];
  }
  return chosen;
}

/** The middle and the size of projected points, and the area of their ellipse of spread.
 * @param {Float32Array} screen
 */
function spread(screen) {
  const [xs, ys] = [0, 1].map((axis) => screen.filter((_, at) => at % 4 === axis));
  const [[left, right], [top, bottom]] = [xs, ys].map((list) => [
    list.reduce((a, b) => Math.min(a, b)),
    list.reduce((a, b) => Math.max(a, b)),
  ]);
  const [x0, y0] = [xs, ys].map((list) => list.reduce((a, b) => a + b) / list.length);
  let [xx, xy, yy] = [0, 0, 0];
  xs.forEach((x, i) => {
    xx += (x - x0) ** 2;
    xy += (x - x0) * (ys[i] - y0);
    yy += (ys[i] - y0) ** 2;
  });
  const middle = [(left + right) / 2, (top + bottom) / 2];
  return { middle, size: [right - left, bottom - top], area: xx * yy - xy * xy };
}

/**
 * Yaw, pitch, zoom and pan that put these positions in the middle of the view. With `turn`,
 * they are seen from the side where they look widest, so that a loop looks like a loop.
 * @param {Camera} start @param {Float32Array} positions @param {number} width
 * @param {number} height @param {Frame} frame @param {boolean} turn
 */
export function poseFor(start, positions, width, height, frame, turn) {
  const camera = new Camera();
  /** @param {number[]} angles @param {number} zoom */
  const seen = (angles, zoom = 1) => {
    camera.pose = [...angles, zoom, 0, 0];
    return spread(camera.project(positions, width, height, frame));
  };
  let angles = start.pose.slice(0, 2);
  if (!positions.length) return [...angles, 1, 0, 0];
  let widest = 1.3 * seen(angles).area; // a small gain is not worth a turn
  for (let i = 0; turn && positions.length <= 900 && i < 13 * 7; i++) {
    const tried = [start.pose[0] + (i % 13 - 6) * 0.26, (Math.floor(i / 13) - 3) * 0.45];
    const { area } = seen(tried);
    if (area > widest) [angles, widest] = [tried, area];
  }
  const { size } = seen(angles);
  const zoom = Math.max(1, Math.min(MAX_ZOOM, FILLED * width / size[0], FILLED * height / size[1]));
  if (zoom === 1 && !turn) return [...angles, 1, 0, 0]; // they fill the view as it is
  const [x, y] = seen(angles, zoom).middle;
  const unit = zoom * Math.min(width, height) / 2;
  return [...angles, zoom, (width / 2 - x) / unit, (height / 2 - y) / unit];
}
