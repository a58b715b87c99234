// What to paint: a colour and a size for each node, link and face at one moment.
import { byHeat, colouring } from "./colouring.mjs";

const LAYERS = ["nodes", "links", "faces"];
// A higher simplex brings more faces, which lie over each other, so each is fainter.
const PILING = [0, 0, 1.35, 0.75, 0.6, 0.5, 0.45, 0.4, 0.4];
const ALL_NAMED = 20;
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** How strongly each simplex is drawn: "base", "lit", "soft", "dim" or "" for as usual. */
function emphasis(complex, { t, node, step, heat }) {
  if (heat) return () => "";
  if (node !== null) {
    const near = new Set([node]);
    for (let i = 0; i < complex.count(1, t); i++) {
      if (complex.nodes(1, i).includes(node)) complex.nodes(1, i).forEach((end) => near.add(end));
    }
    return (d, i) => {
      if (d === 0) return i === node ? "base" : near.has(i) ? "" : "dim";
      return complex.nodes(d, i).includes(node) ? "near" : "dim";
    };
  }
  if (step && complex.timeline) {
    const touched = new Set();
    for (let at = 2 * complex.count(1, t - 1); at < 2 * complex.count(1, t); at++)
      touched.add(complex.rows[1][at]);
    return (d, i) => (complex.born(d, i) === t ? "lit" : !d && touched.has(i) ? "base" : "soft");
  }
  const draws = step ? complex.draws(t - 1) : [];
  if (!draws.length) return () => "";
  const bases = draws.map(({ q, base }) => complex.nodes(q - 1, base));
  return (d, i) => {
    const newest = complex.newest(d, i);
    if (newest === t - 1) return "lit";
    const inBase = (base) =>
      base.includes(newest) && complex.nodes(d, i).every((member) => base.includes(member));
    return bases.some(inBase) ? "base" : "soft";
  };
}

/**
 * `options` are {t, layers, colour, node, step, heat}, and `scale` is how large things look.
 * Sizes come from the finished complex, so that nothing shrinks as the timeline moves.
 */
export function picture(complex, options, scale, palette) {
  const { t, heat } = options;
  const { of, legend } = heat
    ? byHeat(complex, heat, t, palette)
    : colouring(complex, options.colour, t, palette);
  const stress = emphasis(complex, options);
  const ink = palette.colour("--ink");
  const grain = scale * clamp(20 / complex.size ** 0.33, 0.7, 8);
  const width = scale * clamp(9 / complex.size ** 0.33, 0.55, 2.6);
  const meanDegree = Math.max(1, (2 * complex.count(1)) / complex.size);
  const degrees = complex.degrees(0, t);
  // Faces fade as they pile up, or a large complex would be one blob.
  const usual = [
    1,
    clamp(15 / complex.count(1) ** 0.45, 0.08, 0.95),
    clamp(1.8 / complex.count(2) ** 0.39, 0.012, 0.4),
  ];
  const opacity = {
    "": usual,
    soft: [0.8, usual[1] * 0.7, usual[2] * 0.7],
    dim: [0.2, usual[1] * 0.14, usual[2] * 0.14],
    near: [1, 1, clamp(2 * usual[2], 0.2, 0.55)],
    lit: [1, 1, 0.75],
    base: [1, 1, 0.45],
  };
  const newColour = complex.history
    ? palette.colour(`--d${Math.max(0, ...complex.draws(t - 1).map(({ q }) => q))}`)
    : palette.colour("--lit");

  const named = []; // the nodes that the narration speaks of, or all of a tiny complex
  const layers = LAYERS.map((name, d) => {
    const count = options.layers.includes(name) ? complex.count(d, t) : 0;
    const [colours, sizes] = [new Uint8Array(4 * count), new Float32Array(d < 2 ? count : 0)];
    for (let i = 0; i < count; i++) {
      const how = stress(d, i);
      const strong = how === "lit" || how === "base";
      if (d === 0 && (complex.size <= ALL_NAMED || (strong && named.length < ALL_NAMED)))
        named.push(i);
      colours.set(how === "base" ? ink : how === "lit" && d === 0 ? newColour : of(d, i), 4 * i);
      colours[4 * i + 3] =
        255 * opacity[how][d] * (d === 2 && !strong ? PILING[complex.origins[2][i]] : 1);
      if (d === 1)
        sizes[i] = strong ? Math.max(3, 2 * width) : how === "near" ? 1.3 * width : width;
      if (d === 0)
        sizes[i] = Math.max(
          strong ? 5.5 : 0,
          Math.min(grain * (0.35 + 0.8 * (degrees[i] / meanDegree) ** 0.42), 17 * scale),
        );
    }
    return { count, colours, sizes, members: complex.rows[d] };
  });
  return { layers, legend, degrees, named, width, scale, paper: palette.colour("--card") };
}
