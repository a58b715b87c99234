// @ts-check
// A complex in the browser, as its face tables. sc_app/panels/scene/payload.py writes its data.
import { DRAW_BITS, grownFaces } from "./grown-faces.mjs";
import { unpack } from "./packed.mjs";

/** @typedef {import("../types.mjs").Json} Json */

/**
 * @typedef {object} History How a complex was grown.
 * @property {number[]} p
 * @property {number} m
 * @property {number} alpha
 * @property {number[]} offsets The ε of each dimension.
 * @property {number} start The number of nodes in the start complex.
 * @property {Uint32Array} draws
 */

/** The dimensions that are drawn. A higher simplex is seen by its triangles. */
export const DRAWN = [0, 1, 2];
const LARGEST_COORDINATE = 32767;

/** How many of `size` items in order of time have come by time t.
 * @param {number} size @param {(index: number) => number} timeOf @param {number} t
 */
export function countUpTo(size, timeOf, t) {
  let [low, high] = [0, size];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(middle) <= t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Time is the number of nodes, or for timed data the number of events. */
export class Complex {
  /** @type {Map<string, Json>} */
  #derived = new Map();
  /** For each dimension, the degrees that were last asked for.
   * @type {{t: number, degrees: Uint32Array}[]}
   */
  #degrees = [];

  /** @param {Json} data */
  constructor(data) {
    const { history, timeline } = data;
    this.data = data;
    /** @type {Float32Array} */
    this.positions = new Float32Array(unpack(data.positions)).map((x) => x / LARGEST_COORDINATE);
    this.size = this.positions.length / 3;
    /** The number of nodes in the whole complex, which is more where only a part is drawn. */
    this.wholeSize = Number(data.whole ?? this.size);
    this.isPart = this.wholeSize > this.size;
    /** The ids of the nodes, if they are not just numbered. @type {string[] | undefined} */
    this.labels = data.labels;
    /** @type {History | undefined} */
    this.history = history && { ...history, draws: unpack(history.draws) };
    /** `births[d][index]` is the first t at which a simplex of timed data exists. @type {Json} */
    this.timeline = timeline && { ...timeline, births: timeline.births.map(unpack) };
    const tables = [[], ...data.faces.map(unpack)];
    /** For each dimension d, the d + 1 faces of every simplex. @type {ArrayLike<number>[]} */
    this.faces = this.history
      ? grownFaces(tables, history.start, this.history.draws, history.counts)
      : tables;
    this.dim = this.faces.length - 1;
    this.start = Number(timeline?.first ?? history?.start ?? this.size);
    this.end = Number(timeline?.last ?? this.size);
    this.timed = Boolean(history || timeline);
  }

  /** Compute something from the finished complex once.
   * @template T @param {string} name @param {() => T} compute @returns {T}
   */
  derived(name, compute) {
    if (!this.#derived.has(name)) this.#derived.set(name, compute());
    return this.#derived.get(name);
  }

  /** What a link calls a node: its id. @param {number} node */
  label(node) {
    return `${this.labels?.[node] ?? node}`;
  }

  /** What the screen calls a node. @param {number} node @returns {string} */
  name(node) {
    return this.data.names?.[node] ?? this.label(node);
  }

  /** @param {number} d @param {number} index */
  simplexName(d, index) {
    return Array.from(this.nodes(d, index), (node) => this.name(node)).join("-");
  }

  /** The nodes of all d-simplices, one simplex after another.
   * @param {number} d @returns {Uint32Array}
   */
  rows(d) {
    return this.derived(`rows ${d}`, () => {
      if (!d) return new Uint32Array(this.size).map((_, node) => node);
      // A simplex is its last face, followed by the last node of its first face.
      const [table, below] = [this.faces[d] ?? [], this.rows(d - 1)];
      const rows = new Uint32Array(table.length);
      for (let row = 0; row < table.length; row += d + 1) {
        for (let j = 0; j < d; j++) rows[row + j] = below[table[row + d] * d + j];
        rows[row + d] = below[table[row] * d + d - 1];
      }
      return rows;
    });
  }

  /** The nodes of a d-simplex, ascending. @param {number} d @param {number} index */
  nodes(d, index) {
    return this.rows(d).subarray(index * (d + 1), (index + 1) * (d + 1));
  }

  /** The last node of a d-simplex. @param {number} d @param {number} index */
  newest(d, index) {
    for (; d > 0; d--) index = this.faces[d][index * (d + 1)];
    return index;
  }

  /** The first time at which a simplex exists.
   * @param {number} d @param {number} index @returns {number}
   */
  born(d, index) {
    return this.timeline ? this.timeline.births[d][index] : this.newest(d, index) + 1;
  }

  /** How many d-simplices there are at time t. They are stored in order of birth.
   * @param {number} d
   */
  count(d, t = this.end) {
    const all = d ? (this.faces[d]?.length ?? 0) / (d + 1) : this.size;
    return t >= this.end ? all : countUpTo(all, (index) => this.born(d, index), t);
  }

  /** The array is shared, and must not be changed. @param {number} d */
  degrees(d, t = this.end) {
    if (this.#degrees[d]?.t !== t) {
      const degrees = new Uint32Array(this.count(d, t));
      const [table, entries] = [this.faces[d + 1], this.count(d + 1, t) * (d + 2)];
      for (let entry = 0; entry < entries; entry++) degrees[table[entry]] += 1;
      this.#degrees[d] = { t, degrees };
    }
    return this.#degrees[d].degrees;
  }

  /** How the next draw at time t weighs the d-simplices of a grown complex.
   * @param {number} d @param {number} t
   */
  weights(d, t) {
    const { offsets, alpha, p } = /** @type {History} */ (this.history);
    const [degrees, offset] = [this.degrees(d, t), offsets[d] ?? 0];
    const weights = new Float64Array(degrees).map((k) => k + offset && (k + offset) ** alpha);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    /** Among the d-simplices. @param {number} index */
    const share = (index) => total ? weights[index] / total : 1 / degrees.length;
    /** Among all simplices. @param {number} index */
    const chance = (index) => (p[d] ?? 0) * share(index);
    return { degrees, offset, weights, total, share, chance };
  }

  /** The draws that a node of a grown complex made. @param {number} node */
  draws(node) {
    if (!this.history || node < this.start) return [];
    const width = this.history.draws.length / (this.size - this.start);
    const first = (node - this.start) * width;
    return [...this.history.draws.subarray(first, first + width)].filter(Boolean)
      .map((draw) => ({ q: draw & (1 << DRAW_BITS) - 1, base: draw >>> DRAW_BITS }));
  }

  /** The node that a link names: by its id, or as #number. @param {string} text */
  findNode(text) {
    const labelled = this.labels?.indexOf(text) ?? -1;
    const numbered = Number((this.labels ? /^#(\d+)$/ : /^(\d+)$/).exec(text)?.[1]);
    return labelled >= 0 ? labelled : numbered < this.size ? numbered : null;
  }

  /** The text for which `findNode` gives this node. @param {number} node */
  reference(node) {
    return this.findNode(this.label(node)) === node ? this.label(node) : `#${node}`;
  }
}
