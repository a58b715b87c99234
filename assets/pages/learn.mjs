// Each lesson starts from a clean 3D view, and one of them has none.
import { one } from "../dom.mjs";
import { on } from "../events.mjs";
import { scene } from "../scene/panel.mjs";
import * as state from "../state.mjs";

const WITHOUT_SCENE = "3";

function arrange() {
  if (one("#page-learn")) one(".scene").hidden = state.get("lesson") === WITHOUT_SCENE;
}

on("enter", arrange);
on("state", ({ keys, cause }) => {
  if (!keys.includes("lesson")) return;
  arrange();
  if (cause !== "user") return;
  state.set({ t: "", node: "", heat: "", colour: "", layers: "", camera: "" }, "view");
  scene.viewer?.camera.read("");
  one(".reading").scrollTo(0, 0);
  scrollTo(0, 0);
});
