"""A banded clip for the scripts that are given none."""
from pathlib import Path

from lib.figures import FFMPEG, ROOT, run


def generate_pair(folder: Path) -> Path:
    """Ten seconds of a pan over a dusk sky at 720p, as dusk.source.y4m and dusk.vp9.webm."""
    scene, source = (ROOT / "scripts/lib/dusk.filtergraph").read_text().strip(), folder / "dusk.source.y4m"
    pan = "trim=end_frame=1,scale=1520:856,loop=-1:1,setpts=N/24/TB,crop=1280:720:n:100:exact=1"
    run(*FFMPEG, "-filter_complex", f"{scene},{pan}", "-r", 24, "-t", 10, source)
    run(*FFMPEG, "-i", source, "-c:v", "libvpx-vp9", "-crf", 39, "-b:v", 0, "-cpu-used", 4, folder / "dusk.vp9.webm")
    return folder
