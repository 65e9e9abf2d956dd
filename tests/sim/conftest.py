import textwrap

import pytest

from pixelwire_tools.cli import main


@pytest.fixture
def sim(tmp_path, monkeypatch, capsys):
    """Runs `pixelwire sim` in an empty folder, and returns its exit code and all its output."""
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)

    def run(flags="", script=None):
        if script:
            (tmp_path / "script.py").write_text(textwrap.dedent(script))
        try:
            code = main(["sim", *flags.split(), *["script.py"] * bool(script)])
        except SystemExit as exit:
            code = exit.code
        return code, "".join(capsys.readouterr())

    return run
