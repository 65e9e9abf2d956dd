"""Says what to write instead of whatever a stand-in could not do."""

# Words in the errors that a stand-in causes, on each runtime, and what they mean.
_ADVICE = (
    (("__lt__", "__gt__", "__le__", "__ge__"),
     "a comparison has a plain number on its left: write x > 0.2, not 0.2 < x"),
    (("indices", "hash"),
     "it indexes a list by a value that differs between LEDs: write ramp(colours, x)"),
    (("to float", "real number", "float()", "round"),
     "it calls math, float or round: import sin, sqrt, floor and the rest from pixelwire.pattern"),
    (("to int", "int()", "integer"),
     "it needs an int that differs between LEDs: write floor(v), and give range a fixed number"),
)  # fmt: skip


def advice_for(error: Exception) -> str:
    for words, advice in _ADVICE:
        if isinstance(error, TypeError) and any(word in str(error) for word in words):
            return advice
    return "it raises %r: keep to arithmetic and pixelwire.pattern's words" % error
