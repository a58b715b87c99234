// @ts-check
// dx/dt = ω - σ Cᵀ g(C x), where C stacks the transpose of B_{d+1} on B_d. With g = sin these are
// Kuramoto oscillators, and with g(x) = x it is diffusion. It is a fast copy of sc.dynamics, so
// that a slider acts at once.
//
// Hubs make the equation stiff. The method is the Runge-Kutta-Chebyshev one of order 2, whose s
// stages are stable up to a step of 0.65 s² over the fastest rate.

const MAX_STAGES = 24; // so that one step fits in a frame

/** @typedef {{faces: ArrayLike<number>, width: number}} Table */

export class Integrator {
  time = 0;
  sigma = 1;
  #step = 1e-3;
  #slopeIsFor = NaN; // the coupling with which #slope was computed

  /**
   * @param {import("./types.mjs").Complex} complex
   * @param {number} d
   * @param {ArrayLike<number>} start
   * @param {{frequencies?: ArrayLike<number>, tolerance: number}} options Without frequencies the
   *   equation is that of diffusion.
   */
  constructor(complex, d, start, { frequencies, tolerance }) {
    const zeros = () => new Float64Array(start.length);
    this.linear = !frequencies;
    this.tolerance = tolerance;
    this.omega = frequencies ? Float64Array.from(frequencies) : zeros();
    this.state = Float64Array.from(start);
    /** @type {Table} */
    this.cofaces = { faces: complex.faces[d + 1] ?? [], width: d + 2 };
    /** @type {Table} */
    this.own = { faces: complex.faces[d] ?? [], width: d + 1 };
    this.up = new Float64Array(complex.count(d + 1));
    this.down = new Float64Array(d ? complex.count(d - 1) : 0);
    this.slope = zeros();
    this.trial = zeros();
    this.newer = zeros();
    this.older = zeros();
    this.fastest = this.#eigenvalueBound(zeros().fill(1), zeros());
  }

  /**
   * Set `up` and `down` to the projections of x, one dimension up and one down.
   * @param {Float64Array} x @param {number} [odd] The sign of the odd faces.
   */
  project(x = this.state, odd = -1) {
    gather(this.cofaces, x, this.up.fill(0), odd);
    scatter(this.own, x, this.down.fill(0), odd);
  }

  /** Go on to `time`, but begin no further step that would end past the deadline.
   * @param {number} time
   */
  advance(time, deadline = Infinity) {
    if (this.#slopeIsFor !== this.sigma) this.#derivative(this.state, this.slope);
    this.#slopeIsFor = this.sigma;
    const rate = this.sigma * this.fastest;
    while (this.time < time) {
      const began = performance.now();
      const h = Math.min(this.#step, time - this.time, (MAX_STAGES ** 2 - 1) / (1.54 * rate));
      const error = this.#attempt(h, Math.max(2, Math.ceil(Math.sqrt(1.54 * h * rate + 1))));
      const next = h * Math.min(4, Math.max(0.1, 0.8 * Math.cbrt(this.tolerance / error)));
      this.#step = next < h ? next : Math.max(next, this.#step);
      if (error <= this.tolerance) {
        this.time = h === time - this.time ? time : this.time + h;
        [this.state, this.newer] = [this.newer, this.state];
        [this.slope, this.trial] = [this.trial, this.slope];
      }
      const now = performance.now();
      if (now + (now - began) > deadline) break;
    }
  }

  /**
   * One step into `newer`, with its slope in `trial`. Returns its largest error.
   * @param {number} h @param {number} stages
   */
  #attempt(h, stages) {
    const { state, slope, trial } = this;
    const w0 = 1 + 2 / (13 * stages ** 2);
    const [T, T1, T2] = [[1, w0], [0, 1], [0, 0]]; // Chebyshev polynomials and two derivatives
    for (let j = 2; j <= stages; j++) {
      T[j] = 2 * w0 * T[j - 1] - T[j - 2];
      T1[j] = 2 * w0 * T1[j - 1] - T1[j - 2] + 2 * T[j - 1];
      T2[j] = 2 * w0 * T2[j - 1] - T2[j - 2] + 4 * T1[j - 1];
    }
    const w1 = T1[stages] / T2[stages];
    const b = T.map((_, j) => T2[Math.max(2, j)] / T1[Math.max(2, j)] ** 2);
    this.older.set(state);
    for (let i = 0; i < state.length; i++) this.newer[i] = state[i] + h * b[1] * w1 * slope[i];
    for (let j = 2; j <= stages; j++) {
      const { newer, older } = this;
      const [mu, nu] = [(2 * w0 * b[j]) / b[j - 1], -b[j] / b[j - 2]];
      const [push, back] = [(h * mu * w1) / w0, 1 - b[j - 1] * T[j - 1]];
      this.#derivative(newer, trial);
      for (let i = 0; i < state.length; i++) {
        older[i] = state[i] + mu * (newer[i] - state[i]) + nu * (older[i] - state[i]) +
          push * (trial[i] - back * slope[i]);
      }
      [this.newer, this.older] = [older, newer];
    }
    this.#derivative(this.newer, trial);
    let error = 0;
    for (let i = 0; i < state.length; i++) {
      const estimate = 0.8 * (state[i] - this.newer[i]) + 0.4 * h * (slope[i] + trial[i]);
      error = Math.max(error, Math.abs(estimate));
    }
    return error;
  }

  /** @param {Float64Array} x @param {Float64Array} result */
  #derivative(x, result) {
    const { sigma, linear } = this;
    this.project(x);
    for (const rows of [this.up, this.down]) {
      for (let i = 0; i < rows.length; i++) {
        rows[i] = -sigma * (linear ? rows[i] : Math.sin(rows[i]));
      }
    }
    result.set(this.omega);
    this.#projectBack(result, -1);
  }

  /** @param {Float64Array} result @param {number} odd */
  #projectBack(result, odd) {
    scatter(this.cofaces, this.up, result, odd);
    gather(this.own, this.down, result, odd);
  }

  /**
   * No eigenvalue of CᵀC passes the largest ratio of |C|ᵀ|C| x to x, for any positive x.
   * @param {Float64Array} x @param {Float64Array} image
   */
  #eigenvalueBound(x, image) {
    let bound = 0;
    for (let round = 0; round < 6; round++) {
      this.project(x, 1);
      this.#projectBack(image.fill(0), 1);
      bound = image.reduce((most, value, i) => Math.max(most, value / x[i]), 0);
      image.forEach((value, i) => x[i] += value);
    }
    return bound;
  }
}

/**
 * Add to each simplex the signed sum of the values on its faces. Here and in `scatter` the first
 * three are written out, because a loop over so few takes twice the time.
 * @param {Table} table @param {Float64Array} below @param {Float64Array} above @param {number} odd
 */
function gather({ faces, width }, below, above, odd) {
  for (let row = 0, at = 0; at < faces.length; row++, at += width) {
    let sum = below[faces[at]] + odd * below[faces[at + 1]];
    if (width > 2) sum += below[faces[at + 2]];
    for (let j = 3; j < width; j++) sum += (j & 1 ? odd : 1) * below[faces[at + j]];
    above[row] += sum;
  }
}

/**
 * Add each simplex's value to its faces, with their signs.
 * @param {Table} table @param {Float64Array} above @param {Float64Array} below @param {number} odd
 */
function scatter({ faces, width }, above, below, odd) {
  for (let row = 0, at = 0; at < faces.length; row++, at += width) {
    const value = above[row];
    below[faces[at]] += value;
    below[faces[at + 1]] += odd * value;
    if (width > 2) below[faces[at + 2]] += value;
    for (let j = 3; j < width; j++) below[faces[at + j]] += (j & 1 ? odd : 1) * value;
  }
}
