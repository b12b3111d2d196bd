// Turns the page's plain links and forms into socket messages, and tidies up after each swap.

import { byId, phrase, rememberedSwitch, shown, toast, withParameters } from "./elements.js";
import { record, undo } from "./history.js";
import { highlight, highlighted, prepareMenus } from "./menus.js";
import { cancelQuery, go, isUsable, request } from "./socket.js";
import { isUserTalking, noteManualChange, sayAloud } from "./voice.js";

const page = byId("page");
const input = byId("typed");
const quiet = rememberedSwitch("quiet", showOrHideMenus);
// On a touch screen, focusing the input would put a keyboard over the menus.
const hasKeyboard = matchMedia("(hover: hover)").matches;
let before = {};
// An answer to read out, once the user has stopped talking.
let unspoken = null;

function focusInput() {
  if (hasKeyboard) input.focus({ preventScroll: true });
}

function clearInput() {
  input.value = "";
  highlight(null);
  noteManualChange();
}

function follow(link) {
  // Opening or closing a pane keeps the filter, which the link itself carries.
  if (!link.matches(".more, #close-pane")) clearInput();
  if (link.id === "back") removeLastWord();
  else go(link.getAttribute("href"));
}

function removeLastWord() {
  noteManualChange();
  request(() => byId("back") && { do: "go", query: byId("back").getAttribute("href") });
}

/** Sends the current question, with its open pane or chip, and these parameters. */
function amend(parameters, options) {
  request(() => ({ do: "go", query: withParameters(shown().query, parameters) }), options);
}

function filter() {
  highlight(null);
  if (isUsable()) amend({ find: input.value, word: null }, { topic: "filter", history: "keep" });
}

async function copy(element) {
  const source = element.dataset.copy ? byId(element.dataset.copy) : null;
  try {
    await navigator.clipboard.writeText(source ? source.textContent : element.href);
    toast(phrase("copied"));
  } catch {
    if (source) getSelection().selectAllChildren(source);
    toast(source ? phrase("not-copied") : element.href);
  }
}

function isInPageLink(link) {
  const query = link?.getAttribute("href");
  // Another language needs a whole new page.
  const language = query?.startsWith("?") && new URLSearchParams(query).get("lang");
  return language === document.documentElement.lang;
}

page.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const { target } = event;
  const link = target.closest("a");
  if (target.closest("[data-copy]")) {
    event.preventDefault();
    copy(target.closest("[data-copy]"));
  } else if (isInPageLink(link) && isUsable()) {
    event.preventDefault();
    // The second half of a double click would land on a word of the next menu.
    if (event.detail > 1 && link.matches("[role=option]")) return;
    follow(link);
    if (link.closest(".composer, .menus, #follow-up")) focusInput();
  } else if (target.closest("#cancel")) cancelQuery();
  else if (target.closest("#undo")) undoChange();
  else if (target.matches(".line")) input.focus();
});

function undoChange() {
  clearInput();
  undo();
}

async function post(form, button) {
  const values = Object.fromEntries(new FormData(form, button));
  await htmx.ajax("POST", button.formAction, { source: form, values, swap: "none" });
  button.closest("details")?.removeAttribute("open");
}

page.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!isUsable()) return;
  event.preventDefault();
  if (form.method === "post") {
    post(form, submitter);
  } else if (form.id !== "ask") {
    clearInput();
    go(`?${new URLSearchParams(new FormData(form, submitter))}`);
    focusInput();
  } else if (highlighted() && submitter?.id !== "run") {
    follow(highlighted());
  } else {
    const run = submitter?.id === "run" ? "1" : null;
    const add = input.value;
    clearInput();
    amend({ add, run, find: null, word: null, page: null, sort: null });
  }
});

for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  page.addEventListener(failure, () => toast(phrase("not-sent")));
}

input.addEventListener("input", filter);

document.addEventListener("keydown", (event) => {
  const inInput = event.target === input;
  if (!isUsable() || event.isComposing || (!inInput && event.target.matches("input"))) return;
  const command = event.ctrlKey || event.metaKey;
  if (command && event.key.toLowerCase() === "z" && !event.shiftKey && !input.value) {
    event.preventDefault();
    undoChange();
  } else if (event.key === "Backspace" && inInput && !input.value) {
    if (byId("remove")) follow(byId("remove"));
    else removeLastWord();
  } else if (event.key === "Escape") {
    if (highlighted()) highlight(null);
    else if (input.value) {
      input.value = "";
      filter();
    } else (byId("close-pane") ?? byId("dismiss"))?.click();
    input.focus();
  } else if (event.key === " " && event.target.matches("[role=option]")) {
    event.preventDefault();
    event.target.click();
  } else if (/^\S$/u.test(event.key) && !command && !event.altKey) {
    input.focus(); // Typing anywhere goes to the question.
  }
});

addEventListener("popstate", (event) => {
  const query = event.state?.query ?? location.search;
  if (!isUsable()) return location.reload();
  clearInput();
  go(query, { topic: "history", history: "keep" });
});

function showOrHideMenus() {
  page.classList.toggle("quiet", quiet.checked);
  const revealed = byId("help").open || "reveal" in shown() || "help" in shown();
  page.classList.toggle("revealed", revealed);
  input.setAttribute("aria-expanded", !quiet.checked || revealed);
}

byId("help").addEventListener("toggle", showOrHideMenus);

page.addEventListener("htmx:wsBeforeMessage", () => {
  const [state, answer, panes] = ["state", "answer", "panes"].map(byId);
  const sqlOpen = byId("sql")?.open ?? before.sqlOpen;
  before = { state, answer, panes, sqlOpen, focus: document.activeElement };
});

page.addEventListener("swapped", ({ detail: answered }) => {
  const [state, answer] = ["state", "answer"].map(byId);
  if (byId("panes") !== before.panes) prepareMenus();
  if (state !== before.state) {
    record(answered?.history ?? "keep");
    showOrHideMenus();
    byId("announcer").textContent = state.textContent;
    if (state.dataset.say && answered?.topic !== "filter") sayAloud(state.dataset.say);
    if (byId("panes").querySelector(".endings") && hasKeyboard) {
      highlight(byId("panes").querySelector(".endings [role=option]"));
    }
  }
  if (answer !== before.answer && answer.dataset.say) showAnswer(answer);
  if (unspoken === answer && !isUserTalking()) {
    unspoken = null;
    sayAloud(answer.dataset.say);
  }
  // If the server failed on the typed text, put it back in the input.
  const refused = byId("feedback").matches("[data-trouble]") && answered?.message.query;
  if (refused && !input.value) input.value = new URLSearchParams(refused).get("add") ?? "";
  restoreFocus();
});

function showAnswer(answer) {
  byId("announcer").textContent = `${byId("paraphrase")?.textContent ?? ""}. ${answer.dataset.say}`;
  unspoken = "aloud" in answer.dataset ? answer : null;
  if (before.sqlOpen) byId("sql")?.setAttribute("open", "");
  if ("run" in shown()) bringIntoView(answer);
}

function bringIntoView(answer) {
  const { top } = answer.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.6) answer.scrollIntoView();
}

// The id of a control in the answer, such as a sort link, that went away while the query ran.
let awaitedFocus = null;

function restoreFocus() {
  if (before.focus && !before.focus.isConnected) awaitedFocus = before.focus.id || "typed";
  if (!awaitedFocus || byId("answer").matches(".waiting")) return;
  if (document.activeElement === document.body) {
    const target = byId(awaitedFocus) ?? input;
    if (target !== input || hasKeyboard) target.focus({ preventScroll: true });
  }
  awaitedFocus = null;
}

prepareMenus();
showOrHideMenus();
record("keep");
if (byId("paraphrase")) bringIntoView(byId("answer"));
focusInput();
