// The ways to colour a complex. Each gives `of(d, index)`, a colour, and what its legend shows.
import { cssValue, grouped, percent } from "../dom.mjs";
import { plural } from "./complex.mjs";

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
export const themeColour = (name) => channels(cssValue(name));

/** One of the theme's ramps from low to high, as 256 colours. */
function ramp(name) {
  const stops = cssValue(name).split(/,\s*/).map(channels);
  return Array.from({ length: 256 }, (_, step) => {
    const place = (step / 255) * (stops.length - 1);
    const [below, above] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    return below.map((channel, i) => channel + (place % 1) * (above[i] - channel));
  });
}

/** Colour by `values[d][index]` on a log scale; 0 is grey. */
function logScale(title, values, text, none, { span, name = "--ramp" } = {}) {
  let [low, high] = [Infinity, 0];
  for (const list of values)
    for (const value of list)
      if (value > 0) [low, high] = [Math.min(low, value), Math.max(high, value)];
  [low, high] = span ?? [low, high];
  const [colours, grey] = [ramp(name), themeColour("--edge")];
  const place = (value) =>
    high > low ? Math.min(1, Math.log(value / low) / Math.log(high / low)) : 1;
  const of = (d, index) =>
    values[d][index] >= low ? colours[Math.round(255 * place(values[d][index]))] : grey;
  return { of, legend: { title, ends: high ? [text(low), text(high)] : null, none, ramp: name } };
}

function byDimension(complex, t) {
  const colours = complex.rows.map((_, d) => themeColour(`--d${d}`));
  const used = new Set();
  for (let d = 1; d <= Math.min(2, complex.dim); d++)
    complex.origins[d].subarray(0, complex.count(d, t)).forEach((q) => used.add(q));
  const entries = [...used].sort().map((d) => [d, plural(d)]);
  const title = complex.history ? "Brought by" : "Largest simplex around it";
  return { of: (d, index) => colours[complex.origins[d][index]], legend: { title, entries } };
}

function byDegree(complex, t) {
  return logScale(
    "Degree (exact)",
    [0, 1, 2].map((d) => complex.degrees(d, t)),
    grouped,
    "0",
  );
}

function byAge(complex, t) {
  const colours = ramp("--ramp");
  const of = (d, index) => colours[Math.round(255 * (1 - complex.newest(d, index) / (t - 1 || 1)))];
  return { of, legend: { title: "Age, in steps", ends: ["0", grouped(t - 1)], ramp: "--ramp" } };
}

function byChance(complex, t) {
  const chances = [0, 1, 2].map((d) => {
    const { degrees, chance } = complex.weights(d, t);
    return Float64Array.from(degrees, (_, index) => chance(index));
  });
  return logScale("Chance of being the next base (exact)", chances, percent, "never");
}

/** `heat` holds each node's share of the whole. A link or face is as warm as its coldest node. */
export function byHeat(complex, heat) {
  const spread = [0, 1, 2].map((d) => {
    return Float64Array.from({ length: complex.count(d, heat.length) }, (_, i) => {
      return complex.nodes(d, i).reduce((least, node) => Math.min(least, heat[node]), 1);
    });
  });
  const span = [0.1 / heat.length, Math.min(1, 30 / heat.length)];
  const scale = logScale("Share of the heat (exact)", spread, percent, "less", {
    span,
    name: "--heat",
  });
  if (span[1] < 1) scale.legend.ends[1] += " or more";
  return scale;
}

export function colouring(complex, name, t) {
  const ways = { degree: byDegree, ...(complex.history && { age: byAge, chance: byChance }) };
  return (Object.hasOwn(ways, name) ? ways[name] : byDimension)(complex, t);
}
