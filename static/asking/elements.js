// Small helpers for the page. Fragments are replaced often, so elements are looked up each time.

export const byId = (id) => document.getElementById(id);

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** The current question's state, from the data attributes that the server rendered. */
export const shown = () => byId("state").dataset;

/** A translated message. */
export const phrase = (id) => byId("phrases").content.getElementById(id)?.textContent;

export function withParameters(query, parameters) {
  const merged = new URLSearchParams(query);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === null) merged.delete(name);
    else merged.set(name, value);
  }
  return `?${merged}`;
}

export function toast(text) {
  const old = byId("toast");
  const fresh = old.cloneNode(); // A new element restarts the fading.
  fresh.textContent = text;
  old.replaceWith(fresh);
}

/** Binds a checkbox to a setting that this browser remembers. */
export function rememberedSwitch(id, onChange = () => {}) {
  const box = byId(id);
  try {
    box.checked = localStorage[id] === "true";
  } catch {
    // Storage is blocked: the setting starts off.
  }
  box.addEventListener("change", () => {
    onChange();
    try {
      localStorage[id] = box.checked;
    } catch {
      // The choice lasts as long as this page.
    }
  });
  return box;
}
