// @ts-check
// What a tool of the dashboard is given beside the viewer: the card, and ways to listen that all
// end when the user leaves the page.
import { action, on } from "../../events.mjs";
import { decorate } from "../../plots.mjs";
import { requestChannel } from "../../request-channel.mjs";

/** @typedef {import("../types.mjs").Json} Json */
/** @typedef {(viewer: import("../types.mjs").Viewer, page: PageScope) => void} Tool */

/**
 * @typedef {object} PageEvents The events of assets/events.mjs that tools use.
 * @property {{keys: string[], cause: "user" | "view" | "server" | "history"}} state
 * @property {{panel: string, element: HTMLElement, view: Json}} view
 * @property {{changes: Record<string, string>}} drag
 * @property {Record<string, string>} download The query of a download, to which a tool may add.
 * @property {void} dragend
 * @property {void} theme
 * @property {void} retry
 * @property {void} leave
 * @property {Json} plot
 * @property {Json} plot-new
 */

const PLOT_MILLISECONDS = 250; // Plotly takes longer than a frame

export class PageScope {
  /** What each tool adds to the caption of a saved figure. @type {(() => string)[]} */
  captions = [];
  /** Of the hole, mode or flow on show: its eigenvalue, its link, and the last of its kind.
   * @type {{eigenvalue?: number, link?: number, last?: number}}
   */
  structure = {};
  #ended = new AbortController();

  /** @param {Json} card @param {{task?: string, keys?: string[]}} page */
  constructor(card, { task = "", keys = [] }) {
    this.card = card;
    this.task = task;
    /** The URL keys that the page's task reads. */
    this.keys = keys;
  }

  /** @param {string} selector @returns {Json} */
  find(selector) {
    return this.card.querySelector(selector);
  }

  /**
   * @template {keyof PageEvents} Name
   * @param {Name} name @param {(detail: PageEvents[Name]) => unknown} listener
   */
  on(name, listener) {
    this.#ended.signal.addEventListener("abort", on(name, listener));
  }

  /** Answer a button of the page.
   * @param {string} name @param {(button: Json) => unknown} handler
   */
  action(name, handler) {
    action(name, handler);
    this.#ended.signal.addEventListener("abort", () => action(name, undefined));
  }

  /** Listen on the document. @param {string} type @param {(event: Json) => unknown} listener */
  listen(type, listener, capture = false) {
    document.addEventListener(type, listener, { capture, signal: this.#ended.signal });
  }

  /** Change each figure before Plotly draws it.
   * @param {(plot: Json, figure: Json, keys: Set<string>) => void} decorator
   */
  decorate(decorator) {
    this.#ended.signal.addEventListener("abort", decorate(decorator));
  }

  /** A function that asks for `draw`, which then runs at a pace that Plotly can keep.
   * @param {() => void} draw
   */
  paced(draw) {
    let timer = 0;
    this.#ended.signal.addEventListener("abort", () => clearTimeout(timer));
    return () => {
      timer ||= setTimeout(() => {
        timer = 0;
        draw();
      }, PLOT_MILLISECONDS);
    };
  }

  /** For requests of a tool's own.
   * @param {string} name @param {import("../../request-channel.mjs").Listener} listener
   */
  channel(name, listener) {
    return requestChannel(name, listener, this.#ended.signal);
  }

  end() {
    this.#ended.abort();
  }
}
