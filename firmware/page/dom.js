// Elements. Text is only ever added as text, since anyone on the network can name a preset.

export const $ = (id) => document.getElementById(id);
export const title = (text) => text[0].toUpperCase() + text.slice(1).replaceAll("_", " ");
export const hex = (colour) => "#" + colour.slice(0, 3).map((c) => c.toString(16).padStart(2, "0")).join("");
export const rgb = (text) => [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16));
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element[key] = value;
    else element.setAttribute(key, value);
  }
  element.append(...children);
  return element;
}

export const control = (name, ...parts) => make("label", { class: "control" }, make("span", {}, name), ...parts);
export const inline = (...parts) => make("label", { class: "inline" }, ...parts);
export const line = (...parts) => make("div", { class: "row" }, ...parts);
export const quiet = (text, onclick, more = "") => make("button", { type: "button", class: `quiet ${more}`, onclick }, text);
export const press = (button, pressed) => button.setAttribute("aria-pressed", pressed);
export const label = (element, text) => element.setAttribute("aria-label", text);

// Only a change is written, or a screen reader would repeat it and a selection would be lost.
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Gives each item a row, which lasts as long as its key does, so that typing and dragging carry on.
// `build` returns the row, and a function that shows an item in it.
export function list(parent, items, keyOf, build) {
  const old = new Map([...parent.children].map((row) => [row.key, row])), focused = document.activeElement;
  const rows = items.map((item, at) => {
    const key = keyOf(item, at);
    let row = old.get(key);
    old.delete(key);
    if (!row) {
      const [element, follow] = build(item);
      row = Object.assign(element, { key, follow });
    }
    row.follow?.(item, at);
    return row;
  });
  for (const row of old.values()) {
    row.dataset.gone = ""; // its fields report a change as they go, which must not be sent
    row.remove();
  }
  // The row in use stays put, and the others move around it.
  const anchor = rows.findIndex((row) => row.contains(focused));
  if (rows.some((row, at) => parent.children[at] !== row)) {
    rows[anchor]?.before(...rows.slice(0, anchor));
    parent.append(...rows.slice(anchor + 1));
  }
}

// The options of a select, as [value, text].
export function choices(select, pairs) {
  list(select, pairs, ([value]) => value, ([value]) => {
    const option = make("option", { value });
    return [option, ([, text]) => say(option, text)];
  });
}

// A copy with the item at that place one earlier.
export const raised = (items, at) => items.map((item, n) => (n === at ? items[n - 1] : n === at - 1 ? items[at] : item));
