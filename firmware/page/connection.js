// WLED's API over one WebSocket, and requests for what needs an answer.

import { $, say } from "./dom.js";
import { light, render } from "./light.js";
import { complain } from "./notices.js";
import { paint } from "./picture.js";

const SEND_MS = 50; // a dragged slider sends no more often
const ANSWER_MS = 600; // and waits this long for the light to take the last write
const STALLED_MS = 2500; // pictures come ten times a second
const GONE_MS = 10000;
const BYTES_IN_A_MS = 20; // of pictures, so large ones come less often
const MOST_PAGES = 3;
const BUSY = 503; // the light frees RAM for a second try
const NOT_CONNECTED = "The light is not connected.";

let socket, reporter, heardAt, retryAt = 0, busyUntil = 0, startedAt, stale = false, queue = Promise.resolve();

function setTrouble(text) {
  if (text === light.trouble) return;
  light.trouble = text;
  document.body.classList.toggle("offline", Boolean(text));
  say($("status"), text);
  render();
}

function connect() {
  const own = (socket = new WebSocket(`ws://${location.host}/ws`));
  let opened = false;
  socket.binaryType = "arraybuffer";
  heardAt = Date.now();
  socket.onopen = () => {
    opened = true;
    own.send('{"lv":"raw"}');
  };
  socket.onmessage = ({ data }) => receive(data);
  socket.onclose = async () => {
    disconnect();
    if (opened) return setTrouble("Reconnecting…");
    // A browser does not tell why a WebSocket was refused.
    const info = await ask("json/info").catch(() => ({}));
    if (!light.trouble) return;
    setTrouble(info.ws >= MOST_PAGES ? "The light serves three pages or apps at a time. Close one of the others." : "Reconnecting…");
  };
}

function disconnect() {
  if (!socket) return;
  socket.onopen = socket.onclose = socket.onmessage = null;
  socket.close();
  socket = null;
  retryAt = Date.now() + (document.hidden ? 0 : 1000);
}

// A hidden page gives its connection back: a board has few.
export function watch() {
  const silence = Date.now() - heardAt - (light.bytes?.length ?? 0) / BYTES_IN_A_MS;
  if (document.hidden || (socket && silence > GONE_MS)) {
    disconnect();
    setTrouble("Reconnecting…");
  } else if (!socket) {
    if (Date.now() >= retryAt) connect();
  } else if (silence > STALLED_MS && !light.trouble) setTrouble("The light is not answering…");
}

function receive(data) {
  heardAt = Date.now();
  if (typeof data !== "string") {
    light.bytes = new Uint8Array(data, 1);
    if (stale || !light.state) return;
    setTrouble("");
    return paint();
  }
  const { error, pwr, state, info } = JSON.parse(data), current = pwr ?? info?.leds.pwr;
  if (error) complain(error);
  if (current !== undefined) say($("current"), ` · about ${current} mA`);
  if (!state) return;
  const started = heardAt - 1000 * info.uptime, before = light.info;
  const restarted = before && (info.uptime < before.uptime || info.fxcount !== before.fxcount || started - startedAt > 3000);
  startedAt = started;
  if (restarted && socket !== reporter) stale = true;
  if (stale) return catchUp(info);
  Object.assign(light, { state, info, stateAt: heardAt });
  reporter = socket;
  busyUntil = 0;
  $("controls").hidden = $("main").hidden = $("power").hidden = false;
  setTrouble("");
  render();
}

// A deploy may have changed the patterns and their ids. Taking only those keeps what is being typed.
async function catchUp(info) {
  disconnect();
  retryAt = Infinity;
  try {
    const reply = await fetch(location.pathname, { cache: "no-store", signal: AbortSignal.timeout(2 * GONE_MS) });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    const [fresh, own] = [page, document].map((one) => one.querySelector("[type=module]").textContent);
    if (fresh !== own) return location.reload();
    Object.assign(light, { catalogue: JSON.parse(page.getElementById("catalogue").textContent), info, starts: light.starts + 1 });
    stale = false;
  } catch {
    // The next connection tries again.
  }
  retryAt = 0;
}

// Says whether it was sent.
export function send(write) {
  const open = !light.trouble && socket?.readyState === WebSocket.OPEN;
  if (open) socket.send(JSON.stringify(write));
  else complain(NOT_CONNECTED);
  return open;
}

// Of the writes that a drag makes, sends the first and then always the latest.
export function drag(input, write) {
  input.waiting = { ...write, tt: 1 };
  const next = () => {
    input.timer = input.waiting && setTimeout(next, SEND_MS);
    if (!input.waiting || Date.now() < busyUntil) return;
    send(input.waiting);
    input.waiting = null;
    busyUntil = Date.now() + ANSWER_MS;
  };
  if (!input.timer) next();
}

// A GET, or with a body a POST. It throws the light's own words for a refusal.
export async function ask(path, body) {
  const post = body && { method: "POST", body: JSON.stringify(body) };
  const request = () => fetch(`/${path}`, { cache: "no-store", signal: AbortSignal.timeout(2 * GONE_MS), ...post });
  const answer = await request()
    .then((reply) => (reply.status === BUSY ? request() : reply))
    .then((reply) => reply.json())
    .catch(() => ({ error: "The light did not answer." }));
  if (answer.error) throw new Error(answer.error);
  return answer;
}

// One job at a time, so that each starts from what the last one left.
function inTurn(job) {
  const done = queue.then(job);
  queue = done.catch(() => {});
  return done;
}

// A job that the user asked for. Gives false if it failed, or if the job does.
export async function attempt(job, anyway) {
  try {
    if (light.trouble && !anyway) throw new Error(NOT_CONNECTED);
    return (await inTurn(job)) !== false;
  } catch (error) {
    complain(error.message);
    return false;
  } finally {
    render();
  }
}

// A view that calls `load` whenever `revision` gives a new number other than 0, until that succeeds.
export function follower(revision, load) {
  let seen;
  return () => {
    const now = `${light.starts} ${revision()}`;
    if (light.trouble || now === seen || !revision()) return;
    seen = now;
    inTurn(load).then(render, () => setTimeout(() => {
      seen = null;
      render();
    }, 2000));
  };
}
