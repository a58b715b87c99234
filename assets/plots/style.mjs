// @ts-check
// The look of every plot. It reads nothing from the page, so saved figures and lessons share it.
import { withLineLabels } from "./line-labels.mjs";

/**
 * The layout to give Plotly for a figure: with the theme, tidy ticks and the labels of its curves.
 * @param {import("./line-labels.mjs").Figure} figure
 * @param {object} look
 * @param {number} look.width
 * @param {number} look.height
 * @param {(name: string) => string} look.value The value of a CSS variable of the theme.
 * @param {number} [look.fontSize] A size in the figure's own layout comes first.
 */
export function styledLayout(figure, { width, height, value, fontSize = 12 }) {
  const layout = structuredClone(figure.layout);
  fontSize = layout.font?.size ?? fontSize;
  const look = { width, height, fontSize, ink: value("--ink") };
  const annotations = withLineLabels({ data: figure.data, layout }, look);
  for (const [name, axis] of Object.entries(layout)) if (/^[xy]axis/.test(name)) tidyLogTicks(axis);
  return { ...layout, annotations, width, height, template: template(value, fontSize) };
}

/**
 * Label whole decades, or 1, 2 and 5 where the axis is short.
 * @param {Record<string, any>} axis
 */
function tidyLogTicks(axis) {
  if (axis.type !== "log" || !axis.range || axis.dtick || axis.tickvals) return;
  const [low, high] = axis.range;
  if (high - low < 0.6) return;
  const [digits, stride] = [high - low > 2.3 ? [1] : [1, 2, 5], Math.ceil((high - low) / 7)];
  const inFull = low > -3.5 && high < 4;
  [axis.tickvals, axis.ticktext] = [[], []];
  // Ticks go on past the range, for those who pan or zoom out.
  for (let power = stride * Math.floor(low / stride - 3); power < high + 3; power += stride) {
    for (const digit of digits) {
      const value = Number(`${digit}e${power}`);
      const scientific = `${digit > 1 ? `${digit}×` : ""}10<sup>${power}</sup>`.replace("-", "−");
      axis.tickvals.push(value);
      axis.ticktext.push(inFull || power === 0 || power === 1 ? `${value}` : scientific);
    }
  }
}

/**
 * @param {(name: string) => string} value
 * @param {number} size
 */
function template(value, size) {
  const [ink, muted, rule, card] = ["--ink", "--muted", "--rule", "--card"].map(value);
  const font = { family: value("--font"), size, color: muted };
  const lines = { gridcolor: rule, linecolor: value("--edge") };
  const axis = {
    ...lines,
    showline: true,
    zeroline: false,
    automargin: true,
    exponentformat: "power",
    minexponent: 3,
    hoverformat: ".4~g",
    title: { standoff: 6, font: { size } },
  };
  return {
    layout: {
      font,
      paper_bgcolor: card,
      plot_bgcolor: card,
      margin: { l: 4.4 * size, r: 1.2 * size, t: size, b: 3.2 * size },
      xaxis: axis,
      yaxis: axis,
      ternary: { bgcolor: card, aaxis: lines, baxis: lines, caxis: lines },
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom" },
      hovermode: "closest",
      hoverlabel: {
        bgcolor: card,
        bordercolor: muted,
        namelength: -1,
        font: { ...font, color: ink },
      },
      annotationdefaults: { showarrow: false, font },
      shapedefaults: { line: { color: muted } },
    },
  };
}
