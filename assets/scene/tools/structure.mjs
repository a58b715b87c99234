// @ts-check
// Holes, modes and flows: asks the server for what the URL names, and lays it over the complex.
import { grouped, make, one, rich } from "../../dom.mjs";
import * as state from "../../state.mjs";
import { capital, plural } from "../model/words.mjs";
import { Viewer } from "../viewer.mjs";
import { needsWhole } from "./filters.mjs";
import { flowFinding, holeFinding, holeName, modeFinding, noHoles } from "./structure-overlays.mjs";
import { chosenStructure, KEYS, MAX_MODES, requestFor } from "./structure-request.mjs";

/** @typedef {import("../types.mjs").Complex} Complex */
/** @typedef {import("../types.mjs").Json} Json */
/** @typedef {import("./structure-request.mjs").Choice} Choice */

const PLAIN = { n: "100", seed: "7", epsilon: "0", alpha: "1", start: "" };
/** Settings that give holes of each dimension. @type {Record<number, Record<string, string>>} */
const EXAMPLES = { 1: { ...PLAIN, p: "0.3,0.7", m: "1.2" }, 2: { ...PLAIN, p: "0,0,1", m: "3" } };

/** @type {import("./page-scope.mjs").Tool} */
export function structure(viewer, page) {
  if (page.find(".structure")) new StructureTool(viewer, page);
}

class StructureTool {
  /** The answers for the complex on show, by their request. @type {Map<string, Json>} */
  #answers = new Map();
  #asked = "";
  /** The views beside the first, for the parts of a flow. @type {Viewer[]} */
  #panes = [];
  /** A link's own camera, or one from which the user clicked, is left where it is. */
  #mayFly = !state.get("camera");
  #caption = "";

  /** @param {Viewer} viewer @param {import("./page-scope.mjs").PageScope} page */
  constructor(viewer, page) {
    this.viewer = viewer;
    this.page = page;
    this.channel = page.channel("structure", {
      view: (_, view) => this.#answers.set(this.#asked, view.data),
      error: () => {},
      end: (outcome, message) => {
        if (outcome === "done") this.#refresh();
        else this.#tell(message ?? "The computation was cancelled.", "Try again");
      },
    });
    viewer.on("complex", () => {
      this.channel.cancel();
      this.#answers.clear();
      this.#paint([]);
      this.#refresh();
    });
    viewer.on("pick", (simplex) => this.#moveFlow(simplex));
    viewer.on("overlay", (name) => name === "filters" && this.#shareFilter());
    viewer.on("options", () => this.#panes.forEach((pane) => pane.set(viewer.options)));
    page.on("state", ({ keys, cause }) => {
      if (cause === "history") this.#mayFly = !state.get("camera");
      if (cause === "history" || keys.some((key) => KEYS.includes(key))) this.#refresh();
    });
    page.on("download", (query) => query.linkindex = `${page.structure.link ?? ""}`);
    page.action("structure-retry", () => this.#refresh());
    page.captions.push(() => this.#caption);
  }

  /** Bring the view into line with the URL, asking the server where that is needed. */
  #refresh() {
    const { viewer: { complex }, page, channel } = this;
    const [choice, before] = [complex && chosenStructure(), page.card.dataset.show];
    Object.assign(page.card.dataset, { show: choice?.show ?? "", flow: choice?.flow ?? "" });
    [page.structure, this.#caption] = [{}, ""];
    page.find(".structure").hidden = !choice;
    if (!choice || !complex) {
      channel.cancel();
      this.#tell("");
      this.#paint([]);
      if (before) this.#fly([], before === "holes");
      this.#mayFly ||= Boolean(complex);
      return;
    }
    const { name, query, files } = requestFor(complex, choice);
    const obstacle = complex.data.preview
      ? "Let go of the slider to see this on the new complex."
      : complex.isPart && needsWhole(complex);
    if (obstacle || this.#answers.has(name)) {
      channel.cancel();
      this.#display(complex, choice, obstacle ? { reason: obstacle } : this.#answers.get(name));
    } else if (!channel.busy || this.#asked !== name) {
      this.#asked = name;
      channel.ask("structure", query, files());
      this.#paint(choice.parts.map(() => ({ picks: [] })));
      this.#showControls(complex, choice);
      this.#tell("Computing…");
    }
  }

  /** @param {Complex} complex @param {Choice} choice @param {Json} answer */
  #display(complex, choice, answer) {
    const { show, d, nth, flow, parts } = choice, { cut } = complex.data;
    const last = answer.first + answer.items?.length;
    if (last && nth > last) return state.set({ nth: last }, "view");
    this.#showControls(complex, choice, answer.reason ? 0 : answer.total);
    const caveat = cut === (show === "flow" ? 1 : d)
      ? `Simplices above dimension ${cut} were cut, which leaves false holes. `
      : "";
    if (answer.reason || last === 0) {
      this.#paint([{ picks: [] }]);
      if (!complex.isPart) this.#fly([], false);
      const example = last === 0 && show === "holes" && one("[data-key=m]") && EXAMPLES[d];
      const offer = example && complex.history ? `Grow a complex that has ${holeName(d, 2)}` : "";
      const does = { "data-set": JSON.stringify(example) };
      return this.#tell(caveat + (answer.reason ?? noHoles(complex, d)), offer, does);
    }
    const item = answer.items?.[nth - 1 - answer.first];
    const { overlays, nodes, text, caption = "" } = show === "flow"
      ? flowFinding(complex, answer, flow, parts)
      : (show === "holes" ? holeFinding : modeFinding)(complex, d, item, nth);
    this.page.structure = {
      eigenvalue: item?.value,
      link: answer.link ?? undefined,
      last: answer.total ?? (show === "modes" ? MAX_MODES : Infinity),
    };
    this.#caption = caveat + caption;
    const picks = show === "flow" && flow === "link" ? [1] : [];
    this.#paint(overlays.map((overlay) => ({ ...overlay, picks })));
    this.#tell(caveat + text);
    this.#fly(nodes, show === "holes");
  }

  /** Show one view for each overlay. @param {import("../types.mjs").Overlay[]} overlays */
  #paint([first, ...others]) {
    const { viewer } = this;
    for (const pane of this.#panes.splice(others.length)) {
      pane.close();
      pane.stage.remove();
    }
    while (this.#panes.length < others.length) {
      const stage = this.page.find(".stages").appendChild(make("div"));
      const pane = new Viewer(stage, { camera: viewer.camera });
      pane.show(viewer.complex, viewer.options);
      pane.on("pick", (simplex) => this.#moveFlow(simplex));
      this.#panes.push(pane);
    }
    this.#shareFilter();
    this.#panes.forEach((pane, i) => pane.overlay("structure", others[i]));
    viewer.overlay("structure", first ?? null);
  }

  #shareFilter() {
    const filter = this.viewer.overlays.get("filters") ?? null;
    for (const pane of this.#panes) pane.overlay("filters", filter);
  }

  /** @param {import("../types.mjs").Simplex | null} simplex */
  #moveFlow(simplex) {
    if (!simplex || simplex.index === this.page.structure.link) return;
    if (chosenStructure()?.show !== "flow") return;
    this.#mayFly = false;
    state.set({ link: this.viewer.complex?.nodes(1, simplex.index).join("-") });
  }

  /** @param {number[]} nodes @param {boolean} turn */
  #fly(nodes, turn) {
    if (this.#mayFly) this.viewer.flyTo(nodes, turn);
    this.#mayFly = true;
  }

  /** @param {string} text @param {string} [button] @param {Record<string, string>} does */
  #tell(text, button, does = { "data-action": "structure-retry" }) {
    this.page.find(".finding").replaceChildren(
      ...text ? rich(text) : [],
      ...button ? [make("button", does, button)] : [],
    );
  }

  /** @param {Complex} complex @param {Choice} choice @param {number | null} [total] */
  #showControls({ dim }, { show, d, nth }, total) {
    const length = Math.max(d + 1, show === "holes" ? dim + 1 : dim);
    const orders = Array.from({ length }, (_, i) => {
      const text = show === "holes" ? capital(holeName(i, 2)) : `On ${plural(i)}`;
      return make("option", { value: i, selected: i === d && "" }, text);
    });
    this.page.find("#structure-order").replaceChildren(...orders);
    const place = `${grouped(nth)}${total ? ` of ${grouped(total)}` : ""}`;
    this.page.find(".stepper output").textContent = total === 0 ? "none" : place;
  }
}
