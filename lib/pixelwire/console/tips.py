"""What the prompt says there is to try."""

from ..strip import Strip

_TIPS = """Try:
  strip.fill((0, 40, 0)); strip.show()    drawing stops the effect
  strip[0] = (255, 0, 0); strip.show()
  strip.brightness = 0.2
  play("rainbow")                         an effect, %s
  play()                                  list the effects
  save_preset("Evening"); preset("Evening")
  stop()
  tips()                                  this list"""


def tell(strip: object, strips: "list[Strip]", in_background: bool) -> None:
    print("strip = %r" % (strip,))
    if len(strips) > 1:
        print("strips = %r" % strips)
    print(_TIPS % ("in the background" if in_background else "until Ctrl-C"))
