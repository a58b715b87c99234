// The entry point of a saved 3D view.
import { Complex } from "./complex.mjs";
import { Viewer } from "./viewer.mjs";

export function open({ data, options, camera, overlay = {}, caption = "" }) {
  const picked = (node) => viewer.update({ node, heat: null });
  const viewer = new Viewer(document.querySelector(".stage"), { picked });
  viewer.camera.read(camera);
  viewer.update(options, new Complex(data));
  viewer.show(overlay);
  document.querySelector("footer").textContent = caption;
}
