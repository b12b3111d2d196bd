// Moving through the menus by keyboard, and showing what a word means.
//
// From the input, arrows move a highlight and focus stays (a combobox). Tab also stops once in
// each pane, and there arrows move the focus itself (a listbox).

import { all, byId } from "./elements.js";

const input = byId("typed");
const OPTION = "[role=option]";
// The first 99 entries can be picked by saying their number.
const NUMBERED = 99;

const options = () => all(OPTION, byId("panes"));
export const numbered = () => options().slice(0, NUMBERED).map((option) => option.dataset.text);
export const highlighted = () => byId("panes").querySelector("[aria-selected=true]");

export function prepareMenus() {
  options().forEach((option, index) => {
    option.id = `option-${index + 1}`;
    option.tabIndex = -1;
    if (index < NUMBERED) option.dataset.number = index + 1;
  });
  for (const list of all("[role=listbox]")) list.querySelector(OPTION)?.setAttribute("tabindex", 0);
  highlight(null);
}

export function highlight(option) {
  highlighted()?.removeAttribute("aria-selected");
  option?.setAttribute("aria-selected", "true");
  option?.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (option) input.setAttribute("aria-activedescendant", option.id);
  else input.removeAttribute("aria-activedescendant");
  explain(option);
}

function explain(option) {
  const meaning = option && [option.title, option.closest(".pane").dataset.purpose];
  const text = meaning && `${option.dataset.text}: ${meaning.filter(Boolean).join(" · ")}`;
  byId("meaning").textContent = text ?? "";
}

/** Up and down go word by word; left and right go pane by pane. */
function neighbour(from, key) {
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  const across = key === "ArrowLeft" || key === "ArrowRight";
  const stops = across ? all(`${OPTION}[tabindex="0"]`) : options();
  if (!from) return byId("panes").querySelector("[data-best]") ?? stops.at(step > 0 ? 0 : -1);
  const here = across ? from.closest("[role=listbox]").querySelector(OPTION) : from;
  return stops.at((stops.indexOf(here) + step) % stops.length);
}

document.addEventListener("keydown", (event) => {
  if (!event.key?.startsWith("Arrow") || event.altKey || event.metaKey || event.isComposing) return;
  if (event.target.matches(OPTION)) {
    neighbour(event.target, event.key).focus();
  } else if (event.target === input && (highlighted() || /Up|Down/.test(event.key))) {
    byId("page").classList.add("revealed");
    input.setAttribute("aria-expanded", "true");
    highlight(neighbour(highlighted(), event.key));
  } else {
    return;
  }
  event.preventDefault();
});

for (const type of ["mouseover", "focusin"]) {
  document.addEventListener(type, (event) => {
    explain(event.target.closest?.(OPTION) ?? highlighted());
  });
}
