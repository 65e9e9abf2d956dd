// The light's page. It talks WLED's API over one WebSocket, and shows only what the light reports.
// CATALOGUE, the effects and palettes, is put before this script when the page is deployed.

const SEND_MS = 50; // a dragged slider sends no more often
const ANSWER_MS = 600; // and waits this long for the light to take the last write
const HANDS_OFF_MS = 700; // a control that was just moved is not moved back by an older report
const SILENCE_MS = 10000; // pictures come ten times a second, so by now the light is gone
const FIRST_PATTERN = 100;
const COLOUR_SLOTS = ["colour", "background", "peak"];
const SWATCHES = {
  "Warm white": "#ffa040", White: "#ffffff", Red: "#ff0000", Orange: "#ff5000", Yellow: "#ffd000",
  Green: "#00ff00", Cyan: "#00d0ff", Blue: "#0000ff", Pink: "#ff00a0",
};
const SLEEP_MINUTES = [0, 15, 30, 60];

let socket, state, info, picture, heardAt, toastTimer;
let presets = {}, presetsRevision, chosenId = 0, busyUntil = 0;

// Elements. Text is only ever added as text, since anyone on the network can name a preset.

const $ = (id) => document.getElementById(id);
const title = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
const hex = (colour) => "#" + colour.slice(0, 3).map((c) => c.toString(16).padStart(2, "0")).join("");
const rgb = (text) => [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16));

function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element[key] = value;
    else element.setAttribute(key, value);
  }
  element.append(...children);
  return element;
}

const control = (name, ...parts) => make("label", { class: "control" }, make("span", {}, name), ...parts);
const press = (button, pressed) => button.setAttribute("aria-pressed", pressed);

// Rebuilds a list only when its `shape` changes, so that focus and dragging carry on.
function keep(parent, shape, build) {
  const text = JSON.stringify(shape);
  if (parent.shape !== text) parent.replaceChildren(...build());
  parent.shape = text;
  return [...parent.children];
}

function show(input, value) {
  const typing = input === document.activeElement && input.unsent;
  if (typing || Date.now() - input.movedAt < HANDS_OFF_MS) return;
  input[input.type === "checkbox" ? "checked" : "value"] = value;
  fillTrack(input);
}

function fillTrack(input) {
  input.style.setProperty("--at", `${(100 * (input.value - input.min)) / (input.max - input.min)}%`);
}

addEventListener("input", ({ target }) => {
  target.movedAt = Date.now();
  target.unsent = target.type === "text" || target.type === "number";
  fillTrack(target);
  clearTimeout(target.settling);
  target.settling = setTimeout(render, HANDS_OFF_MS + 20);
});
addEventListener("change", ({ target }) => (target.unsent = false));

function toast(text) {
  $("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("toast").textContent = ""), 6000);
}

// The connection.

function connect() {
  socket = new WebSocket(`ws://${location.host}/ws`);
  socket.binaryType = "arraybuffer";
  heardAt = Date.now();
  socket.onopen = () => send({ lv: "raw" });
  socket.onmessage = ({ data }) => receive(data);
  socket.onclose = () => {
    disconnect();
    document.body.classList.add("offline");
    $("status").textContent = "Reconnecting…";
  };
}

function disconnect() {
  if (!socket) return;
  socket.onclose = socket.onmessage = null;
  socket.close();
  socket = null;
}

// A hidden page gives its connection back: a board has few.
function watch() {
  if (document.hidden) disconnect();
  else if (!socket) connect();
  else if (Date.now() - heardAt > SILENCE_MS) socket.onclose();
}

function receive(data) {
  heardAt = Date.now();
  if (typeof data !== "string") {
    picture = coloursIn(new Uint8Array(data, 1));
    return paint();
  }
  const message = JSON.parse(data);
  if (message.error) toast(title(message.error));
  const current = message.pwr ?? message.info?.leds.pwr;
  if (current !== undefined) $("current").textContent = ` · about ${current} mA`;
  if (!message.state) return;
  ({ state, info } = message);
  busyUntil = 0;
  document.body.classList.remove("offline");
  if (info.fs.pmt !== presetsRevision) fetchPresets(info.fs.pmt);
  render();
}

async function fetchPresets(revision) {
  presetsRevision = revision;
  try {
    presets = await (await fetch("presets.json", { cache: "no-store" })).json();
    delete presets[0];
    render();
  } catch {
    setTimeout(fetchPresets, 2000, revision);
  }
}

function send(write) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(write));
  else toast("The light is not connected.");
}

// Of the writes that a drag makes, sends the first and then always the latest.
function drag(write) {
  const { target } = window.event;
  target.waiting = { ...write, tt: 1 };
  const next = () => {
    target.timer = target.waiting && setTimeout(next, SEND_MS);
    if (!target.waiting || Date.now() < busyUntil) return;
    send(target.waiting);
    target.waiting = null;
    busyUntil = Date.now() + ANSWER_MS;
  };
  if (!target.timer) next();
}

const chosen = () => state.seg.find((segment) => segment.id === chosenId) ?? state.seg[0];
const toChosen = (write) => ({ seg: [{ id: chosen().id, ...write }] });
const effectOf = (segment) => CATALOGUE.effects.find((effect) => effect.id === segment.fx);
const solidThenByName = (a, b) => !b.id - !a.id || a.name.localeCompare(b.name);
const nameOf = (segment) => segment.n || `Segment ${segment.id + 1}`;

// The picture.

// R, G and B of each LED, from the bytes of one strip after another.
function coloursIn(bytes) {
  const colours = [];
  let at = 0;
  for (const { leds, bpp } of CATALOGUE.strips) {
    for (let led = 0; led < leds; led++, at += bpp) {
      const white = bpp === 4 ? bytes[at + 3] : 0;
      colours.push([...bytes.subarray(at, at + 3)].map((level) => Math.min(level + white, 255)));
    }
  }
  return colours;
}

function paint() {
  const [only, another] = CATALOGUE.strips;
  const grid = !another && only.height > 1 ? { columns: only.width, rows: only.height } : null;
  const front = grid && only.front;
  const canvas = $("leds"), pen = canvas.getContext("2d");
  canvas.classList.toggle("matrix", Boolean(grid));
  canvas.style.aspectRatio = grid ? `${grid.columns + 1} / ${grid.rows + 1}` : "";
  const width = (canvas.width = canvas.clientWidth * devicePixelRatio);
  const height = (canvas.height = canvas.clientHeight * devicePixelRatio);
  const count = picture.length;
  const margin = height / 5, room = width - 2 * margin;
  const rows = grid?.rows ?? Math.min(Math.ceil((count * 5 * devicePixelRatio) / room), 4);
  const across = grid?.columns ?? Math.ceil(count / rows);
  const cell = Math.min(width / (across + 1), height / (rows + 1));
  const pitch = grid ? cell : Math.min(room / across, height / 1.6);
  const rise = grid ? cell : height / (rows + 1);
  const radius = Math.min(pitch * 0.36, rise * 0.3);
  const gain = 0.45 + (0.55 * (state?.bri ?? 255)) / 255; // a screen must not go as dim as LEDs
  pen.globalCompositeOperation = "lighter";
  for (let led = 0; led < count; led++) {
    const [column, row] = front?.slice(2 * led, 2 * led + 2).map((share) => share * (Math.max(across, rows) - 1))
      ?? [led % across, Math.floor(led / across)];
    const x = width / 2 + (column - (across - 1) / 2) * pitch;
    const y = height / 2 + (row - (rows - 1) / 2) * rise;
    const colour = picture[led].map((c) => c * gain).join(" ");
    const reach = rise * 0.95, glow = pen.createRadialGradient(x, y, 0, x, y, reach);
    const strength = Math.min(0.75 * pitch / reach, 0.6);
    for (const [at, share] of [[0, 1], [0.35, 0.5], [0.7, 0.12], [1, 0]]) {
      glow.addColorStop(at, `rgb(${colour} / ${strength * share})`);
    }
    pen.fillStyle = glow;
    pen.fillRect(x - reach, y - reach, 2 * reach, 2 * reach);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    for (pen.fillStyle of [`rgb(${colour})`, "#1b1c22"]) pen.fill();
  }
}

// The controls.

function render() {
  if (!state) return;
  document.title = $("name").textContent = info.name;
  $("status").textContent = status();
  $("power").setAttribute("aria-checked", state.on);
  show($("brightness"), state.bri);
  $("percent").value = `${Math.ceil($("brightness").value / 2.55 - 0.01)}%`;
  renderEffects(chosen());
  renderTuning(chosen());
  renderPresets();
  renderSegments();
  renderTiming();
}

function status() {
  if (info.fault) return info.fault;
  if (info.live) return `Showing a ${info.lm.toUpperCase()} stream`;
  if (!info.driving) return "Showing the board's own program until you change something";
  if (!state.on) return "Off";
  const preset = presets[state.pl] ?? presets[state.ps];
  return preset?.n ?? [...new Set(state.seg.map((one) => title(effectOf(one)?.name ?? "?")))].join(", ");
}

function renderEffects(segment) {
  $("tabs").hidden = state.seg.length < 2;
  const tab = (one) => make("button", { onclick: () => ((chosenId = one.id), render()) }, nameOf(one));
  keep($("tabs"), state.seg.map((one) => [one.id, one.n]), () => state.seg.map(tab))
    .forEach((button, n) => press(button, state.seg[n] === segment));
  for (const [parent, own] of [[$("patterns"), true], [$("effects"), false]]) {
    const effects = CATALOGUE.effects.filter((effect) => effect.id >= FIRST_PATTERN === own).sort(solidThenByName);
    const choose = (fx) => send({ on: true, ...toChosen({ fx, on: true, frz: false, sx: 128, ix: 128, pal: 0 }) });
    const button = (effect) => make("button", { onclick: () => choose(effect.id) }, title(effect.name));
    keep(parent, 0, () => effects.map(button)).forEach((b, n) => press(b, effects[n].id === segment.fx));
    if (own) $("own-effects").hidden = !effects.length;
  }
  revealEffect();
}

// On a phone the list scrolls, and an effect that was chosen elsewhere may lie outside it.
function revealEffect() {
  const list = $("effect-list"), button = list.querySelector("[aria-pressed=true]");
  if (!button || button === list.revealed) return;
  list.revealed = button;
  const spare = list.clientHeight - button.offsetHeight, above = button.offsetTop - list.scrollTop;
  if (above < 0 || above > spare) list.scrollTop = button.offsetTop - spare / 2;
}

function renderTuning(segment) {
  const { name, options } = effectOf(segment) ?? { name: "?", options: [] };
  const has = (wanted) => options.some((option) => option.name === wanted);
  $("effect-name").textContent = title(name);
  $("colour").hidden = !has("colour");
  $("palettes").hidden = !has("palette");
  renderColour(segment.col[0]);
  renderPalettes(segment, options.find((option) => option.kind === "palette"));
  const listed = options.filter((option) => option.kind !== "palette");
  keep($("options"), [segment.id, name], () => listed.map(optionControl))
    .forEach((row) => row.follow(segment));
}

function renderColour([red, green, blue, white = 0]) {
  const most = Math.max(red, green, blue), spread = most - Math.min(red, green, blue);
  const sector = most === red ? (green - blue) / spread + 6 : most === green ? (blue - red) / spread + 2 : (red - green) / spread + 4;
  if (spread) show($("hue"), (sector * 60) % 360);
  show($("saturation"), most && (100 * spread) / most);
  show($("white"), white);
  $("white-row").hidden = !info.leds.rgbw;
  $("saturation").style.setProperty("--hue", `hsl(${$("hue").value} 100% 50%)`);
  const swatch = ([name, colour]) => make("button", {
    "aria-label": name, style: `--swatch: ${colour}`,
    onclick: () => send({ on: true, ...toChosen({ col: [rgb(colour)] }) }),
  });
  keep($("swatches"), 0, () => Object.entries(SWATCHES).map(swatch))
    .forEach((button, n) => press(button, Object.values(SWATCHES)[n] === hex([red, green, blue])));
}

function mixedColour() {
  const hue = $("hue").value / 60, saturation = $("saturation").value / 100;
  const channel = (n) => 1 - saturation * Math.max(0, Math.min((n + hue) % 6, 4 - ((n + hue) % 6), 1));
  return [...[5, 3, 1].map((n) => Math.round(255 * channel(n))), +$("white").value];
}

function renderPalettes(segment, option) {
  const { palettes } = CATALOGUE;
  const own = palettes.find((palette) => palette.name === option?.default)?.colours ?? ["#555", "#999"];
  const button = ({ name, colours }, pal) => make("button", {
    style: `--ramp: linear-gradient(90deg, ${pal ? colours : own})`,
    onclick: () => send(toChosen({ pal })),
  }, title(name));
  keep($("palettes"), own, () => palettes.map(button)).forEach((b, pal) => press(b, pal === segment.pal));
}

// A row for one option, whose `follow` shows a segment's value of it.
function optionControl(option) {
  const { name, kind } = option;
  const set = (value) => toChosen({ opt: { [name]: value } });
  const valueIn = (segment) => segment.opt[name] ?? option.default;
  let inputs, follow;
  if (kind === "colour") {
    const slot = COLOUR_SLOTS.indexOf(name);
    const oninput = () => drag(toChosen({ col: [...Array(slot).fill([]), rgb(inputs[0].value)] }));
    inputs = [make("input", { type: "color", oninput })];
    follow = (segment) => show(inputs[0], hex(segment.col[slot]));
  } else if (kind === "colours") {
    const oninput = () => drag(set(inputs.map((input) => rgb(input.value))));
    inputs = option.default.map((_, n) => make("input", { type: "color", "aria-label": `Colour ${n + 1}`, oninput }));
    follow = (segment) => inputs.forEach((input, n) => show(input, hex(valueIn(segment)[n] ?? [0, 0, 0])));
  } else if (kind === "flag" || kind === "text") {
    const onchange = ({ target }) => send(set(kind === "flag" ? target.checked : target.value));
    inputs = [make("input", kind === "flag" ? { type: "checkbox", onchange } : { type: "text", maxlength: 64, onchange })];
    follow = (segment) => show(inputs[0], valueIn(segment));
  } else {
    ({ inputs, follow } = slider(option, set, valueIn));
  }
  return Object.assign(control(name === "period_ms" ? "Speed" : title(name), ...inputs), { follow });
}

function slider({ kind, low, high, default: usual }, set, valueIn) {
  // A period's slider is in hundredths of a doubling of speed, and any other number's in steps.
  const steps = kind === "number" ? 200 : high - low;
  const toValue = (at) => kind === "period" ? Math.round(usual / 2 ** (at / 100)) : +(low + (at * (high - low)) / steps).toPrecision(6);
  const toPlace = (value) => kind === "period" ? Math.round(100 * Math.log2(usual / value)) : ((value - low) * steps) / (high - low);
  const words = (value) => value === null ? "auto" : kind === "period" ? `×${+(usual / value).toPrecision(2)}` : +value.toPrecision(kind === "whole" ? 9 : 3);
  const output = make("output");
  const say = (value) => input.setAttribute("aria-valuetext", (output.value = words(value)));
  const oninput = () => {
    const value = Math.min(Math.max(toValue(input.value), Math.min(low, high)), Math.max(low, high));
    say(value);
    drag(set(value));
  };
  const input = make("input", { type: "range", min: toPlace(low), max: toPlace(high), oninput });
  const follow = (segment) => {
    show(input, toPlace(valueIn(segment) ?? (low + high) / 2));
    if (!(Date.now() - input.movedAt < HANDS_OFF_MS)) say(valueIn(segment));
  };
  return { inputs: [input, output], follow };
}

function renderPresets() {
  const entries = Object.entries(presets).map(([id, preset]) => ({ ...preset, id: +id }));
  const shape = entries.map(({ id, n, playlist }) => [id, n, !playlist]);
  const chip = ({ id, n, playlist }) => make("div", { class: "preset" },
    make("button", { onclick: () => send(state.pl === id ? { playlist: {} } : { ps: id }) }, playlist ? `▶ ${n}` : n),
    make("button", { class: "quiet", "aria-label": `Delete ${n}`, onclick: () => confirm(`Delete “${n}”?`) && send({ pdel: id }) }, "×"));
  keep($("presets"), shape, () => entries.map(chip))
    .forEach((div, n) => press(div.firstChild, [state.ps, state.pl].includes(entries[n].id)));
  const looks = entries.filter((preset) => !preset.playlist);
  const entry = ({ id, n }) => make("label", { class: "inline" }, make("input", { type: "checkbox", value: id, checked: "" }), n);
  keep($("entries"), shape, () => looks.map(entry));
  $("playlist-maker").hidden = looks.length < 2;
}

// Saves under the name in `input`, over any preset that has it already.
function save(event, input, write) {
  event.preventDefault();
  const n = input.value.trim();
  send({ ...write, psave: true, n });
  input.value = "";
}

function renderSegments() {
  keep($("segments"), state.seg.map((one) => one.id), () => state.seg.map(segmentRow))
    .forEach((row, n) => row.follow(state.seg[n]));
  $("split").disabled = state.seg.length >= info.leds.maxseg || state.seg.every((one) => one.len < 2);
}

function segmentRow({ id }) {
  const to = (write) => ({ seg: [{ id, ...write }] });
  const field = (label, properties, write) =>
    make("input", { "aria-label": `${label}, segment ${id + 1}`, ...properties, onchange: ({ target }) => send(to(write(target))) });
  const place = { type: "number", min: 1, max: info.leds.count };
  const on = field("On", { type: "checkbox" }, (input) => ({ on: input.checked }));
  const name = field("Name", { type: "text", maxlength: 32, placeholder: `Segment ${id + 1}` }, (input) => ({ n: input.value }));
  const first = field("First LED", place, (input) => ({ start: input.value - 1 }));
  const last = field("Last LED", place, (input) => ({ stop: Math.max(input.value, 1) }));
  const reverse = field("Reverse", { type: "checkbox" }, (input) => ({ rev: input.checked }));
  const level = make("input", { type: "range", min: 1, max: 255, oninput: () => drag(to({ bri: +level.value })) });
  const remove = make("button", { class: "quiet", "aria-label": `Remove segment ${id + 1}`, onclick: () => send(to({ stop: 0 })) }, "Remove");
  const inline = (...parts) => make("label", { class: "inline" }, ...parts);
  const row = make("div", { class: "segment" },
    make("div", { class: "row" }, on, name, remove),
    make("div", { class: "row" }, inline("LEDs", first), inline("to", last), inline("Reverse", reverse)),
    control("Level", level));
  row.follow = (segment) => {
    const values = [segment.on, segment.n, segment.start + 1, segment.stop, segment.rev, segment.bri];
    [on, name, first, last, reverse, level].forEach((input, n) => show(input, values[n]));
    remove.hidden = state.seg.length < 2;
  };
  return row;
}

// Gives the second half of the longest segment to a new one.
function split() {
  const { id, start, stop, len } = state.seg.reduce((a, b) => (b.len > a.len ? b : a));
  for (chosenId = 0; state.seg.some((one) => one.id === chosenId); ) chosenId++;
  const middle = start + Math.ceil(len / 2);
  send({ seg: [{ id, stop: middle }, { id: chosenId, start: middle, stop }] });
}

function renderTiming() {
  show($("transition"), state.transition);
  $("fade").value = `${state.transition / 10} s`;
  show($("streams"), state.streams);
  const button = (dur) => make("button", {
    onclick: () => send(dur ? { on: true, nl: { on: true, dur, mode: 1, tbri: 0 } } : { nl: { on: false } }),
  }, dur ? `${dur} min` : "Never");
  keep($("sleep"), 0, () => SLEEP_MINUTES.map(button))
    .forEach((b, n) => press(b, SLEEP_MINUTES[n] === (state.nl.on ? state.nl.dur : 0)));
}

$("power").onclick = () => send({ on: !state?.on });
$("brightness").oninput = ({ target }) => drag({ bri: +target.value });
$("hue").oninput = () => {
  if ($("saturation").value === "0") $("saturation").value = 100;
  drag(toChosen({ col: [mixedColour()] }));
};
$("saturation").oninput = () => drag(toChosen({ col: [mixedColour()] }));
$("white").oninput = ({ target }) => drag(toChosen({ col: [[...chosen().col[0].slice(0, 3), +target.value]] }));
$("defaults").onclick = () => send(toChosen({ fxdef: true }));
$("split").onclick = split;
$("transition").oninput = ({ target }) => drag({ transition: +target.value });
$("streams").onchange = ({ target }) => send({ streams: target.checked });
$("save").onsubmit = (event) => save(event, $("preset-name"), {});
$("save-playlist").onsubmit = (event) => {
  const ps = [...$("entries").querySelectorAll(":checked")].map((input) => +input.value);
  save(event, $("playlist-name"), { playlist: { ps, dur: Math.round(10 * $("seconds").value) } });
};

document.addEventListener("visibilitychange", watch);
setInterval(watch, 1500);
connect();
