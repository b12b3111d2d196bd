// A schema's box ticks all its tables, and shows whether they are all ticked.
for (const whole of document.querySelectorAll("[data-whole-schema]")) {
  const schema = whole.closest("fieldset");
  const tables = [...schema.querySelectorAll("[name=tables]")];
  const reflect = () => {
    whole.checked = tables.every((table) => table.checked);
    whole.indeterminate = !whole.checked && tables.some((table) => table.checked);
  };
  whole.addEventListener("change", () => tables.forEach((table) => (table.checked = whole.checked)));
  schema.addEventListener("change", reflect);
  reflect();
}
