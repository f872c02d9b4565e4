// Behaviour shared by every page. The content security policy allows no inline script.
"use strict";

const isTyping = (element) => element.closest("input, textarea, select, [contenteditable]");

document.addEventListener("keydown", (event) => {
  const search = document.getElementById("search");
  const modified = event.ctrlKey || event.metaKey;
  const wantsSearch = modified ? event.key === "k" : event.key === "/" && !isTyping(event.target);
  if (search && wantsSearch) {
    event.preventDefault();
    search.focus();
    search.select();
  }

  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const links = [...document.querySelectorAll("[data-arrow-keys] .rows a")];
  if (step && links.length && !event.target.closest(".dropdown")) {
    event.preventDefault();
    links[Math.max(0, Math.min(links.length - 1, links.indexOf(event.target) + step))].focus();
  }
});

// A second click does nothing while the first is under way. Buttons are not disabled, because
// that would drop their values; the mark lapses, because a download never leaves the page.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  if (form.classList.contains("is-sending")) return event.preventDefault();
  form.classList.add("is-sending");
  setTimeout(() => form.classList.remove("is-sending"), 8000);
});
window.addEventListener("pageshow", () => {
  document.querySelectorAll(".is-sending").forEach((form) => form.classList.remove("is-sending"));
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});

// <form hx-post hx-encoding="multipart/form-data"> fills its <progress data-upload>.
document.addEventListener("htmx:xhr:progress", (event) => {
  const bar = event.target.querySelector("progress[data-upload]");
  if (!bar || !event.detail.total) return;
  Object.assign(bar, { hidden: false, max: event.detail.total, value: event.detail.loaded });
});

const clearFault = () => document.getElementById("fault")?.remove();

function showFault(text) {
  clearFault();
  const alert = document.createElement("div");
  Object.assign(alert, { id: "fault", className: "alert alert-danger", role: "alert", textContent: text });
  document.getElementById("messages").append(alert);
}

document.addEventListener("htmx:beforeOnLoad", clearFault);
document.addEventListener("htmx:sendError", () => showFault("The server cannot be reached."));
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  const isReason = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
  showFault(isReason ? xhr.responseText : "Part of this page could not be updated. Reload it.");
});

document.querySelector("main [aria-invalid=true]")?.focus();
document.querySelectorAll(".tabs [aria-current=page]").forEach((tab) => {
  tab.parentElement.scrollLeft = tab.offsetLeft - tab.parentElement.clientWidth / 3;
});
