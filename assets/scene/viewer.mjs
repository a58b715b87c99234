// The 3D view: a canvas, its legend and its hover box. It knows nothing of Dash or the URL, so
// the saved HTML file runs it too.
import { make } from "../dom.mjs";
import { Camera, framing } from "./camera.mjs";
import { flatPainter } from "./flat.mjs";
import { listen } from "./gestures.mjs";
import { hoverParts } from "./hover.mjs";
import { legendParts } from "./legend.mjs";
import { centre, drawMarks, marksOf } from "./marks.mjs";
import { fadeOut, startingPositions } from "./morph.mjs";
import { Glide, poseFor, positionsOf } from "./motion.mjs";
import { emptyOverlay, overlaid } from "./overlay.mjs";
import { Palette } from "./palette.mjs";
import { simplexAt } from "./picking.mjs";
import { picture } from "./picture.mjs";
import { webglPainter } from "./webgl.mjs";

const HELP =
  "The complex in 3D. Drag or use the arrow keys to turn it, plus and minus to zoom, 0 to reset.";
const HOME_ANGLES = new Camera().pose.slice(0, 2).join();
const [FLIGHT_MILLISECONDS, MORPH_MILLISECONDS] = [700, 450];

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
  overlay = emptyOverlay();
  /** The dimensions that a click picks, in order of preference. Null inspects nodes. */
  picks = null;

  followers = new Set();

  /**
   * `moved()` follows the camera, and `picked(node)` a click: null where it hit nothing.
   * After a flight that would end the same from any start, `moved` gets true.
   * A view with a `leader` shares that view's camera, and is painted whenever that one is.
   */
  constructor(
    stage,
    { moved = () => {}, picked = () => {}, pickedSimplex = () => {}, leader = this } = {},
  ) {
    Object.assign(this, { stage, moved, picked, pickedSimplex, leader, camera: leader.camera });
    if (leader !== this) leader.followers.add(this);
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
    if (complex !== this.complex) {
      if (this.picture) fadeOut(this.canvas, () => this.#repaint());
      this.#reframe();
      this.overlay = emptyOverlay();
      this.#halt();
      this.options.t = complex.end;
    }
    this.complex = complex;
    Object.assign(this.options, options);
    if (!Object.keys(options).length) this.palette = null;
    this.plain = this.picture = null;
    this.#schedule();
  }

  /** Set parts of the overlay (see types.mjs); null removes one. A new complex removes them all. */
  show(parts) {
    if ("kept" in parts && parts.kept !== this.overlay.kept) this.#reframe();
    Object.assign(this.overlay, parts);
    if (Object.keys(parts).some((key) => key !== "markers")) this.picture = null;
    this.#schedule();
  }

  /** Fly the camera to these nodes, or with none to the whole. `turn` lets it choose the side. */
  flyTo(nodes = [], { turn = true } = {}) {
    this.destination = this.target = { nodes, turn };
    this.#schedule();
  }

  /** Put the camera where a link says, at once. */
  look(text) {
    this.#halt();
    this.camera.read(text);
    this.#schedule();
  }

  /** Whether the camera or the nodes are still on their way. */
  get moving() {
    return Boolean(this.destination || this.flight || this.morph || this.before);
  }

  paint() {
    const [width, height] = [this.stage.clientWidth, this.stage.clientHeight];
    if (!this.complex || !width || !height) return;
    const ratio = Math.min(2, devicePixelRatio);
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.canvas.width !== across || this.canvas.height !== down) {
      Object.assign(this.canvas, { width: across, height: down });
      this.frame = null;
      this.destination = this.target;
    }
    this.frame ??= this.framing(width, height);
    this.#move(width, height);
    const scale = this.scaleAt(width, height);
    this.palette ??= new Palette(this.stage);
    if (!this.plain || scale !== this.plain.scale) {
      this.plain = picture(this.complex, this.options, scale, this.palette);
      this.picture = null;
    }
    if (!this.picture) {
      this.picture = overlaid(this.plain, this.complex, this.overlay, this.palette);
      this.#drawLegend();
    }
    this.screen = this.camera.project(this.shown.positions, width, height, this.shown.frame);
    this.#repaint();
    this.#drawMarks(width);
    this.names.replaceChildren(...this.picture.named.map((node) => this.#nameTag(node)));
    for (const follower of this.followers) follower.paint();
    if (this.moving) this.#schedule();
  }

  /** How large nodes and links look in a view of this size. */
  scaleAt(width, height) {
    return (Math.min(width, height) / 600) ** 0.7 * this.camera.zoom ** 0.4;
  }

  /** Where the camera stands in a view of this size: on the nodes that it was sent to, if any. */
  poseAt(width, height, frame) {
    const { target, camera, complex } = this.leader;
    if (!target) {
      const [yaw, pitch, zoom, ...pan] = camera.pose;
      return [yaw, pitch, zoom, ...pan.map((shift) => (shift * frame.scale) / this.frame.scale)];
    }
    const positions = positionsOf(complex.positions, target.nodes);
    const start = target.turn ? new Camera() : camera;
    return poseFor(start, positions, width, height, frame, target.turn);
  }

  /** The frame of a view of this size round the nodes that the filter keeps. */
  framing(width, height) {
    const [{ positions }, kept] = [this.complex, this.overlay.kept?.[0]];
    const nodes = kept ? [...kept.keys()].filter((node) => kept[node]) : [];
    if (!nodes.length) return framing(positions, width, height);
    return framing(positionsOf(positions, nodes), width, height, 6);
  }

  close() {
    this.complex = null;
    this.leader.followers.delete(this);
    this.resizing.disconnect();
    this.painter.release();
    this.stage.replaceChildren();
  }

  #openCanvas() {
    const fresh = () => make("canvas", { tabindex: 0, role: "img", "aria-label": HELP });
    this.canvas?.remove();
    let why;
    try {
      this.painter = webglPainter((this.canvas = fresh()));
    } catch ({ message }) {
      this.painter = null;
      why = `${message.replaceAll("\0", "").trim().replace(/\.$/, "")}.`;
      console.warn(why);
    }
    this.painter ??= flatPainter((this.canvas = fresh()), why);
    this.stage.prepend(this.canvas);
    this.canvas.addEventListener("webglcontextlost", () => {
      if (!this.complex) return;
      this.#openCanvas();
      this.update();
    });
    listen(this.canvas, this.camera, {
      moved: () => {
        this.leader.#halt();
        this.hover.hidden = true;
        this.#schedule();
        this.moved();
      },
      hovered: (x, y) => this.#showHover(this.#simplexAt(x, y, this.#hoverable())),
      clicked: (x, y) => {
        const found = this.#simplexAt(x, y, this.picks ?? [0]);
        if (this.picks) this.pickedSimplex(found);
        else this.picked(found?.index ?? null);
      },
    });
  }

  #schedule() {
    if (this.leader !== this) return this.leader.#schedule();
    this.waiting ??= requestAnimationFrame(() => {
      this.waiting = null;
      this.paint();
    });
  }

  #repaint() {
    this.painter.paint(this.picture, this.screen, this.stage.clientWidth, this.stage.clientHeight);
  }

  #halt() {
    this.flight = this.destination = this.target = null;
  }

  #reframe() {
    this.destination = this.target; // the camera stays on its nodes
    this.before = this.shown;
    this.frame = null;
  }

  /** Advance the camera's flight, and the nodes' way from where they were last shown. */
  #move(width, height) {
    const { positions } = this.complex;
    const listed = ({ scale, x, y }, places) => [scale, x, y, ...places];
    this.shown = { frame: this.frame, positions };
    if (this.before) {
      const from = listed(this.before.frame, startingPositions(this.before.positions, positions));
      this.morph = new Glide(from, listed(this.frame, positions), MORPH_MILLISECONDS);
    }
    if (this.destination) {
      const pose = this.poseAt(width, height, this.frame);
      this.flight = new Glide(this.camera.pose, pose, FLIGHT_MILLISECONDS);
    }
    this.before = this.destination = null;
    const between = this.morph?.now();
    if (this.morph?.done) this.morph = null;
    else if (between) {
      const [scale, x, y] = between;
      this.shown = { frame: { scale, x, y }, positions: between.subarray(3) };
    }
    if (this.flight) this.camera.pose = this.flight.now();
    if (this.flight?.done) {
      this.flight = null;
      this.moved(this.target.turn || this.camera.pose.slice(0, 2).join() === HOME_ANGLES);
    }
  }

  #drawMarks(width) {
    const { markers } = this.overlay;
    this.marks = marksOf(this.picture, this.complex, this.screen, markers, this.palette);
    if (!this.marks.arrows.length && !this.marks.dots.length) return this.sheet?.remove();
    this.sheet ??= make("canvas", { class: "marks", "aria-hidden": "true" });
    if (!this.sheet.isConnected) this.canvas.after(this.sheet);
    const [context, ratio] = [this.sheet.getContext("2d"), this.canvas.width / width];
    for (const side of ["width", "height"])
      if (this.sheet[side] !== this.canvas[side]) this.sheet[side] = this.canvas[side];
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, this.sheet.width / ratio, this.sheet.height / ratio);
    drawMarks(context, this.marks);
  }

  #simplexAt(x, y, dimensions) {
    return this.picture ? simplexAt(this.picture.layers, this.screen, dimensions, x, y) : null;
  }

  #hoverable() {
    if (this.picks?.length) return this.picks;
    return [0, 1, 2].filter((d) => d === 0 || this.overlay.field?.values[d]);
  }

  #nameTag(node) {
    const [x, y] = this.screen.subarray(4 * node);
    const gap = this.picture.layers[0].sizes[node];
    const width = this.stage.clientWidth;
    const side = x < 0.75 * width ? `left: ${x + gap}px` : `right: ${width - x + gap}px`;
    return make("span", { style: `${side}; top: ${y - 0.4 * gap}px` }, this.complex.label(node));
  }

  #showHover(simplex) {
    this.hover.hidden = !simplex;
    this.canvas.style.cursor = (this.picks ?? [0]).includes(simplex?.d) ? "pointer" : "";
    if (!simplex) return;
    const { complex, picture, overlay } = this;
    this.hover.replaceChildren(...hoverParts(complex, simplex, picture.degrees, overlay.field));
    const [x, y] = centre(this.complex, this.screen, simplex);
    const room = this.stage.clientWidth - this.hover.offsetWidth;
    this.hover.style.left = `${Math.max(0, Math.min(room, x + 12))}px`;
    this.hover.style.top = `${Math.max(0, y - 36)}px`;
  }

  #drawLegend() {
    const { legend, paper } = this.picture;
    const text = JSON.stringify([legend, paper, this.painter.note]);
    if (text === this.legendText) return; // an animation seldom changes it
    this.legendText = text;
    this.legend.replaceChildren(...legendParts(legend, this.palette, this.painter.note));
  }
}
