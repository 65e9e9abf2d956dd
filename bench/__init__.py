"""Speed and memory. Each module has `rows()`; docs/performance.md has the method."""

from pathlib import Path

Row = tuple[str, str, str, bool | None]  # what, measured, target, whether it is met

SK6812_FRAME_US = 300 * 24 * 1.2 + 80


def board_script(name: str) -> str:
    return (Path(__file__).parent / "board" / f"{name}.py").read_text()


def dual_wire_frame_us(leds: int, megahertz: float) -> float:
    return (32 + 32 * leds + leds / 2) / megahertz


def share_row(what: str, frame_us: float, wire_us: float, least: float) -> Row:
    share = wire_us / frame_us
    measured = f"{share:.1%} of the wire limit, {1e6 / frame_us:.1f} fps"
    return what, measured, f"{least:.0%}", share >= least


def ratio_row(what: str, ours_us: float, theirs_us: float, least: float) -> Row:
    ratio = theirs_us / ours_us
    measured = f"{ours_us:.0f} us against {theirs_us:.0f}: {ratio:.1f} times"
    return what, measured, f"{least:g} times", ratio >= least
