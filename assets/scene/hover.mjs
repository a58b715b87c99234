// @ts-check
// What the box at the pointer says about a simplex.
import { grouped, make } from "../dom.mjs";
import { singular } from "./complex.mjs";
import { brief } from "./field.mjs";

/** @param {string} text */
export const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** @param {import("./types.mjs").Complex} complex @param {number} d @param {number} index */
export function simplexName(complex, d, index) {
  return Array.from(complex.nodes(d, index), (node) => complex.label(node)).join("-");
}

/**
 * @param {import("./types.mjs").Complex} complex @param {import("./types.mjs").Simplex} simplex
 * @param {Uint32Array} degrees @param {import("./types.mjs").Field | null} field
 */
export function hoverParts(complex, { d, index }, degrees, field) {
  const kind = d || !complex.labels ? `${capital(singular(d))} ` : "";
  const value = field?.values[d]?.[index] ?? NaN;
  const facts = [
    !d && `degree ${grouped(degrees[index])}${complex.whole ? " in the drawn part" : ""}`,
    Number.isFinite(value) && `value ${brief(value)}`,
  ];
  const name = make("b", {}, kind + simplexName(complex, d, index));
  return [name, ` ${facts.filter(Boolean).join(", ")}`];
}
