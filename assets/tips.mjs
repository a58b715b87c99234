// The explanation of whatever has a data-tip, on hover and on focus.
import { make, rich } from "./dom.mjs";
import { on } from "./events.mjs";

const tip = make("div", { class: "tip", role: "tooltip", hidden: "" });
document.body.append(tip);
const hide = () => (tip.hidden = true);

function show({ target }) {
  const term = target.closest?.("[data-tip]");
  if (!term) return hide();
  tip.replaceChildren(...rich(term.dataset.tip));
  tip.hidden = false;
  const { left, top, bottom } = term.getBoundingClientRect();
  const below = bottom + tip.offsetHeight + 12 < innerHeight;
  tip.style.left = `${Math.max(8, Math.min(left - 8, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${below ? bottom + 6 : top - tip.offsetHeight - 6}px`;
}

document.addEventListener("pointerover", show);
document.addEventListener("focusin", show);
document.addEventListener("scroll", hide, true);
document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
on("leave", hide);
