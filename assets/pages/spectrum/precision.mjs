// @ts-check
// SpectralDimension.precise of the library, for the fits that the browser makes.

/**
 * The fit, or a reason in its place if its error is too large a share of its value.
 * @template {{value?: number, error?: number, count?: number}} Fit
 * @param {Fit} fit
 * @param {{exact: boolean, largestError: number}} spectrum
 * @returns {Fit | {reason: string}}
 */
export function ifPrecise(fit, { exact, largestError }) {
  const { value, error = 0, count = 0 } = fit;
  if (value === undefined || error <= largestError * value) return fit;
  const cause = exact
    ? `with ${count} eigenvalues in the window`
    : "since the counts are only an estimate";
  const size = `the error would be ${Math.round((100 * error) / value)}% of the value`;
  return { reason: `Too uncertain: ${cause}, ${size}. A wider window may help.` };
}
