// @ts-check
// Which hole, mode or flow the URL names, and how to ask the server for it.
import { one } from "../dom.mjs";
import * as state from "../state.mjs";
import { PARTS } from "./findings.mjs";
import { scene } from "./panel.mjs";

/**
 * @typedef {object} Wanted
 * @property {string} show "holes", "modes" or "flow".
 * @property {number} d
 * @property {number} nth From 1.
 * @property {string} flow
 * @property {string[]} parts One for each view.
 */

export const KEYS = ["show", "of", "nth", "flow", "part", "link"];
// These three are as in sc_app/features/structure/lists.py.
const [HOLES_A_PAGE, MODES_A_PAGE] = [20, 10];
export const MAX_MODES = 100;

/** A value that cannot be read has its default. @returns {Wanted | null} */
export function wanted() {
  const [show, flow, part] = ["show", "flow", "part"].map(state.get);
  if (!["holes", "modes", "flow"].includes(show) || !one(".scene .structure")) return null;
  const nth = Number(state.get("nth").match(/^[1-9]\d{0,6}$/) ?? 1);
  return {
    show,
    d: Number(state.get("of").match(/^[0-8]$/) ?? (show === "modes" ? 0 : 1)),
    nth: show === "modes" ? Math.min(nth, MAX_MODES) : nth,
    flow: ["hubs", "random"].includes(flow) ? flow : "link",
    parts: show !== "flow" ? [""] : PARTS.includes(part) ? [part] : PARTS,
  };
}

/** The URL names a link by the numbers of its nodes. -1 if there is no such link. */
function chosenLink() {
  const nodes = state.get("link").split("-").map(Number);
  const [a, b] = [Math.min(...nodes), Math.max(...nodes)];
  const ends = scene.viewer.complex.rows[1] ?? [];
  for (let at = 0; at < ends.length; at += 2) {
    if (ends[at] === a && ends[at + 1] === b) return at / 2;
  }
  return -1;
}

/** The face tables, one after another, in base64. @param {import("./types.mjs").Complex} complex */
function packedFaces({ faces }) {
  let text = "";
  for (const table of faces.slice(1)) {
    const bytes = new Uint8Array(Uint32Array.from(table).buffer);
    for (let at = 0; at < bytes.length; at += 8192) {
      text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    }
  }
  return btoa(text);
}

/** @param {Wanted} choice */
export function requestFor({ show, d, nth, flow }) {
  const { viewer: { complex }, data: { settings } } = scene;
  const page = Math.floor((nth - 1) / (show === "holes" ? HOLES_A_PAGE : MODES_A_PAGE));
  const link = show === "flow" && flow === "link" ? chosenLink() : -1;
  const what = show === "flow"
    ? { show, flow, ...(link >= 0 && { link: `${link}` }) }
    : { show, of: `${d}`, page: `${page}` };
  const counts = Array.from({ length: complex.dim + 1 }, (_, order) => complex.count(order)).join();
  return {
    name: JSON.stringify(what),
    query: { ...what, ...(settings ?? { counts }) },
    files: () => settings ? undefined : { faces: packedFaces(complex) },
  };
}
