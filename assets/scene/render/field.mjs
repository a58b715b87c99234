// @ts-check
// Paints values on the nodes, links or triangles of a picture.
import { DRAWN } from "../model/complex.mjs";
import { brief } from "../model/words.mjs";
import { clamp } from "./camera.mjs";
import { packed } from "./palette.mjs";

/** @typedef {import("../types.mjs").Picture} Picture */
/** @typedef {import("../types.mjs").Field} Field */
/** @typedef {import("../types.mjs").Complex} Complex */

const RAMPS = {
  sequential: "--ramp",
  diverging: "--diverging",
  cyclic: "--cyclic",
  heat: "--heat",
  flow: "--flow",
};
const IN_FRONT = [0.2, 0.2, 0.5]; // values that are stronger than this are painted in front

/**
 * The values of dimensions 0 to 2. A higher simplex is seen by its triangles, and a triangle
 * that several share shows the value that is largest in size.
 * @param {Complex} complex @param {Field} field
 */
function visibleValues(complex, { values }) {
  const found = { ...values };
  for (let d = complex.dim; d > 2; d--) {
    if (!found[d]) continue;
    const [below, faces] = [new Float64Array(complex.count(d - 1)).fill(NaN), complex.faces[d]];
    for (let at = 0; at < found[d].length * (d + 1); at++) {
      const value = found[d][Math.floor(at / (d + 1))];
      if (!Number.isNaN(value) && !(Math.abs(below[faces[at]]) >= Math.abs(value))) {
        below[faces[at]] = value;
      }
    }
    found[d - 1] ??= below;
  }
  return found;
}

/** The values at the two ends of the ramp. @param {Field} field */
function span({ values, ramp, range, log, arrows }) {
  if (range) return range;
  if (ramp === "cyclic") return [0, 2 * Math.PI];
  let [low, high] = [Infinity, -Infinity];
  for (const list of Object.values(values)) {
    for (let i = 0; i < list.length; i++) {
      const value = arrows ? Math.abs(list[i]) : list[i];
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low > high) return log ? [1, 1] : [0, 0];
  if (arrows) return [log ? low : 0, high];
  return ramp === "diverging" ? [-Math.max(-low, high), Math.max(-low, high)] : [low, high];
}

/** @param {Field} field */
function scaleOf(field) {
  const { log, arrows } = field;
  const kind = arrows && field.ramp !== "heat" ? "flow" : field.ramp ?? "sequential";
  const [low, high] = span(field);
  const reach = log ? Math.log(high / low) : high - low;
  const usual = kind === "cyclic" && !field.range ? ["0", "2π"] : [brief(low), brief(high)];
  /** @type {import("../types.mjs").Legend["entries"]} */
  const entries = field.entries ?? (low || high || field.ends ? undefined : [["--edge", "0"]]);
  const { title, ends = usual } = field;
  return {
    ramp: RAMPS[kind],
    legend: entries ? { title, entries } : { title, ends, ramp: RAMPS[kind] },
    /** From 0 to 1 along the ramp, or NaN. @param {number} given */
    place(given) {
      const value = arrows ? Math.abs(given) : given;
      if (!Number.isFinite(value)) return NaN;
      if (!reach) return kind === "diverging" ? 0.5 : high ? 1 : 0;
      const share = (log ? Math.log(Math.max(value, low) / low) : value - low) / reach;
      return kind === "cyclic" ? share - Math.floor(share) : clamp(share, 0, 1);
    },
    /** How much a place on the ramp stands out, from 0 to 1. @param {number} place */
    strength(place) {
      return kind === "cyclic" ? 0.6 : kind === "diverging" ? Math.abs(2 * place - 1) : place;
    },
  };
}

/**
 * The place on the ramp that a simplex takes from its nodes: the mean, or for a phase, which has
 * no mean, that of its last node.
 * @param {Float32Array} ofNodes @param {Uint32Array} members @param {number} d
 * @param {number} index @param {Field} field
 */
function blended(ofNodes, members, d, index, { ramp }) {
  if (ramp === "cyclic") return ofNodes[members[index * (d + 1) + d]];
  let sum = 0;
  for (let j = 0; j <= d; j++) sum += ofNodes[members[index * (d + 1) + j]];
  return sum / (d + 1);
}

/**
 * Change the picture's own arrays, so that it shows the field. What has no value turns grey.
 * @param {Picture} picture @param {Complex} complex @param {Field} field
 * @param {import("../types.mjs").Palette} palette
 */
export function paintField(picture, complex, field, palette) {
  const [scale, values] = [scaleOf(field), visibleValues(complex, field)];
  const [ramp, grey] = [palette.ramp(scale.ramp), palette.colour("--edge")];
  const pale = packed(grey.map((channel, j) => (channel + picture.paper[j]) / 2));
  const places = DRAWN.map((d) => {
    return new Float32Array(values[d]?.length ?? 0).map((_, i) => scale.place(values[d][i]));
  });
  if (field.arrows && values[1]) picture.arrows = new Float32Array(picture.layers[1].count);
  picture.legend = scale.legend;

  picture.layers.forEach(({ count, colours, sizes, members, ranks }, d) => {
    const [whole, unpainted] = [new Uint32Array(colours.buffer), d === 2 ? pale : packed(grey)];
    // The more simplices are strong, the less boldly each is drawn.
    const weight = places[d].reduce((sum, place) => sum + (scale.strength(place) ** 2 || 0), 0);
    const bold = Math.min(1, (25 / weight) ** 0.3);
    for (let i = 0; i < count; i++) {
      const own = i < places[d].length ? places[d][i] : NaN;
      const place = own >= 0 || !field.blend ? own : blended(places[0], members, d, i, field);
      const opacity = colours[4 * i + 3], strength = scale.strength(own), extra = strength * bold;
      whole[i] = place >= 0 ? ramp[Math.round(255 * place)] : unpainted;
      if (picture.style === "solid") continue;
      if (!(own >= 0)) {
        if (d === 0) sizes[i] *= 0.55;
        colours[4 * i + 3] = Math.ceil(opacity * (place >= 0 ? 1 : [1, 0.85, 0.5][d]));
        continue;
      }
      if (d === 0) sizes[i] = Math.max(1.15 * sizes[i], 1.6 + 4 * extra);
      if (d === 1) sizes[i] = 0.64 * picture.linkWidth + 3.4 * extra;
      if (d === 1) colours[4 * i + 3] = Math.min(255, 0.55 * opacity + 400 * extra);
      if (d === 2) colours[4 * i + 3] = Math.min(130, 0.4 * opacity + 130 * extra * bold);
      if (d === 1 && picture.arrows) picture.arrows[i] = Math.sign(values[d][i]) * strength;
      if (strength > IN_FRONT[d]) ranks[i] = 100 * strength;
    }
  });
}
