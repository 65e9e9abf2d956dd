"""The firmware: what runs on a deployed board, and when. `main.py` calls `start`."""

from ..support import heap

heap.prepare_for_source()

from .prompt import Prompt  # noqa: E402

prompt = Prompt()
start, attach = prompt.start, prompt.attach
play, stop, tips = prompt.play, prompt.stop, prompt.tips
light = prompt.light_on_demand
preset, save_preset = prompt.preset, prompt.save_preset
save_playlist, delete_preset = prompt.save_playlist, prompt.delete_preset
