// The ways to colour a complex. Each gives `of(d, index)`, a colour, and what its legend shows.
import { grouped, percent } from "../dom.mjs";
import { plural } from "./complex.mjs";

/** Colour by `values[d][index]` on a log scale; 0 is grey. */
function logScale(palette, title, values, text, none, { span, name = "--ramp" } = {}) {
  let [low, high] = [Infinity, 0];
  for (const list of values)
    for (const value of list)
      if (value > 0) [low, high] = [Math.min(low, value), Math.max(high, value)];
  [low, high] = span ?? [low, high];
  const [colours, grey] = [palette.ramp(name), palette.colour("--edge")];
  const place = (value) =>
    high > low ? Math.min(1, Math.log(value / low) / Math.log(high / low)) : 1;
  const of = (d, index) =>
    values[d][index] >= low ? colours[Math.round(255 * place(values[d][index]))] : grey;
  return { of, legend: { title, ends: high ? [text(low), text(high)] : null, none, ramp: name } };
}

function byDimension(complex, t, palette) {
  const colours = complex.rows.map((_, d) => palette.colour(`--d${d}`));
  const used = new Set();
  for (let d = 1; d <= Math.min(2, complex.dim); d++)
    complex.origins[d].subarray(0, complex.count(d, t)).forEach((q) => used.add(q));
  const entries = [...used].sort().map((d) => [d, plural(d)]);
  const title = complex.history ? "Added with" : "Largest simplex that contains it";
  return { of: (d, index) => colours[complex.origins[d][index]], legend: { title, entries } };
}

function byDegree(complex, t, palette) {
  return logScale(
    palette,
    "Degree (exact)",
    [0, 1, 2].map((d) => complex.degrees(d, t)),
    grouped,
    "0",
  );
}

function byAge(complex, t, palette) {
  const colours = palette.ramp("--ramp");
  const age = (d, index) => Math.min(1, (t - complex.born(d, index)) / (t - 1 || 1));
  const of = (d, index) => colours[Math.round(255 * age(d, index))];
  const title = `Age, in ${complex.history ? "steps" : "events"}`;
  return { of, legend: { title, ends: ["0", grouped(t - 1)], ramp: "--ramp" } };
}

function byChance(complex, t, palette) {
  const chances = [0, 1, 2].map((d) => {
    const { degrees, chance } = complex.weights(d, t);
    return Float64Array.from(degrees, (_, index) => chance(index));
  });
  return logScale(palette, "Attachment probability (exact)", chances, percent, "0");
}

/** `heat` holds each node's share of the whole. A link or face is as warm as its coldest node. */
export function byHeat(complex, heat, t, palette) {
  const spread = [0, 1, 2].map((d) => {
    return Float64Array.from({ length: complex.count(d, t) }, (_, i) => {
      return complex.nodes(d, i).reduce((least, node) => Math.min(least, heat[node]), 1);
    });
  });
  const span = [0.1 / heat.length, Math.min(1, 30 / heat.length)];
  const scale = logScale(palette, "Share of the heat (exact)", spread, percent, "less", {
    span,
    name: "--heat",
  });
  if (span[1] < 1) scale.legend.ends[1] += " or more";
  return scale;
}

export function colouring(complex, name, t, palette) {
  const ways = { degree: byDegree, ...(complex.timed && { age: byAge }) };
  if (complex.history) ways.chance = byChance;
  return (Object.hasOwn(ways, name) ? ways[name] : byDimension)(complex, t, palette);
}
