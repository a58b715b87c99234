// The card of the chosen node: its birth, its degree over time, what surrounds it, and heat.
import { paintTrack } from "../controls.mjs";
import { grouped, make, one, percent, reducedMotion, swatch } from "../dom.mjs";
import { action, on } from "../events.mjs";
import { say } from "../messages.mjs";
import * as state from "../state.mjs";
import { plural, singular } from "./complex.mjs";
import { heatAfter } from "./heat.mjs";
import { momentsOf } from "./moments.mjs";
import { findNode, scene } from "./panel.mjs";

const [FIRST, LAST] = [-2, 1.7]; // log10 of the times that heat is followed over
const SPREAD_MILLISECONDS = 7000;
const MAX_LISTED = 4;
let frame = null;

const card = () => one(".inspector");

/** The indices of the d-simplices that hold the node at time t. */
function around(complex, d, node, t) {
  const [rows, found] = [complex.rows[d], []];
  for (let at = 0, end = complex.count(d, t) * (d + 1); at < end; at++) {
    if (rows[at] === node) found.push(Math.floor(at / (d + 1)));
  }
  return found;
}

function birth(complex, node) {
  const draws = complex.draws(node);
  if (!draws.length) return "It belongs to the start simplex.";
  const { q, base } = draws[0];
  const more = draws.length > 1 ? ` and ${draws.length - 1} more` : "";
  const step = grouped(node - complex.history.start + 1);
  return `It attached at step ${step}, to ${singular(q - 1)} ${complex.nodes(q - 1, base).join("-")}${more}.`;
}

/** Degree against time as a staircase. */
function historyChart(complex, node, t) {
  const times = around(complex, 1, node, t).map((link) =>
    Math.max(complex.start, complex.born(1, link)),
  );
  const steps = times.map(
    (time, k) => `H${(100 * time) / t}V${100 - (100 * (k + 1)) / times.length}`,
  );
  const svg = (tag, attributes) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  const chart = svg("svg", {
    viewBox: "0 -3 100 106",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": "Degree over time",
  });
  chart.append(svg("path", { d: `M0 100${steps.join("")}H100` }));
  const ends = make(
    "small",
    {},
    make("span", {}, complex.history ? "degree over time" : "degree, event by event"),
    make("span", {}, complex.history ? `${grouped(t)} nodes` : momentsOf(complex).clock(t)),
  );
  return make("figure", {}, chart, ends);
}

function surroundings(complex, node, t) {
  const items = [];
  for (let d = 1; d <= complex.dim; d++) {
    const found = around(complex, d, node, t);
    const names = found
      .slice(0, MAX_LISTED)
      .map((i) => Array.from(complex.nodes(d, i), (n) => complex.label(n)).join("-"));
    const listed = make("small", {}, names.join(", ") + (found.length > MAX_LISTED ? ", …" : ""));
    const count = `${grouped(found.length)} ${found.length === 1 ? singular(d) : plural(d)}`;
    if (found.length) items.push(make("li", {}, swatch(d), count, listed));
  }
  return make("ul", {}, items);
}

function showCard() {
  const { complex, options, stage } = scene.viewer;
  const { node, t } = options;
  if (node === null) return card()?.remove();
  if (!card()) {
    const close = make(
      "button",
      { "data-action": "close-inspector", "aria-label": "Stop inspecting" },
      "×",
    );
    const slider = make("input", {
      type: "range",
      id: "heat",
      min: FIRST,
      max: LAST,
      step: 0.02,
      "aria-label": "Time since the heat was dropped",
    });
    const pause = make("button", { "data-action": "heat-play" });
    const heat = make("div", { class: "heat" }, pause, slider, make("small"));
    const drop = make(
      "div",
      { class: "tools" },
      make("button", { "data-action": "heat" }),
      one(".scene .filters") && make("button", { "data-action": "neighbourhood" }, "Neighbours only"),
    );
    stage.closest(".floor").append(
      make(
        "div",
        { class: "inspector", role: "group", "aria-label": "The chosen node" },
        close,
        make("div"),
        heat,
        drop,
      ),
    );
  }
  const facts = [
    make("h2", {}, `${complex.labels ? "" : "Node "}${complex.label(node)}`),
    make(
      "p",
      {},
      `Degree ${grouped(complex.degrees(0, t)[node])} `,
      complex.whole
        ? `in the drawn part, and ${grouped(complex.whole.degrees[0][node])} in the whole. `
        : "(exact). ",
      complex.history && birth(complex, node),
      complex.timeline && `First seen: ${momentsOf(complex).clock(complex.born(0, node))}.`,
    ),
    complex.timed && historyChart(complex, node, t),
    surroundings(complex, node, t),
  ];
  card().children[1].replaceChildren(...facts.filter(Boolean));
}

function showHeat() {
  const { complex, options } = scene.viewer;
  const time = Math.min(10 ** LAST, Number(state.get("heat")));
  const heat =
    options.node !== null && time > 0 ? heatAfter(complex, options.t, options.node, time) : null;
  if (heat || options.heat) scene.viewer.update({ heat });
  if (!heat) stop();
  if (!card()) return;
  card().classList.toggle("heated", Boolean(heat));
  one("[data-action=heat]").textContent = heat ? "Remove the heat" : "Drop heat here";
  if (!heat) return;
  showPlaying();
  one("#heat").value = Math.log10(time);
  paintTrack(one("#heat"));
  one(".heat small").textContent =
    `At time ${Number(time.toPrecision(2))}, ${percent(heat[options.node])} of the heat is still on this node.`;
}

const setHeat = (power) => state.set({ heat: Number((10 ** power).toPrecision(3)) }, "view");

function stop() {
  cancelAnimationFrame(frame);
  frame = null;
  showPlaying();
}

function showPlaying() {
  const button = one("[data-action=heat-play]");
  if (button) button.textContent = frame === null ? "Play" : "Pause";
}

function spread(from = FIRST) {
  const began = performance.now() - (SPREAD_MILLISECONDS * (from - FIRST)) / (LAST - FIRST);
  const advance = () => {
    const share = Math.min(1, (performance.now() - began) / SPREAD_MILLISECONDS);
    if (share < 1) frame = requestAnimationFrame(advance);
    else stop();
    setHeat(FIRST + share * (LAST - FIRST));
  };
  advance();
}

action("heat", () => {
  if (state.get("heat")) state.set({ heat: "" }, "view");
  else if (reducedMotion()) setHeat(-0.5);
  else spread();
});

action("heat-play", () => {
  const power = Math.log10(Number(state.get("heat")));
  if (frame !== null) stop();
  else spread(power < LAST - 0.01 ? Math.max(FIRST, power) : FIRST);
  showPlaying();
});

action("close-inspector", () => {
  state.set({ node: "", heat: "" }, "view");
  scene.viewer.canvas.focus();
});

document.addEventListener("input", ({ target }) => {
  if (target.id !== "heat") return;
  stop();
  setHeat(Number(target.value));
});

on("time", () => {
  showCard();
  showHeat();
});

on("state", ({ keys, cause }) => {
  if (!scene.viewer) return;
  if (keys.includes("heat")) showHeat();
  const name = state.get("node");
  const unborn = findNode(name) !== null && scene.viewer.options.node === null;
  if (cause === "user" && keys.includes("node") && unborn)
    say(`Node ${name} is added later than the moment that the timeline shows.`);
});

on("leave", stop);
