"""Firmware images: where they come from, what they are for, and how they reach a board."""
