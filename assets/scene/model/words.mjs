// @ts-check
// How simplices and numbers are named on screen.
import { grouped } from "../../dom.mjs";

const NAMES = [
  ["node", "nodes"],
  ["link", "links"],
  ["triangle", "triangles"],
  ["tetrahedron", "tetrahedra"],
];
const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** @param {number} d */
export const singular = (d) => NAMES[d]?.[0] ?? `${d}-simplex`;

/** @param {number} d */
export const plural = (d) => NAMES[d]?.[1] ?? `${d}-simplices`;

/** Such as "1 link" or "1,200 links". @param {number} count @param {number} d */
export const counted = (count, d) => `${grouped(count)} ${count === 1 ? singular(d) : plural(d)}`;

/** @param {string} text */
export const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** A number to three digits. @param {number} value */
export function brief(value) {
  const size = Math.abs(value);
  const text = size && (size < 1e-3 || size >= 1e6)
    ? value.toExponential(1).replace("e+", "e")
    : THREE_DIGITS.format(value);
  return text.replaceAll("-", "−");
}
