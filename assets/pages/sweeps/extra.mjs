// @ts-check
// The standard quantities come together, so choosing among them asks the server for nothing. Any
// other is measured only while it is on the maps, and the key "extra" names it to the server.
import { all, one } from "../../dom.mjs";
import { on } from "../../events.mjs";
import * as state from "../../state.mjs";

function follow() {
  if (!one("#page-sweeps")) return;
  const chosen = state.get("map");
  const isExtra = all("[data-extra]").some((mark) => mark.dataset.extra === chosen);
  state.set({ extra: isExtra ? chosen : "" }, "view");
}

on("enter", follow);
on("state", (/** @type {{keys: string[]}} */ { keys }) => keys.includes("map") && follow());
