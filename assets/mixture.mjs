// @ts-check
// The arithmetic of p, and the mixtures that are remembered while D changes.

/** The library's own tolerance for the sum of p. */
const TOLERANCE = 1e-9;

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Share `total` in proportion to `weights`, or evenly if all are 0. Shares have three decimals, or
 * more where one would be lost. The largest takes what rounding leaves over.
 * @param {number[]} weights
 * @param {number} total
 */
function shareOut(weights, total) {
  const whole = sum(weights);
  if (Math.abs(whole - total) <= 1e-12) return weights;
  const exact = weights.map((weight) => total * (whole ? weight / whole : 1 / weights.length));
  const largest = exact.indexOf(Math.max(...exact));
  for (let digits = 3; ; digits += 1) {
    const shares = exact.map((share, i) => (i === largest ? 0 : Number(share.toFixed(digits))));
    shares[largest] = Number((total - sum(shares)).toFixed(12));
    const isKept = shares.every((share, i) => share > 0 || !exact[i]);
    if (isKept || digits === 12) return shares.map((share) => Math.max(0, share));
  }
}

/**
 * p with some entries fixed, and the others rescaled; null if that cannot make the sum 1.
 * @param {number[]} p
 * @param {Map<number, number>} fixed By index.
 */
export function withFixed(p, fixed) {
  const left = 1 - sum([...fixed.values()]);
  const free = p.filter((_, index) => !fixed.has(index));
  if (left < -TOLERANCE / 2 || (!free.length && left > TOLERANCE / 2)) return null;
  const shares = [...shareOut(free, left > 1e-13 ? left : 0)];
  return p.map((_, index) => fixed.get(index) ?? shares.shift() ?? 0);
}

/** @typedef {{p: string, start: string}} Setting */
/** @type {Map<number, Setting>} The user's own last setting at each D. */
const remembered = new Map();
/** @type {{from: number[], p: string}} The last p that was made up here, and what it came from. */
let derived = { from: [], p: "" };

/**
 * The setting for another D: the one that the user had there, if any. Otherwise a higher D gives
 * each new dimension an even share, and a lower one rescales what is left.
 * @param {number} dimension
 * @param {number[]} p The present one.
 * @param {string} start
 * @returns {Setting}
 */
export function withDimension(dimension, p, start) {
  const isOwn = p.join() !== derived.p || start !== "";
  if (isOwn) remembered.set(p.length, { p: p.join(), start });
  const known = remembered.get(dimension);
  if (known) return known;
  const from = isOwn ? p : derived.from;
  const weights = Array.from({ length: dimension }, (_, index) => from[index] ?? 1 / from.length);
  derived = { from, p: shareOut(weights, 1).join() };
  return { p: derived.p, start: "" };
}
