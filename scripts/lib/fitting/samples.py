"""Takes a clip through every rung, and keeps one frame of each beside its truth, as PGM files."""
import tempfile
from pathlib import Path

import numpy as np

from lib import rungs
from lib.figures import FFMPEG, run
from lib.fitting.clips import HEIGHT, WIDTH, Clip
from lib.measures import Plane, lumas

ENCODERS = rungs.ENCODERS | {"usual-vp9": "libvpx-vp9 -crf 39 -b:v 0 -cpu-used 4", "jpeg": "mjpeg -q:v 5 -strict -1"}
RUNGS = [*ENCODERS, *rungs.FILTERS, "graded", "noisy", "rounded", "deep"]

# Cells of the filter then lie off the codec's grid in every other clip, as they do after a crop.
MARGIN = 8


def write_pgm(path: Path, plane: Plane, depth: int) -> None:
    samples = np.clip(np.round(plane * 2 ** (depth - 8)), 0, 2 ** depth - 1).astype("u1" if depth == 8 else ">u2")
    path.write_bytes(f"P5 {plane.shape[1]} {plane.shape[0]} {2 ** depth - 1}\n".encode() + samples.tobytes())


def write_y4m(path: Path, frames: list[Plane]) -> None:
    grey = bytes([128]) * (WIDTH * HEIGHT // 2)
    body = b"".join(b"FRAME\n" + frame.astype("u1").tobytes() + grey for frame in frames)
    path.write_bytes(f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F24:1 Ip C420mpeg2\n".encode() + body)


def coded_frames(source: list[Plane], index: int) -> dict[str, Plane]:
    """One frame of each rung that FFmpeg makes."""
    with tempfile.TemporaryDirectory() as scratch:
        files: dict[str | None, Path] = {None: Path(scratch, "source.y4m")}
        write_y4m(files[None], source)
        for rung, encoder in ENCODERS.items():
            files[rung] = Path(scratch, f"{rung}.mkv")
            run(*FFMPEG, "-i", files[rungs.CODED_FROM.get(rung)], "-threads", 1, "-pix_fmt", "yuv420p", "-c:v", *encoder.split(),
                files[rung])
        routes = {rung: (rung, "null") for rung in ENCODERS} | rungs.FILTERS
        inputs = [word for origin, _ in routes.values() for word in ("-i", files[origin])]
        outputs = [word for place, (rung, (_, graph)) in enumerate(routes.items()) for word in (
            "-map", place, "-vf", f"trim=start_frame={index},{graph}", "-frames:v", 1, "-fps_mode", "passthrough",
            "-strict", -1, Path(scratch, f"{rung}.y4m"))]
        run(*FFMPEG, *inputs, *outputs)
        return {rung: lumas(Path(scratch, f"{rung}.y4m").read_bytes(), 1)[0] for rung in routes}


def graded(plane: Plane) -> Plane:
    """Lifts the shadows, which spreads their steps."""
    return 16 + 219 * (np.maximum(plane - 12, 0) / 223) ** 0.85


def make_samples(clip: Clip, folder: Path) -> None:
    """Writes NAME.RUNG.pgm and NAME.RUNG.truth.pgm, and last of all NAME.done."""
    if (folder / f"{clip.name}.done").exists():
        return
    random = clip.random
    exact = [np.clip(frame, 16, 235) for frame in clip.render(random)]
    source = [np.round(frame) for frame in exact]
    index = int(random.integers(9, 13))
    coded, truth = coded_frames(source, index), source[index]
    noise = random.uniform(0.3, 0.9) * random.normal(size=truth.shape)
    samples = {rung: (frame, truth, {"rip": 10, "scaled": 16}.get(rung, 8)) for rung, frame in coded.items()} | {
        "graded": (graded(coded["stream"]), graded(truth), 10),
        "noisy": (coded["lean"] + noise, truth + noise, 8),
        "rounded": (truth, exact[index], 8),
        "deep": (exact[index], exact[index], 10),
    }
    left, top = (3, 5) if random.random() < 0.5 else (0, 0)
    window = np.s_[top:top + HEIGHT - MARGIN, left:left + WIDTH - MARGIN]
    for rung, (frame, clean, depth) in samples.items():
        write_pgm(folder / f"{clip.name}.{rung}.pgm", frame[window], depth)
        write_pgm(folder / f"{clip.name}.{rung}.truth.pgm", clean[window], 16)
    (folder / f"{clip.name}.done").touch()
