// @ts-check
// The card of the selected node: its birth, its degree over time, what surrounds it, and heat.
// It needs no dashboard, so a saved view has it too.
import { grouped, make, percent, reducedMotion, swatch } from "../../dom.mjs";
import { button, paintTrack } from "../../widgets.mjs";
import { MAX_HEATED_LINKS, takesHeat } from "../model/option-overlays.mjs";
import { star } from "../model/subsets.mjs";
import { counted, singular } from "../model/words.mjs";
import { momentsOf } from "../timeline/moments.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */

export const HEAT_POWERS = [-2, 1.7]; // log10 of the first and last times that heat is followed to
const SPREAD_MILLISECONDS = 7000;
const MAX_LISTED = 4;

/** @param {Complex} complex @param {number} node */
function birth(complex, node) {
  if (complex.timeline) return `First seen: ${momentsOf(complex).clock(complex.born(0, node))}.`;
  if (!complex.history) return "";
  const [first, ...others] = complex.draws(node);
  if (!first) return "It belongs to the start complex.";
  const base = `${singular(first.q - 1)} ${complex.simplexName(first.q - 1, first.base)}`;
  const more = others.length ? ` and ${others.length} more` : "";
  return `It attached at step ${grouped(node - complex.start + 1)}, to ${base}${more}.`;
}

/** Degree against time as a staircase.
 * @param {Complex} complex @param {number} node @param {number} t
 */
function historyChart(complex, node, t) {
  const steps = star(complex, 1, node, t).map((link, k, { length }) => {
    const time = Math.max(complex.start, complex.born(1, link));
    return `H${(100 * time / t).toFixed(1)}V${(100 - 100 * (k + 1) / length).toFixed(1)}`;
  });
  const chart = make("div", { role: "img", "aria-label": "Degree over time" });
  chart.innerHTML = `<svg viewBox="0 -3 100 106" preserveAspectRatio="none">
    <path d="M0 100${[...new Set(steps)].join("")}H100"/></svg>`;
  const ends = complex.history
    ? ["degree over time", `${grouped(t)} nodes`]
    : ["degree, event by event", momentsOf(complex).clock(t)];
  return make("figure", {}, chart, make("small", {}, ends.map((text) => make("span", {}, text))));
}

/** @param {Complex} complex @param {number} node @param {number} t */
function surroundings(complex, node, t) {
  const items = complex.faces.flatMap((_, d) => {
    const found = d ? star(complex, d, node, t) : [];
    const names = found.slice(0, MAX_LISTED).map((index) => complex.simplexName(d, index));
    const listed = make("small", {}, names.join(", ") + (found.length > MAX_LISTED ? ", …" : ""));
    return found.length ? make("li", {}, swatch(d), counted(found.length, d), listed) : [];
  });
  return make("ul", {}, items);
}

/** @param {Complex} complex @param {number} node @param {number} t */
function facts(complex, node, t) {
  const id = complex.name(node) === complex.label(node) ? "" : `Its id is ${complex.label(node)}. `;
  const scope = complex.isPart ? "in the drawn part" : "(exact)";
  return [
    make("h2", {}, `${complex.labels ? "" : "Node "}${complex.name(node)}`),
    make(
      "p",
      {},
      `Degree ${grouped(complex.degrees(0, t)[node])} ${scope}. ${id}`,
      birth(complex, node),
    ),
    complex.timed && historyChart(complex, node, t),
    surroundings(complex, node, t),
  ].filter(Boolean);
}

export class Inspector {
  #frame = 0;
  #facts = make("div");
  #drop = button("", () => this.#toggleHeat());
  #play = button("Play", () => this.#togglePlaying());
  #slider = make("input", {
    type: "range",
    min: HEAT_POWERS[0],
    max: HEAT_POWERS[1],
    step: 0.02,
    "aria-label": "Time since the heat was dropped",
  });
  #remark = make("small");

  /**
   * @param {import("../types.mjs").Viewer} viewer @param {Element} place Where the card goes.
   * @param {Element[]} moreButtons
   */
  constructor(viewer, place, moreButtons = []) {
    const close = button("×", () => {
      viewer.set({ node: null, heat: 0 });
      viewer.canvas.focus();
    }, { class: "close", "aria-label": "Stop inspecting" });
    this.viewer = viewer;
    this.place = place;
    this.card = make(
      "div",
      { class: "inspector", role: "group", "aria-label": "The selected node" },
      close,
      this.#facts,
      make("div", { class: "heat" }, this.#play, this.#slider),
      this.#remark,
      make("div", { class: "tools" }, this.#drop, moreButtons),
    );
    this.#slider.oninput = () => {
      this.#stop();
      this.#setHeat(Number(this.#slider.value));
    };
    viewer.on("complex", () => this.#show(true));
    viewer.on("options", (keys) => this.#show(keys.some((key) => key !== "heat")));
    this.#show(true);
  }

  /** @param {boolean} withFacts */
  #show(withFacts) {
    const { complex, selected, time, options: { heat } } = this.viewer;
    const isHeated = selected !== null && complex !== null && heat > 0 && takesHeat(complex);
    if (!isHeated) this.#stop();
    if (selected === null || !complex) return this.card.remove();
    if (!this.card.isConnected) this.place.append(this.card);
    if (withFacts) this.#facts.replaceChildren(...facts(complex, selected, time));
    this.card.classList.toggle("heated", isHeated);
    this.#drop.textContent = isHeated ? "Remove the heat" : "Drop heat here";
    this.#drop.disabled = !takesHeat(complex);
    const limit = `Heat needs the whole complex, with at most ${grouped(MAX_HEATED_LINKS)} links.`;
    this.#remark.textContent = takesHeat(complex) ? "" : limit;
    if (!isHeated) return;
    this.#slider.value = Math.log10(heat);
    paintTrack(this.#slider);
    const left = percent(this.viewer.field?.values[0][selected] ?? NaN);
    this.#remark.textContent = `At time ${
      Number(heat.toPrecision(2))
    }, ${left} of the heat is still on this node.`;
  }

  /** @param {number} power */
  #setHeat(power) {
    this.viewer.set({ heat: Number((10 ** power).toPrecision(3)) });
  }

  #toggleHeat() {
    if (this.viewer.options.heat) this.viewer.set({ heat: 0 });
    else if (reducedMotion()) this.#setHeat(-0.5);
    else this.#spread(HEAT_POWERS[0]);
  }

  #togglePlaying() {
    const [[first, last], power] = [HEAT_POWERS, Math.log10(this.viewer.options.heat)];
    if (this.#frame) this.#stop();
    else this.#spread(power < last - 0.01 ? Math.max(first, power) : first);
  }

  /** @param {number} from */
  #spread(from) {
    const [[first, last], began] = [HEAT_POWERS, performance.now()];
    const advance = () => {
      const power = from + (last - first) * (performance.now() - began) / SPREAD_MILLISECONDS;
      if (power < last) this.#frame = requestAnimationFrame(advance);
      else this.#stop();
      this.#setHeat(Math.min(last, power));
    };
    this.#play.textContent = "Pause";
    advance();
  }

  #stop() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#play.textContent = "Play";
  }
}
