// One request at a time to the server; sc_app/jobs/protocol.py describes the messages.
import { on } from "./events.mjs";

export const QUIET_MILLISECONDS = 2500;
export const NOT_ANSWERING = "The server is not answering. Is it still running?";
const MAX_QUIET_CHECKS = 24;
const tab = crypto.getRandomValues(new Uint32Array(4)).join("-");
let lastSerial = 0;
let boot;

on("shell", (shell) => (boot = shell.boot));

/** {boot, compiling}, or null if the server cannot be reached. */
export function serverHealth() {
  const answer = fetch("/health", { signal: AbortSignal.timeout(20000) });
  return answer.then((response) => response.json()).catch(() => null);
}

export class Channel {
  /** `receive` gets each message of the newest request, and never one of an older request. */
  constructor(name, receive) {
    Object.assign(this, { name, receive, request: null });
    on("delivery", ({ serial, messages }) => {
      for (const message of messages) if (serial === this.request?.serial) this.#take(message);
    });
  }

  get busy() {
    return this.request !== null;
  }

  ask(task, query, files) {
    this.request = this.#send("request", { task, query, files });
    this.boot = boot;
    this.#listen(0);
  }

  cancel() {
    if (this.busy) this.#send("request", { cancel: true });
    this.#end();
  }

  #send(store, content) {
    const request = { tab: `${tab}-${this.name}`, serial: ++lastSerial, ...content };
    dash_clientside.set_props(`${this.name}-${store}`, { data: request });
    return request;
  }

  #take(message) {
    if (message.job) this.#send("job", this.request);
    if (message.done || message.error) this.#end();
    else this.#listen(0);
    this.receive(message);
  }

  #end() {
    clearTimeout(this.timer);
    this.request = null;
  }

  // Dash says nothing when a callback is lost, so after a silence we ask the server how it is.
  #listen(checks) {
    clearTimeout(this.timer);
    const timer = setTimeout(async () => {
      const health = await serverHealth();
      if (this.busy && this.timer === timer) this.#judge(health, checks + 1);
    }, QUIET_MILLISECONDS);
    this.timer = timer;
  }

  #judge(health, checks) {
    boot = health?.boot ?? boot;
    if (!health) return this.#take({ error: NOT_ANSWERING });
    if (health.compiling) {
      return this.#take({ label: "Compiling the kernels, which only the first start does" });
    }
    if (boot !== this.boot)
      return this.#take({ error: "The server was restarted, and the run was lost." });
    if (checks > MAX_QUIET_CHECKS)
      return this.#take({ error: "The server did not answer in time." });
    this.#listen(checks);
  }
}
