// @ts-check
// The ways to colour a complex. To add one, write its function and name it in COLOURINGS.
import { grouped, percent } from "../../dom.mjs";
import { branches } from "../model/branches.mjs";
import { DRAWN } from "../model/complex.mjs";
import { plural } from "../model/words.mjs";
import { packed } from "./palette.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */
/** @typedef {import("../types.mjs").Palette} Palette */

/**
 * @typedef {object} Coloured
 * @property {(d: number) => (index: number) => number} of The packed colour of a d-simplex.
 * @property {import("../types.mjs").Legend} legend
 * @property {boolean} [showsGraph] Nodes and links have values of their own, so those of a solid
 *   face are drawn too.
 *
 * @typedef {object} Colouring
 * @property {string} label What the menu calls it.
 * @property {(complex: Complex) => boolean} suits
 * @property {(complex: Complex, t: number, palette: Palette) => Coloured} apply
 */

/**
 * The dimension of the simplex that brought each link and triangle; for data, of the largest that
 * contains it at time t.
 * @param {Complex} complex @param {number} t
 */
function origins(complex, t) {
  const found = complex.faces.map((_, d) => new Uint8Array(complex.count(d, t)).fill(d));
  for (let d = complex.dim; d > 1; d--) {
    const [table, below] = [complex.faces[d], found[d - 1]];
    const firstGrown = complex.history ? complex.count(d, complex.start) : Infinity;
    found[d].forEach((origin, index) => {
      const last = index < firstGrown ? d : d - 1; // the last face is the base, which is older
      for (let at = index * (d + 1); at <= index * (d + 1) + last; at++) {
        if (below[table[at]] < origin) below[table[at]] = origin;
      }
    });
  }
  return found.slice(0, 3);
}

/** @type {Colouring["apply"]} */
function byDimension(complex, t, palette) {
  const origin = complex.history || t === complex.end
    ? complex.derived("origins", () => origins(complex, complex.end))
    : origins(complex, t);
  const colours = complex.faces.map((_, d) => packed(palette.colour(`--d${d}`)));
  const used = [...colours.keys()].filter((q) => {
    return origin.some((list, d) => d && list.subarray(0, complex.count(d, t)).includes(q));
  });
  return {
    of: (d) => (index) => colours[origin[d][index]],
    legend: {
      title: complex.history ? "Added with" : "Largest simplex that contains it",
      entries: (used.length ? used : [0]).map((d) => [d, plural(d)]),
    },
  };
}

/** @type {Colouring["apply"]} */
function byBranch(complex, _, palette) {
  const branch = complex.derived("branches", () => branches(complex));
  const stops = palette.stops("--branches");
  const colours = stops.map((stop) => packed(palette.colour(stop)));
  const grey = packed(palette.colour("--edge"));
  const meaning = complex.history
    ? "an early node and all that grew from it"
    : "nodes that the largest hub reaches through the same node";
  return {
    of(d) {
      const rows = complex.rows(d);
      return (index) => colours[branch[rows[index * (d + 1) + d]] % colours.length] ?? grey;
    },
    legend: {
      title: "Branch",
      entries: [["--branches", meaning]],
      none: branch.includes(-1) ? "small components" : undefined,
    },
  };
}

/**
 * Colour by `values[d][index]` on a log scale; 0 is grey.
 * @param {(Uint32Array | Float64Array)[]} values @param {Palette} palette @param {string} title
 * @param {(value: number) => string} written @returns {Coloured}
 */
function logScale(values, palette, title, written) {
  let [low, high] = [Infinity, 0];
  for (const list of values) {
    for (const value of list) {
      if (value > 0 && value < low) low = value;
      if (value > high) high = value;
    }
  }
  const [ramp, grey] = [palette.ramp("--ramp"), packed(palette.colour("--edge"))];
  const steps = high > low ? 255 / Math.log(high / low) : 0;
  const ends = high ? [written(low), written(high)] : null;
  return {
    of: (d) => (index) => {
      const value = values[d][index];
      return value ? ramp[255 - Math.round(steps * Math.log(high / value))] : grey;
    },
    legend: { title, ends, none: "0", ramp: "--ramp" },
    showsGraph: true,
  };
}

/** @type {Colouring["apply"]} */
function byDegree(complex, t, palette) {
  const title = complex.isPart ? "Degree in the drawn part" : "Degree (exact)";
  return logScale(DRAWN.map((d) => complex.degrees(d, t)), palette, title, grouped);
}

/** @type {Colouring["apply"]} */
function byChance(complex, t, palette) {
  const chances = DRAWN.map((d) => {
    const { weights, chance } = complex.weights(d, t);
    return weights.map((_, index) => chance(index));
  });
  return logScale(chances, palette, "Attachment probability (exact)", percent);
}

/** @type {Colouring["apply"]} */
function byAge(complex, t, palette) {
  const [ramp, oldest] = [palette.ramp("--ramp"), t - complex.start];
  const steps = 255 / (oldest || 1);
  const title = `Age, in ${complex.timeline?.stops ? "events" : "steps"}`;
  return {
    of: (d) => (index) => ramp[Math.round(steps * Math.min(oldest, t - complex.born(d, index)))],
    legend: { title, ends: ["0", grouped(oldest)], ramp: "--ramp" },
  };
}

/** @type {Record<string, Colouring>} */
export const COLOURINGS = {
  dimension: { label: "By dimension", suits: () => true, apply: byDimension },
  branch: { label: "By branch", suits: () => true, apply: byBranch },
  degree: { label: "By degree", suits: () => true, apply: byDegree },
  age: { label: "By age", suits: (complex) => complex.timed, apply: byAge },
  chance: {
    label: "By attachment probability",
    suits: (complex) => Boolean(complex.history),
    apply: byChance,
  },
};

/**
 * The colouring that was asked for, if the complex has it. Otherwise it is by dimension where
 * several dimensions can be told apart, and by branch where they cannot.
 * @param {Complex} complex @param {string} asked
 */
export function colouringName(complex, asked) {
  if (Object.hasOwn(COLOURINGS, asked) && COLOURINGS[asked].suits(complex)) return asked;
  const isMixed = complex.history ? complex.history.p.filter(Boolean).length > 1 : complex.dim > 1;
  return isMixed && complex.wholeSize <= 20_000 ? "dimension" : "branch";
}
