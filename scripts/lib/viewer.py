"""What a viewer gets from a coded file, in colour, beside the clip's source. docs/glossary.md defines the figures."""
from dataclasses import astuple, dataclass
from functools import cache
from pathlib import Path
from typing import Iterable, TypeAlias

from lib.figures import FFMPEG, fail, run
from lib.measures import Plane, band_pass, blur, np, regions, rms, seen

Picture: TypeAlias = tuple[Plane, Plane, Plane]

# Where in a clip its frames are judged. An encoder treats some frames better than others.
PLACES = (0.3, 0.55, 0.8)


@dataclass(frozen=True)
class View:
    """A figure is not a number where the clip has no smooth place."""
    ripple: float
    tint: float
    weave: float
    seen: float

    @staticmethod
    def mean_of(views: Iterable["View"]) -> "View":
        columns = np.array([astuple(view) for view in views]).T
        return View(*(float(np.nanmean(column)) if np.isfinite(column).any() else float("nan") for column in columns))

    def cells(self) -> list[str]:
        return [f"{self.ripple:.3f}", f"{self.tint:.3f}", f"{self.weave:.3f}", f"{self.seen:.2f}"]


VIEW_HEADER = ["Ripple", "Tint", "Weave", "Seen"]


@dataclass(frozen=True)
class Pair:
    source: Path
    coded: Path


def pairs_in(folder: Path, rung: str, names: list[str] | None = None) -> list[Pair]:
    """Each NAME.source.EXT with the NAME.RUNG.EXT that was coded from it."""
    pairs = [Pair(source, coded) for source in sorted(folder.resolve().glob("*.source.*"))
             for coded in folder.resolve().glob(f"{source.name.split('.source.')[0]}.{rung}.*")
             if not names or source.name.split(".")[0] in names]
    if not pairs:
        raise fail(f"there is no NAME.source.EXT with a NAME.{rung}.EXT in '{folder}'.")
    return pairs


@cache
def judged_frames(coded: Path) -> list[int]:
    count = run(*FFMPEG, "-i", coded, "-map", "0:v:0", "-c", "copy", "-f", "framecrc", "-").count(b"\n0,")
    return sorted({int(place * count) for place in PLACES})


def decode(clip: Path, numbers: list[int], filters: str) -> bytes:
    """Those frames, as Y4M."""
    chosen = "+".join(f"eq(n,{number})" for number in numbers)
    return run(*FFMPEG, "-i", clip, "-vf", f"select='{chosen}',{filters}", "-fps_mode", "passthrough", "-frames:v", len(numbers),
               "-strict", "-1", "-f", "yuv4mpegpipe", "-")


def pictures(clip: Path, numbers: list[int], scaling: str = "null") -> list[Picture]:
    """In 8-bit code values. Limited range goes to 16 bits by a plain shift."""
    header, frames = decode(clip, numbers, f"{scaling},format=yuv420p16le").split(b"\n", 1)
    width, height = (int(word[1:]) for word in header.split()[1:3])
    samples = np.frombuffer(frames, "<u2").reshape(len(numbers), -1)[:, len(b"FRAME\n") // 2:].astype(np.float32) / 256
    lumas = samples[:, :width * height].reshape(-1, height, width)
    colours = samples[:, width * height:].reshape(-1, 2, height // 2, width // 2)
    return [(luma, blue, red) for luma, (blue, red) in zip(lumas, colours)]


@cache
def truth_of(pair: Pair, height: int, width: int) -> list[tuple[Picture, Plane, Plane]]:
    """Each judged picture, with where its luma is smooth, and where its colour is."""
    return [(picture, regions(picture[0])[0], regions(picture[1])[0] & regions(picture[2])[0])
            for picture in pictures(pair.source, judged_frames(pair.coded), f"scale={width}:{height}")]


def view_of(result: Path, pair: Pair) -> View:
    shown = pictures(result, judged_frames(pair.coded))
    height, width = shown[0][0].shape
    return View.mean_of(
        View(rms(band_pass(luma)[smooth]), rms(np.array([band_pass(plane)[plain] for plane in colour])),
             rms((blur(luma, height / 720) - blur(luma, height / 240))[smooth]), seen(luma, truth[0]))
        for (luma, *colour), (truth, smooth, plain) in zip(shown, truth_of(pair, height, width)))
