// A camera that orbits the unit ball. Both painters, and picking, use its projection.
const DISTANCE = 4;
const HOME = [0.25, 0.3, 1, 0, 0];
const LEGEND = 18; // pixels kept free at the foot
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export class Camera {
  constructor() {
    this.read("");
  }

  /** Yaw, pitch, zoom and pan, as they stand in a link; "" is the resting position. */
  toString() {
    const text = [this.yaw, this.pitch, this.zoom, this.panX, this.panY]
      .map((x) => Number(x.toFixed(3)))
      .join();
    return text === HOME.join() ? "" : text;
  }

  read(text) {
    const values = text.split(",").map(Number);
    const valid = values.length === HOME.length && values.every((value) => Math.abs(value) < 1e4);
    [this.yaw, this.pitch, this.zoom, this.panX, this.panY] = valid ? values : HOME;
    this.magnify(1);
  }

  get pose() {
    return [this.yaw, this.pitch, this.zoom, this.panX, this.panY];
  }

  set pose(values) {
    [this.yaw, this.pitch, this.zoom, this.panX, this.panY] = values;
  }

  turn(right, down) {
    this.yaw = (this.yaw + right) % (2 * Math.PI);
    this.pitch = clamp(this.pitch + down, -Math.PI / 2, Math.PI / 2);
  }

  magnify(factor) {
    this.zoom = clamp(this.zoom * factor, 0.3, 60);
  }

  /** Move the picture, in units of half the view's shorter side. */
  pan(right, down) {
    this.panX += right / this.zoom;
    this.panY += down / this.zoom;
  }

  /** For each position: x and y in pixels, depth from -1 (far) to 1 (near), and magnification. */
  project(positions, width, height, { scale, x: left, y: top }) {
    const [cy, sy, cp, sp] = [
      Math.cos(this.yaw),
      Math.sin(this.yaw),
      Math.cos(this.pitch),
      Math.sin(this.pitch),
    ];
    const unit = (this.zoom * Math.min(width, height)) / 2;
    const screen = new Float32Array((positions.length / 3) * 4);
    for (let from = 0, to = 0; from < positions.length; from += 3, to += 4) {
      const x = cy * positions[from] + sy * positions[from + 2];
      const ahead = cy * positions[from + 2] - sy * positions[from];
      const [y, z] = [cp * positions[from + 1] - sp * ahead, sp * positions[from + 1] + cp * ahead];
      const near = DISTANCE / (DISTANCE - z);
      screen[to] = width / 2 + this.zoom * left + unit * (scale * near * x + this.panX);
      screen[to + 1] = height / 2 + this.zoom * top - unit * (scale * near * y - this.panY);
      screen[to + 2] = z;
      screen[to + 3] = near;
    }
    return screen;
  }
}

/** The scale and centre at which the resting camera just frames these positions. */
export function framing(positions, width, height, largest = 1.6) {
  const screen = new Camera().project(positions, width, height, { scale: 1, x: 0, y: 0 });
  const extent = (axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < screen.length; at += 4)
      [low, high] = [Math.min(low, screen[at]), Math.max(high, screen[at])];
    return [low, high];
  };
  const [[left, right], [top, bottom]] = [extent(0), extent(1)];
  const scale = Math.min(
    (0.92 * width) / (right - left),
    (0.94 * height - 2 * LEGEND) / (bottom - top),
    largest,
  );
  return {
    scale,
    x: (scale * (width - left - right)) / 2,
    y: (scale * (height - top - bottom) - LEGEND) / 2,
  };
}
