// @ts-check
// Calls Dash's callbacks over a network that may fail. Dash's own renderer gives up on the first
// lost request and tells nobody, so these calls are made here, and repeated until they arrive.
import { address } from "./address.mjs";
import { one } from "./dom.mjs";
import { dismiss, say } from "./messages.mjs";
import { setStatus } from "./status.mjs";

const NOT_ANSWERING = "The server is not answering. This page keeps trying, and will carry on " +
  "when the server is back.";
const PAUSES = [100, 400, 1000, 2000, 3000]; // milliseconds before each new attempt
const STALL_MILLISECONDS = 10000;
const SLOWEST_BYTES_PER_MILLISECOND = 20;
const TEMPORARY = [408, 429, 502, 503, 504]; // what a proxy says while the server is away

/** @type {Set<object>} */
const failing = new Set();

/**
 * Show that a caller has lost the server, or with no failures that it has stopped waiting for it.
 * @param {object} caller
 * @param {number} failures in a row
 */
export function showTrouble(caller, failures) {
  if (failures) failing.add(caller);
  else if (!failing.delete(caller)) return;
  setStatus("connection", failing.size ? { label: "Reconnecting" } : null);
  if (failures === PAUSES.length) say(NOT_ANSWERING, "error");
  if (!failing.size && one("#message p")?.textContent === NOT_ANSWERING) dismiss();
}

/** Whether the server can be reached. */
export function serverAnswers() {
  const signal = AbortSignal.timeout(STALL_MILLISECONDS);
  return fetch(address("/health"), { signal }).then(({ ok }) => ok, () => false);
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/**
 * The request that runs the callback from one of Dash's stores to another.
 * @param {[string, string]} stores
 * @param {unknown} value
 * @param {Record<string, string>} parameters
 */
function callback([source, target], value, parameters) {
  const body = JSON.stringify({
    output: `${target}.data`,
    outputs: { id: target, property: "data" },
    inputs: [{ id: source, property: "data", value }],
    changedPropIds: [`${source}.data`],
  });
  const url = address(`/_dash-update-component?${new URLSearchParams(parameters)}`);
  return { url, body, method: "POST", headers: { "Content-Type": "application/json" } };
}

/**
 * Run a callback once and ignore its answer. It is sent even while the tab closes.
 * @param {[string, string]} stores
 * @param {unknown} value
 */
export function notify(stores, value) {
  const request = callback(stores, value, {});
  fetch(request.url, { ...request, keepalive: true }).catch(() => {});
}

/**
 * Run a callback, and give Dash's answer, or null if it has none. It throws if the server refuses
 * the request, and once `wanted` is aborted.
 * @param {[string, string]} stores
 * @param {unknown} value
 * @param {AbortSignal} wanted
 * @param {Record<string, string>} parameters
 * @returns {Promise<any>}
 */
export async function call(stores, value, wanted, parameters = {}) {
  const request = callback(stores, value, parameters);
  const giveUp = () => showTrouble(request, 0);
  wanted.addEventListener("abort", giveUp);
  try {
    for (let failures = 0;; failures++) {
      wanted.throwIfAborted();
      const patience = STALL_MILLISECONDS * Math.min(failures + 1, 6);
      const answer = await attempt(request, patience, wanted).catch(() => null);
      wanted.throwIfAborted();
      if (answer && !TEMPORARY.includes(answer.status)) return parsed(answer);
      showTrouble(request, failures + 1);
      await pause(PAUSES[Math.min(failures, PAUSES.length - 1)]);
    }
  } finally {
    wanted.removeEventListener("abort", giveUp);
    giveUp();
  }
}

/** @param {{status: number, text: string}} answer */
function parsed({ status, text }) {
  if (status === 204) return null;
  if (status === 200 && text.startsWith("{")) return JSON.parse(text);
  if (status === 413) throw new Error("The upload is larger than the server or its proxy accepts.");
  throw new Error(`The server gave an unexpected answer (status ${status}). Reload the page.`);
}

/**
 * A slow link may take as long as it needs. Only one on which nothing moves is given up.
 * @param {ReturnType<typeof callback>} request
 * @param {number} patience milliseconds
 * @param {AbortSignal} wanted
 */
async function attempt(request, patience, wanted) {
  const stalled = new AbortController();
  const abort = () => stalled.abort();
  wanted.addEventListener("abort", abort);
  let timer = setTimeout(abort, patience + request.body.length / SLOWEST_BYTES_PER_MILLISECOND);
  try {
    const response = await fetch(request.url, { ...request, signal: stalled.signal });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let text = "";
    while (reader) {
      clearTimeout(timer);
      timer = setTimeout(abort, patience);
      const { done, value } = await reader.read();
      if (done) break;
      text += value;
    }
    return { status: response.status, text };
  } finally {
    wanted.removeEventListener("abort", abort);
    clearTimeout(timer);
  }
}
