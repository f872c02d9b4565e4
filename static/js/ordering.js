// The order builder: a choice that others depend on redraws the form; any other reprices it.
"use strict";

document.addEventListener("input", ({ target }) => {
  if (target.closest("#tool-form")) htmx.trigger(target, "decides" in target.dataset ? "decided" : "edited");
});

// Browsers differ on whether Enter sends a form from a select.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("#tool-form select")) {
    event.preventDefault();
    event.target.form.requestSubmit();
  }
});

// What was opened in the quote stays open when it is repriced.
let opened = [];
const parts = () => [...document.querySelectorAll("#quote .quote-part")];
document.addEventListener("htmx:beforeSwap", () => {
  if (parts().length) opened = parts().map((part) => part.open);
});
document.addEventListener("htmx:afterSwap", () => {
  parts().forEach((part, index) => (part.open ||= Boolean(opened[index])));
});

if (!document.querySelector("main [aria-invalid=true]")) {
  const signer = location.search.includes("added=") && document.getElementById("id_authorised_by");
  const first = document.querySelector("#start-order :checked, #tool-form :is(select, input:not([type=hidden]))");
  (signer || first)?.focus({ preventScroll: true });
}
