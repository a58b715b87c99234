// One step of growth in words, with its real numbers.
import { grouped, percent } from "../dom.mjs";
import { singular } from "./complex.mjs";

const MAX_TOLD = 3;
const short = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 3 });

/** What a node chose, among the simplices that were there before it. */
function choice(complex, node, { q, base }) {
  const { degrees, offset, total, share } = complex.weights(q - 1, node);
  let weight = `degree ${grouped(degrees[base])} of ${grouped(total)}`;
  if (offset)
    weight = `degree ${grouped(degrees[base])} plus ε = ${short(offset)}, of ${short(total)}`;
  if (!total) weight = `one of ${grouped(degrees.length)}, all of degree 0`;
  const chance = percent(share(base));
  return (
    `drew a ${singular(q)} (p_{${q}} = ${short(complex.history.p[q - 1])}) and chose ` +
    `${singular(q - 1)} ${complex.nodes(q - 1, base).join("-")}: ${weight}, ` +
    `${/^(8|1[18]%)/.test(chance) ? "an" : "a"} ${chance} chance`
  );
}

/** The step that brought the complex to t nodes. */
export function narrate(complex, t) {
  const draws = complex.draws(t - 1);
  if (!draws.length) return `Growth starts from one ${singular(t - 1)}.`;
  const told = draws.slice(0, MAX_TOLD).map((draw) => choice(complex, t - 1, draw));
  const rest = draws.length - told.length;
  return `Node ${t - 1} ${told.join(". It also ")}.${rest ? ` It made ${rest} more.` : ""}`;
}
