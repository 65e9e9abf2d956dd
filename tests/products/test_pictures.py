import io

import pytest
from PIL import Image

from pixelwire_tools.cli import main
from pixelwire_tools.errors import UsageError
from pixelwire_tools.web import pictures
from products.boards import RGB, WEB, stored_for
from rig.images import image
from rig.radio import RadioPico, deployed
from web.lights import BLACK, BLUE, GREEN, RED

MATRIX = f"{RGB}width = 4\nheight = 2\nserpentine = true\n"


def saved(kind, *frames, **options):
    file = io.BytesIO()
    frames[0].save(file, kind, save_all=len(frames) > 1, append_images=frames[1:], **options)
    return file.getvalue()


def drawn(*rows, mode="RGBA"):
    inks = {"R": (*RED, 255), "G": (*GREEN, 255), "B": (*BLUE, 255), ".": (9, 9, 9, 0)}
    picture = Image.new("RGBA", (len(rows[0]), len(rows)))
    picture.putdata([inks[ink] for row in rows for ink in row])
    return picture.convert(mode)


WALK = saved(
    "GIF", drawn("R...", "...."), drawn(".G..", "...."), drawn("....", "B..."),
    duration=[300, 0, 600], disposal=2,
)  # fmt: skip
STEPS = [[RED, *[BLACK] * 7], [BLACK, GREEN, *[BLACK] * 6], [*[BLACK] * 7, BLUE]]
ART = {"walk.gif": WALK}
LOGO = saved("PNG", drawn("RR..", "RR..", "..GG", "..GG"))


def test_a_gif_plays_by_its_name_with_its_own_times(product):
    board = product(MATRIX, {"My Wälk.GIF": WALK})
    board.names["play"]("my walk", fade_ms=0)
    shown = [board.colours() for _ in range(50)]  # each is 40 ms later
    counts = [shown.count(step) for step in STEPS]
    assert counts == pytest.approx([15, 5, 30], abs=1) and sum(counts) == 50


def test_a_png_shrinks_to_the_middle_and_lies_over_an_effect(product):
    over = 'effect = {name = "solid", colour = 255}\nover = {picture = "Logo.png"}\n'
    board = product(MATRIX + over + WEB, {"logo.png": LOGO})
    assert board.colours() == [BLUE, RED, BLUE, BLUE, BLUE, GREEN, BLUE, BLUE]
    assert "Logo" in board.get("/json/effects")


def test_a_preset_keeps_a_picture_by_its_name(product):
    board = product(MATRIX + WEB, {"logo.png": LOGO})
    board.write({"on": True, "psave": 1, "seg": {"fx": "logo", "col": [[], BLUE]}})
    board = product(MATRIX + WEB, {"a.gif": WALK, "logo.png": LOGO})
    board.write({"ps": 1})
    assert board.colours() == [BLUE, RED, BLUE, BLUE, BLUE, GREEN, BLUE, BLUE]


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "I;16"])
def test_every_kind_of_png(product, mode):
    level = 255 if mode == "1" else 51
    grey = Image.new("L", (9, 9), level)
    picture = Image.new(mode, (9, 9), level * 257) if mode == "I;16" else grey.convert(mode)
    board = product(MATRIX + 'effect = "a"', {"a.png": saved("PNG", picture)})
    assert board.colours()[1] == (level,) * 3


@pytest.mark.parametrize(
    "name, content, cause",
    [
        ("a.gif", WALK[:30], "not a whole GIF or PNG"),
        ("a.png", LOGO[:-30], "not a whole GIF or PNG"),
        ("a.png", b"", "not a whole GIF or PNG"),
        ("a.pix", b"PIX2", "damaged, or of a newer"),
        ("fire.gif", WALK, "already an effect called fire"),
        ("★.gif", WALK, "needs a letter"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_that_cannot_be_used_is_named_and_the_rest_go_on(capsys, name, content, cause):
    entries, files = pictures.converted({name: content, "z.png": LOGO}, (4, 2), ["fire"])
    assert [entry["name"] for entry in entries] == ["z"] and list(files) == ["z.pix"]
    assert cause in capsys.readouterr().out


def test_an_unknown_one_is_refused():
    with pytest.raises(UsageError, match="unknown picture 'lgo'; did you mean 'logo'"):
        stored_for(MATRIX + 'over = {picture = "lgo"}', pictures={"logo.png": LOGO})


def test_a_later_deploy_keeps_them_without_their_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("art", "drive"):
        (tmp_path / folder).mkdir()
    (tmp_path / "art/walk.gif").write_bytes(WALK)
    (tmp_path / "s.toml").write_text(MATRIX + 'effect = "walk"')
    marker = "Adafruit CircuitPython 9.2.8 on 2025-05-28; Raspberry Pi Pico with rp2040\n"
    (tmp_path / "drive/boot_out.txt").write_text(marker)
    stored = tmp_path / "drive/lib/pixelwire/site/pictures/walk.pix"
    assert main("deploy --port drive --settings s.toml --pictures art".split()) == 0
    first = stored.read_bytes()
    for flags in (["--driver-only"], ["--brightness", "0.5"]):
        assert main(["deploy", "--port", "drive", *flags]) == 0 and stored.read_bytes() == first


def test_on_the_pico_beside_a_program_that_uses_the_flash():
    stored = stored_for(MATRIX + 'effect = {name = "walk", period_ms = 200}', "pico", None, ART)
    pico = RadioPico(image("1.28"), deployed("1.28", stored, ART))
    pico.type("read = lambda: open('pixelwire.json').read()")
    said = pico.type("len({read() for _ in range(60)}) == 1")
    wanted = {bytes(level for colour in step for level in colour) for step in STEPS}
    assert said == "True" and {frame.wire for frame in pico.frames} == wanted, pico.said
