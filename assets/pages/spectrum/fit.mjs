// EigenvalueCDF.fit of sc_core/spectra/cdf.py, so that a window can move without the server.
const RESOLUTION = 1e-5;
const MIN_POINTS = 3;

export const isInside = (value, [low, high]) =>
  value >= low * (1 - RESOLUTION) && value <= high * (1 + RESOLUTION);

/** d_s in a closed window, as {value, error, count, middle, line}; or {reason} if undefined. */
export function fit(spectrum, window) {
  if (spectrum.undefined) return { reason: spectrum.undefined };
  const { eigenvalues, log_shares: y, weights, spreads } = spectrum.bins;
  const inside = [...eigenvalues.keys()].filter((i) => isInside(eigenvalues[i], window));
  if (inside.length < MIN_POINTS) {
    const has = `this window holds ${inside.length || "none"}. Widen or move it`;
    return { reason: `A slope needs ${MIN_POINTS} distinct eigenvalues, and ${has}.` };
  }
  const sum = (term) => inside.reduce((total, i) => total + weights[i] * term(i), 0);
  const count = sum(() => 1);
  const centre = sum((i) => Math.log(eigenvalues[i])) / count;
  const offset = (i) => Math.log(eigenvalues[i]) - centre;
  const squares = sum((i) => offset(i) ** 2);
  const slope = sum((i) => offset(i) * y[i]) / squares;
  const shift = sum((i) => offset(i) * spreads[i]) / squares;
  const intercept = sum((i) => y[i]) / count - slope * centre;
  return {
    value: 2 * slope,
    error: 2 * Math.hypot(slope * Math.sqrt(2 / count), shift),
    count,
    middle: Math.exp(centre),
    line: (eigenvalue) => Math.exp(intercept) * eigenvalue ** slope,
  };
}

/** Rounded as `with_error` of sc_app/views/view.py does. */
export function withError(value, error) {
  const decimals = 1 + [0.995, 0.0095, 0.00095].filter((edge) => error < edge).length;
  return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`.replace("-", "−");
}
