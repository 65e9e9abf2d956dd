"""Sunrise and sunset, by the Astronomical Almanac's formulas of low precision."""

from math import acos, asin, atan2, cos, degrees, radians, sin

from ..support import const
from .zone import DAY

_EPOCH = const(15_778_800)  # noon of 1 January 2000, as a minute
_HORIZON = radians(-0.833)  # where the sun's middle is as its rim appears, with refraction
_TILT = radians(23.435)
_MINUTES_IN_A_DEGREE = const(4)
_ROUNDS = const(4)


def sun_minute(noon: int, latitude: float, longitude: float, rising: bool) -> "int | None":
    """Of the day around that minute, or None where the sun stays up or down."""
    behind = round(longitude * _MINUTES_IN_A_DEGREE)
    mean_noon = (noon + behind) // DAY * DAY + DAY // 2 - behind
    north, minute, turn = radians(latitude), mean_noon, 0.0
    for _ in range(_ROUNDS):  # the sun moves on meanwhile
        declination, lead = _position(minute)
        turn = (sin(_HORIZON) - sin(north) * sin(declination)) / (cos(north) * cos(declination))
        hours = degrees(acos(min(max(turn, -1), 1)))
        minute = mean_noon + round(((-hours if rising else hours) - lead) * _MINUTES_IN_A_DEGREE)
    return minute if -1 < turn < 1 else None


def _position(minute: int) -> "tuple[float, float]":
    """Its declination in radians, and the degrees by which it leads the mean sun."""
    days, rest = divmod(minute - _EPOCH, DAY)
    # A board's floats have 7 digits, so the whole degrees of the days are kept apart.
    moved = days % 360 + rest / DAY
    mean = 280.460 + moved - 0.0143526 * (days + rest / DAY)
    anomaly = radians(357.528 + moved - 0.0143997 * (days + rest / DAY))
    longitude = radians(mean + 1.915 * sin(anomaly) + 0.020 * sin(2 * anomaly))
    ascension = degrees(atan2(cos(_TILT) * sin(longitude), cos(longitude)))
    return asin(sin(_TILT) * sin(longitude)), (mean - ascension + 180) % 360 - 180
