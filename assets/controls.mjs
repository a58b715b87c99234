// Keeps every control with a data-key in step with the URL, both ways.
import { all, one } from "./dom.mjs";
import { drag } from "./dragging.mjs";
import { action, emit, on } from "./events.mjs";
import { dismiss, say } from "./messages.mjs";
import { readNumber, spelledOut } from "./numbers.mjs";
import * as state from "./state.mjs";

const BOUND = "input[data-key], select[data-key]";
const refused = new WeakSet();
let slid;
const stops = (slider) => JSON.parse(slider.dataset.stops);

/** Fill a slider's track up to its thumb. */
export function paintTrack(slider) {
  slider.style.setProperty(
    "--filled",
    (slider.value - slider.min) / (slider.max - slider.min) || 0,
  );
}

/** Refuse what was typed in a box, and leave the state as it is. */
export function refuse(box, message) {
  box.ariaInvalid = "true";
  refused.add(box);
  say(message);
}

/** Take back a refusal. */
export function forgive(box) {
  if (box.ariaInvalid) dismiss();
  box.ariaInvalid = null;
  refused.delete(box);
}

function show(control) {
  const { key } = control.dataset;
  const value = state.get(key);
  if (control.type === "radio") control.checked = control.value === value;
  else if (control.type === "checkbox") control.checked = state.holds(key, control.value);
  else if (control.type === "range") {
    const gaps = stops(control).map((stop) => Math.abs(stop - readNumber(value, true)));
    control.value = Math.max(0, gaps.indexOf(Math.min(...gaps)));
    control.ariaValueText = value;
    paintTrack(control);
  } else {
    control.value = value;
    control.ariaInvalid = null;
    refused.delete(control);
    if (control.selectedIndex === -1) control.value = control.dataset.default;
  }
}

function read(control) {
  if (control.type === "range") return `${stops(control)[control.value]}`;
  if (control.type === "checkbox") {
    const checked = all(`input[data-key="${control.dataset.key}"]:checked`);
    return checked.map((box) => box.value).join() || "none";
  }
  const text = control.value.trim();
  return /^\d{1,3}(,\d{3})+$/.test(text) && control.dataset.key === "n"
    ? text.replaceAll(",", "")
    : "number" in control.dataset
      ? spelledOut(text)
      : text;
}

const isSet = (json) =>
  Object.entries(JSON.parse(json)).every(([key, value]) => state.get(key) === value);

/** Set the keys of a button or a preset. */
function apply(json) {
  state.set(JSON.parse(json));
  restore(Object.keys(JSON.parse(json)));
}

function refresh(keys) {
  for (const control of all(BOUND)) if (!keys || keys.includes(control.dataset.key)) show(control);
  for (const button of all("[data-set]:not(.answer *)"))
    button.ariaPressed = isSet(button.dataset.set);
  for (const presets of all("select.presets"))
    presets.value = [...presets.options].find(({ value }) => value && isSet(value))?.value ?? "";
  for (const part of all("[data-when]"))
    part.hidden = !state.allHold(JSON.parse(part.dataset.when));
}

document.addEventListener("input", ({ target }) => {
  if (target.type !== "range") return;
  paintTrack(target);
  if (!target.matches(BOUND)) return;
  slid = target.dataset.key;
  target.ariaValueText = read(target);
  for (const box of boxes(slid)) {
    forgive(box);
    box.value = read(target);
  }
  drag({ [slid]: read(target) });
});

const boxes = (key) => all(`input[type=text][data-key="${key}"]`);

/** Show the state again in controls whose text was replaced, though the state did not change. */
function restore(keys) {
  for (const box of keys.flatMap(boxes)) if (refused.has(box)) forgive(box);
  for (const box of keys.flatMap(boxes)) if (box.value !== state.get(box.dataset.key)) show(box);
  emit("replaced", keys);
}

on("dragend", () => {
  if (slid) restore([slid]);
  slid = undefined;
});

// A view has come, so the server has accepted the values that it once marked.
on("view", () => {
  for (const box of all("input[data-key][aria-invalid]"))
    if (!refused.has(box)) box.ariaInvalid = null;
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("select.presets")) apply(target.value);
  if (!target.matches(BOUND)) return;
  const { key } = target.dataset;
  if (target.type === "text" && !read(target) && !target.placeholder) {
    return refuse(
      target,
      `The box “${target.ariaLabel}” is empty. The value is still ${state.get(key)}.`,
    );
  }
  const isSame = target.type === "text" && read(target) === state.get(key);
  if (!isSame || refused.has(target)) forgive(target);
  if (isSame) target.value = read(target);
  state.set({ [key]: read(target) });
});

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-set]");
  if (button) apply(button.dataset.set);
  for (const menu of all(".menu[open]"))
    if (target.closest("summary") !== menu.firstChild) menu.open = false;
});

document.addEventListener("keydown", ({ key }) => {
  const menu = key === "Escape" && one(".menu[open]");
  if (menu) menu.open = false;
  if (menu) menu.firstChild.focus();
});

action("reroll", () => state.set({ seed: 1 + Math.floor(Math.random() * 999999) }));

for (const name of ["enter", "state"]) {
  on(name, ({ keys, cause }) => refresh(cause && keys));
}
