// @ts-check
// The buttons and keys that choose a hole, a mode or a flow. They only change the URL.
import { isShortcut } from "../../widgets.mjs";
import * as state from "../../state.mjs";
import { chosenStructure } from "./structure-request.mjs";

/** @type {Record<string, number>} */
const STEPS = { ",": -1, ".": 1, PageUp: -1, PageDown: 1 };
const OTHER_TOOLS = { t: "", node: "", heat: "", brush: "" };

/** Past the last comes the first, but the way back stops there.
 * @param {import("./page-scope.mjs").PageScope} page @param {number} by
 */
export function stepStructure({ structure: { last = 1 } }, by) {
  const nth = (chosenStructure()?.nth ?? 1) + by;
  state.set({ nth: nth > last || nth <= 1 ? "" : nth });
}

/** @type {import("./page-scope.mjs").Tool} */
export function structureControls(viewer, page) {
  if (!page.find(".structure")) return;
  page.action("structure-back", () => stepStructure(page, -1));
  page.action("structure-forward", () => stepStructure(page, 1));
  page.action("another-link", () => {
    const { complex } = viewer, next = (page.structure.link ?? 0) + 1;
    if (complex?.count(1)) state.set({ link: complex.nodes(1, next % complex.count(1)).join("-") });
  });

  // The order and the number that were chosen for holes mean something else for modes.
  page.listen("change", (event) => {
    const { id, value, dataset } = event.target;
    if (id === "structure-order") state.set({ of: value, nth: "" });
    if (dataset.key !== "show") return;
    event.stopPropagation();
    state.set({ show: value === "complex" ? "" : value, of: "", nth: "" });
  }, true);

  // The preset that is named after holes shows them, and the others show the complex.
  page.listen("change", ({ target }) => {
    if (!target.matches("select.presets")) return;
    const isHoles = target.selectedOptions[0].textContent === "Holes";
    if (isHoles) state.set({ show: "holes", of: "", nth: "" }, "view");
    else if (state.get("show") === "holes") state.set({ show: "" }, "view");
  });

  // The keys of the timeline, and a presenter's clicker, step through holes and modes instead.
  page.listen("keydown", (event) => {
    const [{ key, target }, choice] = [event, chosenStructure()];
    if (!Object.hasOwn(STEPS, key) || !isShortcut(event) || !choice) return;
    if (key.length > 1 && !target.matches("canvas") && !state.get("present")) return;
    event.preventDefault();
    event.stopPropagation();
    if (choice.show !== "flow") stepStructure(page, STEPS[key]);
  }, true);

  // Holes, modes and flows are those of the finished complex, and take the whole picture.
  viewer.on("complex", (complex) => complex && chosenStructure() && state.set(OTHER_TOOLS, "view"));
  page.on("state", ({ keys, cause }) => {
    if (!chosenStructure() || cause === "history" || cause === "server") return;
    if (keys.includes("show")) state.set(OTHER_TOOLS, "view");
    else if (keys.some((key) => key in OTHER_TOOLS && state.get(key))) {
      state.set({ show: "" }, "view");
    }
  });
}
