// @ts-check
// Buttons, sliders and keys, for the dashboard and for saved files alike.
import { make } from "./dom.mjs";

/**
 * @param {string | (string | Node)[]} content
 * @param {(event: MouseEvent) => void} onclick
 * @param {Record<string, unknown>} [attributes]
 */
export const button = (content, onclick, attributes = {}) =>
  Object.assign(make("button", attributes, content), { onclick });

/** Fill a slider's track up to its thumb. @param {HTMLInputElement} slider */
export function paintTrack({ style, value, min, max }) {
  style.setProperty("--filled", `${(+value - +min) / (+max - +min) || 0}`);
}

/**
 * Whether a key may be a command of the page: not the browser's, and not typed into a box.
 * @param {KeyboardEvent} event
 */
export function isShortcut({ ctrlKey, metaKey, altKey, target }) {
  const typed = target instanceof Element && target.matches("input[type=text], select, textarea");
  return !(ctrlKey || metaKey || altKey || typed);
}
