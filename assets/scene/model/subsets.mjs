// @ts-check
// Sets of simplices. These must update during a drag; sc_core.parts has the same in Python.
import { grouped } from "../../dom.mjs";
import { DRAWN } from "./complex.mjs";
import { counted, plural } from "./words.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */

/**
 * @typedef {object} Filter
 * @property {boolean} component Keep the largest component.
 * @property {number} least The least degree of a node.
 * @property {number | null} around The centre of a neighbourhood.
 * @property {number} hops Its radius, in links.
 * @property {number} dimension Keep the simplices of this dimension and their faces; 0 keeps all.
 */

/**
 * For each dimension, 2 for the chosen simplices, 1 for their faces and 0 for the rest.
 * @param {Complex} complex @param {import("../types.mjs").ByDimension} simplices
 */
export function closure(complex, simplices) {
  const top = Math.max(2, ...Object.keys(simplices).map(Number));
  const marks = Array.from({ length: top + 1 }, (_, d) => new Uint8Array(complex.count(d)));
  for (let d = top; d >= 0; d--) {
    const [chosen, faces, here] = [simplices[d] ?? [], complex.faces[d], marks[d]];
    for (let i = 0; i < chosen.length; i++) here[chosen[i]] = 2;
    for (let i = 0; d && i < here.length; i++) {
      for (let j = 0; here[i] && j <= d; j++) marks[d - 1][faces[i * (d + 1) + j]] = 1;
    }
  }
  return marks;
}

/** The d-simplices that contain a node at time t.
 * @param {Complex} complex @param {number} d @param {number} node @param {number} t
 */
export function star(complex, d, node, t) {
  const rows = complex.rows(d), found = [];
  for (let at = 0, end = complex.count(d, t) * (d + 1); at < end; at++) {
    if (rows[at] === node) found.push(Math.floor(at / (d + 1)));
  }
  return found;
}

/** The d-simplices whose nodes are all kept.
 * @param {Complex} complex @param {number} d @param {ArrayLike<number>} kept
 */
export function among(complex, d, kept) {
  const rows = complex.rows(d), found = [];
  for (let i = 0, count = complex.count(d); i < count; i++) {
    let inside = 1;
    for (let at = i * (d + 1); inside && at < (i + 1) * (d + 1); at++) inside = kept[rows[at]];
    if (inside) found.push(i);
  }
  return found;
}

/** For each node, the lowest node of its component. @param {Complex} complex */
export function components(complex) {
  const [parents, ends] = [complex.rows(0).slice(), complex.rows(1)];
  /** @param {number} node */
  const root = (node) => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (let at = 0; at < ends.length; at += 2) {
    const a = root(ends[at]), b = root(ends[at + 1]);
    parents[Math.max(a, b)] = Math.min(a, b);
  }
  return complex.rows(0).map(root);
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
  const [reached, ends] = [new Uint32Array(complex.size), complex.rows(1)];
  reached[centre] = 1;
  for (let hop = 0; hop < hops; hop++) {
    const before = reached.slice();
    for (let at = 0; at < ends.length; at++) reached[ends[at]] |= before[ends[at ^ 1]];
  }
  return reached;
}

/**
 * For each dimension, which simplices pass every part of the filter; null if it has no part.
 * @param {Complex} complex @param {Filter} filter
 */
export function keptBy(complex, { component, least, around, hops, dimension }) {
  if (!component && !least && around === null && !dimension) return null;
  const tests = [complex.degrees(0).map((degree) => Number(degree >= least))];
  if (component) tests.push(largestComponent(complex));
  if (around !== null) tests.push(neighbourhood(complex, around, hops));
  const nodes = complex.rows(0).map((node) => Number(tests.every((test) => test[node])));
  const orders = dimension ? [dimension] : DRAWN;
  const chosen = orders.filter((d) => d <= complex.dim).map((d) => [d, among(complex, d, nodes)]);
  return closure(complex, Object.fromEntries(chosen)).slice(0, 3);
}

/** A sentence for a caption, or "" if the filter has no part.
 * @param {Complex} complex @param {Filter} filter
 */
export function filterCaption(complex, { component, least, around, hops, dimension }) {
  const parts = [
    dimension && `${plural(dimension)} and their faces`,
    component && "the largest component",
    least && `nodes of degree at least ${grouped(least)}`,
    around !== null && `within ${counted(hops, 1)} of node ${complex.name(around)}`,
  ].filter(Boolean);
  return parts.length ? `Filter: ${parts.join(", ")}.` : "";
}
