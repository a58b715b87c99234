// @ts-check
// The size of saved figures, which the URL holds in `figsize` and `dpi`, and the dialog for it.
import { all, make, one } from "../dom.mjs";
import { button } from "../widgets.mjs";
import { action, on } from "../events.mjs";
import { readNumber } from "../numbers.mjs";
import * as state from "../state.mjs";

/** @type {Record<string, string>} */
const PRESETS = { "One column": "86x100", "Two columns": "178x120", Slide: "254x143" };
const USUAL = { figsize: PRESETS["Two columns"], dpi: "300" };
const RESOLUTIONS = ["96", "150", "200", "300"];
const [SMALLEST, LARGEST] = [60, 340]; // millimetres
const RULE = `The width and the height must be from ${SMALLEST} to ${LARGEST} mm.`;
const [MM_PER_INCH, CSS_DPI] = [25.4, 96];

/**
 * The two sides in millimetres, or null if the text breaks the rule.
 * @param {string} text
 */
function sides(text) {
  const mm = text.split("x").map((side) => Math.round(10 * readNumber(side)) / 10);
  return mm.length === 2 && mm.every((side) => SMALLEST <= side && side <= LARGEST) ? mm : null;
}

/** The chosen size. `width` and `height` are in CSS pixels, and `scale` turns them into dots. */
export function figureSize() {
  const mm = sides(state.get("figsize")) ?? /** @type {number[]} */ (sides(USUAL.figsize));
  const asked = Math.round(Number(state.get("dpi")));
  const dpi = asked >= 72 ? Math.min(asked, 300) : Number(USUAL.dpi);
  const dots = (/** @type {number} */ perInch) => mm.map((side) => (side * perInch) / MM_PER_INCH);
  const [width, height] = dots(CSS_DPI);
  return { mm, dpi, width, height, scale: dpi / CSS_DPI, pixels: dots(dpi).map(Math.round) };
}

/**
 * @param {"figsize" | "dpi"} key
 * @param {string} value
 */
function choose(key, value) {
  state.set({ [key]: value === USUAL[key] ? "" : value }, "view");
}

/** @param {HTMLElement[]} savers The buttons of a menu that save its picture. */
function sizeDialog(savers) {
  const boxes = ["Width", "Height"].map((side) =>
    make("input", { type: "text", inputmode: "decimal", "aria-label": `${side} in millimetres` })
  );
  const dpis = [...new Set([...RESOLUTIONS, `${figureSize().dpi}`])];
  const options = dpis.map((dpi) => make("option", { value: dpi }, `${dpi} dpi`));
  const resolution = make("select", { "aria-label": "Resolution of a PNG" }, options);
  const outcome = make("p", { class: "note", role: "status" });
  const presets = Object.entries(PRESETS).map(([name, size]) =>
    button(name, () => (choose("figsize", size), show()), { class: "chip", "data-size": size })
  );
  const saves = savers.map((saver) =>
    button(`Save as ${saver.dataset.format?.toUpperCase()}`, () => (dialog.close(), saver.click()))
  );

  function show() {
    const { mm, dpi, pixels } = figureSize();
    boxes.forEach((box, i) => Object.assign(box, { value: mm[i], ariaInvalid: null }));
    for (const chip of presets) chip.ariaPressed = chip.dataset.size === mm.join("x");
    for (const save of saves) save.disabled = false;
    resolution.value = dpi;
    outcome.textContent = `A PNG will have ${pixels.join(" × ")} pixels. ` +
      "The size includes the legend and the settings.";
  }

  function read() {
    const mm = sides(boxes.map((box) => box.value).join("x"));
    if (mm) return choose("figsize", mm.join("x")), show();
    for (const box of boxes) box.ariaInvalid = sides(`${box.value}x${SMALLEST}`) ? null : "true";
    for (const save of saves) save.disabled = true;
    outcome.textContent = RULE;
  }

  for (const box of boxes) box.onchange = read;
  resolution.onchange = () => (choose("dpi", resolution.value), read());
  const dialog = make(
    "dialog",
    { class: "figure-size", "aria-label": "Size of saved figures" },
    make("h2", {}, "Size of saved figures"),
    make("div", { class: "chips" }, presets),
    make("div", { class: "tools" }, boxes[0], "×", boxes[1], "mm", resolution),
    outcome,
    make("div", { class: "tools" }, saves, button("Close", () => dialog.close())),
  );
  show();
  return dialog;
}

action("figure-size", (/** @type {HTMLElement} */ opener) => {
  const menu = /** @type {any} */ (opener.closest(".menu"));
  const dialog = sizeDialog(all("[data-format=png], [data-format=svg]", menu));
  dialog.onclose = () => (dialog.remove(), one("summary", menu).focus());
  document.body.append(dialog);
  dialog.showModal();
});

on("leave", () => one("dialog.figure-size")?.close());
