"""Airline miles between two points of the V and H grid."""

from math import isqrt

Point = tuple[int, int]
LARGEST_SUM_OF_SQUARES = 1777
LEAST_MILES = {2: 41, 3: 121, 4: 361}


def circuit_miles(a: Point, z: Point) -> int:
    """The square-root method, for circuits."""
    return _root_of_tenth((a[0] - z[0]) ** 2 + (a[1] - z[1]) ** 2)


def toll_miles(a: Point, z: Point) -> int:
    """The divide-by-three method, for calls. Its multipliers 0.9, 8.1, ... are 9^N / 10."""
    v, h, divisions = abs(a[0] - z[0]), abs(a[1] - z[1]), 0
    while not divisions or v * v + h * h > LARGEST_SUM_OF_SQUARES:
        v, h, divisions = (v + 1) // 3, (h + 1) // 3, divisions + 1
    return max(_root_of_tenth((v * v + h * h) * 9**divisions), LEAST_MILES.get(divisions, 0))


def _root_of_tenth(square: int) -> int:
    """Each step rounds up, as a fraction of a mile counts as a mile."""
    tenth = -(-square // 10)
    return isqrt(tenth - 1) + 1 if tenth else 0
