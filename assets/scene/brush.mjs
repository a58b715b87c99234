// @ts-check
// A range of the degree plot lights the simplices that have those degrees.
import { forgive, refuse } from "../controls.mjs";
import { all, cssValue, grouped, make, one } from "../dom.mjs";
import { action, on } from "../events.mjs";
import { readNumber } from "../numbers.mjs";
import { decorate } from "../plots.mjs";
import * as state from "../state.mjs";
import { plural, singular } from "./complex.mjs";
import { chosenTime, scene } from "./panel.mjs";
import { finalDegrees } from "./subsets.mjs";
import { wanted } from "./wanted.mjs";

/** @typedef {{d: number, low: number, high: number}} Brush */

const IN_SIGHT = 0.45; // the share of the picture that is on screen
const card = () => scene.viewer && one(".scene .drawing") && one("[data-panel=degrees]");
let lighting = false;

/** The degrees that the plot shows, for the simplices that are drawn. @param {number} d */
export function plottedDegrees(d) {
  const { complex } = scene.viewer;
  const t = chosenTime();
  return t === null || !complex.history ? finalDegrees(complex, d) : complex.degrees(d, t);
}

/** The URL's brush=d,low,high. @returns {Brush | null} */
function chosen() {
  const [d, low, high] = state.get("brush").match(/^([0-7]),(\d{1,9}),(\d{1,9})$/)?.slice(1)
    .map(Number) ?? [];
  return card() && !wanted() && low <= high ? { d, low, high } : null;
}

/** @param {Brush} brush */
const choose = ({ d, low, high }) =>
  state.set({ brush: [d, low, high].join(), node: "", heat: "" });

/** To begin with, the upper half of the logarithmic axis. @param {number} d @returns {Brush} */
function upperHalf(d) {
  const high = plottedDegrees(d).reduce((/** @type {number} */ a, /** @type {number} */ b) => {
    return Math.max(a, b);
  }, 1);
  return { d, low: Math.ceil(Math.sqrt(high)), high };
}

/** The button and the bar are added to the panel only on pages that have a 3D view. */
function controls() {
  if (!one(".brush", card())) {
    const title = "Select a range of degrees, and see those simplices in the 3D view";
    one("header .tools", card()).prepend(
      make("button", { "data-action": "brush", title }, "Select"),
    );
    const [low, high] = ["Lowest", "Highest"].map((end) => {
      return make("input", { type: "text", inputmode: "numeric", "aria-label": `${end} degree` });
    });
    const kind = make("select", { "aria-label": "Simplices to select" });
    const bar = make(
      "div",
      { class: "bar brush" },
      kind,
      "of degree",
      low,
      "to",
      high,
      make("output"),
    );
    one(".plot", card()).before(bar);
  }
  return one(".brush", card());
}

/** @param {Brush | null} brush */
function light(brush = chosen()) {
  if (!card()) return;
  const [bar, { viewer }] = [controls(), scene];
  bar.hidden = !brush;
  one(".scene").classList.toggle("brushed", Boolean(brush));
  one("[data-action=brush]").ariaPressed = Boolean(brush);
  // An inspected node has the picture to itself, until its card is closed.
  const wasLighting = lighting;
  lighting = Boolean(brush) && viewer.options.node === null;
  if (wasLighting && !lighting && !wanted()) viewer.show({ lit: null });
  if (!brush) return;
  const { d, low, high } = brush;
  const degrees = plottedDegrees(d);
  const indices = [...degrees.keys()].filter((i) => low <= degrees[i] && degrees[i] <= high);
  const count = grouped(indices.length);
  const range = low === high ? grouped(low) : `${grouped(low)} to ${grouped(high)}`;
  const title = `${count} ${(indices.length === 1 ? singular : plural)(d)} of degree ${range}`;
  const lit = { simplices: { [d]: indices }, title, colour: d ? `--d${d}` : "--lit" };
  if (lighting) viewer.show({ lit });
  const kinds = Array.from({ length: Math.max(d + 1, viewer.complex.dim) }, (_, order) => {
    return make("option", { value: order, selected: order === d && "" }, plural(order));
  });
  one("select", bar).replaceChildren(...kinds);
  all("input", bar).forEach((box, i) => box.value = i ? high : low);
  one("output", bar).textContent = `${count} ${
    viewer.complex.whole ? "in the drawn part" : "selected"
  }`;
}

/** The whole degrees in a dragged range, or the nearest one.
 * @param {{range?: {x: number[]}} | undefined} event @returns {Brush | null}
 */
function dragged(event) {
  const brush = chosen();
  if (!brush || !event?.range) return null;
  const [from, to] = [Math.min(...event.range.x), Math.max(...event.range.x)];
  const [low, high] = [Math.ceil(from), Math.floor(to)];
  const nearest = Math.round(Math.sqrt(from * to));
  return low <= high ? { ...brush, low, high } : { ...brush, low: nearest, high: nearest };
}

/** @type {import("./types.mjs").Decorator} */
function shade(element, { data, layout }, keys) {
  if (!card()?.contains(element)) return;
  keys.add("brush");
  const brush = chosen();
  if (!brush) return;
  Object.assign(layout, { dragmode: "select", selectdirection: "h", selections: [] });
  for (const trace of data) trace.selectedpoints = null;
  const [x0, x1] = [Math.max(0.5, brush.low - 0.5), brush.high + 0.5];
  const fillcolor = cssValue(brush.d ? `--d${brush.d}` : "--lit");
  const band = { type: "rect", x0, x1, yref: "paper", y0: 0, y1: 1, fillcolor, opacity: 0.13 };
  layout.shapes = [...layout.shapes ?? [], { ...band, line: { width: 0 }, layer: "below" }];
}
decorate(shade);

on("plot-new", (/** @type {import("./types.mjs").Plot} */ plot) => {
  if (!plot.closest("[data-panel=degrees]")) return;
  plot.on("plotly_selecting", (event) => dragged(event) && light(dragged(event)));
  plot.on("plotly_selected", (event) => {
    const brush = dragged(event);
    if (brush) choose(brush);
  });
});

document.addEventListener("change", ({ target }) => {
  const brush = chosen();
  if (!brush || !(target instanceof HTMLElement) || !target.closest(".brush")) return;
  if (target instanceof HTMLSelectElement) return choose(upperHalf(Number(target.value)));
  const boxes = all(".brush input");
  const [low, high] = boxes.map((box) => readNumber(box.value, true));
  if (![low, high].every((k) => Number.isInteger(k) && k >= 0 && k < 1e9)) {
    return refuse(target, "A degree must be a whole number of at least 0.");
  }
  forgive(target);
  // An end that is moved past the other takes that one along.
  if (target === boxes[0]) choose({ ...brush, low, high: Math.max(low, high) });
  else choose({ ...brush, low: Math.min(low, high), high });
});

// Where the plot is far from the picture, the picture floats in a corner while a range is selected.
const watching = new IntersectionObserver((entries) => {
  for (const { target, intersectionRatio } of entries) {
    target.closest(".scene")?.classList.toggle("away", intersectionRatio < IN_SIGHT);
  }
}, { threshold: IN_SIGHT });
on("scene", () => watching.observe(one(".scene .floor")));
on("unscene", () => watching.disconnect());

action("brush", () => chosen() ? state.set({ brush: "" }) : choose(upperHalf(0)));
on("time", () => light());
on("finding", () => light());
on("state", (/** @type {import("./types.mjs").Change} */ { keys }) => {
  if (keys.includes("brush")) light();
});
