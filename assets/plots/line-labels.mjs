// @ts-check
// Writes the label of a curve along the curve itself, where it hides the least.
// `labelled` in sc_app/kit/figure.py gives a trace its label.

/** @typedef {[number, number]} Point Pixels from the lower left corner of the plotting area. */
/** @typedef {{at: Point, angle: number, width: number, height: number}} Box */
/** @typedef {{data: any[], layout: Record<string, any>}} Figure */
/** @typedef {{width: number, height: number, fontSize: number, ink: string}} Look */

const NAME = "line-label";
const STEP = 4; // pixels between the samples of a line
const PLACES = 24; // tried along each curve
const STEEPEST = 1.15; // radians; beside a steeper curve the label is level
const CROWD = 4; // with more labels, one that finds no free place is left out
const FREE = 3; // the highest cost of a free place

/**
 * The annotations of a figure, with its labels placed for this size. Axes with no range get one.
 * @param {Figure} figure
 * @param {Look} look
 */
export function withLineLabels(figure, { width, height, fontSize, ink }) {
  const { data, layout } = figure;
  const annotations = (layout.annotations ?? []).filter((/** @type {any} */ a) => a.name !== NAME);
  if (!data.some((trace) => trace.meta?.label)) return annotations;
  frameAxes(figure);
  const area = [width - 6 * fontSize, height - (layout.showlegend ? 6.5 : 4.5) * fontSize];
  const curves = data.filter((trace) => trace.x && trace.y).map((trace) => {
    const [x, y] = [scale(figure, trace, "x", area[0]), scale(figure, trace, "y", area[1])];
    return { trace, x, y, samples: samplesOf(trace, x, y) };
  });
  const obstacles = curves.flatMap(({ trace, samples }) =>
    trace.mode?.includes("lines") ? samples : samples.flatMap(rim)
  );
  const named = curves.filter(({ trace, samples }) => trace.meta?.label && samples.length);
  for (const curve of named) {
    const { trace, samples } = curve;
    const others = named.filter((other) => other !== curve).flatMap((other) => other.samples);
    const texts = [trace.meta.label, trace.meta.shortLabel].filter(Boolean);
    const choices = texts.flatMap((text, isShort) => {
      const letters = text.replace(/<[^>]*>/g, "").length;
      const boxes = candidates(samples, 0.56 * fontSize * letters + 4, 1.25 * fontSize + 6);
      return boxes.map((box, index) => {
        return { ...box, text, cost: isShort + Math.abs(index / boxes.length - 0.7) };
      });
    });
    const best = cheapest(choices, (box) => {
      const outside = outline(box).filter(([u, v]) => !curve.x.holds(u) || !curve.y.holds(v));
      const isAmbiguous = distance(box.at, others) < distance(box.at, samples) + STEP;
      return 10 * outside.length + countCovered(box, obstacles) + 8 * Number(isAmbiguous);
    });
    const isInner = curve !== named[0] && curve !== named.at(-1);
    if (named.length > CROWD && isInner && best.cost > FREE) continue;
    obstacles.push(...outline(best).flatMap(rim));
    annotations.push({
      name: NAME,
      text: best.text,
      xref: "paper",
      yref: "paper",
      x: best.at[0] / area[0],
      y: best.at[1] / area[1],
      xanchor: "center",
      yanchor: "middle",
      textangle: (-best.angle * 180) / Math.PI,
      showarrow: false,
      font: { size: fontSize, color: readable(trace.line?.color ?? trace.marker?.color, ink) },
    });
  }
  return annotations;
}

/**
 * The choice with the least cost once its faults are added. They are slow to count, so a choice
 * that cannot win even without any is passed over.
 * @template {Box & {cost: number}} Choice
 * @param {Choice[]} choices
 * @param {(box: Box) => number} faults
 */
function cheapest(choices, faults) {
  let best = { ...choices[0], cost: Infinity };
  for (const choice of choices.toSorted((a, b) => a.cost - b.cost)) {
    if (choice.cost >= best.cost) break;
    const cost = choice.cost + faults(choice);
    if (cost < best.cost) best = { ...choice, cost };
  }
  return best;
}

/** @type {(trace: any, letter: string) => string} */
const axisName = (trace, letter) => `${letter}axis${trace[`${letter}axis`]?.slice(1) ?? ""}`;

/**
 * Labels are placed by the range of each axis, so Plotly must not be left to choose it.
 * @param {Figure} figure
 */
function frameAxes({ data, layout }) {
  for (const letter of "xy") {
    for (const name of new Set(data.map((trace) => axisName(trace, letter)))) {
      const axis = (layout[name] ??= {});
      if (axis.range) continue;
      const values = data.filter((trace) => axisName(trace, letter) === name).flatMap((trace) => {
        const errors = trace[`error_${letter}`]?.array ?? [];
        return [...trace[letter] ?? []].flatMap((value, i) =>
          [-1, 1].map((sign) => (value ?? NaN) + sign * (errors[i] ?? 0))
        );
      });
      if (axis.rangemode === "tozero") values.push(0);
      const linear = values.map(axis.type === "log" ? Math.log10 : Number).filter(Number.isFinite);
      const [low, high] = [Math.min(...linear), Math.max(...linear)];
      const margin = 0.06 * (high - low) || 1;
      axis.range = [low - margin, high + margin];
    }
  }
}

/**
 * How one axis of a trace maps values to pixels.
 * @param {Figure} figure
 * @param {any} trace
 * @param {"x" | "y"} letter
 * @param {number} pixels
 */
function scale({ layout }, trace, letter, pixels) {
  const axis = layout[axisName(trace, letter)];
  const linear = axis.type === "log" ? Math.log10 : Number;
  const [low, high] = axis.range;
  const [from, to] = (axis.domain ?? [0, 1]).map((/** @type {number} */ end) => end * pixels);
  return {
    pixel: (/** @type {number} */ v) => from + ((linear(v) - low) / (high - low)) * (to - from),
    holds: (/** @type {number} */ pixel) => pixel >= from && pixel <= to,
  };
}

/**
 * The points of a trace that are in view. A line is sampled at even steps.
 * @param {any} trace
 * @param {ReturnType<typeof scale>} x
 * @param {ReturnType<typeof scale>} y
 */
function samplesOf(trace, x, y) {
  /** @type {Point[]} */
  const samples = [];
  for (let i = 0; i < trace.x.length; i++) {
    const [u, v] = [x.pixel(trace.x[i]), y.pixel(trace.y[i] ?? NaN)];
    if (!Number.isFinite(u + v)) continue;
    const last = samples.at(-1);
    if (!last || !trace.mode?.includes("lines")) {
      samples.push([u, v]);
      continue;
    }
    const steps = Math.min(Math.floor(Math.hypot(u - last[0], v - last[1]) / STEP), 2000);
    for (let k = 1; k <= steps; k++) {
      samples.push([last[0] + ((u - last[0]) * k) / steps, last[1] + ((v - last[1]) * k) / steps]);
    }
  }
  return samples.filter(([u, v]) => x.holds(u) && y.holds(v));
}

/**
 * Places for a label on both sides of a curve, from its start to its end.
 * @param {Point[]} samples
 * @param {number} width
 * @param {number} height
 * @returns {Box[]}
 */
function candidates(samples, width, height) {
  const [last, reach] = [samples.length - 1, Math.ceil(width / 2 / STEP)];
  return Array.from({ length: PLACES + 1 }, (_, place) => {
    const index = Math.round((place / PLACES) * last);
    const from = samples[Math.max(index - reach, 0)];
    const to = samples[Math.min(index + reach, last)];
    const slope = Math.atan((to[1] - from[1]) / (to[0] - from[0])) || 0;
    const angle = Math.abs(slope) > STEEPEST ? 0 : slope;
    const turn = slope - angle;
    const clear = (width * Math.abs(Math.sin(turn)) + height * Math.cos(turn)) / 2;
    const [u, v] = samples[index];
    return [clear + 1, -clear - 1, clear + 7, -clear - 7].map((away) => {
      /** @type {Point} */
      const at = [u - away * Math.sin(slope), v + away * Math.cos(slope)];
      return { at, angle, width, height };
    });
  }).flat();
}

/** @type {(centre: Point) => Point[]} Points round a marker. */
const rim = ([u, v]) => [[u - 3, v], [u + 3, v], [u, v - 3], [u, v + 3]];

/** @type {(from: Point, to: Point[]) => number} */
function distance([u, v], to) {
  let least = Infinity;
  for (const point of to) least = Math.min(least, (point[0] - u) ** 2 + (point[1] - v) ** 2);
  return Math.sqrt(least);
}

/** @type {(box: Box, points: Point[]) => number} */
function countCovered({ at: [x, y], angle, width, height }, points) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let count = 0;
  for (const point of points) {
    const u = point[0] - x, v = point[1] - y;
    const along = u * cos + v * sin, across = v * cos - u * sin;
    if (Math.abs(along) < width / 2 && Math.abs(across) < height / 2) count++;
  }
  return count;
}

/**
 * Points along the top and the bottom of a label's text.
 * @param {Box} box
 * @returns {Point[]}
 */
function outline({ at, angle, width, height }) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [-0.5, -0.3, -0.1, 0.1, 0.3, 0.5].flatMap((along) =>
    [-0.3, 0.3].map((across) => {
      const [u, v] = [along * width, across * height];
      return /** @type {Point} */ ([at[0] + u * cos - v * sin, at[1] + u * sin + v * cos]);
    })
  );
}

/**
 * The colour of a curve, moved towards that of text so that small letters can be read.
 * @param {unknown} colour
 * @param {string} ink
 */
function readable(colour, ink) {
  if (typeof colour !== "string" || !/^#[\da-f]{6}$/i.test(colour)) return ink;
  const channels = [1, 3, 5].map((i) => {
    const [own, text] = [colour, ink].map((hex) => parseInt(hex.slice(i, i + 2), 16));
    return Math.round(0.7 * own + 0.3 * text);
  });
  return `rgb(${channels.join()})`;
}
