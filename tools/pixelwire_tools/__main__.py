import sys

from pixelwire_tools.cli import main

sys.exit(main())
