// Each choice has its own button to remove it. One more for all of them would break the list's markup.
for (const select of document.querySelectorAll("select.admin-autocomplete[multiple]")) {
  select.dataset.allowClear = "false";
}

// Select2 hides the labeled <select> behind controls of its own, which it leaves without names.
window.django?.jQuery(() => {
  for (const select of document.querySelectorAll("select.admin-autocomplete")) {
    const name = select.labels[0].textContent.trim();
    const controls = select.nextElementSibling.querySelectorAll("[role=combobox], [role=textbox], input");
    for (const control of controls) {
      control.removeAttribute("aria-labelledby");
      control.setAttribute("aria-label", name);
    }
    window.django.jQuery(select).on("select2:open", () => {
      for (const part of document.querySelectorAll(".select2-dropdown input, .select2-results__options")) {
        part.setAttribute("aria-label", name);
      }
    });
  }
});
