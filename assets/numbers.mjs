// @ts-check
// Numbers as people type them. A copy of sc_core/growth/spelling.py, which it is tested against.
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+$/;

/**
 * A number with no slash in it, or NaN.
 * @param {string} given
 * @param {boolean} whole
 */
function part(given, whole) {
  const text = given.trim().replaceAll("−", "-");
  if (GROUPED.test(text)) {
    const isUnclear = !whole && text.split(",").length === 2; // 1,500 may be 1.5 or 1500
    return isUnclear ? NaN : Number(text.replaceAll(",", ""));
  }
  const pointed = text.replace(/,(?=\d)/, ".");
  return PLAIN.test(pointed) && Number.isFinite(Number(pointed)) ? Number(pointed) : NaN;
}

/**
 * Read 2, 0.5, 0,5, 1/3 or 1e6. Anything else gives NaN.
 * @param {string} text
 * @param {boolean} [whole] Whether a whole number is expected, so that 10,000 is ten thousand.
 * @returns {number}
 */
export function readNumber(text, whole = false) {
  const [above, below = "1", ...more] = text.split("/");
  const value = part(above, whole) / part(below, whole);
  return Number.isFinite(value) && !more.length ? value : NaN;
}

/**
 * The text with a fraction or a decimal comma written out. Any other text stays as it is, so that
 * a long seed keeps its digits, and an error can quote what was typed.
 * @param {string} text
 */
export function spelledOut(text) {
  const value = /[,/−]/.test(text) ? readNumber(text) : NaN;
  return Number.isNaN(value) ? text : `${value}`;
}

/**
 * Read a list, with commas between its numbers, or semicolons if it has any.
 * @param {string} text
 */
export function readList(text) {
  return text.split(text.includes(";") ? ";" : ",").map((each) => readNumber(each));
}
