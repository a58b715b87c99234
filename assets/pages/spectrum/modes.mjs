// @ts-check
// From the low end of a CDF to the page that shows that mode on the complex.
import { address } from "../../address.mjs";
import { make } from "../../dom.mjs";
import { go } from "../../router.mjs";
import { currentRequest } from "../../runner.mjs";
import { MAX_MODES } from "../../scene/tools/structure-request.mjs";
import * as state from "../../state.mjs";

const REACH = 12; // pixels from the curve
const STILL = 4; // a pointer that moves further is dragging the window

/**
 * @typedef {{range: number[], domain: number[]}} Axis
 * @typedef {{x: number[], y: number[], meta?: {cdf?: number, total: number}}} Trace
 * @typedef {{data: Trace[], layout: {xaxis: Axis, yaxis: Axis}}} Figure
 */

/** @type {WeakMap<HTMLElement, Figure>} */
const figures = new WeakMap();

/** @param {number} d @param {number} nth */
function linkTo(d, nth) {
  const query = { ...currentRequest().query, show: "modes", of: `${d}`, nth: `${nth}` };
  return `${state.get("on") === "data" ? "/data" : "/"}?${state.search(query)}`;
}

/**
 * The link to the mode under the pointer, if that is one of the lowest.
 * @param {HTMLElement} plot @param {PointerEvent} event
 */
function linkUnder(plot, { clientX, clientY }) {
  const figure = figures.get(plot);
  const curve = figure?.data.find(({ meta }) => meta?.cdf !== undefined);
  const frame = plot.querySelector(".fit-window")?.getBoundingClientRect();
  if (!figure || curve?.meta?.cdf === undefined || !frame?.width) return undefined;
  const { xaxis, yaxis } = figure.layout;
  /** @type {(value: number, axis: Axis) => number} */
  const place = (value, { range: [start, end] }) => (Math.log10(value) - start) / (end - start);
  const height = frame.height * (yaxis.domain[1] - yaxis.domain[0]);
  const distances = curve.x.map((x, i) =>
    Math.hypot(
      frame.left + frame.width * place(x, xaxis) - clientX,
      frame.top + height * (1 - place(curve.y[i], yaxis)) - clientY,
    )
  );
  const nearest = distances.indexOf(Math.min(...distances));
  const nth = Math.round(curve.y[nearest] * curve.meta.total);
  return distances[nearest] <= REACH && nth <= MAX_MODES ? linkTo(curve.meta.cdf, nth) : undefined;
}

/** @param {HTMLElement} plot */
function listen(plot) {
  /** @type {PointerEvent | undefined} */
  let pressed;
  plot.addEventListener("pointerdown", (event) => {
    const onHandle = /** @type {Element} */ (event.target).matches("[data-grip]");
    pressed = event.button === 0 && !onHandle ? event : undefined;
  });
  plot.addEventListener("pointermove", (event) => {
    const { clientX, clientY } = pressed ?? event;
    if (Math.hypot(event.clientX - clientX, event.clientY - clientY) > STILL) pressed = undefined;
    plot.classList.toggle("on-mode", !event.buttons && Boolean(linkUnder(plot, event)));
  });
  plot.addEventListener("pointerup", () => {
    const link = pressed && linkUnder(plot, pressed);
    pressed = undefined;
    if (link) go(link);
  });
}

/**
 * Let a click on the curve open that mode, and add a link that the keyboard can reach.
 * @param {HTMLElement} panel @param {{figure: Figure, data: {spectrum: {d: number}}}} view
 */
export function offerModes(panel, { figure, data }) {
  const plot = /** @type {HTMLElement} */ (panel.querySelector(".plot"));
  if (!figures.has(plot)) listen(plot);
  figures.set(plot, figure);
  const link = make("a", { href: address(linkTo(data.spectrum.d, 1)) }, "See the lowest mode");
  const note = make("p", { class: "note" }, link, ", or click a low point of the curve.");
  panel.querySelector(".body")?.append(note);
}
