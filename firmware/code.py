"""Installed by `pixelwire deploy`: starts the strips in pixelwire.json and runs their effects."""

try:
    from pixelwire.console import start
except Exception as error:
    print("pixelwire is not fully installed (%r). Run `pixelwire deploy` again." % error)
else:
    start(globals())
