// Draws every LED: each strip as rows, a grid or its places, one below another.

import { $ } from "./dom.js";
import { light, strips } from "./light.js";

const CLOSEST_PX = 5; // below which a strip takes another row
const FARTHEST_PX = 44;
const MOST_GLOWS = 600; // they are slow to draw
const SCREEN_GAMMA = 2.2;
const UNLIT = 20; // a grey that shows where an LED is

// A strip's size in cells, and each LED's cell. A `plain` one is spread over the whole width.
function blockOf({ leds, width, height, front }, room, share) {
  if (front) {
    const cells = front.map((part) => part * (Math.max(width, height) - 1));
    const [across, rows] = [0, 1].map((axis) => 1 + Math.max(...cells.filter((_, at) => at % 2 === axis)));
    return { across, rows, cell: (led) => cells.slice(2 * led, 2 * led + 2) };
  }
  const plain = height < 2;
  const rows = plain ? Math.ceil(Math.min((leds * CLOSEST_PX) / room, Math.sqrt((leds * share) / room))) : height;
  const across = plain ? Math.ceil(leds / rows) : width;
  return { plain, across, rows, cell: (led) => [led % across, Math.floor(led / across)] };
}

export function paint() {
  const canvas = $("leds"), pen = canvas.getContext("2d"), all = strips(), { bytes, state } = light;
  canvas.classList.toggle("tall", all.length > 4 || all.some((strip) => strip.height > 1));
  const { clientWidth: width, clientHeight: height } = canvas, room = width - 28;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.globalCompositeOperation = "lighter";
  const blocks = all.map((strip) => blockOf(strip, room, height / all.length));
  const rows = blocks.reduce((sum, block) => sum + block.rows + 1, -1);
  const rise = Math.min((height - 8) / (rows + 0.6), FARTHEST_PX, ...blocks.map((block) => (block.plain ? room : room / block.across)));
  // The bytes come before the brightness, which scales light and not a screen's levels.
  const gain = (state.bri / 255) ** (1 / SCREEN_GAMMA), dots = [];
  let at = 0, top = (height - (rows - 1) * rise) / 2;
  all.forEach(({ leds, bpp }, number) => {
    const block = blocks[number], pitch = block.plain ? Math.min(room / block.across, FARTHEST_PX) : rise;
    const radius = Math.max(Math.min(pitch, rise) * 0.36, 0.6), reach = rise * 0.95;
    for (let led = 0; led < leds && at < bytes.length; led++, at += bpp) {
      const [column, row] = block.cell(led), white = bpp === 4 ? bytes[at + 3] : 0;
      const x = width / 2 + (column - (block.across - 1) / 2) * pitch, y = top + row * rise;
      const colour = [0, 1, 2].map((channel) => Math.min(bytes[at + channel] + white, 255) * gain);
      dots.push([x, y, radius, colour.map((level) => Math.max(level, UNLIT))]);
      if (light.info.leds.count > MOST_GLOWS) continue;
      const glow = (pen.fillStyle = pen.createRadialGradient(x, y, 0, x, y, reach));
      const strength = Math.min((0.6 * pitch) / reach, 0.6);
      for (const [stop, share] of [[0, 1], [0.35, 0.5], [0.7, 0.12], [1, 0]]) {
        glow.addColorStop(stop, `rgb(${colour.join(" ")} / ${strength * share})`);
      }
      pen.fillRect(x - reach, y - reach, 2 * reach, 2 * reach);
    }
    top += (block.rows + 1) * rise;
  });
  pen.globalCompositeOperation = "source-over"; // so that no glow changes an LED's own colour
  for (const [x, y, radius, colour] of dots) {
    pen.fillStyle = `rgb(${colour})`;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  }
}
