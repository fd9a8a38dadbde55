"""The measures of a picture that noise cannot fool. They need Debian's python3-scipy."""
import re
from typing import TypeAlias

from lib.figures import fail

try:
    import numpy as np
    from scipy import ndimage
except ImportError as missing:
    raise fail("SciPy is missing; install it, with `apt-get install python3-scipy` on Debian.") from missing

Plane: TypeAlias = np.ndarray

# The RMS of a source's band-pass, in 8-bit codes, below which it is smooth and below which its detail is faint.
SMOOTH_BELOW, FAINT_BELOW = 0.2, 1.0


def lumas(y4m: bytes, frames: int) -> list[Plane]:
    """The luma of each of so many frames, in 8-bit code values."""
    header, body = y4m.split(b"\n", 1)
    tags = {word[:1]: word[1:] for word in header.split()}
    width, height, depth = int(tags[b"W"]), int(tags[b"H"]), int((re.findall(rb"(?:p|mono)(\d+)", tags[b"C"]) or [8])[0])
    starts = [body.index(b"\n", frame * len(body) // frames) + 1 for frame in range(frames)]
    samples = [np.frombuffer(body[start:], "u1" if depth == 8 else "<u2", width * height) for start in starts]
    return [plane.reshape(height, width) / 2 ** (depth - 8) for plane in samples]


def blur(plane: Plane, sigma: float) -> Plane:
    return ndimage.gaussian_filter(plane, sigma, mode="nearest")


def band_pass(plane: Plane) -> Plane:
    return blur(plane, 2) - blur(plane, 6)


def regions(source: Plane) -> tuple[Plane, Plane]:
    """Where a source is smooth, and where it has faint detail."""
    energy = ndimage.uniform_filter(band_pass(source) ** 2, 31, mode="nearest")
    return energy < SMOOTH_BELOW ** 2, (energy >= SMOOTH_BELOW ** 2) & (energy < FAINT_BELOW ** 2)


def rms(values: Plane) -> float:
    """Not a number if there are no values."""
    return float(np.sqrt(np.mean(values ** 2))) if values.size else float("nan")


def seen(result: Plane, source: Plane) -> float:
    """PSNR with the dither averaged away."""
    return float(20 * np.log10(255 / max(rms(blur(result - source, 2)), 1e-6)))
