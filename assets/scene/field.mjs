// @ts-check
// Paints values on the nodes, links or triangles of a picture.

/** @typedef {import("./types.mjs").Picture} Picture */
/** @typedef {import("./types.mjs").Field} Field */
/** @typedef {import("./types.mjs").Complex} Complex */

const RAMPS = {
  sequential: "--ramp",
  diverging: "--diverging",
  cyclic: "--cyclic",
  heat: "--heat",
  flow: "--flow",
};
const FRONT = [0.2, 0.2, 0.5]; // values that are stronger than this are painted in front
const TURN = 2 * Math.PI;

/** A number to three digits, as a legend shows it. @param {number} value */
export function brief(value) {
  const size = Math.abs(value);
  const text = size && (size < 1e-3 || size >= 1e6)
    ? value.toExponential(1).replace("e+", "e")
    : value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
  return text.replaceAll("-", "−");
}

/**
 * The values of dimensions 0 to 2. A higher simplex is seen by its triangles, and a triangle
 * that several share shows the value that is largest in size.
 * @param {Complex} complex @param {Field} field
 */
function visibleValues(complex, { values }) {
  const found = { ...values };
  for (let d = complex.dim; d > 2; d--) {
    if (!found[d]) continue;
    const below = new Float64Array(complex.count(d - 1)).fill(NaN);
    const faces = complex.faces[d] ?? [];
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
  if (ramp === "cyclic") return [0, TURN];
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

/**
 * Change the picture's own arrays, so that it shows the field. What has no value turns grey.
 * Returns, for each layer, the rank of each simplex in front of the rest.
 * @param {Picture} picture @param {Complex} complex @param {Field} field
 * @param {import("./types.mjs").Palette} palette
 */
export function paintField(picture, complex, field, palette) {
  const { log, arrows } = field;
  const kind = arrows && field.ramp !== "heat" ? "flow" : field.ramp ?? "sequential";
  const [ramp, grey] = [palette.ramp(RAMPS[kind]), palette.colour("--edge")];
  const pale = grey.map((channel, j) => (channel + picture.paper[j]) / 2);
  const [low, high] = span(field);
  const reach = log ? Math.log(high / low) : high - low;
  const values = visibleValues(complex, field);

  /** From 0 to 1 along the ramp. @param {number} value */
  const place = (value) => {
    if (!reach) return kind === "diverging" ? 0.5 : high ? 1 : 0;
    const share = (log ? Math.log(Math.max(value, low) / low) : value - low) / reach;
    return kind === "cyclic" ? share - Math.floor(share) : Math.min(1, Math.max(0, share));
  };
  if (arrows && values[1]) picture.arrows = new Float32Array(picture.layers[1].count);

  /** How much a place on the ramp stands out, from 0 to 1. @param {number} share */
  const strengthAt = (share) => {
    return kind === "cyclic" ? 0.6 : kind === "diverging" ? Math.abs(2 * share - 1) : share;
  };

  const ranks = picture.layers.map(({ count, colours, sizes, members }, d) => {
    const [shares, rank] = [new Float32Array(count).fill(NaN), new Float32Array(count)];
    let weight = 0;
    for (let i = 0; values[d] && i < count; i++) {
      if (!Number.isFinite(values[d][i])) continue;
      shares[i] = place(arrows ? Math.abs(values[d][i]) : values[d][i]);
      weight += strengthAt(shares[i]) ** 2;
    }
    // The more simplices are strong, the less boldly each is drawn.
    const bold = Math.min(1, (25 / weight) ** 0.3);
    for (let i = 0, at = 0; i < count; i++, at += 4) {
      let colour = grey;
      if (!Number.isNaN(shares[i])) {
        const strength = strengthAt(shares[i]);
        const [extra, opacity] = [strength * bold * picture.scale, colours[at + 3]];
        colour = ramp[Math.round(255 * shares[i])];
        if (d === 0) sizes[i] = Math.max(1.15 * sizes[i], 1.6 * picture.scale + 4 * extra);
        if (d === 1) sizes[i] = 0.8 * picture.width + 3.4 * extra;
        if (d === 1) colours[at + 3] = Math.min(255, 0.55 * opacity + 400 * strength * bold);
        if (d === 2) colours[at + 3] = Math.min(130, 0.4 * opacity + 130 * strength * bold ** 2);
        if (d === 1 && picture.arrows) picture.arrows[i] = Math.sign(values[d][i]) * strength;
        if (strength > FRONT[d]) rank[i] = strength;
      } else if (d === 0) sizes[i] *= 0.55;
      else if (field.blend && values[0]) {
        let mean = 0;
        for (let j = i * (d + 1); j < (i + 1) * (d + 1); j++) mean += values[0][members[j]];
        if (Number.isFinite(mean)) colour = ramp[Math.round(255 * place(mean / (d + 1)))];
      } else colours[at + 3] = Math.ceil(colours[at + 3] * (d === 1 ? 0.85 : 0.5));
      if (colour === grey && d === 2) colour = pale;
      for (let j = 0; j < 3; j++) colours[at + j] = colour[j];
    }
    return rank;
  });
  const usual = kind === "cyclic" && !field.range ? ["0", "2π"] : [brief(low), brief(high)];
  picture.legend = { title: field.title, ends: field.ends ?? usual, ramp: RAMPS[kind] };
  if (!low && !high && !field.ends) {
    picture.legend = { title: field.title, entries: [["--edge", "0"]] };
  }
  if (field.entries) picture.legend = { title: field.title, entries: field.entries };
  return ranks;
}
