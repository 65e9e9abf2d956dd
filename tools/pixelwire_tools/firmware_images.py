"""Downloads the stock images that the tests boot: `python -m pixelwire_tools.firmware_images`."""

import sys

from pixelwire_tools.errors import Failure
from pixelwire_tools.flash import download


def main() -> int:
    failed = False
    for name in download.SHA256:
        try:
            print(f"Ready: {download.fetch(name)}")
        except Failure as failure:
            print(failure, file=sys.stderr)
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
