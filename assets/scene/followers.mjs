// The counts and the degree plot follow the timeline.
import { all, grouped, one } from "../dom.mjs";
import { on } from "../events.mjs";
import { drawBody, viewOf } from "../panels.mjs";
import { setFigure } from "../plots.mjs";
import { momentsOf } from "./moments.mjs";
import { chosenTime, scene } from "./panel.mjs";

const PLOT_MILLISECONDS = 250; // Plotly takes longer than a frame
let timer = null;
let moved = false; // whether the panels show another moment than the server's

const panelOf = (name) => one(`[data-panel=${name}].filled`);

function followCounts(element, t) {
  const view = viewOf(element);
  const { complex } = scene.viewer;
  const at = (tile) => ({
    ...tile,
    value: grouped(momentsOf(complex).count(tile.dim, t)),
    detail: `of ${tile.value}`,
  });
  drawBody(element, t === null ? view : { tiles: view.tiles.map(at) });
}

/** A trace of degrees, binned on its own grid as sc_core.degrees.distribution does. */
function rebinned(trace, t) {
  const { degrees: d, edges, points } = trace.meta ?? {};
  if (d === undefined) return trace;
  const degrees = scene.viewer.complex.degrees(d, t);
  const reaching = new Float64Array((edges ?? points).at(-1) + 1);
  for (const k of degrees) reaching[Math.min(k, reaching.length - 1)] += 1;
  for (let k = reaching.length - 1; k > 0; k--) reaching[k - 1] += reaching[k];
  const binned = (low, i) => [
    Math.sqrt(low * (edges[i + 1] - 1)),
    (reaching[low] - reaching[edges[i + 1]]) / (edges[i + 1] - low),
  ];
  const shown = (edges?.slice(0, -1).map(binned) ?? points.map((k) => [k, reaching[k]])).filter(
    ([, y]) => y > 0,
  );
  return { ...trace, x: shown.map(([x]) => x), y: shown.map(([, y]) => y / degrees.length) };
}

function followDegrees() {
  timer = null;
  const element = scene.viewer?.complex.history && panelOf("degrees");
  const { figure } = element ? viewOf(element) : {};
  if (!figure) return;
  const t = chosenTime();
  const earlier = ([law, { data, layout }]) => {
    const label = {
      text: `at ${grouped(t)} nodes`,
      xref: "paper",
      yref: "paper",
      x: 1,
      y: 1,
      xanchor: "right",
    };
    return [
      law,
      {
        data: data.map((trace) => rebinned(trace, t)),
        layout: { ...layout, annotations: [label] },
      },
    ];
  };
  const options =
    t === null ? figure.options : Object.fromEntries(Object.entries(figure.options).map(earlier));
  setFigure(one(".plot", element), { ...figure, options });
}

function follow() {
  if (!scene.viewer?.complex.timed) return;
  const t = chosenTime();
  if (t === null && !moved) return;
  moved = t !== null;
  if (panelOf("counts")) followCounts(panelOf("counts"), t);
  timer ??= setTimeout(followDegrees, PLOT_MILLISECONDS);
  for (const board of all(".board")) board.classList.toggle("earlier", moved);
}

on("time", follow);
on("view", follow);
