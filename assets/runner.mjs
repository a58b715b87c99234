// Asks the server for the page's views whenever the state that they depend on changes.
import { all, one } from "./dom.mjs";
import { action, emit, on } from "./events.mjs";
import { filesFor } from "./uploads.mjs";
import { dismiss, say } from "./messages.mjs";
import { requestChannel } from "./request-channel.mjs";
import * as state from "./state.mjs";

const channel = requestChannel("page", { accept, error: fail, end });
let page = null;
let answered = false; // whether this page has had a valid request
let complaints = []; // about values of a link that were dropped

/** What the page's task is asked with; a download asks with the same. */
export function currentRequest() {
  const query = state.given(page.keys);
  return { query, files: filesFor(page.task, query) };
}

export function run() {
  if (!page?.task) return;
  if (!complaints.length) dismiss();
  for (const panel of all("[data-panel]")) panel.classList.add("stale");
  mark("working");
  const { query, files } = currentRequest();
  channel.ask(page.task, query, files);
}

function accept({ accepted, notice }) {
  answered = true;
  state.set(accepted, "server");
  const notices = [...complaints.splice(0), notice].filter(Boolean);
  if (notices.length) say(notices.join(" "), "notice");
}

function fail(error, key) {
  if (!answered && key in currentRequest().query) {
    // A bad link leaves no good view to keep, so fall back on the default.
    complaints.push(`${error} The URL's ${key} was replaced by the default.`);
    return state.set({ [key]: "" }, "view");
  }
  complaints = [];
  mark("stopped");
  say(error, "error", !key);
  if (key)
    for (const box of all(`input[type=text][data-key="${CSS.escape(key)}"]`))
      box.ariaInvalid = "true";
}

function end(outcome) {
  if (outcome === "done") mark("done");
  if (outcome !== "cancelled") return;
  mark("stopped");
  say("Cancelled. Panels that were not redrawn are marked as out of date.", "notice", true);
}

function mark(progress) {
  one("#content").dataset.run = progress;
}

action("retry", () => emit("retry"));
on("retry", run);
action("cancel", () => emit("cancel"));

on("leave", () => {
  page = undefined;
  mark("");
});

on("enter", (entered) => {
  page = entered;
  answered = false;
  complaints = [];
  run();
});

on("state", ({ keys, cause }) => {
  if (cause !== "server" && keys.some((key) => page?.keys?.includes(key))) run();
});
