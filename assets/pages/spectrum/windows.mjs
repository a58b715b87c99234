// The URL's `window`: an entry low-high for each d, or an empty one for the default.
import * as state from "../../state.mjs";

const NUMBER = String.raw`((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const ENTRY = new RegExp(`^${NUMBER}-${NUMBER}$`, "i");
const MAX_END = 1e9;
const MAX_ENTRIES = 8;

export const RULE = "A window needs two numbers from 0 to 10^{9}, and the first must be smaller";

const entries = () => state.get("window").split(",");
const written = (list) => list.slice(0, MAX_ENTRIES).join().replace(/,+$/, "");

/** The two ends of an entry, or null if it breaks the rule. */
export function parse(entry = "") {
  const [low, high] = ENTRY.exec(entry)?.slice(1).map(Number) ?? [];
  return low < high && high <= MAX_END ? [low, high] : null;
}

export const windowOf = ({ d, usual }) => parse(entries()[d]) ?? usual;

export function setWindow({ d, usual }, window, cause = "user") {
  const list = entries();
  list[d] = window.join() === usual.join() ? "" : window.join("-").replaceAll("+", "");
  state.set({ window: written(list) }, cause);
}

/** Drop the entries of a link that cannot be used, and say whether there were any. */
export function dropBadEntries() {
  const bad = entries().some((entry, d) => entry && (d >= MAX_ENTRIES || !parse(entry)));
  if (bad) state.set({ window: written(entries().map((e) => (parse(e) ? e : ""))) }, "view");
  return bad;
}
