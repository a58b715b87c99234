// Building elements. Text always stays text: nothing here parses HTML.
export const one = (selector, root = document) => root.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

/** Text with _{subscripts} and ^{superscripts}, as a list of nodes. */
export function rich(text) {
  return text.split(/([_^]\{[^{}]*\})/).map((part, index) => {
    return index % 2 ? make(part[0] === "_" ? "sub" : "sup", {}, part.slice(2, -1)) : part;
  });
}

export const plain = (text) => text.replace(/([_^])\{([^{}]*)\}/g, "$1$2");
export const swatch = (d) => make("i", { class: `swatch d${d}` });
export const grouped = (number) => number.toLocaleString("en-US");
export const cssValue = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();
export const reducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export function percent(share) {
  const value = 100 * share;
  return `${value >= 9.5 ? Math.round(value) : Number(value.toPrecision(2))}%`;
}
