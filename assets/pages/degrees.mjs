// The Degrees page: its menus offer only the dimensions that have a figure.
import { all, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { viewOf } from "../panels.mjs";
import * as state from "../state.mjs";

function offerDimensions() {
  for (const menu of all(".board.degrees select[data-key=d]")) {
    const figures = viewOf(menu.closest("[data-panel]"))?.figure?.options;
    menu.disabled = !figures;
    if (!figures) continue;
    for (const option of menu.options) option.hidden = option.disabled = !(option.value in figures);
    // As the plot does, fall back on the first, and keep the choice for when it is there again.
    menu.value = Object.hasOwn(figures, state.get("d")) ? state.get("d") : Object.keys(figures)[0];
  }
}

function refresh() {
  const key = one("#band-key");
  if (!key) return;
  key.hidden = !(Number(state.get("runs")) > 1);
  offerDimensions();
}

for (const name of ["enter", "state", "view"]) on(name, refresh);
