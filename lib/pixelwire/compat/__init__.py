"""Drop-ins for the usual drivers: change one import, and keep the rest of the program."""

from ..support import check_stack

check_stack()
