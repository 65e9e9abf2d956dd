"""Puts the library, a start-up script and settings on a board, and loses nothing in doing so."""
