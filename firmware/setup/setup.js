// The page on the light's own network. Networks' names are anyone's, so they are only ever text.

const POLL_MS = 1000;
const PATIENCE_MS = 12000; // a search for networks takes the light a few seconds
const WEAK_DBM = -75;
const TROUBLES = {
  password: "refused that password. Check it, and try again.",
  absent: "is not in reach. The light can join only networks on 2.4 GHz.",
  address: "gave the light no address. Restart the router, and try again.",
  unknown: "did not let the light in. Check the password, and try again.",
  dropped: "did not let the light in. Check the password, and try again.",
  unsaved: "let the light in, but the light could not store that. Its maker must look at it.",
};

const $ = (id) => document.getElementById(id);
let light;

async function ask(wish) {
  const stop = new AbortController();
  setTimeout(() => stop.abort(), PATIENCE_MS);
  const sent = wish && { method: "POST", body: JSON.stringify(wish) };
  const reply = await fetch("setup.json", { cache: "no-store", signal: stop.signal, ...sent });
  return reply.json();
}

// Says whether the light has taken it.
async function act(wish) {
  const answer = await ask(wish).catch(() => ({ error: "the light does not answer. Is your phone still on its network?" }));
  if (answer.error) complain(answer.error[0].toUpperCase() + answer.error.slice(1));
  else take(answer, "");
  return !answer.error;
}

function complain(text) {
  $("trouble").textContent = text;
  if (text) scrollTo(0, 0);
}

// The phone may be off the light's network for a while, so this goes on asking.
async function follow() {
  const answer = await ask().catch(() => null);
  if (!answer?.state) return setTimeout(follow, POLL_MS);
  take(answer, TROUBLES[answer.state] ? `“${answer.ssid}” ${TROUBLES[answer.state]}` : "");
  if (answer.state === "password") $("password").select();
}

function take(answer, trouble) {
  if (!light) fill(answer);
  light = answer;
  complain(trouble);
  const port = light.port === 80 ? "" : `:${light.port}`;
  for (const where of document.querySelectorAll(".where")) where.textContent = `http://${light.hostname}.local${port}/`;
  $("address").textContent = `http://${light.address}${port}/`;
  $("theirs").textContent = light.ssid;
  $("networks").replaceChildren(...light.networks.map(networkButton));
  markChosen();
  showOnly(["joining", "joined"].includes(light.state) ? light.state : "form");
  if (light.state === "joining") setTimeout(follow, POLL_MS);
}

function showOnly(wanted) {
  for (const id of ["form", "joining", "joined", "forgotten"]) $(id).hidden = id !== wanted;
}

function fill({ ssid, known, name, leds, most_leds: most, order }) {
  $("ssid").value = ssid ?? known ?? "";
  $("name").value = name;
  Object.assign($("leds"), { value: leds, max: most || leds });
  $("count").hidden = !most;
  $("order").append(...orders([...order].sort().join("")).map((one) => new Option(one)));
  $("order").value = order;
  $("forget").hidden = !known;
}

const orders = (letters) =>
  letters ? [...letters].flatMap((first) => orders(letters.replace(first, "")).map((rest) => first + rest)) : [""];

function networkButton({ ssid, rssi, open }) {
  const button = Object.assign(document.createElement("button"), { type: "button", value: ssid });
  const note = document.createElement("small");
  note.textContent = [open && "open", rssi < WEAK_DBM && "weak"].filter(Boolean).join(", ");
  button.append(ssid, note);
  button.onclick = () => {
    $("ssid").value = ssid;
    if (open) $("password").value = "";
    else $("password").focus();
    markChosen();
  };
  return button;
}

function markChosen() {
  for (const button of $("networks").children) button.setAttribute("aria-pressed", button.value === $("ssid").value);
  $("password").placeholder = $("ssid").value === light.known ? "As before" : "";
}

function join(event) {
  event.preventDefault();
  const [ssid, password, name] = [$("ssid").value, $("password").value, $("name").value.trim()];
  const open = light.networks.some((one) => one.ssid === ssid && one.open);
  const asBefore = ssid === light.known && !password && !open;
  const hostname = name.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ß", "ss").slice(0, 32);
  act({ do: "join", ssid, ...(!asBefore && { password }), name, hostname, leds: +$("leds").value, order: $("order").value });
}

$("form").onsubmit = join;
$("ssid").oninput = markChosen;
$("reveal").onchange = ({ target }) => ($("password").type = target.checked ? "text" : "password");
$("show").onclick = $("order").onchange = () => act({ do: "show", order: $("order").value });
$("scan").onclick = async () => {
  $("scan").disabled = true;
  await act({ do: "scan" });
  $("scan").disabled = false;
};
$("finish").onclick = async () => ($("finish").disabled = await act({ do: "finish" }));
$("forget").onclick = async () => {
  if (confirm("Forget the network, and the name, count and order that you entered?") && (await act({ do: "forget" }))) showOnly("forgotten");
};
follow();
