// The conversation with the server, over htmx's socket.
//
// One request is in flight at a time. The others wait, and each message is composed only when its
// turn comes, from the question as it then stands. So typing ahead of a slow network cannot
// scramble the question. A message carries the whole state, so it is safe to send again after a
// lost connection.

import { byId, phrase, shown } from "./elements.js";

const REPLY = "<!--reply-->";
const [FORBIDDEN, TOO_FAST] = [4403, 4429];
const RECONNECTED_BY_HTMX = [1006, 1011, 1012, 1013];
const PLAIN_LINKS_AFTER_FAILURES = 2;

const page = byId("page");
const waiting = [];
let inFlight = null;
let socket = null;
let everOpened = false;
let failures = 0;
let forbidden = false;
let leaving = false;

/**
 * Queues a request. `compose` returns the message, or null to send nothing. A request replaces
 * one of the same `topic` that is last in the queue. `history` is "push", "replace" or "keep".
 */
export function request(compose, { topic = null, history = "push" } = {}) {
  if (topic && waiting.at(-1)?.topic === topic) history = waiting.pop().history;
  waiting.push({ compose, topic, history });
  sendNext();
}

export const go = (query, options) => request(() => ({ do: "go", query }), options);

export const cancelQuery = () => socket?.sendImmediately(JSON.stringify({ do: "cancel" }));

/** False where sockets never get through, as behind some proxies. Plain links then do the work. */
export const isUsable = () => !forbidden && (everOpened || failures < PLAIN_LINKS_AFTER_FAILURES);

function sendNext() {
  while (socket && !inFlight && waiting.length) {
    const next = waiting.shift();
    next.message ??= next.compose();
    if (next.message) {
      inFlight = next;
      socket.sendImmediately(JSON.stringify(next.message));
    }
  }
  page.toggleAttribute("data-busy", Boolean(inFlight || waiting.length));
}

function resume() {
  const answered = !document.querySelector("[data-unfinished]");
  return { do: "resume", query: shown().query, revision: shown().revision, answered };
}

function reconnectDelay() {
  return Math.min(250 * 2 ** failures, 8000) * (0.5 + Math.random() / 2);
}

htmx.config.wsReconnectDelay = reconnectDelay;

page.addEventListener("htmx:wsOpen", (event) => {
  socket = event.detail.socketWrapper;
  everOpened = true;
  forbidden = false;
  page.toggleAttribute("data-connected", true);
  waiting.unshift({ compose: resume, topic: "resume", history: "keep" });
  sendNext();
});

page.addEventListener("htmx:wsClose", (event) => {
  const { code } = event.detail.event;
  if (inFlight && inFlight.topic !== "resume") waiting.unshift(inFlight);
  socket = inFlight = null;
  failures += 1;
  page.toggleAttribute("data-connected", false);
  if (code === FORBIDDEN || forbidden) return forbid();
  const cause = code === TOO_FAST ? "too-fast" : "reconnecting";
  if (everOpened) byId("connection").textContent = phrase(cause);
  if (!RECONNECTED_BY_HTMX.includes(code)) {
    setTimeout(event.detail.socketWrapper.reconnect, reconnectDelay());
  }
  if (!isUsable()) followPlainLink();
  else if (failures > 1) askWhy();
});

function forbid() {
  forbidden = true;
  byId("connection").textContent = phrase("forbidden");
}

/** A refused socket looks like a network fault, so ask over HTTP whether access was withdrawn. */
async function askWhy() {
  const response = await fetch(page.dataset.api, { method: "HEAD" }).catch(() => null);
  if ([403, 404].includes(response?.status)) forbid();
}

function followPlainLink() {
  const query = waiting.splice(0).findLast((each) => !each.topic)?.compose()?.query;
  if (leaving) return;
  leaving = Boolean(query || document.querySelector("[data-unfinished]"));
  if (query) location.assign(query);
  else if (document.querySelector("[data-unfinished]")) location.replace(`${shown().query}&wait=1`);
}

page.addEventListener("htmx:wsAfterMessage", (event) => {
  const answered = event.detail.message.startsWith(REPLY) ? inFlight : null;
  page.dispatchEvent(new CustomEvent("swapped", { detail: answered }));
  if (!answered) return;
  inFlight = null;
  failures = 0;
  byId("connection").textContent = "";
  sendNext();
});
