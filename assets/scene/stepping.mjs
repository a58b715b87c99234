// @ts-check
// The controls of holes, modes and flows, and the Betti numbers, which lead to the holes.
import { all, grouped, make, one, rich } from "../dom.mjs";
import { action, on } from "../events.mjs";
import * as state from "../state.mjs";
import { holeName } from "./findings.mjs";
import { scene } from "./panel.mjs";
import { found, holdCamera, refresh } from "./structure.mjs";
import { wanted } from "./wanted.mjs";

/** @type {Record<string, number>} */
const STEPS = { ",": -1, ".": 1, PageUp: -1, PageDown: 1 };
const OTHER_TOOLS = { t: "", node: "", heat: "", brush: "" };

/** Past the last comes the first, but the way back stops there. @param {number} by */
function step(by) {
  const nth = (wanted()?.nth ?? 1) + by;
  state.set({ nth: nth > found.last || nth <= 1 ? "" : nth });
}

/** @param {number} link */
function chooseLink(link) {
  state.set({ link: scene.viewer.complex.nodes(1, link).join("-") });
}

/** @param {Element} element @param {{betti?: number[], reason?: string}} data */
function showBetti(element, { betti = [], reason }) {
  const buttons = betti.map((count, d) => {
    const name = holeName(d, count);
    const tip = `The Betti number b_{${d}} counts the independent ${holeName(d, 2)}, exactly.`;
    const about = {
      "data-action": "betti",
      "data-order": d,
      "data-tip": `${tip} Click to see them.`,
    };
    const symbol = make("small", {}, rich(`b_{${d}}`));
    return (count || d < 3) &&
      make("button", about, symbol, make("b", {}, grouped(count)), ` ${name}`);
  });
  const why = reason &&
    make("small", { "data-tip": reason, tabindex: 0 }, "Too large for Betti numbers");
  element.querySelector(".body")?.replaceChildren(make("div", { class: "betti" }, buttons, why));
  markBetti();
}

function markBetti() {
  const choice = wanted();
  for (const button of all("[data-action=betti]")) {
    button.ariaPressed = choice?.show === "holes" && choice.d === Number(button.dataset.order);
  }
}

action("betti", (/** @type {HTMLElement} */ button) => {
  if (button.ariaPressed === "true") step(1);
  else state.set({ show: "holes", of: button.dataset.order, nth: "" });
});
action("structure-back", () => step(-1));
action("structure-forward", () => step(1));
action("structure-retry", refresh);
action("another-link", () => {
  const count = scene.viewer?.complex.count(1);
  if (count) chooseLink(((found.link ?? 0) + 1) % count);
});

document.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLSelectElement) || target.id !== "structure-order") return;
  state.set({ of: target.value, nth: "" });
});

// The preset that is named after holes shows them.
document.addEventListener("click", ({ target }) => {
  const isPreset = target instanceof Element && target.matches(".sidebar [data-set]");
  if (!isPreset || target.textContent !== "Holes" || !one(".scene .structure")) return;
  state.set({ show: "holes", of: "", nth: "" }, "view");
});

// The order and the number that were chosen for holes mean something else for modes.
document.addEventListener("change", (event) => {
  const { target } = event;
  if (!(target instanceof HTMLInputElement) || target.dataset.key !== "show") return;
  event.stopPropagation();
  state.set({ show: target.value === "complex" ? "" : target.value, of: "", nth: "" });
}, { capture: true });

// The keys of the timeline, and a presenter's clicker, step through holes and modes instead.
document.addEventListener("keydown", (event) => {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  if (!Object.hasOwn(STEPS, key) || ctrlKey || metaKey || altKey || !wanted()) return;
  if (!(target instanceof Element) || target.matches("input[type=text], select, textarea")) return;
  if (key.length > 1 && !target.matches("canvas") && !state.get("present")) return;
  event.preventDefault();
  event.stopPropagation();
  if (wanted()?.show !== "flow") step(STEPS[key]);
}, { capture: true });

on("pick", (/** @type {import("./types.mjs").Simplex | null} */ simplex) => {
  if (!simplex || simplex.index === found.link || wanted()?.show !== "flow") return;
  holdCamera();
  chooseLink(simplex.index);
});

on("view", (/** @type {import("./types.mjs").Arrival} */ { panel, element, view }) => {
  if (panel === "betti" && view.data) showBetti(element, view.data);
});
on("finding", markBetti);
on("scene", () => wanted() && state.set(OTHER_TOOLS, "view"));

// Holes, modes and flows are those of the finished complex, and take the whole picture.
on("state", (/** @type {import("./types.mjs").Change} */ { keys, cause }) => {
  if (!wanted() || cause === "history" || cause === "server") return;
  if (keys.includes("show")) state.set(OTHER_TOOLS, "view");
  else if (keys.some((key) => key in OTHER_TOOLS && state.get(key))) {
    state.set({ show: "" }, "view");
  }
});
