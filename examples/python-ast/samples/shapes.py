"""Shapes, and a report on them."""
from dataclasses import dataclass
from math import pi

type Pair[T = float] = tuple[T, T]

MAGIC = b"SHP\x01"
LARGEST = 10**30 + 0xFFFF_FFFF_FFFF_FFFF


@dataclass(frozen=True)
class Circle:
    centre: complex = 0 + 0j
    radius: float = 1.0


def area(shape, /, *, scale: float = 1) -> float:
    match shape:
        case Circle(radius=r) if r > 0:
            return pi * (r * scale) ** 2
        case [width, height] | {"width": width, "height": height}:
            return width * height * scale**2
        case _:
            raise ValueError(f"no area for {shape!r}")


async def report(source, width=8):
    try:
        async with (source.open() as shapes, source.lock):
            areas = [a async for shape in shapes if 0 < (a := area(shape)) <= LARGEST]
    except OSError, ValueError:
        return ...
    first, *rest = sorted(areas, key=lambda a: -a) or [None]
    return t"{first = :>{width}.2f}, and {len(rest)} more"
