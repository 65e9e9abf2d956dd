// What went wrong, and the offer to undo.

import { $ } from "./dom.js";

const ALERT_MS = 8000, UNDO_MS = 20000;
let alertTimer, undoTimer;

export function complain(text) {
  $("toast").textContent = text[0].toUpperCase() + text.slice(1);
  clearTimeout(alertTimer);
  alertTimer = setTimeout(() => ($("toast").textContent = ""), ALERT_MS);
}

// The offer stays if `undo` gives false, so that it can be tried again.
export function offerUndo(text, undo) {
  const close = () => ($("undo-bar").hidden = true);
  $("undone").textContent = text;
  $("undo-bar").hidden = false;
  $("undone").onclick = close;
  $("undo").onclick = async () => {
    close();
    if (!(await undo())) offerUndo(text, undo);
  };
  clearTimeout(undoTimer);
  undoTimer = setTimeout(close, UNDO_MS);
}
