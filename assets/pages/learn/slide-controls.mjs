// @ts-check
// The sliders and choices of a slide.
import { make, plain, rich } from "../../dom.mjs";
import { paintTrack } from "../../widgets.mjs";

/** @typedef {import("./types.mjs").Control} Control */
/** @typedef {{element: HTMLElement, show: (value: string) => void}} Shown */

/** @param {Control} control @param {(value: string) => void} changed @returns {Shown} */
export function controlFor(control, changed) {
  return (control.kind === "slider" ? slider : choice)(control, changed);
}

/** @type {typeof controlFor} */
function slider({ label, stops }, changed) {
  const last = stops.length - 1;
  const input = make("input", { type: "range", min: 0, max: last, "aria-label": plain(label) });
  const text = make("b", { style: `min-width: ${Math.max(...stops.map(([, t]) => t.length))}ch` });
  input.addEventListener("input", () => changed(stops[input.value][0]));
  return {
    element: make("div", { class: "slide-slider" }, make("span", {}, rich(label)), text, input),
    show(value) {
      input.value = nearestStop(stops, value);
      paintTrack(input);
      input.ariaValueText = text.textContent = new Map(stops).get(value) ?? value.slice(0, 12);
    },
  };
}

/** @type {typeof controlFor} */
function choice({ key, label, stops }, changed) {
  const name = `slide-${key}`;
  const radios = stops.map(([value]) => make("input", { type: "radio", name, value }));
  const labels = stops.map(([, text], i) => make("label", {}, radios[i], make("span", {}, text)));
  const named = { class: "segmented", role: "radiogroup", "aria-label": plain(label) };
  for (const radio of radios) radio.addEventListener("change", () => changed(radio.value));
  return {
    element: make("div", named, labels),
    show: (value) => radios.forEach((radio) => radio.checked = radio.value === value),
  };
}

/** The index of the stop of a slider that is closest to a value.
 * @param {Control["stops"]} stops @param {string} value */
export function nearestStop(stops, value) {
  const gaps = stops.map(([stop]) => Math.abs(Number(stop) - Number(value)));
  return Math.max(0, gaps.indexOf(Math.min(...gaps)));
}
