"""Switches the light by the time of day and by the sun. docs/schedule.md is the manual.

alarm    keeps the time, and is all that stays in RAM. It asks `ntp` now and then
plan     is loaded when an entry is due. It has the `entries`, the `zone` and the `sun`
editing  is the page's way in
face     shows the time on a matrix
"""
