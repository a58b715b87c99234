// Moves between pages without reloading, and carries the growth settings along.
import { NOT_ANSWERING, QUIET_MILLISECONDS, serverHealth } from "./channel.mjs";
import { all } from "./dom.mjs";
import { emit, on } from "./events.mjs";
import { say } from "./messages.mjs";
import * as state from "./state.mjs";

let carried = [];
let shown = null;
let timer = null; // set while a page is awaited

const currentPath = () => location.pathname.replace(/(.)\/$/, "$1");

export function go(href) {
  state.flush();
  history.pushState(null, "", href);
  follow();
}

function follow() {
  const keys = state.reload();
  if (currentPath() === shown) return emit("state", { keys, cause: "history" });
  shown = currentPath();
  emit("leave");
  dash_clientside.set_props("route", { data: { path: shown, asked: performance.now() } });
  awaitPage();
}

/** Dash says nothing when a callback is lost. */
function awaitPage() {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const health = await serverHealth();
    if (!timer) return;
    if (health) awaitPage();
    else say(NOT_ANSWERING, "error", true);
  }, QUIET_MILLISECONDS);
}

on("retry", () => {
  if (!timer) return;
  shown = null;
  follow();
});

function updateMenu() {
  const query = state.search(state.given(carried));
  for (const link of all(".masthead a")) {
    link.search = query;
    link.ariaCurrent = link.parentElement.matches("nav") && link.pathname === shown ? "page" : null;
  }
}

on("shell", ({ settings }) => {
  carried = settings;
  follow();
  addEventListener("popstate", follow);
});

on("page", (page) => {
  if (page.path !== shown) return;
  clearTimeout(timer);
  timer = null;
  document.title = `${page.title} · sc-explorer`;
  scrollTo(0, 0);
  updateMenu();
  emit("enter", page);
});

on("state", updateMenu);

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='/'], .masthead a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.href);
});
