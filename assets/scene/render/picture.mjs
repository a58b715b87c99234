// @ts-check
// What to paint: a colour and a size for each node, link and triangle at one moment.
import { clamp } from "./camera.mjs";
import { colouringName, COLOURINGS } from "./colourings.mjs";
import { paintField } from "./field.mjs";
import { highlight } from "./highlight.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */
/** @typedef {import("../types.mjs").Layer} Layer */
/** @typedef {import("../types.mjs").Picture} Picture */

export const LAYERS = ["nodes", "links", "faces"];
const ALL_NAMED = 20; // nodes
const HUBS_NAMED = 12;
const MOST_IN_FRONT = 60_000; // in each layer
const NODES_FOR_DENSITY = 30_000;
const PIXELS_A_NODE = 3; // with less room than this, simplices cannot be told apart

/** Whether the simplices of so many nodes are too small to be drawn one by one.
 * @param {number} nodes @param {import("../types.mjs").Projection} projection
 */
export const isDense = (nodes, { unit }) =>
  nodes > NODES_FOR_DENSITY && 1.2 * unit ** 2 < PIXELS_A_NODE * nodes;

/**
 * @param {Complex} complex @param {import("../types.mjs").Options & {t: number}} options
 * @param {import("../types.mjs").Overlay[]} overlays @param {boolean} dense
 * @param {import("../types.mjs").Palette} palette @returns {Picture}
 */
export function buildPicture(complex, options, overlays, dense, palette) {
  const { t, thickness } = options;
  const field = overlays.findLast((each) => each.field)?.field;
  const kept = overlays.find((each) => each.kept)?.kept;
  const lit = overlays.flatMap((each) => each.lit ?? []);
  const looksInside = (field && !field.solid) || lit.some(({ gentle }) => !gentle);
  const style = dense ? "density" : looksInside || options.material === "glass" ? "glass" : "solid";
  const colouring = COLOURINGS[colouringName(complex, options.colour)].apply(complex, t, palette);
  const degrees = complex.degrees(0, t);

  const layers = LAYERS.map((name, d) => {
    const isWanted = options.layers.includes(name) || (field && d in field.values) ||
      lit.some(({ always }) => always);
    const isSeen = d < 2 || !dense || looksInside;
    return colouredLayer(complex, d, isWanted && isSeen ? complex.count(d, t) : 0, colouring.of(d));
  });
  /** @type {Picture} */
  const picture = {
    style,
    layers,
    legend: { ...colouring.legend },
    named: [],
    paper: palette.colour("--card"),
    linkWidth: thickness * clamp(10 / complex.size ** 0.3, 0.7, 3),
    largestDegree: degrees.reduce((most, degree) => Math.max(most, degree), 1),
    solidFront: !field && lit.some(({ gentle }) => !gentle),
  };
  const hidesGraph = style === "solid" && Boolean(field || !colouring.showsGraph);
  setSizes(picture, complex, degrees, thickness, hidesGraph);
  if (style === "glass") makeGlass(layers, complex);
  if (field) paintField(picture, complex, field, palette);
  const exempt = highlight(picture, complex, lit, palette, !field);
  if (kept) hide(picture, kept, exempt);
  nameNodes(picture, complex, degrees, looksInside ? null : palette.colour("--ink"));
  // A solid face draws its own edges, and the density of links shows their nodes.
  const carried = kept ? -1 : dense ? 0 : hidesGraph ? 1 : -1;
  layers.forEach((_, d) => orderLayer(picture, complex, d, t, d === carried));
  if (dense) picture.legend.note = "Shading shows the density of links. Zoom in to see the solids.";
  return picture;
}

/**
 * @param {Complex} complex @param {number} d @param {number} count
 * @param {(index: number) => number} colourOf @returns {Layer}
 */
function colouredLayer(complex, d, count, colourOf) {
  const [colours, none] = [new Uint32Array(count), new Uint32Array()];
  for (let i = 0; i < count; i++) colours[i] = colourOf(i);
  return {
    count,
    members: count ? complex.rows(d) : none,
    colours: new Uint8Array(colours.buffer),
    sizes: new Float32Array(d < 2 ? count : 0),
    ranks: new Uint8Array(count),
    back: none,
    front: none,
  };
}

/**
 * The size of a node shows its degree. Sizes go by the finished complex, so that nothing shrinks as
 * the timeline moves. The corner of a solid needs no ball to be seen, so there it is much smaller.
 * @param {Picture} picture @param {Complex} complex @param {Uint32Array} degrees
 * @param {number} thickness @param {boolean} hidesGraph Faces stand for their links and nodes.
 */
function setSizes(
  { style, layers: [nodes, links, faces], linkWidth },
  complex,
  degrees,
  thickness,
  hidesGraph,
) {
  const grain = thickness * clamp(22 / complex.size ** 0.33, 0.7, 8);
  const meanDegree = Math.max(1, 2 * complex.count(1) / complex.size);
  const isCorner = new Uint8Array(nodes.count);
  if (hidesGraph) {
    for (let at = 0; at < 3 * faces.count; at++) isCorner[faces.members[at]] = 1;
  }
  const cornerShare = clamp(1.5 - 0.25 * Math.log(complex.size), 0, 0.8);
  for (let i = 0; i < nodes.count; i++) {
    const size = Math.min(grain * (0.35 + 0.8 * (degrees[i] / meanDegree) ** 0.42), 17 * thickness);
    nodes.sizes[i] = isCorner[i] ? size * (cornerShare > 0.25 ? cornerShare : 0) : size;
  }
  links.sizes.fill(style === "glass" ? 0.8 * linkWidth : linkWidth);
}

/** Links and faces are the fainter the more of them pile up, or they would be one blob.
 * @param {Layer[]} layers @param {Complex} complex
 */
function makeGlass(layers, complex) {
  const opacities = [
    clamp(15 / complex.count(1) ** 0.45, 0.08, 0.95),
    clamp(1.8 / complex.count(2) ** 0.39, 0.012, 0.4),
  ];
  layers.slice(1).forEach(({ colours }, i) => {
    for (let at = 3; at < colours.length; at += 4) colours[at] = 255 * opacities[i];
  });
}

/** @param {Picture} picture @param {Uint8Array[]} kept @param {Uint8Array[] | null} exempt */
function hide({ layers, arrows }, kept, exempt) {
  layers.forEach(({ count, colours }, d) => {
    for (let i = 0; i < count; i++) {
      if (kept[d][i] || exempt?.[d][i]) continue;
      colours[4 * i + 3] = 0;
      if (d === 1 && arrows) arrows[i] = 0;
    }
  });
}

/**
 * After the highlighted nodes come all nodes of a tiny complex, or the largest hubs of data. A
 * hub may be buried, so it is marked in front.
 * @param {Picture} picture @param {Complex} complex @param {Uint32Array} degrees
 * @param {number[] | null} hubColour With null, no hub is named.
 */
function nameNodes(picture, complex, degrees, hubColour) {
  const { count, colours, sizes, ranks } = picture.layers[0];
  /** @param {number} node */
  const isShown = (node) => node < count && colours[4 * node + 3] > 0;
  /** @type {number[]} */
  let more = [];
  if (complex.size <= ALL_NAMED) more = [...degrees.keys()];
  else if (complex.labels && hubColour) {
    for (let node = 0; node < count; node++) {
      if (!isShown(node) || degrees[node] <= (degrees[more[HUBS_NAMED - 1]] ?? 0)) continue;
      more = [...more, node].sort((a, b) => degrees[b] - degrees[a]).slice(0, HUBS_NAMED);
    }
    for (const hub of more.filter((node) => !ranks[node])) {
      [ranks[hub], sizes[hub]] = [1, Math.max(4, sizes[hub])];
      if (!picture.legend.ends) colours.set(hubColour, 4 * hub); // on a ramp its colour is a value
    }
  }
  picture.named = [...new Set([...picture.named, ...more])].filter(isShown);
}

/**
 * List what is painted at the back and in front.
 * @param {Picture} picture @param {Complex} complex @param {number} d @param {number} t
 * @param {boolean} isCarried Those that lie in a simplex of the next layer need no painting.
 */
function orderLayer({ style, layers }, complex, d, t, isCarried) {
  const layer = layers[d], { count, colours, sizes, ranks } = layer;
  const carriers = isCarried && layers[d + 1].count ? complex.degrees(d, t) : new Uint32Array(0);
  const isOmitted = style === "density" && d === 2;
  const [back, raised] = [new Uint32Array(isOmitted ? 0 : count), /** @type {number[]} */ ([])];
  let size = 0;
  for (let i = 0; i < count; i++) {
    if (!colours[4 * i + 3] || sizes[i] === 0) continue;
    if (ranks[i]) raised.push(i);
    if (!isOmitted && !(i < carriers.length && carriers[i])) back[size++] = i;
  }
  layer.back = back.subarray(0, size);
  if (!complex.history && style !== "glass") interleave(layer.back);
  layer.front = sortedByRank(raised, ranks).subarray(-MOST_IN_FRONT);
}

/** A counting sort, since an animation sorts thousands at every frame.
 * @param {number[]} indices @param {Uint8Array} ranks
 */
function sortedByRank(indices, ranks) {
  const [starts, sorted] = [new Uint32Array(257), new Uint32Array(indices.length)];
  for (const i of indices) starts[ranks[i] + 1] += 1;
  for (let rank = 1; rank < 256; rank++) starts[rank] += starts[rank - 1];
  for (const i of indices) sorted[starts[ranks[i]]++] = i;
  return sorted;
}

/** Mix a list in a fixed way. A grown complex needs none: its first part is its younger self.
 * @param {Uint32Array} list
 */
function interleave(list) {
  for (let i = 1; i < list.length; i++) {
    const j = (Math.imul(i, 0x9e3779b1) >>> 4) % (i + 1), item = list[i];
    list[i] = list[j];
    list[j] = item;
  }
}
