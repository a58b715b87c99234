// Draws the report's figures, in the reader's light or dark theme and at the page's width.
const dark = matchMedia("screen and (prefers-color-scheme: dark)");

function template() {
  const css = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();
  const font = { family: css("--font"), size: 12, color: css("--muted") };
  const axis = { gridcolor: css("--rule"), linecolor: css("--edge"), showline: true };
  Object.assign(axis, { zeroline: false, automargin: true, exponentformat: "power" });
  axis.title = { standoff: 10, font };
  const card = css("--card");
  return {
    font,
    paper_bgcolor: card,
    plot_bgcolor: card,
    margin: { l: 60, r: 10, t: 10, b: 44 },
    xaxis: axis,
    yaxis: axis,
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", font: { size: 11 } },
    hovermode: "closest",
    hoverlabel: { bgcolor: card, bordercolor: font.color, font: { color: css("--ink") } },
    annotationdefaults: { showarrow: false },
  };
}

function draw(plot) {
  const { data, layout } = JSON.parse(plot.nextElementSibling.textContent);
  for (const axis of [layout.xaxis, layout.yaxis]) {
    if (axis.type === "log") axis.dtick = Math.ceil((axis.range[1] - axis.range[0]) / 7);
  }
  const size = { width: plot.clientWidth, height: plot.clientHeight };
  const whole = { ...layout, ...size, dragmode: false, template: { layout: template() } };
  Plotly.react(plot, data, whole, { displayModeBar: false });
}

const plots = document.querySelectorAll(".plot");
const resizing = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(target)));
const adoptTheme = () => (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
adoptTheme();
plots.forEach((plot) => resizing.observe(plot));
dark.addEventListener("change", () => {
  adoptTheme();
  plots.forEach(draw);
});
