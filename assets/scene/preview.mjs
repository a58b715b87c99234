// @ts-check
// While a slider of Explore is dragged, the picture and the counts follow it.
import { all, one } from "../dom.mjs";
import { emit, on } from "../events.mjs";
import { viewOf } from "../panels.mjs";
import { currentRequest } from "../runner.mjs";
import { sideChannel } from "../side.mjs";
import * as state from "../state.mjs";

/** The views that a preview has replaced, by their panels. @type {Map<HTMLElement, object>} */
const replaced = new Map();
/** @type {string[]} */
let keys = [];
let timer = 0;

const channel = sideChannel("preview", {
  quiet: true,
  error: () => {}, // the page's own run will report it, if the slider is let go there
  view(panel, view) {
    const element = one(`[data-panel=${panel}]`);
    if (!replaced.has(element)) replaced.set(element, viewOf(element));
    if (view.data) view.data.preview = true;
    state.set({ t: "", node: "", heat: "" }, "view");
    one(".board").classList.add("previewing");
    emit("view", { panel, element, view });
  },
});

function stop() {
  clearTimeout(timer);
  channel.cancel();
  for (const board of all(".board")) board.classList.remove("previewing");
}

on("drag", (/** @type {{changes: Record<string, string>}} */ { changes }) => {
  if (!Object.keys(changes).every((key) => keys.includes(key))) return;
  clearTimeout(timer); // a key press ends its drag at once, and needs no preview
  timer = setTimeout(() => channel.askLatest("preview", { ...currentRequest().query, ...changes }));
});

on("dragend", () => {
  stop();
  // A slider that is let go where it was starts no run, so the earlier views are put back.
  for (const [element, view] of replaced) {
    const { panel } = element.dataset;
    if (view && !element.matches(".stale")) emit("view", { panel, element, view });
  }
  replaced.clear();
});

on("enter", (/** @type {{task: string, keys: string[]}} */ page) => {
  keys = page.task === "explore" ? page.keys : [];
});
on("leave", () => {
  stop();
  replaced.clear();
});
