// @ts-check
// Holes, modes and flows: asks the server for what the URL names, and shows it on the 3D view.
import { grouped, make, one, rich } from "../dom.mjs";
import { emit, on } from "../events.mjs";
import { sideChannel } from "../side.mjs";
import * as state from "../state.mjs";
import { plural } from "./complex.mjs";
import { flowFinding, holeFinding, holeName, modeFinding, noHoles } from "./findings.mjs";
import { capital } from "./hover.mjs";
import { scene } from "./panel.mjs";
import { setPanes } from "./panes.mjs";
import { KEYS, MAX_MODES, requestFor, wanted } from "./wanted.mjs";

/** @typedef {import("./findings.mjs").Finding} Finding */
/** @typedef {import("./wanted.mjs").Wanted} Wanted */

/** Settings that give holes of each dimension. @type {Record<number, Record<string, string>>} */
const EXAMPLES = {
  1: { p: "0.3,0.7", n: "100", m: "1.2", seed: "7", epsilon: "0", start: "" },
  2: { p: "0,0,1", n: "100", m: "3", seed: "7", epsilon: "0", start: "" },
};

/**
 * The answers for the complex on show, by their request. sc_app/features/structure writes them.
 * @type {Map<string, ReturnType<typeof JSON.parse>>}
 */
const answers = new Map();
let asked = "";
const channel = sideChannel("structure", {
  view: (_, view) => answers.set(asked, view.data),
  error: () => {},
  end(outcome, message) {
    if (outcome === "done") refresh();
    else tell(message ?? "The computation was cancelled.", "Try again");
  },
});
let mayFly = true; // a link's own camera, or the user's, is left where it is

/** What is on show, for the steps, the plots and a saved figure.
 * @type {{last: number, value: number | null, link: number | null, caption: string}}
 */
export const found = { last: 1, value: null, link: null, caption: "" };

/** @param {string} text @param {string} [button] @param {Record<string, string>} [does] */
function tell(text, button, does = { "data-action": "structure-retry" }) {
  const line = one(".scene .finding");
  if (!line) return;
  line.replaceChildren(...rich(text), button ? make("button", does, button) : "");
  line.dataset.busy = channel.busy;
}

/** @param {number[]} nodes @param {boolean} turn */
function fly(nodes, turn) {
  if (mayFly) scene.viewer.flyTo(nodes, { turn });
  mayFly = true;
}

/** @param {Finding["overlays"]} overlays @param {number[] | null} picks */
function paint(overlays, picks) {
  setPanes(overlays.length).forEach((viewer, i) => {
    viewer.show({ field: null, lit: null, ...overlays[i] });
    Object.assign(viewer, { picks });
  });
}

/** @param {Wanted} choice @param {number | null} [total] */
function showControls({ show, d, nth }, total) {
  const { dim } = scene.viewer.complex;
  const orders = Array.from(
    { length: Math.max(d + 1, show === "holes" ? dim + 1 : dim) },
    (_, i) => {
      const text = show === "holes" ? capital(holeName(i, 2)) : `On ${plural(i)}`;
      return make("option", { value: i, selected: i === d && "" }, text);
    },
  );
  one("#structure-order").replaceChildren(...orders);
  const place = `${grouped(nth)}${total ? ` of ${grouped(total)}` : ""}`;
  one(".stepper output").textContent = total === 0 ? "none" : place;
}

/** @param {Wanted} choice @param {ReturnType<typeof JSON.parse>} answer @returns {Finding} */
function findingOf({ show, d, nth, flow, parts }, answer) {
  const { complex } = scene.viewer;
  if (show === "flow") return flowFinding(complex, answer, flow, parts);
  const item = answer.items[nth - 1 - answer.first];
  found.value = item.value ?? null;
  return (show === "holes" ? holeFinding : modeFinding)(complex, d, item, nth);
}

/** Where what is shown may not hold for the complex that the counts describe.
 * @param {Wanted} choice
 */
function caveats({ show, d }) {
  const { size, whole } = scene.viewer.complex;
  const isCut = scene.data.cut === (show === "flow" ? 1 : d);
  return [
    whole && `This is computed on the ${grouped(size)} drawn nodes, not on the whole complex. `,
    isCut && `Simplices above dimension ${scene.data.cut} were cut, which leaves false holes. `,
  ].filter(Boolean).join("");
}

/** @param {Wanted} choice @param {ReturnType<typeof JSON.parse>} answer */
function display(choice, answer) {
  const { complex } = scene.viewer;
  const { show, d, nth, flow } = choice;
  const last = answer.first + answer.items?.length;
  if (last && nth > last) return state.set({ nth: last }, "view");
  showControls(choice, answer.reason ? 0 : answer.total);
  const part = caveats(choice);
  if (answer.reason || last === 0) {
    paint([{}], []);
    fly([], false);
    const example = show === "holes" && complex.history && one("[data-key=m]") && EXAMPLES[d];
    const does = { "data-set": JSON.stringify(example) };
    const button = example ? `Grow a complex that has ${holeName(d, 2)}` : "";
    return tell(part + (answer.reason ?? noHoles(complex, d)), button, does);
  }
  const { overlays, nodes, text, caption = "" } = findingOf(choice, answer);
  found.last = answer.total ?? (show === "modes" ? MAX_MODES : Infinity);
  found.link = answer.link ?? null;
  found.caption = part + caption;
  paint(overlays, show === "flow" && flow === "link" ? [1] : []);
  tell(part + text);
  fly(nodes, show === "holes");
}

/** Bring the view into line with the URL, asking the server where that is needed. */
export function refresh() {
  const card = one(".scene");
  if (!scene.viewer || !one(".scene .structure")) return;
  const choice = wanted();
  const before = card.dataset.show;
  Object.assign(card.dataset, { show: choice?.show ?? "", flow: choice?.flow ?? "" });
  Object.assign(found, { last: 1, value: null, caption: "" });
  one(".scene .structure").hidden = !choice;
  one(".scene .drawing").hidden = Boolean(choice);
  if (!choice) {
    channel.cancel();
    tell("");
    if (before) paint([{}], null);
    if (before) fly([], before === "holes");
    mayFly = true;
  } else if (scene.data.preview) {
    channel.cancel();
    paint([{}], []);
    tell("Let go of the slider to see this on the new complex.");
  } else {
    const { name, query, files } = requestFor(choice);
    if (answers.has(name)) {
      channel.cancel();
      display(choice, answers.get(name));
    } else if (!channel.busy || asked !== name) {
      asked = name;
      channel.ask("structure", query, files());
      paint(choice.parts.map(() => ({})), []);
      showControls(choice);
      tell("Computing…");
    }
  }
  emit("finding");
}

/** Keep the camera still at the next change, which a click on the picture made. */
export function holdCamera() {
  mayFly = false;
}

let opened = false; // whether this page has shown a complex before
on("scene", () => {
  channel.cancel();
  answers.clear();
  mayFly = opened || !state.get("camera");
  opened = true;
  refresh();
});

on("state", (/** @type {import("./types.mjs").Change} */ { keys, cause }) => {
  if (cause === "history") mayFly = !state.get("camera");
  else if (!keys.some((key) => KEYS.includes(key))) return;
  refresh();
});

on("unscene", () => {
  channel.cancel();
  opened = false;
  one(".scene .finding")?.replaceChildren();
});
