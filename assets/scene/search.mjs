// @ts-check
// Finding a node by a part of its name, in any case and with or without accents.
import { all, grouped, make, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { say } from "../messages.mjs";
import * as state from "../state.mjs";
import { findNode, nodeName, scene } from "./panel.mjs";

const KEYS = ["node", "around"];
const BOXES = KEYS.map((key) => `.scene input[data-key=${key}]`).join();
const MAX_OFFERED = 12;

/** @param {string} text */
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** The nodes whose names hold the text: whole names first, then starts, then the best linked.
 * @param {string} text
 */
function matches(text) {
  const { complex } = scene.viewer;
  const wanted = folded(text.trim());
  if (!complex.labels || !wanted) return [];
  const degrees = complex.degrees(0);
  /** @type {number[]} */
  const ranks = complex.labels.map((/** @type {string} */ label) => {
    const name = folded(label);
    return [name.includes(wanted), name.startsWith(wanted), name === wanted].filter(Boolean).length;
  });
  return [...ranks.keys()].filter((node) => ranks[node])
    .sort((a, b) => ranks[b] - ranks[a] || degrees[b] - degrees[a]);
}

/** Put the whole name of the node that was meant into the URL.
 * @param {string} key @param {boolean} typed
 */
function resolve(key, typed) {
  const text = state.get(key);
  if (!text || findNode(text) !== null) return;
  const found = matches(text);
  const { labels, size } = scene.viewer.complex;
  if (found.length) state.set({ [key]: nodeName(found[0]) }, "view");
  if (!typed || found.length === 1) return;
  if (found.length) {
    const chosen = `“${state.get(key)}” is shown; type more to choose another.`;
    say(`${grouped(found.length)} names contain “${text}”. ${chosen}`, "notice");
  } else if (labels) say(`No node that is drawn has “${text}” in its name.`);
  else say(`No node “${text}” is drawn. The nodes are numbered 0 to ${grouped(size - 1)}.`);
}

document.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.matches(BOXES) || !scene.viewer) return;
  const offered = matches(target.value).slice(0, MAX_OFFERED);
  one("#node-names").replaceChildren(
    ...offered.map((node) => make("option", { value: nodeName(node) })),
  );
});

on("scene", () => {
  if (!one("#node-names")) document.body.append(make("datalist", { id: "node-names" }));
  one("#node-names").replaceChildren();
  for (const box of all(BOXES)) {
    if (scene.viewer.complex.labels) box.setAttribute("list", "node-names");
    else box.removeAttribute("list");
  }
  for (const key of KEYS) resolve(key, false);
});

on("state", (/** @type {import("./types.mjs").Change} */ { keys, cause }) => {
  if (!scene.viewer) return;
  for (const key of KEYS) if (keys.includes(key)) resolve(key, cause === "user");
});
