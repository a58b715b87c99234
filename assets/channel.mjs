// One request at a time to the server; sc_app/jobs/protocol.py describes the messages.
import { call, notify, pause } from "./connection.mjs";

const ANSWER = ["page-request", "page-answer"];
const JOB = ["page-job", "page-result"];
const POLL_MILLISECONDS = 100;
const MAX_LOSSES = 3;
const tab = crypto.getRandomValues(new Uint32Array(4)).join("-");
let lastSerial = 0;

export class Channel {
  /** `receive` gets each message of the newest request, and never one of an older request. */
  constructor(name, receive) {
    Object.assign(this, { name, receive, request: null });
    addEventListener("pagehide", () => {
      this.interrupted = this.request;
      this.cancel();
    });
    addEventListener("pageshow", ({ persisted }) => {
      const { task, query, files } = this.interrupted ?? {};
      if (persisted && task) this.ask(task, query, files);
    });
  }

  get busy() {
    return this.request !== null;
  }

  ask(task, query, files) {
    this.#end();
    this.request = this.#numbered({ task, query, files });
    const { signal } = (this.wanted = new AbortController());
    this.#run(this.request, signal).catch(({ message }) => {
      this.#take([{ error: message }], signal);
    });
  }

  cancel() {
    if (this.busy) notify(ANSWER, this.#numbered({ cancel: true }));
    this.#end();
  }

  #numbered(content) {
    return { tab: `${tab}-${this.name}`.slice(0, 64), serial: ++lastSerial, ...content };
  }

  // A server that was restarted, or that gave up on a silent tab, is simply asked again.
  async #run(request, signal) {
    for (let losses = 0; losses <= MAX_LOSSES && !signal.aborted; losses++) {
      const { messages } = (await call(ANSWER, request, signal)).response[ANSWER[1]].data;
      this.#take(messages, signal);
      if (!signal.aborted) await this.#follow(request, signal);
    }
    throw new Error("The server lost this run several times. Try again later.");
  }

  async #follow(request, signal) {
    const { cacheKey, job } = await call(JOB, request, signal);
    for (let seen = 0; cacheKey && !signal.aborted; ) {
      const due = performance.now() + POLL_MILLISECONDS;
      const polled = await call(JOB, null, signal, { cacheKey, job, seen });
      const delivery = polled?.response?.[JOB[1]]?.data ?? polled?.progress?.["page-progress.data"];
      if (!delivery || delivery.messages.at(-1).lost) return;
      this.#take(delivery.messages, signal);
      if (seen === (delivery.seen ?? seen) && performance.now() < due)
        await pause(due - performance.now());
      seen = delivery.seen ?? seen;
    }
  }

  #take(messages, signal) {
    for (const message of messages) {
      if (signal.aborted) return;
      if (message.done || message.error) this.#end();
      try {
        this.receive(message);
      } catch (error) {
        reportError(error); // one view that cannot be drawn must not end the run
      }
    }
  }

  #end() {
    this.wanted?.abort();
    this.request = null;
  }
}
