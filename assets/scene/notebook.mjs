// @ts-check
// The entry point of a view made by sc_app.plot (sc_app/panels/scene/alone.py).
import { Complex } from "./complex.mjs";
import { Viewer } from "./viewer.mjs";

/**
 * @typedef {object} Painted Values on the simplices of one dimension; null where there is none.
 * @property {number} d
 * @property {(number | null)[]} values
 * @property {string} title
 * @property {"sequential" | "diverging"} ramp
 * @property {boolean} arrows
 */

/** The viewer, while its frame is in sight. @type {Viewer | null} */
export let viewer = null;

/** @param {{data: any, colour: string, field: Painted | null}} settings */
export function open({ data, colour, field }) {
  const stage = /** @type {HTMLElement} */ (document.querySelector(".stage"));
  const complex = new Complex(data);
  let camera = "";

  function start() {
    /** @param {number | null} [node] */
    const picked = (node) => viewer?.update({ node });
    viewer = new Viewer(stage, { picked });
    viewer.camera.read(camera);
    viewer.update({ colour }, /** @type {any} */ (complex));
    if (!field) return;
    const values = { [field.d]: Float64Array.from(field.values, (value) => value ?? NaN) };
    viewer.show({ field: { ...field, values } });
  }

  // A browser allows about 16 WebGL contexts, so a view that is out of sight gives its own back.
  new IntersectionObserver((entries) => {
    const inSight = entries.at(-1)?.isIntersecting;
    if (inSight && !viewer) start();
    if (inSight || !viewer) return;
    camera = `${viewer.camera}`;
    viewer.close();
    viewer = null;
  }).observe(stage);
}
