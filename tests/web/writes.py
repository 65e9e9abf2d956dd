"""Seeded writes of the state, some sound and some not."""

_ODD = [None, True, -1, 256, 10**12, 10**40, 0.5, 1e39, "", "t", "~5", "~-", "é", "\ud83d", "\0"]
_ODD += [[], [[]], [1, 2], [None], {}, {"on": 1}, [{"id": []}], "__import__('os')"]


def random_write(rng):
    def table(**sound):
        keys = rng.sample(sorted(sound), rng.randint(1, min(4, len(sound))))
        return {key: rng.choice(_ODD) if rng.random() < 0.1 else sound[key] for key in keys}

    def byte():
        return rng.choice([0, 255, rng.randrange(256)])

    def flag():
        return rng.random() < 0.6

    def segment():
        options = table(period_ms=rng.randint(0, 9000), size=byte(), red=rng.random(), text="Hi 🙂")
        colours = [[byte(), byte(), byte()] for _ in range(rng.randint(0, 3))]
        place = {"id": rng.randrange(9), "start": rng.randrange(6), "stop": rng.randrange(8)}
        looks = {"fx": rng.choice([rng.randrange(45), 102]), "pal": rng.randrange(14), "n": "a"}
        levels = {"sx": byte(), "ix": byte(), "bri": byte(), "len": rng.randrange(4)}
        flags = {key: flag() for key in ("on", "rev", "frz", "sel", "fxdef")}
        return table(**place, **looks, **levels, **flags, opt=options, col=colours)

    preset = rng.randint(1, 3)
    playlist = table(dur=[1, 2], transition=0, repeat=preset, end=preset, r=flag())
    write = table(
        on=flag(), bri=byte(), tt=byte(), transition=byte(), live=flag(), lor=preset - 1, np=True,
        ps=preset, psave=preset, pdel=preset, n="Évening", ql="E", ib=flag(), max_ma=9999,
        nl=table(on=flag(), dur=byte(), mode=preset, tbri=byte()),
        playlist=playlist | {"ps": [preset]},
    )  # fmt: skip
    if rng.random() < 0.6:
        write["seg"] = rng.choice([segment(), [segment(), segment()], [segment()]])
    return write
