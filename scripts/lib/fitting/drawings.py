"""Generated pictures, in 8-bit code values that are not rounded."""
from pathlib import Path
from typing import Callable

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from lib.measures import Plane, blur

Random = np.random.Generator
WIDTH, HEIGHT = 1024, 640
WORDS = "file edit view name size date total open save 1024 3.14 row item value the of and a to in is".split()


def sky(random: Random) -> Plane:
    """A slope and a few glows, from nearly level to steep."""
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    steepness, angle = np.exp(random.uniform(np.log(1 / 80), np.log(1 / 7))), random.uniform(0, 2 * np.pi)
    plane = steepness * (x * np.cos(angle) + y * np.sin(angle)) * random.uniform(0.2, 1)
    for _ in range(3):
        distance, radius = np.hypot(x - random.uniform(0, WIDTH), y - random.uniform(0, HEIGHT)), random.uniform(120, 450)
        plane = plane + steepness * radius * random.uniform(-0.5, 1) * np.exp(-(distance / radius) ** 2)
    return np.minimum(plane - plane.min() + random.uniform(20, 70), 235)


def clouds(random: Random, size: float) -> Plane:
    spectrum = ndimage.fourier_gaussian(np.fft.rfft2(random.normal(size=(HEIGHT, WIDTH))), size, WIDTH)
    spectrum[0, 0] = 0
    noise = np.fft.irfft2(spectrum)
    return noise / noise.std()


def coverage(draw: Callable[[ImageDraw.ImageDraw], None]) -> Plane:
    """How much of each pixel a drawing at twice the size covers."""
    image = Image.new("L", (2 * WIDTH, 2 * HEIGHT))
    draw(ImageDraw.Draw(image))
    return np.asarray(image.reduce(2)) / 255


def text(random: Random, font: Path, size: int, box: tuple[int, int, int, int], pitch: int) -> Plane:
    def draw(pen: ImageDraw.ImageDraw) -> None:
        face = ImageFont.truetype(str(font), 2 * size)
        for top in range(box[1], box[3] - size, pitch):
            words = random.choice(WORDS, random.integers(1, max((box[2] - box[0]) // (3 * size), 2)))
            pen.text((2 * box[0], 2 * top), " ".join(words), 255, face)

    return coverage(draw)


def night(random: Random, font: Path) -> Plane:
    """Stars and faint clouds over a sky, above rough ground."""
    stars = blur((random.random((HEIGHT, WIDTH)) < random.uniform(0.0003, 0.003)) * random.exponential(60, (HEIGHT, WIDTH)), 0.8)
    plane = sky(random) + stars + clouds(random, 7) * np.maximum(clouds(random, 60), 0) * random.uniform(0.5, 2)
    ground = np.arange(HEIGHT)[:, None] > HEIGHT * 0.7 + 25 * clouds(random, 30)[0]
    return np.where(ground, 40 + 4 * clouds(random, 1.5) + 6 * clouds(random, 6), plane)


def cartoon(random: Random, font: Path) -> Plane:
    """Outlined shapes, flat or shaded, with shadows a few codes deep."""
    plane = sky(random) + clouds(random, 9) * np.maximum(clouds(random, 70), 0) * 1.5
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    wobble = clouds(random, 35)
    for _shape in range(7):
        distance = np.hypot(x - random.uniform(0, WIDTH), (y - random.uniform(0, HEIGHT)) * random.uniform(0.5, 1.5))
        inside = random.uniform(50, 170) - distance + 12 * wobble
        fill = random.uniform(24, 170) + (inside * random.uniform(-0.1, 0.1) if random.random() < 0.5 else 0)
        fill = fill - random.uniform(3, 12) * np.clip(25 * np.roll(wobble, random.integers(WIDTH), 1), 0, 1)
        plane = plane + np.clip(inside, 0, 1) * (fill - plane)
        plane = plane + np.clip(1.6 - np.abs(inside), 0, 1) * (20 - plane)
    return plane


def rendering(random: Random, font: Path) -> Plane:
    """Smooth surfaces in steep light, as a 3D program draws them."""
    plane = random.uniform(50, 120) + random.uniform(8, 25) * clouds(random, 110)
    for _ in range(random.integers(1, 3)):
        surface = random.uniform(50, 140) + random.uniform(6, 20) * clouds(random, 90)
        plane = plane + np.clip(60 * (clouds(random, 100) - 0.5), 0, 1) * (surface - plane)
    return plane


def title(random: Random, font: Path) -> Plane:
    """Lines of text over a gradient."""
    size, plane = int(random.integers(14, 40)), sky(random)
    return plane + text(random, font, size, (180, 140, 900, 520), int(size * random.uniform(1.4, 2.2))) * (220 - plane)


def desktop(random: Random, font: Path) -> Plane:
    """A dark window with a striped table, beside a strip of wallpaper."""
    plane, level, pitch = sky(random), int(random.integers(30, 50)), int(random.integers(20, 40))
    plane[120:, 330:] = level
    plane[150:, 330:450] = level - random.integers(2, 7)
    plane[180:, 450:] += (np.arange(HEIGHT - 180) // pitch % 2 * random.integers(2, 4))[:, None]
    return plane + text(random, font, 13, (465, 184, 800, HEIGHT), pitch) * (190 - plane)


# How many of each kind the training set has.
DRAWINGS = {night: 3, cartoon: 3, title: 3, desktop: 3, rendering: 8}
