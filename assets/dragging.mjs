// @ts-check
// Tells the page what a slider holds while it is moved, before the state changes.
//   drag      {changes}: the URL values that letting go would set
//   dragend   the hand has let go, and the state is up to date
import { emit, on } from "./events.mjs";

let isDragging = false;

/** @param {Record<string, string>} changes */
export function drag(changes) {
  isDragging = true;
  emit("drag", { changes });
}

function end() {
  if (!isDragging) return;
  isDragging = false;
  emit("dragend");
}

// The window hears of a change after the document, whose listeners set the state.
addEventListener("change", end);
on("leave", end);
// A slider that is let go where it started reports no change.
for (const name of ["mouseup", "touchend", "touchcancel"]) {
  addEventListener(name, () => setTimeout(end));
}
