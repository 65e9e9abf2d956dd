// Keeps reports from moving what the user is typing or dragging, and slips from counting as changes.

import { render } from "./light.js";

const HANDS_OFF_MS = 700; // a control that was just moved is not moved back by an older report
const DOUBLE_TAP_MS = 600;
const SLIP_PX = 8;
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

let held, touch, lastTap;

export const inHand = (input) => input === held || input.unsent || Date.now() - input.movedAt < HANDS_OFF_MS;

export function show(input, value) {
  if (!inHand(input)) input[input.type === "checkbox" ? "checked" : "value"] = value;
  fillTrack(input);
}

function fillTrack(input) {
  input.style.setProperty("--at", `${(100 * (input.value - input.min)) / (input.max - input.min)}%`);
}

function settle(input) {
  input.movedAt = Date.now();
  clearTimeout(input.settling);
  input.settling = setTimeout(render, HANDS_OFF_MS + 20);
}

// A field that is sent on Enter or on leaving it. If `take` gives false, the text stays, marked.
export function typed(input, take) {
  const done = (unsent) => {
    input.unsent = unsent;
    input.setAttribute("aria-invalid", unsent);
  };
  const finish = async () => {
    // Losing the window is not leaving the field.
    if (!input.unsent || input.closest("[data-gone]") || !document.hasFocus()) return;
    settle(input);
    done(false);
    if (!(await take(input.value))) done(true);
  };
  input.oninput = () => (input.unsent = true);
  input.onchange = input.onblur = finish;
  input.onkeydown = ({ key }) => {
    if (key === "Enter") finish();
    if (key !== "Escape") return;
    done(false);
    input.movedAt = 0;
    render();
  };
  return input;
}

// Makes a group of buttons one Tab stop, within which the arrow keys move.
export function rove(group) {
  const buttons = [...group.querySelectorAll("button")];
  const stop = buttons.find((one) => one === document.activeElement) ?? group.querySelector("[aria-pressed=true]") ?? buttons[0];
  for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  group.onkeydown = (event) => {
    const next = buttons[buttons.indexOf(event.target) + ARROWS[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
    rove(group);
  };
}

const listen = (kind, listener) => addEventListener(kind, listener, { capture: true, passive: true });

listen("input", (event) => {
  const input = event.target;
  if (touch?.input === input && !touch.slides) {
    input.value = touch.value;
    return event.stopPropagation();
  }
  fillTrack(input);
  settle(input);
  if (input.type === "range") setTimeout(render); // for its number
});
listen("pointerdown", ({ target }) => (held = target.type === "range" ? target : null));
for (const kind of ["pointerup", "pointercancel"]) {
  listen(kind, () => {
    if (held) settle(held);
    held = null;
  });
}

// A finger on a slider may be starting to scroll. It counts once it has gone sideways.
listen("touchstart", ({ target, touches: [{ clientX, clientY }] }) => {
  touch = target.type === "range" && { input: target, value: target.value, clientX, clientY };
});
listen("touchmove", ({ touches: [{ clientX, clientY }] }) => {
  if (!touch) return;
  const across = Math.abs(clientX - touch.clientX), down = Math.abs(clientY - touch.clientY);
  if (Math.max(across, down) > SLIP_PX) touch.slides ??= across > down;
});
for (const kind of ["touchend", "touchcancel"]) listen(kind, () => (touch = null));

// After a removal, the next row's button slides under the finger.
listen("click", (event) => {
  const { clientX: x, clientY: y, timeStamp } = event;
  if (!event.detail || !event.target.closest(".removes")) return;
  if (timeStamp - lastTap?.timeStamp < DOUBLE_TAP_MS && Math.hypot(x - lastTap.x, y - lastTap.y) < 3 * SLIP_PX) event.stopPropagation();
  else lastTap = { x, y, timeStamp };
});
