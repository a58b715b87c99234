// The controls for D and p_1 … p_D. Moving one share rescales the rest, so the sum stays 1.
import { forgive, paintTrack } from "./controls.mjs";
import { all } from "./dom.mjs";
import { drag } from "./dragging.mjs";
import { on } from "./events.mjs";
import { withDimension, withFixed } from "./mixture.mjs";
import * as state from "./state.mjs";
import { annotate, current, draft, indexOf, isBeingTyped, release, shown } from "./typing.mjs";

function show(p) {
  for (const row of all("[data-q]")) {
    const share = p[row.dataset.q - 1];
    const [box, slider] = all("input", row);
    row.hidden = share === undefined;
    slider.ariaValueText = shown(share ?? 0);
    if (!isBeingTyped(box) && box.value !== slider.ariaValueText) box.value = slider.ariaValueText;
    box.ariaInvalid = null;
    slider.value = share;
    box.disabled = slider.disabled = p.length === 1;
    paintTrack(slider);
  }
  for (const chooser of all("select.dimensions")) chooser.value = p.length;
  annotate();
}

function moved(control) {
  const p = current();
  return withFixed(p, new Map([[indexOf(control), Number(control.value)]])) ?? p;
}

document.addEventListener("input", ({ target }) => {
  if (!target.matches(".shares [type=range]")) return;
  const p = moved(target);
  all(".shares [type=text]").forEach(forgive);
  release();
  show(p);
  drag({ p: p.join() });
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("select.dimensions")) {
    const chosen = withDimension(Number(target.value), current(), state.get("start"));
    release();
    state.set(chosen);
    refresh();
  } else if (target.matches(".shares [type=range]")) state.set({ p: moved(target).join() });
});

const refresh = () => show(draft() ?? current());

for (const name of ["enter", "shares"]) on(name, refresh);
on("dragend", () => all(".shares [type=range]").includes(document.activeElement) && refresh());
on("state", ({ keys }) => keys.includes("p") && refresh());
