// @ts-check
// The course in the dashboard. The server computes each slide, for any value that a link gives.
import { one } from "../dom.mjs";
import { on } from "../events.mjs";
import { plotly } from "../plots.mjs";
import { showView } from "../request-channel.mjs";
import * as state from "../state.mjs";
import { Player } from "./learn/player.mjs";

/** @type {Player | null} */
export let player = null;
/** The keys that outlast a step. Those that the menu carries between pages are added. */
let kept = ["present"];
/** The views of the folded panels, which are not drawn until the fold is open. */
let waiting = {};

/** @type {import("./learn/types.mjs").Host} */
const host = {
  get: (key) => state.given([key])[key] || undefined,
  set: (changes) => state.set(changes),
  reset(values) {
    const own = [...new URL(state.address()).searchParams.keys()].filter((k) => !kept.includes(k));
    state.set({ ...Object.fromEntries(own.map((key) => [key, ""])), ...values });
  },
  plotly,
};

function drawFolded() {
  if (!one("#page-learn .fold")?.open || state.get("present")) return;
  for (const [panel, view] of Object.entries(waiting)) showView(panel, view);
  waiting = {};
}

on("shell", (/** @type {{carried: string[]}} */ { carried }) => kept = [...kept, ...carried]);

on("enter", () => {
  const root = one("#page-learn .course");
  if (!root) return;
  player = new Player(root, JSON.parse(root.dataset.lessons), host);
  const fold = one("#page-learn .fold");
  fold.addEventListener("toggle", () => {
    if (fold.open) fold.scrollIntoView();
    drawFolded();
  });
});

on("view", (/** @type {{panel: string, view: any}} */ { panel, view }) => {
  if (panel !== "slide") return;
  player?.show(view.data.slide);
  waiting = view.data.folded;
  drawFolded();
});

on("state", () => {
  player?.follow();
  drawFolded();
});
on("theme", () => player?.figure.refreshTheme());
on("leave", () => {
  player?.close();
  [player, waiting] = [null, {}];
});
