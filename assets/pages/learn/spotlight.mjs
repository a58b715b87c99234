// @ts-check
// Lights what a lesson is about, such as its holes, until the user asks the 3D view for more.
import { on } from "../../events.mjs";
import { scene } from "../../scene/panel.mjs";
import * as state from "../../state.mjs";

const PLAIN = { t: "", node: "", colour: "dimension", show: "complex" };

function light() {
  const spotlight = scene.data?.spotlight;
  if (!spotlight) return;
  const wanted = Object.entries(PLAIN).every(([key, value]) => state.get(key) === value);
  if (wanted) scene.viewer.show({ lit: spotlight });
  else if (scene.viewer.overlay.lit === spotlight) scene.viewer.show({ lit: null });
}

// The tools of the 3D view answer the same events, and this has to come after them.
for (const name of ["scene", "state"]) on(name, () => queueMicrotask(light));
