// @ts-check
// The shapes of what the modules of the 3D view hand to each other.

/** @typedef {import("./complex.mjs").Complex} Complex */
/** @typedef {import("./palette.mjs").Palette} Palette */
/** @typedef {{d: number, index: number}} Simplex */
/** @typedef {Record<number, ArrayLike<number>>} ByDimension */

/**
 * @typedef {object} Layer The nodes, the links or the triangles, ready to paint.
 * @property {number} count
 * @property {Uint8Array} colours Red, green, blue and opacity of each. Opacity 0 hides it.
 * @property {Float32Array} sizes The radius of a node, or the width of a link, in pixels.
 * @property {Uint32Array} members The nodes of each.
 */

/**
 * @typedef {object} Legend
 * @property {string} title May hold _{subscripts}.
 * @property {[number | string, string][]} [entries] A dimension or a colour, and its meaning.
 * @property {string[] | null} [ends] The texts at the two ends of the ramp.
 * @property {string} [ramp] The ramp's CSS variable.
 * @property {string} [none] What grey means.
 */

/**
 * @typedef {object} Picture
 * @property {Layer[]} layers
 * @property {Layer[]} [front] Some of them again, to be painted over the rest.
 * @property {Legend} legend
 * @property {Uint32Array} degrees
 * @property {number[]} named The nodes that carry their names.
 * @property {number[]} paper
 * @property {number} width The usual width of a link.
 * @property {number} scale How large things look.
 * @property {Float32Array} [arrows] For each link, a strength from -1 to 1; 0 has no arrow.
 */

/**
 * @typedef {object} Field Values painted on simplices.
 * @property {ByDimension} values One value a simplex. NaN is left grey.
 * @property {"sequential" | "diverging" | "cyclic" | "heat"} [ramp]
 * @property {string} title
 * @property {number[]} [range] The values at the two ends of the ramp.
 * @property {string[]} [ends] The legend's texts for them.
 * @property {Legend["entries"]} [entries] A legend in place of the ramp.
 * @property {boolean} [log]
 * @property {boolean} [blend] Links and triangles take the mean of their nodes' values.
 * @property {boolean} [arrows] Links show their size by colour and their sign by an arrow.
 */

/**
 * @typedef {object} Lit Simplices that stand out, while the rest is dimmed.
 * @property {ByDimension} simplices Their indices.
 * @property {ArrayLike<number>} [signs] The direction of each lit link, for arrows.
 * @property {string} [title]
 * @property {boolean} [always] They are drawn even where the filter would hide them.
 * @property {string} [colour] A CSS variable.
 */

/**
 * @typedef {object} Marker A dot at the centre of a simplex, or on its way there from another.
 * @property {number} d
 * @property {number} index
 * @property {Simplex} [from]
 * @property {number} [share] How much of the way it has come.
 * @property {string} [colour] A CSS variable.
 * @property {number} [size] Its radius, as a multiple of the usual one.
 */

/**
 * @typedef {object} Overlay
 * @property {Field | null} field
 * @property {Lit | null} lit
 * @property {Marker[] | null} markers
 * @property {Uint8Array[] | null} kept For each dimension to 2, which simplices are drawn.
 */

/** @typedef {{keys: string[], cause: string}} Change What the event "state" carries. */
/** @typedef {{panel: string, element: HTMLElement, view: {data?: object}}} Arrival */

/** @typedef {ReturnType<typeof JSON.parse>} Plotly Plotly's objects have no types here. */
/** @typedef {HTMLElement & {on: (name: string, listener: (event: Plotly) => void) => void}} Plot */
/** @typedef {(plot: Plot, figure: Plotly, keys: Set<string>) => void} Decorator */

export {};
