// The hierarchy that opens in place, and the type-ahead. Every page also works without them.
"use strict";

async function fetchLevel(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html").querySelector("#level > .tree");
}

async function toggle(button) {
  const item = button.parentElement;
  const open = button.getAttribute("aria-expanded") !== "true";
  if (open && !item.querySelector(".tree")) item.append(await fetchLevel(button.href));
  button.setAttribute("aria-expanded", open);
}

// The way to the current concept may already be listed out of turn. It stays open, in its proper place.
async function showMore(link) {
  const list = link.closest(".tree");
  const address = (item) => item.querySelector(":scope > a:not(.toggle)").getAttribute("href");
  const listed = new Map([...list.children].map((item) => [address(item), item]));
  const items = [...(await fetchLevel(link.href)).children].map((item) => listed.get(address(item)) ?? item);
  link.parentElement.replaceWith(...items);
  items[0]?.querySelector("a").focus();
}

document.addEventListener("click", async (event) => {
  const link = event.target.closest(".tree .toggle, .tree .more");
  if (!link) return;
  event.preventDefault();
  if (link.ariaBusy) return;
  link.ariaBusy = "true";
  try {
    await (link.matches(".toggle") ? toggle(link) : showMore(link));
  } catch {
    location.href = link.href;
  }
  link.ariaBusy = null;
});

document.addEventListener("keydown", (event) => {
  if (event.key === " " && event.target.matches(".toggle")) {
    event.preventDefault();
    event.target.click();
  }
});

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function option({ label, via, context }, index) {
  const item = element("li", { id: `suggestion-${index}`, role: "option" });
  item.dataset.address = label.address;
  if (via) item.append(element("bdi", { className: "muted" }, via), " → ");
  item.append(element("bdi", { lang: label.lang }, label.text));
  if (label.mark) item.append(" ", element("span", { className: "language-mark" }, label.mark));
  if (context) item.append(element("bdi", { className: "count" }, context));
  return item;
}

function typeAhead(form) {
  const input = form.elements.q;
  const list = element("ul", { id: "suggestions", className: "suggestions", role: "listbox", ariaLabel: "Concepts" });
  let chosen = -1;
  let request;

  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, position) => item.setAttribute("aria-selected", position === index));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  }

  function show(found) {
    request?.abort();
    list.replaceChildren(...found.map(option));
    list.hidden = !found.length;
    input.ariaExpanded = String(!list.hidden);
    choose(-1);
  }

  input.addEventListener("input", async () => {
    request?.abort();
    request = new AbortController();
    const query = new URLSearchParams(new FormData(form));
    try {
      const response = await fetch(`${form.dataset.suggest}?${query}`, { signal: request.signal });
      show(response.ok ? await response.json() : []);
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  });
  input.addEventListener("keydown", (event) => {
    const count = list.children.length;
    if (event.key === "ArrowDown" && count) choose((chosen + 1) % count);
    else if (event.key === "ArrowUp" && count) choose((Math.max(chosen, 0) + count - 1) % count);
    else if (event.key === "Enter" && chosen >= 0) location.href = list.children[chosen].dataset.address;
    else if (event.key === "Escape" && count) show([]);
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", () => show([]));
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    location.href = event.target.closest("li").dataset.address;
  });

  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  form.append(list);
  show([]);
}

document.querySelectorAll("form[data-suggest]").forEach(typeAhead);

const panel = document.querySelector(".with-tree > nav");
const current = panel?.querySelector("[aria-current]");
if (current) {
  panel.scrollTop = current.getBoundingClientRect().top - panel.getBoundingClientRect().top - panel.clientHeight / 2;
}
