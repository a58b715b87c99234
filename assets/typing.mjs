// @ts-check
// Typing a whole p. Typed entries stay as they are, and only the others are rescaled. If that
// cannot make the sum 1, p waits, and a note says so.
import { forgive, refuse } from "./controls.mjs";
import { all, make } from "./dom.mjs";
import { action, emit, on } from "./events.mjs";
import { sum, withFixed } from "./mixture.mjs";
import { readList, readNumber } from "./numbers.mjs";
import * as state from "./state.mjs";

const BOXES = ".shares [type=text]";

/** @type {Map<number, number>} The entries typed so far, by index. */
let typed = new Map();
/** @type {number[]} p before the first of them, whose proportions the other entries keep. */
let base = [];
/** @type {HTMLInputElement | null} The box whose text has yet to be read. */
let edited = null;
let lastSet = "";

/** The p of the URL. */
export const current = () => readList(state.get("p")).map((share) => Math.max(0, share) || 0);
/** @param {Element} control */
export const indexOf = (control) => Number(control.closest("[data-q]")?.getAttribute("data-q")) - 1;
/** @param {Element} box */
export const isBeingTyped = (box) => box === edited;

/**
 * A share as a box shows it: a decimal, or a simple fraction where a decimal would not end.
 * @param {number} share
 */
export function shown(share) {
  const decimal = Number(share.toPrecision(6));
  /** @param {number} n */
  const isMultiple = (n) => Math.abs(n * share - Math.round(n * share)) < 1e-10;
  const below = Math.abs(decimal - share) > 1e-10 && [3, 6, 7, 9, 11, 12].find(isMultiple);
  return below ? `${Math.round(below * share)}/${below}` : `${decimal}`;
}

const isWaiting = () => typed.size > 0 && !withFixed(base, typed);

/** What the boxes show while p waits: the typed entries, and 0 for the others. */
export const draft = () => (isWaiting() ? base.map((_, index) => typed.get(index) ?? 0) : null);

/** Forget what was typed, so that every entry can be rescaled again. */
export function release() {
  typed = new Map();
  edited = null;
}

/** Mark the typed entries, and say why p waits if it does. */
export function annotate() {
  const waiting = draft();
  for (const box of all(BOXES)) {
    box.classList.toggle("entered", typed.has(indexOf(box)));
    if (waiting && typed.has(indexOf(box))) box.ariaInvalid = "true";
  }
  for (const note of all(".shares .sum")) note.replaceChildren(...(waiting ? advice(waiting) : []));
}

/** @param {number[]} entries */
function advice(entries) {
  const excess = Number((sum(entries) - 1).toPrecision(4));
  const total = Number((1 + excess).toFixed(12));
  const text = `The sum is ${total}, but it must be 1. Until then, p stays`;
  return [
    make("p", {}, `${text} (${current().map(shown).join(", ")}).`),
    total ? make("button", { "data-action": "rescale-shares" }, "Rescale") : "",
    make("button", { "data-action": "restore-shares" }, "Undo"),
  ];
}

/** @param {number[] | null} p */
function apply(p) {
  if (p) {
    if (typed.size === p.length) release();
    lastSet = p.join();
    state.set(p.length === current().length ? { p: lastSet } : { p: lastSet, start: "" });
  }
  emit("shares");
}

/**
 * A whole p in one box, such as (0.2, 0.3, 0.5), or 1/3 1/3 1/3.
 * @param {string} text
 */
function wholeVector(text) {
  const inner = text.replace(/^[([]|[)\]]$/g, "").trim();
  const parts = inner.split(/;\s*|,?\s+/);
  return parts.length > 1 ? parts.map((each) => readNumber(each)) : readList(inner);
}

/** @param {HTMLInputElement} box */
function commit(box) {
  edited = null;
  const text = box.value.trim();
  const value = readNumber(text);
  const entries = Number.isNaN(value) ? wholeVector(text) : [value];
  const most = box.closest(".shares")?.querySelectorAll("[data-q]").length ?? 0;
  if (entries.length > most || !entries.every((share) => share >= 0 && share <= 1)) {
    const got = text ? `not “${text}”` : "but it is empty";
    return refuse(box, `p_{${indexOf(box) + 1}} must be a number from 0 to 1, ${got}.`);
  }
  forgive(box);
  if (entries.length > 1) [base, typed] = [entries, new Map(entries.entries())];
  else {
    if (!typed.size) base = current();
    typed.set(indexOf(box), entries[0] + 0);
  }
  apply(withFixed(base, typed));
}

/** @param {Event} event */
const boxOf = ({ target }) => target instanceof HTMLInputElement && target.matches(BOXES) && target;

// A number that is typed over itself fires no change, but it must be kept like any other.
document.addEventListener("input", (event) => (edited = boxOf(event) || edited));
for (const name of ["change", "focusout", "keydown"]) {
  document.addEventListener(name, (event) => {
    const box = boxOf(event);
    const key = event instanceof KeyboardEvent ? event.key : "Enter";
    if (box && key === "Enter" && box === edited) commit(box);
    else if (box && key === "Escape") restore();
  });
}

// Whoever turns to another control has finished with this p.
document.addEventListener("focusin", ({ target }) => {
  if (!typed.size || isWaiting() || !(target instanceof Element)) return;
  if (target.closest(".shares") || !target.matches("input, button, select, a")) return;
  release();
  annotate();
});

function restore() {
  all(BOXES).forEach(forgive);
  release();
  emit("shares");
}

/**
 * The note's buttons vanish when they are pressed, so the focus goes back to the boxes.
 * @param {Element} button
 */
const refocus = (button) => button.closest(".shares")?.querySelector("input")?.focus();

action("restore-shares", (/** @type {Element} */ button) => {
  refocus(button);
  restore();
});
action("rescale-shares", (/** @type {Element} */ button) => {
  const entries = draft() ?? current();
  refocus(button);
  release();
  apply(entries.map((share) => Number((share / sum(entries)).toPrecision(12))));
});

on("leave", release);
on("replaced", (/** @type {string[]} */ keys) => keys.includes("p") && restore());
on("state", (/** @type {{keys: string[], cause: string}} */ { keys, cause }) => {
  // The server may respell the same p, as it does 1e-7.
  const isOurs = cause === "server" || state.get("p") === lastSet;
  if (!keys.includes("p") || isOurs) return;
  lastSet = "";
  release();
});
