// Keeps the address bar in step with the question. Undo has its own stack, because the browser's
// history could lead off the page.

import { byId, shown } from "./elements.js";
import { request } from "./socket.js";

const earlier = [];
let question = shown().question;
let address = shown().address;

/** Records the current state. `how` is "push", "replace", "keep" or "undo". */
export function record(how) {
  const now = shown();
  const moved = how === "push" || how === "undo";
  if (now.question !== question && how === "push") earlier.push(question);
  const entry = { query: now.address + ("run" in now ? "&run=1" : "") };
  if (moved && now.address !== address) history.pushState(entry, "", now.address);
  else if (history.state?.query !== entry.query) history.replaceState(entry, "", now.address);
  ({ question, address } = now);
  byId("undo").disabled = !earlier.length;
  document.title = [now.text, byId("database").textContent].filter(Boolean).join(" · ");
  const login = byId("login");
  if (login) login.search = new URLSearchParams({ next: location.pathname + address });
}

export function undo() {
  const compose = () => {
    while (earlier.at(-1) === question) earlier.pop();
    return earlier.length ? { do: "go", query: earlier.pop() } : null;
  };
  request(compose, { history: "undo" });
}
