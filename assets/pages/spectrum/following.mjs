// Completes the views of sc_app/views/windows.py and gaps.py for the present windows. What these
// functions return is what a panel shows and saves. `fits[d]` holds a spectrum, its `window`, the
// `rows` of its CDF and the result of `fit`.
import { cssValue, grouped } from "../../dom.mjs";
import { isInside, withError } from "./fit.mjs";

const GUIDE_REACH = 4; // a diffusion guide runs from t/4 to 4t
const GUIDE_LIFT = 2; // so that a curve that agrees does not hide it
const [LAMBDA, SLOPE] = [0, 5]; // columns of a CDF's rows

const reasonCell = (tip, span) => ({ text: "No d_{s} in this window.", tip, reason: true, span });
const named = (trace, what, { value }) =>
  `${trace.name}, ${what}, d<sub>s</sub> = ${value.toFixed(3)}`;

/** The figure with each empty line filled by `fill(trace, fit, its curve)`, or left out. */
function filled(figure, fits, fill) {
  const curve = (d) => figure.data.find(({ meta }) => meta?.role === "curve" && meta.d === d);
  const data = figure.data.flatMap((trace) => {
    if (!trace.meta?.role || trace.meta.role === "curve") return trace;
    const fit = fits[trace.meta.d];
    return fit?.value ? { ...trace, ...fill(trace, fit, curve(fit.d)) } : [];
  });
  return { ...figure, data };
}

/** The table with one more cell in each row: an exponent that depends on d_s. */
function withExponent(table, fits, exponent) {
  const cell = (fit) => (fit?.value ? withError(...exponent(fit)) : reasonCell(fit?.reason));
  return { ...table, rows: table.rows.map((row) => [...row, cell(fits[row[0].dim])]) };
}

function readout({ value, error, exact, low, coarse, window, usual }) {
  const name = `${`${window}` === `${usual}` ? "paper's " : ""}d<sub>s</sub>`;
  const text = value ? `${name} = <b>${withError(value, error)}</b>` : "No d<sub>s</sub>";
  const lowEnd = low ? `<br>low-end d<sub>s</sub> = <b>${withError(...low)}</b>` : "";
  const counts = (value || low) && !exact ? "<br><i>from estimated counts</i>" : "";
  return {
    text: coarse ? "" : (value || !low ? text : "No d<sub>s</sub> in the window") + lowEnd + counts,
    ...{ xref: "paper", yref: "paper", x: 1, y: 0.33, xanchor: "right", yanchor: "bottom" },
    align: "right",
    font: { size: 13, color: cssValue("--ink") },
  };
}

function cdfRows({ rows: [head, ...rows], window, value, error, line }) {
  const fitted = (row) => (line && isInside(row[LAMBDA], window) ? line(row[LAMBDA]) : null);
  return [
    [...head, "fitted_share", "d_s", "error", "window_low", "window_high"],
    ...rows.map((row) => [...row, fitted(row), value, error, ...window]),
  ];
}

export function cdf({ figure, notes, data }, fits) {
  const fit = fits[data.spectrum.d];
  const clamped = (low, high) => fit.window.map((end) => Math.min(Math.max(end, low), high));
  const x = clamped(fit.rows[1][LAMBDA], fit.rows.at(-1)[LAMBDA]);
  const lines = filled(figure, fits, (trace) =>
    trace.meta.role === "fit"
      ? { x, y: x.map(fit.line), name: named(trace, "fit", fit) }
      : { x, y: [fit.value, fit.value], name: "d<sub>s</sub>", showlegend: false },
  );
  const [x0, x1] = clamped(...figure.layout.xaxis.range.map((log) => 10 ** log));
  const shade = {
    ...{ type: "rect", x0, x1, yref: "paper", y0: 0, y1: 1, layer: "below" },
    ...{ fillcolor: cssValue(`--d${fit.d}`), opacity: 0.11, line: { width: 0 } },
  };
  const layout = {
    ...figure.layout,
    shapes: fit.undefined ? [] : [shade],
    annotations: [readout(fit)],
    meta: { csv: cdfRows(fit) },
  };
  return { figure: { ...lines, layout }, notes: fit.reason ? [fit.reason, ...notes] : notes };
}

function slopeRange({ rows, window }) {
  const inside = rows.slice(1).filter((row) => isInside(row[LAMBDA], window));
  const slopes = inside.map((row) => row[SLOPE]);
  return [Math.min(...slopes), Math.max(...slopes)];
}

export function dimensions({ table, notes }, fits) {
  const names = "d d_s error window_low window_high eigenvalues slope_min slope_max counts reason";
  const csv = [[...names.split(" "), "d_s_low_end", "error_low_end", "reason_low_end"]];
  const rows = table.rows.map(([name, ...rest]) => {
    const fit = fits[name.dim];
    const { value, error, window = [null, null], count, reason } = fit ?? { reason: rest[0].text };
    const slopes = value ? slopeRange(fit) : [null, null];
    const [low, ...others] = rest;
    const lowEnd = fit?.low ? [...fit.low, null] : [null, null, low.tip ?? low.text];
    const counts = others[1]?.text;
    csv.push([name.dim, value, error, ...window, count, ...slopes, counts, reason, ...lowEnd]);
    if (!fit) return [name, ...rest];
    if (!value) return [name, low, { text: reason, reason: true, span: 4 }, ...others];
    const range = slopes.map((slope) => slope.toFixed(1)).join(" to ");
    const inside = (fit.exact ? "" : "≈ ") + grouped(count);
    return [name, low, withError(value, error), window.join(" to "), inside, range, ...others];
  });
  return { table: { ...table, rows, csv }, notes };
}

/** N^(-2/d_s), through the mean at the largest size and across the whole plot. */
export function gaps({ figure, table, notes }, fits) {
  const lines = filled(figure, fits, (trace, fit, curve) => {
    const x = [curve.x[0], 10 ** figure.layout.xaxis.range[1]];
    const y = x.map((size) => curve.y.at(-1) * (size / curve.x.at(-1)) ** (-2 / fit.value));
    return { x, y, name: named(trace, "N<sup>−2/dₛ</sup>", fit) };
  });
  const exponent = ({ value, error }) => [-2 / value, (2 * error) / value ** 2];
  return { figure: lines, table: withExponent(table, fits, exponent), notes };
}

/** t^(-d_s/2), around t = d_s/2λ, the time at which the middle of the fit governs the decay. */
export function diffusion({ figure, table, notes }, fits) {
  const lines = filled(figure, fits, (trace, fit, curve) => {
    const distances = curve.x.map((t) => Math.abs(Math.log((2 * t * fit.middle) / fit.value)));
    const at = distances.indexOf(Math.min(...distances));
    const factors = [1 / GUIDE_REACH, GUIDE_REACH];
    return {
      x: factors.map((factor) => curve.x[at] * factor),
      y: factors.map((factor) => GUIDE_LIFT * curve.y[at] * factor ** (-fit.value / 2)),
      name: named(trace, "t<sup>−dₛ/2</sup>", fit),
    };
  });
  const exponent = ({ value, error }) => [-value / 2, error / 2];
  return { figure: lines, table: withExponent(table, fits, exponent), notes };
}
