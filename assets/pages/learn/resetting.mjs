// @ts-check
// A lesson, and each thing to try in it, starts from the defaults. Only the keys that the menu
// carries between pages are kept, and no lesson reads those.
import { all, one } from "../../dom.mjs";
import { action, on } from "../../events.mjs";
import { scene } from "../../scene/panel.mjs";
import * as state from "../../state.mjs";

const LOOKS = ["camera", "at", "pace"]; // a thing to try still counts as chosen if these change
let kept = ["lesson", "present"];

/** The keys of the URL that belong to the lesson. */
const ownKeys = () =>
  [...new URL(state.address()).searchParams.keys()].filter((key) => !kept.includes(key));
const cleared = () => Object.fromEntries(ownKeys().map((key) => [key, ""]));

/** @param {HTMLElement} button @returns {Record<string, string>} */
const valuesOf = (button) => JSON.parse(button.dataset.values ?? "{}");

function arrange() {
  const page = one("#page-learn");
  if (!page) return;
  page.dataset.lesson = state.get("lesson");
  const given = ownKeys().filter((key) => !LOOKS.includes(key));
  for (const button of all("[data-action=try]")) {
    const values = valuesOf(button);
    button.ariaPressed = given.every((key) => key in values) &&
      Object.entries(values).every(([key, value]) => state.get(key) === value);
  }
}

action("try", (/** @type {HTMLElement} */ button) => {
  scene.viewer?.look("");
  state.set({ ...cleared(), ...valuesOf(button) });
  state.set(valuesOf(button), "view"); // a new complex clears the heat, which may be wanted again
  // On a narrow screen the picture is below the text.
  one(".scene").scrollIntoView({ block: "nearest" });
});

on("shell", (/** @type {{carried: string[]}} */ { carried }) => kept = [...kept, ...carried]);
on("enter", arrange);
on("state", (/** @type {import("../../scene/types.mjs").Change} */ { keys, cause }) => {
  if (cause === "user" && keys.includes("lesson")) {
    state.set(cleared(), "view");
    scene.viewer?.look("");
    one(".reading").scrollTo(0, 0);
    scrollTo(0, 0);
  }
  arrange();
});
