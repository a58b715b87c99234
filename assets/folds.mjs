// @ts-check
// Opens a folded part of the page when a link, a preset or Back sets a control inside it.
import { all, one } from "./dom.mjs";
import { on } from "./events.mjs";
import * as state from "./state.mjs";

/** @param {Element | null} element */
const closedFold = (element) => element?.closest("details:not(.menu, [open])");

/**
 * Open every fold that hides an element.
 * @param {Element} element
 */
export function unfold(element) {
  for (let fold; (fold = closedFold(element));) fold.setAttribute("open", "");
}

/** @param {string[]} [changed] The keys to look at; by default all. */
function reveal(changed) {
  /** @type {(key: string, usual?: string) => boolean} */
  const isSet = (key, usual = "") => (changed?.includes(key) ?? true) && state.get(key) !== usual;
  const controls = all("[data-key]");
  for (const control of controls.filter(closedFold)) {
    const { key = "", default: usual } = control.dataset;
    if (!isSet(key, usual)) continue;
    const isInSight = controls.some((other) => other.dataset.key === key && !closedFold(other));
    if (!isInSight) unfold(control);
  }
  for (const fold of all("[data-opens-for]")) {
    if (`${fold.dataset.opensFor}`.split(" ").some((key) => isSet(key))) unfold(fold);
  }
}

// A rule with :has() could tell this too, but would restyle the board at each change in a plot.
document.addEventListener("toggle", () => {
  one(".board")?.classList.toggle("unfolded", Boolean(one(".board > .panel > .fold[open]")));
}, { capture: true });

on("enter", () => reveal());
on("state", (/** @type {{keys: string[]}} */ { keys }) => reveal(keys));
