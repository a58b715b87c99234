// The window on a CDF plot: two handles and the band between, for a pointer or the keyboard.
import { make, one } from "../../dom.mjs";
import { withError } from "./fit.mjs";
import { setWindow } from "./windows.mjs";

// Places are shares of the λ axis, from 0 to 1. Each grip moves these ends.
const GRIPS = { low: [0], band: [0, 1], high: [1] };
const WORDS = { low: "lower end", band: "position", high: "upper end" };
const STEPS = {
  ...{ ArrowLeft: -0.01, ArrowDown: -0.01, PageDown: -0.1, Home: -1 },
  ...{ ArrowRight: 0.01, ArrowUp: 0.01, PageUp: 0.1, End: 1 },
};
const NARROWEST = 0.02;
const SNAP = 0.004; // to a degenerate eigenvalue, where a hair's breadth changes the fit

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class Handles {
  constructor(plot) {
    const label = plot.closest("[data-panel]").ariaLabel;
    this.grips = Object.keys(GRIPS).map((grip) => {
      const slider = { role: "slider", tabindex: 0, "aria-valuemin": 0, "aria-valuemax": 100 };
      const name = `${label}: ${WORDS[grip]} of the window`;
      return make("div", { ...slider, "data-grip": grip, "aria-label": name });
    });
    this.frame = make("div", {}, this.grips);
    this.plot = plot;
    plot.append(this.frame);
    plot.addEventListener("pointerdown", (event) => this.grab(event));
    plot.addEventListener("pointermove", (event) => this.slide(event));
    plot.addEventListener("lostpointercapture", ({ target }) => {
      if (target === plot) this.drag = null;
    });
    this.frame.addEventListener("keydown", (event) => this.press(event));
    this.frame.addEventListener("focusin", () => (this.remembered = false));
  }

  /** Stand on the window of this fit, in a plot with this layout. */
  show(fit, { xaxis, margin }) {
    [this.fit, this.range] = [fit, xaxis.range];
    this.frame.hidden = Boolean(fit.undefined);
    this.frame.className = `fit-window d${fit.d}`;
    this.frame.style.inset = `${margin.t}px ${margin.r}px ${margin.b}px ${margin.l}px`;
    const [low, high] = this.places();
    this.frame.style.setProperty("--low", `${100 * low}%`);
    this.frame.style.setProperty("--high", `${100 * high}%`);
    const result = fit.value ? `spectral dimension ${withError(fit.value, fit.error)}` : "no fit";
    [low, (low + high) / 2, high].forEach((place, i) => {
      this.grips[i].ariaValueNow = Math.round(100 * place);
      this.grips[i].ariaValueText = `λ from ${fit.window.join(" to ")}, ${result}`;
    });
  }

  placeOf(value) {
    const [start, end] = this.range;
    return clamp((Math.log10(value) - start) / (end - start), 0, 1);
  }

  /** The left edge of the plot stands for 0. */
  valueAt(place) {
    if (place <= 0) return 0;
    const [start, end] = this.range;
    const step = this.fit.steps.find((value) => Math.abs(this.placeOf(value) - place) < SNAP);
    return Number(step?.toPrecision(7) ?? (10 ** (start + place * (end - start))).toPrecision(3));
  }

  places(window = this.fit.window) {
    return window.map((value) => this.placeOf(value));
  }

  /** Shift a grip's ends from where they were. One gesture is one entry for Back. */
  move(grip, from, shift) {
    const places = this.places(from);
    const [low, high] = places;
    const slack = Math.max(0, high - low - NARROWEST);
    const [left, right] = [grip === "high" ? slack : low, grip === "low" ? slack : 1 - high];
    const allowed = clamp(shift, -left, right);
    const window = from.map((value, end) => {
      return allowed && GRIPS[grip].includes(end) ? this.valueAt(places[end] + allowed) : value;
    });
    if (window[0] >= window[1] || window.join() === this.fit.window.join()) return;
    setWindow(this.fit, window, this.remembered ? "view" : "user");
    this.remembered = true;
  }

  /** The band takes no events itself, so that the curves under it still answer to hovering. */
  gripUnder({ target, clientX, clientY }) {
    if (this.frame.hidden) return undefined;
    const { left, width, top, bottom } = this.frame.getBoundingClientRect();
    const [low, high] = this.places().map((place) => left + place * width);
    const inBand = low <= clientX && clientX <= high && top <= clientY && clientY <= bottom;
    return target.dataset.grip ?? (inBand ? "band" : undefined);
  }

  grab(event) {
    const grip = event.button === 0 && event.isPrimary && this.gripUnder(event);
    if (!grip) return;
    event.preventDefault();
    this.plot.setPointerCapture(event.pointerId);
    one(`[data-grip=${grip}]`, this.frame).focus({ preventScroll: true, focusVisible: false });
    this.drag = { grip, from: this.fit.window, x: event.clientX };
    this.remembered = false;
  }

  slide(event) {
    if (!event.isPrimary) return;
    this.plot.dataset.over = this.drag?.grip ?? this.gripUnder(event) ?? "";
    if (!this.drag) return;
    const { grip, from, x } = this.drag;
    this.move(grip, from, (event.clientX - x) / this.frame.clientWidth);
  }

  press(event) {
    if (!Object.hasOwn(STEPS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.move(event.target.dataset.grip, this.fit.window, STEPS[event.key]);
  }
}
