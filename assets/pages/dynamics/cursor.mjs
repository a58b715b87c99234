// @ts-check
// Where a process stands, shown over its plot and under the 3D view. Drawing the plot again would
// take longer than a frame, so these are plain elements that are moved.
import { all, make, one } from "../../dom.mjs";

/** @typedef {{x: number, y?: number}} Place With y it is a ring; without, the future is veiled. */

/**
 * The children of `parent` that have this class: as many as asked for.
 * @param {HTMLElement} parent @param {string} name @param {number} count
 * @param {() => HTMLElement[]} [content]
 * @returns {HTMLElement[]}
 */
function children(parent, name, count, content = () => []) {
  const found = all(`:scope > .${name}`, /** @type {any} */ (parent));
  for (const extra of found.splice(count)) extra.remove();
  while (found.length < count) {
    found.push(parent.appendChild(make("div", { class: name }, content())));
  }
  return found;
}

/** @param {string} panel @param {Place[]} places */
export function showPlaces(panel, places) {
  const plot = one(`[data-panel="${panel}"]:not(.stale) .plot`);
  const { xaxis, yaxis } = plot?._fullLayout ?? {};
  if (!xaxis) return;
  children(plot, "cursor", places.length).forEach((cursor, i) => {
    const { x, y } = places[i];
    const across = Math.min(xaxis._length, Math.max(0, xaxis.d2p(Math.max(x, 1e-9))));
    const down = y === undefined ? 0 : yaxis.d2p(y);
    cursor.classList.toggle("ring", y !== undefined);
    cursor.hidden = y === undefined
      ? across === xaxis._length
      : across % xaxis._length === 0 || down < 0 || down > yaxis._length;
    cursor.style.left = `${xaxis._offset + across}px`;
    cursor.style.top = `${yaxis._offset + down}px`;
    if (y !== undefined) return;
    cursor.style.width = `${xaxis._length - across}px`;
    cursor.style.height = `${yaxis._length}px`;
  });
}

export function clearPlaces() {
  for (const cursor of all(".plot > .cursor")) cursor.remove();
}

/** @param {import("./types.mjs").Gauge[]} gauges */
export function showGauges(gauges) {
  const parts = () => [make("span"), make("b"), make("i")];
  children(one(".motion .readout"), "gauge", gauges.length, parts).forEach((element, i) => {
    const { label, text, dim, share, mark } = gauges[i];
    const [name, value, bar] = /** @type {HTMLElement[]} */ ([...element.children]);
    element.className = dim === undefined ? "gauge" : `gauge d${dim}`;
    if (name.textContent !== label) name.textContent = label;
    if (value.textContent !== text) value.textContent = text;
    bar.hidden = share === undefined;
    bar.style.cssText = `--share: ${share ?? 0}; --mark: ${mark ?? 0}`;
    bar.classList.toggle("marked", Boolean(mark));
  });
}
