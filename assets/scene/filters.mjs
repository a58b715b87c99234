// @ts-check
// The four filters of the 3D view. They hide simplices, and change no count and no plot.
import { refuse } from "../controls.mjs";
import { all, grouped, make, one } from "../dom.mjs";
import { action, on } from "../events.mjs";
import { readNumber } from "../numbers.mjs";
import * as state from "../state.mjs";
import { plural } from "./complex.mjs";
import { findNode, scene, viewers } from "./panel.mjs";
import { keptBy } from "./subsets.mjs";

const KEYS = ["only", "least", "around", "hops", "keep"];
const bar = () => one(".scene .filters");

/** NaN where the URL's value is not a whole number of at least 0. */
function leastDegree() {
  const least = readNumber(state.get("least") || "0", true);
  return Number.isInteger(least) && least >= 0 ? least : NaN;
}

/** The URL's filter. A value that cannot be read filters nothing. */
function chosen() {
  return {
    component: state.holds("only", "component"),
    least: leastDegree() || 0,
    around: findNode(state.get("around")),
    hops: Number(state.get("hops").match(/^[1-3]$/) ?? 1),
    dimension: Number(state.get("keep").match(/^[1-8]$/) ?? 0),
  };
}

/** What the filter keeps, in words; "" if there is none. */
export function filterText() {
  if (!scene.viewer.overlay.kept) return "";
  const { component, least, around, hops, dimension } = chosen();
  const links = hops === 1 ? "1 link" : `${hops} links`;
  return [
    dimension && `${plural(dimension)} and their faces`,
    component && "the largest component",
    least && `nodes of degree at least ${grouped(least)}`,
    around !== null && `within ${links} of node ${scene.viewer.complex.label(around)}`,
  ].filter(Boolean).join(", ");
}

/** @param {boolean} open */
function setOpen(open) {
  bar().hidden = !open;
  one("[data-action=filters]").ariaExpanded = open;
}

function apply() {
  if (!scene.viewer || !bar()) return;
  const { complex } = scene.viewer;
  const filter = chosen();
  const kept = keptBy(complex, filter);
  for (const viewer of viewers()) viewer.show({ kept });
  for (const option of all("[data-key=keep] option")) {
    option.hidden = option.value > complex.dim && Number(option.value) !== filter.dimension;
  }
  const count = kept?.[0].filter(Boolean).length ?? complex.size;
  const text = count
    ? `${grouped(count)} of ${grouped(complex.size)} nodes are shown.`
    : "Nothing passes these filters.";
  (one("output", bar()) ?? bar().appendChild(make("output"))).textContent = text;
  one("[data-action=filters]").classList.toggle("active", Boolean(kept));
  if (kept) setOpen(true);
}

action("filters", () => setOpen(bar().hidden));
action("clear-filters", () => state.set(Object.fromEntries(KEYS.map((key) => [key, ""]))));
action("neighbourhood", () => state.set({ around: state.get("node"), node: "", heat: "" }));

on("scene", apply);
on("state", (/** @type {import("./types.mjs").Change} */ { keys, cause }) => {
  if (!scene.viewer || !bar() || !keys.some((key) => KEYS.includes(key))) return;
  apply();
  if (cause !== "user") return;
  const least = state.get("least");
  if (keys.includes("least") && Number.isNaN(leastDegree())) {
    const message = `The least degree must be a whole number of at least 0, not “${least}”.`;
    refuse(one("[data-key=least]"), message);
  }
  if (!one(".scene").dataset.show) scene.viewer.flyTo([], { turn: false });
});
