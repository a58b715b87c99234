// Light or dark: the system's, until the user chooses.
import { action, emit } from "./events.mjs";

const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = null;

function apply() {
  document.documentElement.dataset.theme = chosen ?? (system.matches ? "dark" : "light");
  emit("theme");
}

/** Storage can be forbidden; the choice then lasts as long as the tab. */
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

action("theme", () => {
  chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  stored((storage) => storage.setItem("theme", chosen));
  apply();
});

chosen = stored((storage) => storage.getItem("theme"));
system.addEventListener("change", apply);
apply();
