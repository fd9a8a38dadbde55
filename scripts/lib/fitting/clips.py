"""The clean clips of the training set: drawings and Debian's pictures that are set in motion, and filmed video."""
import subprocess
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable
from zlib import crc32

import numpy as np
from PIL import Image

from lib.figures import FFMPEG, fail, run
from lib.fitting import drawings
from lib.fitting.drawings import Random
from lib.measures import Plane

WIDTH, HEIGHT, FRAMES = 768, 448, 14
PARTS_OF_A_PICTURE = 2
PACKAGES = ["fonts-dejavu-core", "forensics-samples-files", "gnome-backgrounds", "mate-backgrounds",
            "plasma-workspace-wallpapers", "python3-imageio"]
FONT = "usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
WALLPAPERS = ("Altai BytheWater Canopee Cascade Cluster ColdRipple ColorfulCups Elarun FallenLeaf Flow FlyingKonqui Grey "
              "Honeywave IceCold Kay Kokkini MilkyWay OneStandsOut Opal PastelHills Patak SafeLanding Volna").split()
BACKGROUNDS = ("gnome/adwaita-d.webp gnome/truchet-d.webp gnome/wood-d.webp mate/nature/Aqua.jpg mate/nature/Blinds.jpg "
               "mate/nature/Dune.jpg mate/nature/Garden.jpg mate/nature/GreenMeadow.jpg mate/nature/LadyBird.jpg "
               "mate/nature/RainDrops.jpg mate/nature/TwoWings.jpg mate/nature/YellowFlower.jpg "
               "mate/desktop/Ubuntu-Mate-Cold-no-logo.png").split()
FILMS: dict[str, list[float]] = {
    "usr/lib/python3/dist-packages/imageio/resources/images/cockatoo.mp4": [1, 5, 10],
    "usr/share/forensics-samples/original-files/movie1/VID_20191220_170832.mp4": [0.2],
}


@dataclass(frozen=True)
class Clip:
    """Clips of one family show the same scene, so they are fitted or left out together."""
    name: str
    family: str
    render: Callable[[Random], list[Plane]]

    @property
    def random(self) -> Random:
        return np.random.default_rng(crc32(self.name.encode()))


def unpack_packages(folder: Path) -> Path:
    """Fetches Debian's packages into a folder, without installing them."""
    root = folder / "root"
    if not root.exists():
        folder.mkdir(parents=True, exist_ok=True)
        if subprocess.run(["apt-get", "download", *PACKAGES], cwd=folder, check=False).returncode:
            raise fail("Debian's packages could not be fetched; run `apt-get update` first.")
        for package in folder.glob("*.deb"):
            run("dpkg-deb", "--extract", package, folder / "partial")
        (folder / "partial").rename(root)
    return root


def picture(path: Path, random: Random) -> Plane:
    """A part of it at about the scale of 720p. Half are darkened, since bands are seen most in the dark."""
    with Image.open(path) as opened:
        grey = opened.convert("RGB").convert("F")
    grey = grey.resize((1280, max(1280 * grey.height // grey.width, drawings.HEIGHT)), Image.Resampling.LANCZOS)
    left, top = random.integers(grey.width - drawings.WIDTH + 1), random.integers(grey.height - drawings.HEIGHT + 1)
    gain = random.uniform(0.3, 0.8) if random.random() < 0.5 else 1
    return 16 + np.asarray(grey)[top:top + drawings.HEIGHT, left:left + drawings.WIDTH] * gain * 219 / 255


def moving(plane: Plane, random: Random, turns: bool) -> list[Plane]:
    """The frames of a camera that pans, zooms and turns. Or it pans by whole pixels, so that a codec keeps the finest detail."""
    pan, zoom, turn = random.uniform(-2.5, 2.5, 2), turns * random.uniform(-0.004, 0.004), turns * random.uniform(-0.003, 0.003)
    pan = pan if turns else np.round(pan)
    image, frames = Image.fromarray(plane.astype("f4")), []
    for time in range(FRAMES):
        cos, sin = (1 + zoom * time) * np.cos(turn * time), (1 + zoom * time) * np.sin(turn * time)
        left = image.width / 2 + pan[0] * time - (cos * WIDTH - sin * HEIGHT) / 2
        top = image.height / 2 + pan[1] * time - (sin * WIDTH + cos * HEIGHT) / 2
        frames.append(np.asarray(image.transform(
            (WIDTH, HEIGHT), Image.Transform.AFFINE, (cos, -sin, left, sin, cos, top), Image.Resampling.BICUBIC)))
    return frames


def animated(still: Callable[[Random], Plane], random: Random) -> list[Plane]:
    """Some clips get a foreground that moves by itself and uncovers the ground, some fade, and some have a sensor's noise."""
    plane = still(random)
    frames = moving(plane, random, turns=random.random() < 0.5)
    if random.random() < 0.4:
        outline = np.clip(20 * (drawings.clouds(random, 50) - 0.9), 0, 1)
        seed = random.integers(1 << 30)
        layers = (moving(layer, np.random.default_rng(seed), turns=True) for layer in (outline, plane[::-1, ::-1]))
        frames = [frame + share * (front - frame) for frame, share, front in zip(frames, *layers)]
    fade = random.uniform(0.01, 0.03) if random.random() < 0.2 else 0
    noise = random.choice([0, 0, 0, 0, 0, 0.35, 0.6, 1.2])
    return [16 + (frame - 16) * (1 - fade * time) + noise * random.normal(size=frame.shape) for time, frame in enumerate(frames)]


def screen(font: Path, random: Random) -> list[Plane]:
    """A recording in which the table scrolls."""
    plane = drawings.desktop(random, font)
    frames = [plane[80:80 + HEIGHT, 140:140 + WIDTH].copy() for _ in range(FRAMES)]
    for time, frame in enumerate(frames):
        frame[100:, 310:] = plane[180 + 3 * time:80 + HEIGHT + 3 * time, 450:140 + WIDTH]
    return frames


def filmed(path: Path, start: float, _: Random) -> list[Plane]:
    """Scaling it down takes out most of what its own codec left."""
    graph = f"format=yuv420p16le,scale={WIDTH}:{HEIGHT}:force_original_aspect_ratio=increase,crop={WIDTH}:{HEIGHT}"
    raw = run(*FFMPEG, "-i", path, "-ss", start, "-vf", graph, "-frames:v", FRAMES, "-an", "-f", "rawvideo", "-")
    if len(raw) != 3 * FRAMES * WIDTH * HEIGHT:
        raise fail(f"'{path}' has fewer than {FRAMES} frames.")
    return list(np.frombuffer(raw, "<u2").reshape(FRAMES, -1, WIDTH)[:, :HEIGHT] / 256)


def standard_clips(root: Path) -> list[Clip]:
    wallpapers = root / "usr/share/wallpapers"
    paths = {name: max((wallpapers / name / "contents/images").iterdir(), key=lambda path: path.stat().st_size)
             for name in WALLPAPERS}
    paths |= {Path(name).stem: root / "usr/share/backgrounds" / name for name in BACKGROUNDS}
    clips = [Clip(f"{name}{part}", name, partial(animated, partial(picture, path)))
             for name, path in paths.items() for part in range(PARTS_OF_A_PICTURE)]
    for name, draw in ((f"{draw.__name__}{index}", draw) for draw, count in drawings.DRAWINGS.items() for index in range(count)):
        render = partial(screen, root / FONT) if draw is drawings.desktop else partial(animated, partial(draw, font=root / FONT))
        clips.append(Clip(name, name, render))
    return clips + [Clip(f"{Path(name).stem}{index}", name, partial(filmed, root / name, start))
                    for name, starts in FILMS.items() for index, start in enumerate(starts)]


def clips_in(folder: Path) -> list[Clip]:
    """Each NAME.source.EXT there."""
    paths = sorted(folder.glob("*.source.*"))
    if not paths:
        raise fail(f"there is no NAME.source.EXT in '{folder}'.")
    return [Clip(f"{folder.name}-{path.name.split('.')[0]}", str(path), partial(filmed, path, 0)) for path in paths]
