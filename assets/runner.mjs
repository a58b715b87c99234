// Asks the server for the page's views whenever the state that they depend on changes.
import { Channel } from "./channel.mjs";
import { all, one } from "./dom.mjs";
import { action, emit, on } from "./events.mjs";
import { filesFor } from "./uploads.mjs";
import { dismiss, say } from "./messages.mjs";
import * as state from "./state.mjs";
import { setStatus } from "./status.mjs";

const channel = new Channel("page", receive);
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
  setStatus("page", { label: "Working" });
  const { query, files } = currentRequest();
  channel.ask(page.task, query, files);
}

function receive(message) {
  if (message.accepted) accept(message);
  else if (message.view) show(message.panel, JSON.parse(message.view));
  else if (message.label) setStatus("page", message);
  else if (message.done) finish("done");
  else if (message.error) fail(message);
}

function accept({ accepted, notice }) {
  answered = true;
  state.set(accepted, "server");
  const notices = [...complaints.splice(0), notice].filter(Boolean);
  if (notices.length) say(notices.join(" "), "notice");
}

function show(panel, view) {
  const element = one(`[data-panel="${panel}"]`);
  element?.classList.remove("stale");
  if (element) emit("view", { panel, element, view });
}

function fail({ error, key }) {
  if (!answered && key in currentRequest().query) {
    // A bad link leaves no good view to keep, so fall back on the default.
    complaints.push(`${error} The URL's ${key} was replaced by the default.`);
    return state.set({ [key]: "" }, "view");
  }
  complaints = [];
  finish("stopped");
  say(error, "error", !key);
  if (key)
    for (const box of all(`input[type=text][data-key="${CSS.escape(key)}"]`))
      box.ariaInvalid = "true";
}

function finish(outcome) {
  setStatus("page", null);
  mark(outcome);
}

function mark(progress) {
  one("#content").dataset.run = progress;
}

action("retry", () => emit("retry"));
on("retry", run);
on("cancel", () => {
  if (!channel.busy) return;
  channel.cancel();
  finish("stopped");
  say("Cancelled. Panels that were not redrawn are marked as out of date.", "notice", true);
});
action("cancel", () => emit("cancel"));

on("leave", () => {
  channel.cancel();
  page = undefined;
  finish("");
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
