// @ts-check
// The colours of a view. They are read from its own element, so that a figure can be drawn in
// another theme than the page's.

/** @typedef {number[]} Colour Red, green and blue, from 0 to 255. */

/** @param {string} hex @returns {Colour} */
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** @param {ArrayLike<number>} colour */
export const rgb = (colour) =>
  `rgb(${Math.round(colour[0])},${Math.round(colour[1])},${Math.round(colour[2])})`;

/** A colour as one number, whose bytes are red, green, blue and 255. @param {Colour} colour */
export const packed = ([red, green, blue]) => (red | green << 8 | blue << 16 | 255 << 24) >>> 0;

export class Palette {
  /** @type {Map<string, string>} */
  #texts = new Map();
  /** @type {Map<string, Uint32Array>} */
  #ramps = new Map();

  /** @param {Element} element */
  constructor(element) {
    this.style = getComputedStyle(element);
  }

  /** The value of a CSS variable; any other text is returned as it is. @param {string} name */
  text(name) {
    if (!name.startsWith("--")) return name;
    if (!this.#texts.has(name)) this.#texts.set(name, this.style.getPropertyValue(name).trim());
    return this.#texts.get(name) ?? "";
  }

  /** @param {string} name A CSS variable, or "#rrggbb". */
  colour(name) {
    return channels(this.text(name));
  }

  /** @param {string} name */
  stops(name) {
    return this.text(name).split(/,\s*/);
  }

  /** A ramp from low to high, as 256 packed colours. @param {string} name */
  ramp(name) {
    const known = this.#ramps.get(name);
    if (known) return known;
    const stops = this.stops(name).map(channels);
    const colours = Uint32Array.from({ length: 256 }, (_, step) => {
      const place = (step / 255) * (stops.length - 1);
      const [below, above] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
      return packed(below.map((channel, i) => channel + (place % 1) * (above[i] - channel)));
    });
    this.#ramps.set(name, colours);
    return colours;
  }
}
