// @ts-check
// Where the low end needs more nodes, its cell becomes a button that grows that many.
import { grouped, make, one } from "../../dom.mjs";
import { on } from "../../events.mjs";
import * as state from "../../state.mjs";

/** @typedef {{nodes?: number, tip?: string}} Cell */

/** @param {{element: HTMLElement, view: {table?: {rows: Cell[][]}}}} shown */
function offerGrowth({ element, view }) {
  const body = element.querySelector("tbody");
  if (!body || !one('[data-key="n"]') || (one(".spectra") && state.get("on") === "data")) return;
  view.table?.rows.forEach((cells, row) =>
    cells.forEach(({ nodes, tip }, column) => {
      if (!nodes) return;
      const does = { "data-set": JSON.stringify({ n: `${nodes}` }) };
      const looks = { class: "grow", "data-tip": tip, "aria-description": tip };
      const button = make("button", { ...does, ...looks }, `needs ${grouped(nodes)} nodes`);
      body.rows[row]?.cells[column]?.replaceChildren(button);
    })
  );
}

on("view", offerGrowth);
