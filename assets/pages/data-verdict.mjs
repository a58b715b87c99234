// @ts-check
// The Data page's verdict: its figure takes the room that its rows need, and fits a phone.
import { all, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { unfold } from "../folds.mjs";
import { decorate } from "../plots.mjs";
import * as state from "../state.mjs";

const NARROW = 720; // pixels; the numbers beside the rows would leave no room for the bands

on("view", (/** @type {any} */ { panel, element, view }) => {
  if (panel !== "verdict") return;
  element.style.setProperty("--rows", view.figure?.layout.yaxis.tickvals.length ?? "");
  for (const cell of all("[data-panel=verdict] td:nth-child(5)")) {
    cell.dataset.verdict = cell.textContent;
  }
  // Printed numbers cannot be shuffled, and their figures are those of the one twin.
  const isPrinted = state.get("source") === "coauthorship";
  element.classList.toggle("printed", isPrinted);
  if (isPrinted) unfold(one("[data-panel=twin]"));
});

decorate((/** @type {HTMLElement} */ element, /** @type {any} */ { layout }) => {
  if (!element.matches("[data-panel=verdict] .plot") || element.clientWidth >= NARROW) return;
  layout.yaxis2.showticklabels = false; // an axis that is hidden whole keeps its earlier margin
  layout.annotations = [];
  layout.xaxis.ticktext = ["below", "range", "above"];
  layout.yaxis.ticklabelstandoff = 2;
  layout.font = { size: 11 };
  layout.margin = { ...layout.margin, l: 0, r: 4 };
});
