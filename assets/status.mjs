// The progress bar and Cancel. Each channel has a line here; the newest is shown.
import { one, rich } from "./dom.mjs";

const lines = new Map();

/** Show `{label, share}` for a channel, or nothing for null. */
export function setStatus(channel, line) {
  if (line) lines.set(channel, line);
  else lines.delete(channel);
  const shown = lines.get("connection") ?? [...lines.values()].at(-1);
  one("#status").classList.toggle("busy", Boolean(shown));
  const label = one("#status-label");
  if (label.dataset.text !== shown?.label) label.replaceChildren(...rich(shown?.label ?? ""));
  label.dataset.text = shown?.label ?? "";
  if (shown?.share === undefined) one("#status-bar").removeAttribute("value");
  else one("#status-bar").value = shown.share;
}
