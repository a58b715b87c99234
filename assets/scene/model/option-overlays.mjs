// @ts-check
// What a viewer's own options light: the latest step, the selected node, and its heat.
import { percent } from "../../dom.mjs";
import { heatAfter } from "../heat.mjs";
import { DRAWN } from "./complex.mjs";
import { star } from "./subsets.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */
/** @typedef {import("../types.mjs").Overlay} Overlay */

/** Heat is computed for every frame of its animation, which is too slow for more links. */
export const MAX_HEATED_LINKS = 60_000;

/** @param {Complex} complex */
export const takesHeat = (complex) => !complex.isPart && complex.count(1) <= MAX_HEATED_LINKS;

/** @param {Complex} complex @param {number} t @returns {Overlay[]} */
function latestStep(complex, t) {
  const draws = complex.draws(t - 1);
  if (complex.history && !draws.length) return [];
  const simplices = DRAWN.map((d) => {
    const first = complex.count(d, t - 1);
    return Array.from({ length: complex.count(d, t) - first }, (_, i) => first + i);
  });
  const added = { lit: { simplices, title: "new", gentle: true } };
  if (!draws.length) return [added];
  /** @type {Record<number, number[]>} */
  const bases = {};
  for (const { q, base } of draws) (bases[q - 1] ??= []).push(base);
  return [added, { lit: { simplices: bases, title: "its base", colour: "--ink", gentle: true } }];
}

/** @param {Complex} complex @param {number} t @param {number} node @returns {Overlay[]} */
function selection(complex, t, node) {
  return [
    { lit: { simplices: DRAWN.map((d) => star(complex, d, node, t)), colour: null } },
    { lit: { simplices: [[node]], colour: "--ink" } },
  ];
}

/**
 * @param {Complex} complex @param {number} t @param {number} node @param {number} time
 * @returns {Overlay[]}
 */
function heat(complex, t, node, time) {
  const shares = heatAfter(complex, t, node, time);
  const range = [0.1 / shares.length, Math.min(1, 30 / shares.length)];
  const ends = [
    `${percent(range[0])} or less`,
    percent(range[1]) + (range[1] < 1 ? " or more" : ""),
  ];
  const title = "Share of the heat (exact)";
  return [{
    field: { values: [shares], title, ramp: "heat", log: true, blend: true, range, ends },
  }];
}

/**
 * @param {Complex} complex @param {import("../types.mjs").Options} options
 * @param {number} t @param {number | null} node The selected node, if it exists at time t.
 */
export function overlaysOfOptions(complex, options, t, node) {
  if (node === null) return options.t !== null && options.step ? latestStep(complex, t) : [];
  const isHeated = options.heat > 0 && takesHeat(complex);
  return isHeated ? heat(complex, t, node, options.heat) : selection(complex, t, node);
}
