// Puts the viewer on the page, and keeps it in step with the URL.
import { one } from "../dom.mjs";
import { emit, on } from "../events.mjs";
import * as state from "../state.mjs";
import { Complex } from "./complex.mjs";
import { scene } from "./current.mjs";
import { Viewer } from "./viewer.mjs";

const KEYS = ["t", "layers", "colour", "node", "show"];
const OF_ONE_COMPLEX = ["t", "node", "heat", "nth", "link"];
let settings = [];

export { scene };

/** The page's viewer, and those that stand beside it. */
export const viewers = () => (scene.viewer ? [scene.viewer, ...scene.panes] : []);

/** The URL's moment, held to what can be drawn; null for the finished complex. */
export function chosenTime() {
  const { timed, start, end } = scene.viewer.complex;
  const t = Number.parseInt(state.get("t"));
  return timed && t >= 0 ? Math.min(end, Math.max(start, t)) : null;
}

/** Nodes are named by label in the URL, or by number where two labels read the same. */
export function nodeName(node) {
  const label = scene.viewer.complex.label(node);
  return findNode(label) === node ? label : `#${node}`;
}

export function findNode(name) {
  const { labels, size } = scene.viewer.complex;
  const labelled = labels?.findIndex((label) => `${label}` === name) ?? -1;
  const numbered = (labels ? /^#(\d+)$/ : /^(\d+)$/).exec(name)?.[1];
  return labelled >= 0 ? labelled : numbered < size ? Number(numbered) : null;
}

function apply() {
  const { viewer } = scene;
  const chosen = chosenTime();
  const t = chosen ?? viewer.complex.end;
  const node = findNode(state.get("node"));
  const painted = one(".scene .structure") && /^(holes|modes|flow)$/.test(state.get("show"));
  viewer.update({
    t,
    step: chosen !== null,
    node: node !== null && node < viewer.complex.count(0, t) ? node : null,
    layers: painted ? ["nodes", "links", "faces"] : state.get("layers").split(","),
    colour: state.get("colour"),
  });
  emit("time", { t, finished: chosen === null });
}

on("enter", (page) => (settings = page.keys ?? []));

on("view", ({ panel, element, view }) => {
  if (panel !== "scene") return;
  one(".stage", element).hidden = !view.data;
  element.classList.toggle("timeless", !view.data?.history && !view.data?.timeline);
  element.classList.toggle("grown", Boolean(view.data?.history));
  if (!view.data) return close();
  if (!scene.viewer) {
    scene.viewer = new Viewer(one(".stage", element), {
      // A camera that placed itself is left out of the link, which then suits any screen.
      moved: (byItself) => state.set({ camera: byItself ? "" : `${scene.viewer.camera}` }, "view"),
      picked: (node) => state.set({ node: node === null ? "" : nodeName(node), heat: "" }, "view"),
      pickedSimplex: (simplex) => emit("pick", simplex),
    });
    scene.viewer.camera.read(state.get("camera"));
  }
  scene.data = view.data;
  scene.viewer.update({ heat: null }, new Complex(view.data));
  apply();
  emit("scene", scene);
});

on("state", ({ keys, cause }) => {
  if (cause === "user" && keys.some((key) => settings.includes(key))) {
    const outdated = OF_ONE_COMPLEX.filter((key) => !keys.includes(key));
    state.set(Object.fromEntries(outdated.map((key) => [key, ""])), "view");
  }
  if (!scene.viewer) return;
  if (cause === "history") scene.viewer.look(state.get("camera"));
  if (cause === "history" || keys.some((key) => KEYS.includes(key))) apply();
});

on("theme", () => viewers().forEach((viewer) => viewer.update()));
on("leave", close);

function close() {
  emit("unscene");
  for (const viewer of viewers()) viewer.close();
  for (const pane of scene.panes.splice(0)) pane.stage.remove();
  scene.viewer = scene.data = null;
}
