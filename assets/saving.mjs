// Taking things away: a panel's picture or numbers, the link, and files that the server writes.
import { Channel } from "./channel.mjs";
import { make, one, plain } from "./dom.mjs";
import { action, emit, on } from "./events.mjs";
import { savePlot } from "./figures.mjs";
import { saveFile } from "./figures/files.mjs";
import { say } from "./messages.mjs";
import { asCell, viewOf } from "./panels.mjs";
import { ghostsOf } from "./pinning.mjs";
import { selected } from "./plots.mjs";
import { currentRequest } from "./runner.mjs";
import * as state from "./state.mjs";
import { setStatus } from "./status.mjs";

export { saveFile };

/** The clipboard API needs HTTPS or localhost, and a classroom's server has neither. */
async function copy(text, what) {
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  const area = make("textarea", { class: "unseen" }, text);
  if (!copied) {
    document.body.append(area);
    area.select();
  }
  if (copied || document.execCommand("copy")) say(`${what} copied.`, "brief");
  else say(`The browser does not allow copying. Copy this by hand: ${text}`, "notice");
  area.remove();
}

/** Text is quoted, and text that a spreadsheet would run as a formula gets an apostrophe. */
function csvField(value) {
  if (typeof value !== "string") return value ?? "";
  const risky = /^[=+\-@\t\r]/.test(value) && Number.isNaN(Number(value));
  return `"${risky ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

const untagged = (text) =>
  `${text ?? ""}`
    .replace(/<su[bp]>/g, (tag) => (tag === "<sub>" ? "_" : "^"))
    .replace(/<[^>]*>/g, "");

/** A figure's numbers, one point a row. A figure with other needs gives its own in meta.csv. */
function figureRows({ data, layout }, ghosts) {
  if (layout.meta?.csv) return layout.meta.csv;
  const head = ["series", layout.xaxis?.title?.text ?? "x", layout.yaxis?.title?.text ?? "y"].map(
    untagged,
  );
  const points = [...data, ...ghosts].flatMap(({ name, x = [], y, error_y }) => {
    return x.map((value, i) => [
      untagged(name),
      value,
      y[i],
      ...(error_y ? [error_y.array[i]] : []),
    ]);
  });
  return [points.some((row) => row.length > 3) ? [...head, "error"] : head, ...points];
}

function tableRows({ head, rows, csv }) {
  if (csv) return csv;
  const fields = ({ text, verbatim, span = 1 }) => [
    verbatim ? text : plain(text),
    ...Array(span - 1).fill(""),
  ];
  return [head, ...rows].map((cells) => cells.map(asCell).flatMap(fields));
}

action("save-panel", async (button) => {
  const element = button.closest("[data-panel]");
  const { format } = button.dataset;
  const { figure, table } = viewOf(element) ?? {};
  const name = `${element.dataset.panel}.${format}`;
  if (format === "csv" && (figure || table)) {
    const rows = figure ? figureRows(selected(figure), ghostsOf(element)) : tableRows(table);
    saveFile(
      name,
      `\ufeff${rows.map((row) => row.map(csvField).join()).join("\r\n")}\r\n`,
      "text/csv",
    );
  } else if (figure) {
    await savePlot(element, format);
  } else say("This panel has nothing to save yet.", "notice");
});

action("copy-link", () => copy(state.address(), "Link"));

const channel = new Channel("file", async (message) => {
  if (message.label) setStatus("file", message);
  if (message.done || message.error) setStatus("file", null);
  if (message.error) say(message.error);
  if (!message.view) return;
  const { name, base64, text } = JSON.parse(message.view).data;
  if (text) copy(text, name);
  else saveFile(name, await (await fetch(`data:;base64,${base64}`)).blob());
});

// What the copied Python needs in order to draw the figures as they are on screen.
const VIEW_KEYS =
  "t law colour window pin twin show of nth flow part only least hops keep".split(" ");

// The task answers with one view, whose data is {name, base64} to save or {name, text} to copy.
action("download", ({ dataset: { task, format, page } }) => {
  const { query, files } = currentRequest();
  const asked = { ...query, ...state.given(VIEW_KEYS), format, ...(page && { page }) };
  emit("download", asked);
  setStatus("file", { label: "Writing" });
  channel.ask(task, asked, files);
});

on("cancel", () => {
  channel.cancel();
  setStatus("file", null);
});
