// Adds a blank row to the page's Django formset.
document.querySelector("[data-formset-add]").addEventListener("click", () => {
  const total = document.querySelector("[name$=TOTAL_FORMS]");
  const rows = document.querySelector("[data-formset-rows]");
  const blank = document.querySelector("[data-formset-blank]").innerHTML;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value));
  total.value = Number(total.value) + 1;
  rows.lastElementChild.querySelector("select, input").focus();
});
