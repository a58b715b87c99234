// @ts-check
// Which simplices a filter keeps. These follow the hand; sc_core.parts has the same in Python.
import { closure } from "./overlay.mjs";

/** @typedef {import("./types.mjs").Complex} Complex */

/**
 * @typedef {object} Filter
 * @property {boolean} component Keep the largest component.
 * @property {number} least The least degree of a node.
 * @property {number | null} around The centre of a neighbourhood.
 * @property {number} hops Its radius, in links.
 * @property {number} dimension Keep the simplices of this dimension and their faces; 0 keeps all.
 */

/** For each node, the lowest node of its component. @param {Complex} complex */
export function components(complex) {
  const [parents, ends] = [complex.rows[0].slice(), complex.rows[1] ?? []];
  /** @param {number} node */
  const root = (node) => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (let at = 0; at < ends.length; at += 2) {
    const [a, b] = [root(ends[at]), root(ends[at + 1])];
    parents[Math.max(a, b)] = Math.min(a, b);
  }
  return complex.rows[0].map(root);
}

/** @param {Complex} complex */
function largestComponent(complex) {
  const [roots, sizes] = [components(complex), new Uint32Array(complex.size)];
  for (const root of roots) sizes[root] += 1;
  const largest = sizes.reduce((best, size, root) => size > sizes[best] ? root : best, 0);
  return roots.map((root) => Number(root === largest));
}

/** @param {Complex} complex @param {number} centre @param {number} hops */
function neighbourhood(complex, centre, hops) {
  const [reached, ends] = [new Uint8Array(complex.size), complex.rows[1] ?? []];
  reached[centre] = 1;
  for (let hop = 0; hop < hops; hop++) {
    const before = reached.slice();
    for (let at = 0; at < ends.length; at++) reached[ends[at]] |= before[ends[at ^ 1]];
  }
  return reached;
}

/** The d-simplices whose nodes are all kept.
 * @param {Complex} complex @param {number} d @param {ArrayLike<number>} nodes
 */
export function among(complex, d, nodes) {
  const found = [];
  for (let i = 0, count = complex.count(d); i < count; i++) {
    let inside = 1;
    for (let at = i * (d + 1); inside && at < (i + 1) * (d + 1); at++) {
      inside = nodes[complex.rows[d][at]];
    }
    if (inside) found.push(i);
  }
  return found;
}

/** A node's degree in the finished complex; where only a part is drawn, in the whole.
 * @param {Complex} complex @param {number} d @returns {Uint32Array}
 */
export const finalDegrees = (complex, d) => complex.whole?.degrees[d] ?? complex.degrees(d);

/**
 * For each dimension, which simplices pass every part of the filter; null if it has no part.
 * @param {Complex} complex @param {Filter} filter
 */
export function keptBy(complex, { component, least, around, hops, dimension }) {
  if (!component && !least && around === null && !dimension) return null;
  const tests = [finalDegrees(complex, 0).map((degree) => Number(degree >= least))];
  if (component) tests.push(largestComponent(complex));
  if (around !== null) tests.push(Uint32Array.from(neighbourhood(complex, around, hops)));
  const nodes = complex.rows[0].map((node) => Number(tests.every((test) => test[node])));
  const orders = dimension ? [dimension] : [0, 1, 2];
  const chosen = orders.filter((d) => d <= complex.dim).map((d) => [d, among(complex, d, nodes)]);
  return closure(complex, Object.fromEntries(chosen));
}
