"""Runs the manual's examples. Those marked `# On <platform>` run with that platform's tests."""

import argparse
import importlib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import pytest

from pixelwire_tools import boards, settings
from pixelwire_tools.cli import main
from products import sounds
from rig import ROOT, unix

MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PAGES = MANUAL + sorted(ROOT.glob("firmware/examples/*/README.md"))


def blocks(language):
    return [
        pytest.param(text, id=f"{page.parent.name}-{page.stem}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)
        )
        if not text.startswith("# On ")
    ]


def simulate(code, tmp_path):
    (tmp_path / "example.py").write_text(code)
    command = [sys.executable, "-m", "pixelwire_tools", "sim", "--frames=80", "example.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize("code", blocks("python"))
def test_python(code, tmp_path, capsys):
    if "transport=" in code:  # it drives no LED
        exec(code, {})
        assert f"# {capsys.readouterr().out}" in code
    else:
        status, output = simulate(code, tmp_path)
        assert status == 0, output


@pytest.mark.parametrize("text", [block for block in blocks("text") if ">>> " in block.values[0]])
def test_prompt(text, tmp_path):
    status, output = simulate("\n".join(re.findall(r"^>>> (.*)", text, re.M)), tmp_path)
    assert status == 0, output


def test_the_framebuf_example():
    page = (ROOT / "docs/layout.md").read_text()
    example = re.search(r"```python\n(# On MicroPython.*?)```", page, re.S)[1]
    wire = """
from pixelwire import transports
class Printer(transports.Transport):
    def send(self, frame):
        print(bytes(frame))
transports.override = lambda *_: Printer()
"""
    frame = unix.value(wire + example)
    assert frame[-24:] == b"\0\0\xff" * 8
    assert 255 in frame[1:-24:3], "the letter is red"


@pytest.mark.parametrize("text", blocks("toml"))
def test_toml(text, tmp_path):
    path = tmp_path / "example.toml"
    path.write_text(text)
    if "chip" in tomllib.loads(text):
        assert boards.find(str(path)).chip
    else:
        parser = argparse.ArgumentParser()
        settings.add_flags(parser)
        asked = settings.request(parser.parse_args(["--settings", str(path)]))
        assert json.loads(settings.resolve(asked, {}, boards.find("pico-w"), "micropython"))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A working folder with the files that the commands name."""
    monkeypatch.chdir(tmp_path)
    for script in (ROOT / "docs/images").glob("*.py"):
        shutil.copy(script, tmp_path)
    first = re.search(r"```python\n(.*?)```", PAGES[0].read_text(), re.S)[1]
    for name in ("main.py", "sweep.py"):
        (tmp_path / name).write_text(first)
    shutil.copytree(ROOT / "firmware/examples", tmp_path / "firmware/examples")
    sounds.save(tmp_path / "song.wav", sounds.drums(0, 120, 2))


@pytest.mark.parametrize("text", blocks("sh"))
def test_shell(text, folder, monkeypatch):
    """What needs no board is run. What needs one, or a capture or a network, must parse."""
    for line in text.splitlines():
        words = shlex.split(line.removeprefix(".venv/bin/"), comments=True)
        if words[:1] == ["make"]:
            recipe = subprocess.check_output(["make", "-nC", ROOT, *words[1:]], text=True)
            calls = re.findall(r"^\S*/pixelwire (.*)", recipe, re.M)
            words = ["pixelwire", *shlex.split(calls[0])] if calls else []
        if words[:1] == ["sigrok-cli"] and shutil.which("sigrok-cli"):
            assert "#" in subprocess.check_output(words, text=True)  # a decoded colour
        elif words[:1] == ["pixelwire"]:
            with monkeypatch.context() as patch:
                if words[1] not in ("sim", "parts", "boards") or {"--listen", "--web"} & {*words}:
                    module = importlib.import_module(f"pixelwire_tools.commands.{words[1]}")
                    patch.setattr(module, "run", lambda args: 0)
                assert main(words[1:] + ["--frames=2"] * (words[1] == "sim")) == 0, line


def test_the_readmes_two_routes_are_the_same_commands():
    rows = re.findall(r"`make (\w+[^`]*)` \| `(pixelwire [^`]+)`", PAGES[0].read_text())
    for target, command in rows:
        recipe = subprocess.check_output(["make", "-nC", ROOT, *target.split()], text=True)
        assert (
            shlex.split(command)[1:]
            == shlex.split(re.findall(r"^\S*/pixelwire (.*)", recipe, re.M)[0])
            or target == "demo"
        )
    assert len(rows) == 5


def test_no_page_passes_2000_words_and_the_whole_does_not_grow():
    words = {page.stem: len(re.findall(r"\S*\w\S*", page.read_text())) for page in MANUAL}
    assert max(words.values()) <= 2000 and sum(words.values()) - words["recipes"] <= 22_800, words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}-{page.stem}")
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]
