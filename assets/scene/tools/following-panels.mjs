// @ts-check
// The counts and the degree plot follow the timeline.
import { all, grouped, one } from "../../dom.mjs";
import { drawBody, viewOf } from "../../panels.mjs";
import { setFigure } from "../../plots.mjs";
import { momentsOf } from "../timeline/moments.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */
/** @typedef {import("../types.mjs").Json} Json */

/** @param {string} name */
const panelOf = (name) => one(`[data-panel=${name}].filled`);

/** A trace of degrees at time t, binned on its own grid as sc_core.degree_distribution does.
 * @param {Json} trace @param {Complex} complex @param {number} t
 */
function rebinned(trace, complex, t) {
  /** @type {{degrees?: number, edges?: number[], points?: number[]}} */
  const { degrees: d, edges, points = [] } = trace.meta ?? {};
  if (d === undefined) return trace;
  const degrees = complex.degrees(d, t);
  const reaching = new Float64Array(((edges ?? points).at(-1) ?? 0) + 1);
  for (const k of degrees) reaching[Math.min(k, reaching.length - 1)] += 1;
  for (let k = reaching.length - 1; k > 0; k--) reaching[k - 1] += reaching[k];
  const binned = edges?.slice(1).map((end, i) => {
    const [low, width] = [edges[i], end - edges[i]];
    return [Math.sqrt(low * (end - 1)), (reaching[low] - reaching[end]) / width];
  });
  const shown = (binned ?? points.map((k) => [k, reaching[k]])).filter(([, y]) => y > 0);
  return { ...trace, x: shown.map(([x]) => x), y: shown.map(([, y]) => y / degrees.length) };
}

/** @param {Json} figure @param {Complex} complex @param {number} t @returns {Json} */
function earlierFigure(figure, complex, t) {
  if (figure.options) {
    const options = Object.entries(figure.options).map(([key, option]) => {
      return [key, earlierFigure(option, complex, t)];
    });
    return { ...figure, options: Object.fromEntries(options) };
  }
  const text = complex.history ? `at ${grouped(t)} nodes` : `up to ${momentsOf(complex).clock(t)}`;
  const label = { text, xref: "paper", yref: "paper", x: 1, y: 1, xanchor: "right" };
  const data = figure.data.map((/** @type {Json} */ trace) => rebinned(trace, complex, t));
  return { data, layout: { ...figure.layout, annotations: [label] } };
}

/** @type {import("./page-scope.mjs").Tool} */
export function followingPanels(viewer, page) {
  let showsEarlier = false;

  const followDegrees = page.paced(() => {
    const [{ complex, time }, element] = [viewer, panelOf("degrees")];
    const figure = element && viewOf(element).figure;
    if (!figure || !complex) return;
    // A part of a grown complex is its past, but a part of data has other degrees.
    const follows = viewer.isEarlier && (complex.history || !complex.isPart);
    setFigure(one(".plot", element), follows ? earlierFigure(figure, complex, time) : figure);
  });

  function follow() {
    const [{ complex, time, isEarlier }, counts] = [viewer, panelOf("counts")];
    if (!complex || (!isEarlier && !showsEarlier)) return;
    showsEarlier = isEarlier;
    const view = counts && viewOf(counts);
    const tiles = isEarlier && view?.tiles?.map((/** @type {Json} */ tile) => {
      const value = grouped(momentsOf(complex).count(tile.dim, time));
      return { ...tile, value, detail: `of ${tile.value}` };
    });
    if (view) drawBody(counts, tiles ? { tiles } : view);
    followDegrees();
    for (const board of all(".board")) board.classList.toggle("earlier", isEarlier);
  }

  viewer.on("options", (keys) => keys.includes("t") && follow());
  page.on("view", follow);
}
