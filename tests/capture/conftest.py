import pytest

from pixelwire_tools.cli import main


@pytest.fixture
def check(tmp_path, capsys):
    def run(content, part="sk6812", flags=""):
        path = tmp_path / "capture"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        code = main(["check", str(path), "--part", part, *flags.split()])
        output = capsys.readouterr()
        return code, output.out + output.err

    return run
