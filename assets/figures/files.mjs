// @ts-check
// Handing a file to the user, and turning an SVG picture into a PNG that knows its resolution.
import { make } from "../dom.mjs";

const HEADER_BYTES = 33; // the signature of a PNG and its IHDR chunk
const INCHES_PER_METRE = 1 / 0.0254;

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function saveFile(name, content, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * @param {string} svg
 * @param {{pixels: number[], dpi: number}} size
 * @returns {Promise<Blob>}
 */
export async function toPng(svg, { pixels: [width, height], dpi }) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = "#ffffff";
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  /** @type {Blob | null} */
  const png = await new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!png) {
    throw new RangeError("This browser cannot make a picture so large. Choose a lower resolution.");
  }
  return new Blob([png.slice(0, HEADER_BYTES), resolutionChunk(dpi), png.slice(HEADER_BYTES)]);
}

/**
 * The pHYs chunk, from which a word processor or LaTeX takes the printed size.
 * @param {number} dpi
 */
function resolutionChunk(dpi) {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) fields.setUint32(at, Math.round(dpi * INCHES_PER_METRE));
  chunk[16] = 1; // the unit is the metre
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
