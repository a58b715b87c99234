// @ts-check
// What the page's 3D view shows now. panel.mjs keeps it up to date.

/**
 * The viewer, its data, and the viewers beside it. All are empty until a complex has arrived.
 * @type {any}
 */
export const scene = { viewer: null, data: null, panes: [] };
