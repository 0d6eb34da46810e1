"""Containment in exact integers, with none of the server's code."""

from collections import defaultdict
from collections.abc import Iterator

Point = tuple[int, int]
Segment = tuple[Point, Point]

BAND = 1000


def segments(path: list[Point]) -> Iterator[Segment]:
    return zip(path, path[1:])


def side(a: Point, b: Point, point: Point) -> int:
    """Positive if the point lies to the left of the line from a to b."""
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def touch(first: Segment, second: Segment) -> bool:
    (a, b), (c, d) = first, second
    return (
        side(a, b, c) * side(a, b, d) <= 0
        and side(c, d, a) * side(c, d, b) <= 0
        and max(min(a, b), min(c, d)) <= min(max(a, b), max(c, d))
    )


class Region:
    """What an odd number of rings surround. Holes must run clockwise only for the area's sake."""

    def __init__(self, rings: list[list[Point]]) -> None:
        self._edges = [edge for ring in rings for edge in segments(ring + ring[:1])]
        self._bands: defaultdict[int, list[Segment]] = defaultdict(list)
        for edge in self._edges:
            for band in bands(list(edge)):
                self._bands[band].append(edge)

    def area(self) -> float:
        return sum(side((0, 0), a, b) for a, b in self._edges) / 2

    def holds(self, path: list[Point]) -> bool:
        """Whether a path starts inside, and never so much as touches an edge."""
        left, right = min(path)[0], max(path)[0]
        near = {
            (a, b)
            for band in bands(path)
            for a, b in self._bands[band]
            if min(a[0], b[0]) <= right and max(a[0], b[0]) >= left
        }
        if any(touch(edge, step) for edge in near for step in segments(path)):
            return False
        y = path[0][1]
        crossings = sum(
            (a[1] <= y) != (b[1] <= y) and (side(a, b, path[0]) > 0) == (a[1] < b[1])
            for a, b in self._bands[y // BAND]
        )
        return crossings % 2 == 1


def bands(points: list[Point]) -> range:
    return range(min(y for _, y in points) // BAND, max(y for _, y in points) // BAND + 1)
