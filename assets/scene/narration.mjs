// One step of growth in words, with its real numbers.
import { grouped, percent } from "../dom.mjs";
import { singular } from "./complex.mjs";

const MAX_TOLD = 3;
const short = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 3 });

/** What a node chose, among the simplices that were there before it. */
function choice(complex, node, { q, base }) {
  const { degrees, offset, total, share } = complex.weights(q - 1, node);
  const degree = `degree ${grouped(degrees[base])}`;
  let weight = `${degree}, out of a total of ${grouped(total)}`;
  if (offset) weight = `${degree} plus ε = ${short(offset)}, out of a total of ${short(total)}`;
  if (!total) weight = `degree 0, like all ${grouped(degrees.length)} candidates`;
  return (
    `attaches with a ${singular(q)} (p_{${q}} = ${short(complex.history.p[q - 1])}) to ` +
    `${singular(q - 1)} ${complex.nodes(q - 1, base).join("-")}. That ${singular(q - 1)} has ` +
    `${weight}, so its probability is ${percent(share(base))}`
  );
}

/** The step that brought the complex to t nodes. */
export function narrate(complex, t) {
  const draws = complex.draws(t - 1);
  if (!draws.length) return `Growth starts from one ${singular(t - 1)}.`;
  const told = draws.slice(0, MAX_TOLD).map((draw) => choice(complex, t - 1, draw));
  const rest = draws.length - told.length;
  const more = rest ? ` The node attaches ${rest === 1 ? "once" : `${rest} times`} more.` : "";
  return `Node ${t - 1} ${told.join(". The node also ")}.${more}`;
}
