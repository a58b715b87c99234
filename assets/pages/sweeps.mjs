// The Sweeps page: opening the complex behind a point, by pointer or by keyboard.
import { one } from "../dom.mjs";
import { on } from "../events.mjs";
import { go } from "../router.mjs";
import "./sweeps/extra.mjs";

const chosen = new WeakMap(); // plot -> the id of the point that the keys or a finger are on
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
let reported = false; // Plotly reports one tap twice, as a touch and as a click
addEventListener("pointerdown", () => (reported = false), true);

/** Every point that stands for a complex. Two curves can share a link, so `id` tells them apart. */
function stops(plot) {
  return (plot.data ?? []).flatMap(({ customdata = [], name, x, y, hovertext, visible }, curve) => {
    if (visible === "legendonly") return [];
    return customdata.map((link, i) => {
      return { id: `${name} ${link}`, link, curve, i, x: x[i], y: y[i], text: hovertext[i] };
    });
  });
}

const closest = (candidates, distance) => candidates.sort((a, b) => distance(a) - distance(b))[0];

/** Left and right run along a curve or a row; up and down change the curve or the row. */
function moved(all, from, [across, up]) {
  if (across) return all[all.indexOf(from) + across];
  const isMap = all.every(({ curve }) => curve === from.curve);
  const level = (stop) => up * (isMap ? stop.y - from.y : stop.curve - from.curve);
  const further = all.filter((stop) => level(stop) > 0);
  return closest(further, (stop) => 100 * level(stop) + Math.abs(stop.x - from.x));
}

function choose(plot, stop) {
  if (!stop) return;
  chosen.set(plot, stop.id);
  const subplot = `x${plot.data[stop.curve].yaxis ?? "y"}`;
  window.Plotly.Fx.hover(plot, [{ curveNumber: stop.curve, pointNumber: stop.i }], subplot);
  const spoken = stop.text.replace(/\.?<br>/g, ", ").replace(/<[^>]*>/g, "");
  if (one("#point-spoken").textContent !== spoken) one("#point-spoken").textContent = spoken;
}

const current = (plot, all) => all.find(({ id }) => id === chosen.get(plot)) ?? all[0];

function showCurrent(plot) {
  if (plot.matches(":focus-visible")) choose(plot, current(plot, stops(plot)));
}

function press(plot, event) {
  const all = stops(plot);
  const from = current(plot, all);
  if (!from || event.altKey || event.metaKey) return;
  if (event.key === "Enter") go(from.link);
  else if (event.key === "Escape") window.Plotly.Fx.unhover(plot);
  else if (ARROWS[event.key]) choose(plot, moved(all, from, ARROWS[event.key]) ?? from);
  else return;
  event.preventDefault();
}

/** A finger cannot hover, so its first tap explains a point and its second opens it. */
function click(plot, { points: [{ curveNumber, pointNumber }], event }) {
  const stop = stops(plot).find(({ curve, i }) => curve === curveNumber && i === pointNumber);
  if (!stop) return;
  const echo = reported;
  reported = true;
  const explain = echo || chosen.get(plot) !== stop.id;
  if (explain && matchMedia("(pointer: coarse)").matches) choose(plot, stop);
  else if (event?.ctrlKey || event?.metaKey) window.open(stop.link);
  else setTimeout(go, 0, stop.link); // Plotly is still using the plot that leaving will remove
}

function prepare(plot) {
  Object.assign(plot, { tabIndex: 0, role: "application" });
  plot.setAttribute("aria-describedby", "point-help");
  plot.addEventListener("keydown", (event) => press(plot, event));
  plot.addEventListener("focus", () => showCurrent(plot));
  plot.addEventListener("blur", () => plot.data && window.Plotly.Fx.unhover(plot));
  plot.on("plotly_click", (data) => click(plot, data));
  plot.on("plotly_hover", () => plot.classList.add("on-point"));
  plot.on("plotly_unhover", () => plot.classList.remove("on-point"));
}

on("plot", (plot) => {
  if (!plot.closest("#page-sweeps") || !plot.layout) return;
  if (plot.role !== "application") prepare(plot);
  const panel = plot.closest("[data-panel]");
  const title = plot.layout.meta?.title;
  if (title) panel.ariaLabel = one("h2", panel).textContent = title;
  plot.ariaLabel = `${panel.ariaLabel}, points to open`;
  showCurrent(plot);
});
