// @ts-check
// More views of the same complex beside the first. They share its camera, and so turn together.
import { make } from "../dom.mjs";
import { scene, viewers } from "./panel.mjs";
import { Viewer } from "./viewer.mjs";

/** Have this many views in all, and return them. @param {number} count @returns {Viewer[]} */
export function setPanes(count) {
  const first = scene.viewer;
  while (scene.panes.length >= count) {
    const pane = scene.panes.pop();
    pane.close();
    pane.stage.remove();
  }
  while (scene.panes.length < count - 1) {
    const stage = first.stage.parentElement.appendChild(make("div", { class: "stage" }));
    const { moved, pickedSimplex } = first;
    scene.panes.push(new Viewer(stage, { moved, pickedSimplex, leader: first }));
  }
  for (const pane of scene.panes) {
    pane.update(first.options, first.complex);
    pane.show({ kept: first.overlay.kept });
  }
  return viewers();
}
