// The 3D view for others: on the whole screen, as a picture, or as one file that works offline.
import { cssValue, one, plain } from "../dom.mjs";
import { action, on } from "../events.mjs";
import { captionOf } from "../figures/caption.mjs";
import { say } from "../messages.mjs";
import { saveFile } from "../saving.mjs";
import * as state from "../state.mjs";
import { saveFigure } from "./figure.mjs";
import { scene } from "./panel.mjs";

function showPresenting() {
  const presenting = Boolean(state.get("present") && one(".scene"));
  document.body.classList.toggle("presenting", presenting);
  if (one(".scene")) one("[data-action=present]").textContent = presenting ? "Leave" : "Present";
  if (!presenting && document.fullscreenElement) document.exitFullscreen();
}

const stopPresenting = () => state.set({ present: "" }, "view");

action("present", () => {
  if (state.get("present")) return stopPresenting();
  state.set({ present: "1" }, "view");
  document.documentElement.requestFullscreen?.().catch(() => {}); // the window's size will do
  scene.viewer?.canvas.focus();
});

document.addEventListener("fullscreenchange", () => document.fullscreenElement || stopPresenting());
document.addEventListener("keydown", ({ key }) => key === "Escape" && stopPresenting());
on("enter", showPresenting);
on("state", ({ keys }) => keys.includes("present") && showPresenting());

const text = async (path) => (await fetch(new URL(path, import.meta.url))).text();
const listed = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);
const scriptSafe = (value) => JSON.stringify(value, listed).replaceAll("<", "\\u003c");

/** A module and all that it imports, as an import map of data URLs. */
async function bundle(url, imports = {}) {
  const name = (address) => address.pathname.split("/assets/").at(-1);
  if (name(url) in imports) return imports;
  imports[name(url)] = "";
  const needed = [];
  const source = (await text(url)).replace(/from "(\.[^"]+)"/g, (_, path) => {
    needed.push(new URL(path, url));
    return `from "${name(needed.at(-1))}"`;
  });
  imports[name(url)] = `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`;
  for (const next of needed) await bundle(next, imports);
  return imports;
}

async function offlinePage() {
  const { options, overlay, camera, complex } = scene.viewer;
  const saved = {
    data: scene.data,
    options,
    overlay,
    caption: plain(captionOf(one(".scene"))),
    camera: `${camera}`,
  };
  const styles = await Promise.all(["base", "stage"].map((name) => text(`../styles/${name}.css`)));
  const colours = complex.rows.map(
    (_, d) => `:root{--d${d}:${cssValue(`--d${d}`)}} .d${d}{--dimension:var(--d${d})}`,
  );
  return `<!DOCTYPE html>
<html lang="en" data-theme="${document.documentElement.dataset.theme}">
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>A simplicial complex of ${complex.count(0, options.t)} nodes, from sc-explorer</title>
<style>${[...styles, ...colours].join("\n")} body { display: grid; grid-template-rows: 1fr auto; height: 100vh }
footer { padding: 4px 14px; background: var(--card); color: var(--muted) }</style>
<script type="importmap">${scriptSafe({ imports: await bundle(new URL("offline.mjs", import.meta.url)) })}</script>
<body><main class="stage"></main><footer></footer>
<script type="module">import { open } from "scene/offline.mjs"; open(${scriptSafe(saved)});</script>`;
}

action("save-scene", async ({ dataset: { format } }) => {
  if (!scene.viewer) return say("There is no complex to save yet.", "notice");
  if (format !== "html") return saveFigure(format);
  await offlinePage().then(
    (page) => saveFile("complex.html", page, "text/html"),
    () => say("The file could not be put together. Is the server still running?"),
  );
});
