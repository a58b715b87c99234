// The Degrees page explains its bands only when there is an ensemble to have them.
import { one } from "../dom.mjs";
import { on } from "../events.mjs";
import * as state from "../state.mjs";

function refresh() {
  const key = one("#band-key");
  if (key) key.hidden = !(Number(state.get("runs")) > 1);
}

on("enter", refresh);
on("state", refresh);
