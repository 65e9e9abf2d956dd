// The light's page. Deploy joins these modules into one script, so that the page is one request.

import { watch } from "./connection.js";
import { render } from "./light.js";
import "./header.js";
import "./effects.js";
import "./tuning.js";
import "./colour.js";
import "./segments.js";
import "./timing.js";
import "./presets.js";
import "./backup.js";
import "./schedule.js";

document.addEventListener("visibilitychange", watch);
setInterval(watch, 250);
setInterval(render, 1000); // for the clock and the sleep timer
watch();
