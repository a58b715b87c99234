// The 3D view: a canvas, its legend and its hover box. It knows nothing of Dash or the URL, so
// the saved HTML file runs it too.
import { cssValue, grouped, make, swatch } from "../dom.mjs";
import { Camera, framing } from "./camera.mjs";
import { flatPainter } from "./flat.mjs";
import { listen } from "./gestures.mjs";
import { picture } from "./picture.mjs";
import { webglPainter } from "./webgl.mjs";

const HELP =
  "The complex in 3D. Drag or use the arrow keys to turn it, plus and minus to zoom, 0 to reset.";

export class Viewer {
  camera = new Camera();
  complex = null;
  options = {
    t: 0,
    layers: ["nodes", "links", "faces"],
    colour: "",
    node: null,
    step: false,
    heat: null,
  };

  /** `moved()` follows the camera, and `picked(node)` a click: null where it hit nothing. */
  constructor(stage, { moved = () => {}, picked = () => {} } = {}) {
    Object.assign(this, { stage, moved, picked });
    this.legend = make("div", { class: "legend" });
    this.hover = make("div", { class: "hover", hidden: "" });
    this.names = make("div", { class: "names", "aria-hidden": "true" });
    stage.append(this.names, this.legend, this.hover);
    this.#openCanvas();
    this.resizing = new ResizeObserver(() => this.update());
    this.resizing.observe(stage);
  }

  /** Change the complex, any options, or just the theme, and paint at the next frame. */
  update(options = {}, complex = this.complex) {
    if (complex !== this.complex) this.frame = null;
    this.complex = complex;
    Object.assign(this.options, options);
    this.picture = null;
    this.#schedule();
  }

  paint() {
    const [width, height] = [this.stage.clientWidth, this.stage.clientHeight];
    if (!this.complex || !width || !height) return;
    const ratio = Math.min(2, devicePixelRatio);
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (!this.frame || this.canvas.width !== across || this.canvas.height !== down) {
      Object.assign(this.canvas, { width: across, height: down });
      this.frame = framing(this.complex.positions, width, height);
    }
    const scale = (Math.min(width, height) / 600) ** 0.7 * this.camera.zoom ** 0.4;
    if (!this.picture || scale !== this.scale) {
      this.picture = picture(this.complex, this.options, (this.scale = scale));
      this.#drawLegend(this.picture.legend);
    }
    this.screen = this.camera.project(this.complex.positions, width, height, this.frame);
    this.painter.paint(this.picture, this.screen, width, height);
    this.names.replaceChildren(...this.picture.named.map((node) => this.#nameTag(node)));
  }

  close() {
    this.complex = null;
    this.resizing.disconnect();
    this.painter.release();
    this.stage.replaceChildren();
  }

  #openCanvas() {
    const fresh = () => make("canvas", { tabindex: 0, role: "img", "aria-label": HELP });
    this.canvas?.remove();
    this.painter = webglPainter((this.canvas = fresh())) ?? flatPainter((this.canvas = fresh()));
    this.stage.prepend(this.canvas);
    this.canvas.addEventListener("webglcontextlost", () => {
      if (!this.complex) return;
      this.#openCanvas();
      this.update();
    });
    listen(this.canvas, this.camera, {
      moved: () => {
        this.hover.hidden = true;
        this.#schedule();
        this.moved();
      },
      hovered: (x, y) => this.#showHover(this.#nodeAt(x, y)),
      clicked: (x, y) => this.picked(this.#nodeAt(x, y)),
    });
  }

  #schedule() {
    this.waiting ??= requestAnimationFrame(() => {
      this.waiting = null;
      this.paint();
    });
  }

  /** The nearest node under a point, or failing that the closest within a few pixels. */
  #nodeAt(x, y) {
    const nodes = this.picture?.layers[0];
    let [found, best] = [null, 8];
    for (let i = 0; i < nodes?.count; i++) {
      const [across, down, depth, near] = this.screen.subarray(4 * i, 4 * i + 4);
      const gap = Math.hypot(across - x, down - y) - nodes.sizes[i] * near;
      const score = gap < 0 ? -2 - depth : gap;
      if (score < best) [found, best] = [i, score];
    }
    return found;
  }

  #nameTag(node) {
    const [x, y] = this.screen.subarray(4 * node);
    const gap = this.picture.layers[0].sizes[node];
    const width = this.stage.clientWidth;
    const side = x < 0.75 * width ? `left: ${x + gap}px` : `right: ${width - x + gap}px`;
    return make("span", { style: `${side}; top: ${y - 0.4 * gap}px` }, this.complex.label(node));
  }

  #showHover(node) {
    this.hover.hidden = node === null;
    this.canvas.style.cursor = node === null ? "" : "pointer";
    if (node === null) return;
    const name = `${this.complex.labels ? "" : "Node "}${this.complex.label(node)}`;
    this.hover.replaceChildren(
      make("b", {}, name),
      ` degree ${grouped(this.picture.degrees[node])}`,
    );
    const room = this.stage.clientWidth - this.hover.offsetWidth;
    this.hover.style.left = `${Math.max(0, Math.min(room, this.screen[4 * node] + 12))}px`;
    this.hover.style.top = `${Math.max(0, this.screen[4 * node + 1] - 36)}px`;
  }

  #drawLegend({ title, entries = [], ends, none, ramp }) {
    const bar =
      ends &&
      make("i", { class: "ramp", style: `background: linear-gradient(90deg, ${cssValue(ramp)})` });
    const parts = [
      (entries.length || ends) && make("b", {}, title),
      ...entries.map(([d, name]) => make("span", {}, swatch(d), name)),
      ends && make("span", {}, ends[0], bar, ends[1]),
      ends && none && make("span", {}, make("i", { class: "swatch" }), none),
      this.painter.note && make("em", {}, this.painter.note),
    ];
    this.legend.replaceChildren(...parts.filter(Boolean));
  }
}
