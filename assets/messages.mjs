// The one place where errors and notices are shown.
import { make, one, rich } from "./dom.mjs";
import { action } from "./events.mjs";

let timer;

/** Show a message. `kind` is "error", "notice" or "brief"; `retry` adds a button to run again. */
export function say(text, kind = "error", retry = false) {
  const box = one("#message");
  box.className = kind;
  box.replaceChildren(
    make("p", {}, rich(text)),
    retry ? make("button", { "data-action": "retry" }, "Run again") : "",
    make("button", { "data-action": "dismiss", "aria-label": "Dismiss the message" }, "×"),
  );
  clearTimeout(timer);
  if (kind === "brief") timer = setTimeout(dismiss, 2500);
}

export function dismiss() {
  one("#message").replaceChildren();
}

action("dismiss", dismiss);
