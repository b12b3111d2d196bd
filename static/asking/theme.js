// Loaded before the page is drawn, so that it never flashes in the wrong theme.
{
  const root = document.documentElement;
  root.classList.add("js");
  try {
    if (localStorage.theme) root.dataset.theme = localStorage.theme;
  } catch {
    // Storage is blocked: follow the system.
  }
  document.addEventListener("click", (event) => {
    if (!event.target.closest("#theme")) return;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
    try {
      if (root.dataset.theme === system) localStorage.removeItem("theme");
      else localStorage.theme = root.dataset.theme;
    } catch {
      // The choice lasts as long as this page.
    }
  });
}
