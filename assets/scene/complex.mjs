// A complex in the browser, rebuilt from its face tables (sc_app/views/scene.py).
const ARRAYS = { float32: Float32Array, int32: Int32Array, uint16: Uint16Array, uint32: Uint32Array };
const NAMES = [
  ["node", "nodes"],
  ["link", "links"],
  ["triangle", "triangles"],
  ["tetrahedron", "tetrahedra"],
];

export const singular = (d) => NAMES[d]?.[0] ?? `${d}-simplex`;
export const plural = (d) => NAMES[d]?.[1] ?? `${d}-simplices`;

export function unpack({ type, base64 }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[type](bytes.buffer);
}

/** Time is the number of nodes. A complex with no history exists only at its full size. */
export class Complex {
  constructor({ positions, faces, labels, history, timeline, whole }) {
    this.positions = unpack(positions);
    this.size = this.positions.length / 3;
    this.faces = [null, ...faces.map(unpack)];
    this.dim = faces.length;
    this.labels = labels;
    this.history = history && { ...history, draws: unpack(history.draws) };
    // Timed data has its own clock: births[d][index] is the first t at which a simplex exists.
    this.timeline = timeline && { ...timeline, births: timeline.births.map(unpack) };
    // Where only a part is drawn: the size of the whole, and the degrees there.
    this.whole = whole && { ...whole, degrees: whole.degrees.map(unpack) };
    this.start = timeline?.first ?? history?.start ?? this.size;
    this.end = timeline?.last ?? this.size;
    this.timed = Boolean(history || timeline);
    this.rows = [Uint32Array.from({ length: this.size }, (_, node) => node)];
    for (let d = 1; d <= this.dim; d++) this.rows.push(this.#nodeRows(d));
    this.origins = this.#findOrigins();
  }

  label(node) {
    return `${this.labels?.[node] ?? node}`;
  }

  /** The nodes of a d-simplex, ascending. */
  nodes(d, index) {
    return this.rows[d].subarray(index * (d + 1), (index + 1) * (d + 1));
  }

  newest(d, index) {
    return this.rows[d][index * (d + 1) + d];
  }

  /** The first time at which a simplex exists. */
  born(d, index) {
    return this.timeline ? this.timeline.births[d][index] : this.newest(d, index) + 1;
  }

  /** How many d-simplices there are at time t. They are stored in order of birth. */
  count(d, t = this.end) {
    let [low, high] = [0, d > this.dim ? 0 : this.rows[d].length / (d + 1)];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.born(d, middle) <= t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  degrees(d, t = this.end) {
    const degrees = new Uint32Array(this.count(d, t));
    const entries = this.count(d + 1, t) * (d + 2);
    for (let entry = 0; entry < entries; entry++) degrees[this.faces[d + 1][entry]] += 1;
    return degrees;
  }

  /** How the next draw at time t weighs the d-simplices, and the chance of each. */
  weights(d, t) {
    const [degrees, offset] = [this.degrees(d, t), this.history.offsets[d] ?? 0];
    const total = (d + 2) * this.count(d + 1, t) + offset * degrees.length;
    const share = (index) => (total ? (degrees[index] + offset) / total : 1 / degrees.length);
    return {
      degrees,
      offset,
      total,
      share,
      chance: (index) => (this.history.p[d] ?? 0) * share(index),
    };
  }

  /** The draws that a node made when it came: [{q, base}]. */
  draws(node) {
    const { draws, start } = this.history;
    if (node < start) return [];
    const width = draws.length / (this.size - start);
    const made = [];
    for (let at = (node - start) * width; at < (node - start + 1) * width; at += 2) {
      if (draws[at]) made.push({ q: draws[at], base: draws[at + 1] });
    }
    return made;
  }

  /** A simplex is its last face, plus the last node of its first face. */
  #nodeRows(d) {
    const [table, below] = [this.faces[d], this.rows[d - 1]];
    const rows = new Uint32Array(table.length);
    for (let row = 0; row < table.length; row += d + 1) {
      for (let j = 0; j < d; j++) rows[row + j] = below[table[row + d] * d + j];
      rows[row + d] = below[table[row] * d + d - 1];
    }
    return rows;
  }

  /** The dimension of the simplex that brought each one; with no history, the largest around it. */
  #findOrigins() {
    const origins = this.rows.map((rows, d) => new Uint8Array(rows.length / (d + 1)).fill(d));
    for (let d = this.dim; d > 1; d--) {
      origins[d].forEach((origin, index) => {
        const baseIsOlder = this.history && this.newest(d, index) >= this.history.start;
        for (let j = 0; j <= (baseIsOlder ? d - 1 : d); j++) {
          const face = this.faces[d][index * (d + 1) + j];
          origins[d - 1][face] = Math.max(origins[d - 1][face], origin);
        }
      });
    }
    return origins;
  }
}
