// @ts-check
// Requests that a feature makes on demand, beside the page's own.
import { Channel } from "./channel.mjs";
import { one } from "./dom.mjs";
import { emit, on } from "./events.mjs";
import { say } from "./messages.mjs";
import { setStatus } from "./status.mjs";

/**
 * @typedef {[task: string, query: Record<string, string>, files?: Record<string, string>]} Asked
 * @typedef {object} Listener
 * @property {(panel: string, view: any) => void} [view] By default the panel is drawn.
 * @property {(outcome: "done" | "error" | "cancelled", message?: string) => void} [end]
 * @property {(text: string, key: string | null) => void} [error] By default it is shown.
 * @property {string} [label] What the progress bar says at first.
 * @property {boolean} [quiet] Show no progress, and ignore Cancel.
 */

/** Draw a view in the panel of that name. @type {NonNullable<Listener["view"]>} */
export function showView(panel, view) {
  const element = one(`[data-panel="${panel}"]`);
  element?.classList.remove("stale");
  if (element) emit("view", { panel, element, view });
}

/**
 * A channel with its own line in the progress bar. Cancel stops it, and so does leaving the page.
 * @param {string} name
 * @param {Listener} listener
 * @param {AbortSignal} [lifetime] Once it is aborted, the channel is no longer used.
 */
export function requestChannel(name, listener = {}, lifetime) {
  const { view = showView, end, error = (text) => say(text), label = "Working", quiet } = listener;
  /** @type {Asked | null} */
  let waiting = null;
  /** @param {object | null} line */
  const show = (line) => quiet || setStatus(name, line);

  const channel = new Channel(name, (/** @type {any} */ message) => {
    if (message.view) view(message.panel, JSON.parse(message.view));
    else if (message.label) show(message);
    else if (message.done || message.error) {
      if (waiting) return ask(...waiting);
      show(null);
      if (message.error) error(message.error, message.key ?? null);
      end?.(message.error ? "error" : "done", message.error);
    }
  });

  /** @param {Asked} asked */
  function ask(...asked) {
    waiting = null;
    show({ label });
    channel.ask(...asked);
  }

  function cancel() {
    waiting = null;
    channel.cancel();
    show(null);
  }

  function stop() {
    if (!channel.busy) return;
    cancel();
    end?.("cancelled");
  }

  for (const event of quiet ? ["leave"] : ["leave", "cancel"]) {
    const forget = on(event, stop);
    lifetime?.addEventListener("abort", forget);
  }
  // The window holds every channel for good, and with its listener it would hold the whole page.
  lifetime?.addEventListener("abort", () => Object.assign(channel, { receive: null }));
  return {
    /** Ask at once, in place of the request under way. */
    ask,
    /**
     * Let the request under way finish, and then ask for the last of those that came meanwhile.
     * @param {Asked} asked
     */
    askLatest(...asked) {
      if (channel.busy) waiting = asked;
      else ask(...asked);
    },
    cancel,
    get busy() {
      return channel.busy;
    },
  };
}
