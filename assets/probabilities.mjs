// The controls for D and p_1 … p_D. Moving one share rescales the rest, so the sum stays 1.
import { forgive, paintTrack, refuse } from "./controls.mjs";
import { all, one } from "./dom.mjs";
import { on } from "./events.mjs";
import * as state from "./state.mjs";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const current = () =>
  state
    .get("p")
    .split(",")
    .map((text) => Math.max(0, Number(text)) || 0);

/** Share `total` among `weights`, in whole units, by largest remainder; evenly if all are 0. */
function apportion(weights, total) {
  const whole = sum(weights);
  const exact = weights.map((weight) => total * (whole ? weight / whole : 1 / weights.length));
  const units = exact.map(Math.floor);
  const order = [...units.keys()].sort((a, b) => exact[b] - units[b] - (exact[a] - units[a]));
  for (const index of order.slice(0, total - sum(units))) units[index] += 1;
  return units;
}

/** The shares with one of them set to `value`, to three decimals or as many as are needed. */
export function withShare(p, index, value) {
  const others = p.filter((_, other) => other !== index);
  let scale = 1000;
  const lost = () =>
    apportion(others, scale - Math.round(value * scale)).some((units, i) => !units && others[i]);
  const rounded = () => Math.round(value * scale) / scale !== value;
  while (scale < 1e12 && (rounded() || (value < 1 && lost()))) scale *= 10;
  const units = apportion(others, scale - Math.round(value * scale));
  units.splice(index, 0, Math.round(value * scale));
  return units.map((count) => count / scale);
}

/** A higher D gives each new dimension an even share; a lower one rescales what is left. */
function withDimension(p, dimension) {
  const weights = Array.from({ length: dimension }, (_, index) => p[index] ?? 1 / p.length);
  return apportion(weights, 1000).map((count) => count / 1000);
}

function show(p) {
  for (const row of all("[data-q]")) {
    const share = p[row.dataset.q - 1];
    const [box, slider] = all("input", row);
    row.hidden = share === undefined;
    box.value = slider.ariaValueText = Number((share ?? 0).toPrecision(6));
    box.ariaInvalid = null;
    slider.value = share;
    box.disabled = slider.disabled = p.length === 1;
    paintTrack(slider);
  }
  for (const radio of all("#dimension input")) radio.checked = Number(radio.value) === p.length;
}

function moved(control) {
  return withShare(current(), control.closest("[data-q]").dataset.q - 1, Number(control.value));
}

document.addEventListener("input", ({ target }) => {
  if (target.matches("#shares [type=range]")) show(moved(target));
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("#dimension input")) {
    state.set({ p: withDimension(current(), Number(target.value)).join(), start: "" });
  } else if (target.matches("#shares input")) {
    const text = target.value.trim();
    if (!(text && text >= 0 && text <= 1)) {
      const name = `p_{${target.closest("[data-q]").dataset.q}}`;
      return refuse(
        target,
        `${name} must be a number from 0 to 1, ${text ? `not “${text}”` : "but it is empty"}.`,
      );
    }
    forgive(target);
    state.set({ p: moved(target).join() });
  }
});

on("enter", () => one("#shares") && show(current()));
on("state", ({ keys }) => keys.includes("p") && one("#shares") && show(current()));
