// @ts-check
// The legend under the 3D view.
import { make, rich } from "../dom.mjs";

/** A legend's entry names a dimension or a colour. @param {number | string} key */
export const colourOf = (key) => typeof key === "number" ? `--d${key}` : key;

/**
 * @param {import("./types.mjs").Legend} legend @param {import("./types.mjs").Palette} palette
 * @param {string} [note]
 * @returns {Node[]}
 */
export function legendParts({ title, entries = [], ends, none, ramp = "" }, palette, note) {
  /** @param {string} colour @param {string} text */
  const key = (colour, text) => {
    const style = `background: ${palette.text(colour)}`;
    return make("span", {}, make("i", { class: "swatch", style }), rich(text));
  };
  const style = `background: linear-gradient(90deg, ${palette.text(ramp)})`;
  return [
    title && (entries.length || ends) && make("b", {}, rich(title)),
    ...entries.map(([colour, text]) => key(colourOf(colour), text)),
    ends && make("span", {}, ends[0], make("i", { class: "ramp", style }), ends[1]),
    ends && none && key("--edge", none),
    note && make("em", {}, note),
  ].filter(Boolean);
}
