"""Runs shaders in ffmpeg's libplacebo filter, on Mesa's software Vulkan driver."""
import os
import re
from pathlib import Path

from lib.figures import FFMPEG, fail, run

DRIVERS = Path("/usr/share/vulkan/icd.d")


def placebo_command(clip: Path, pixel_format: str, options: str) -> list[object]:
    """All but the output. The filter takes chroma through 4:4:4, and moves it least with these scalers."""
    driver = next(DRIVERS.glob("lvp_icd*.json"), None)
    if not driver:
        raise fail("lavapipe is missing; install it, with `apt-get install mesa-vulkan-drivers` on Debian.")
    os.environ["VK_ICD_FILENAMES"] = str(driver)
    graph = f"hwupload,libplacebo=format={pixel_format}:upscaler=nearest:downscaler=nearest:{options},hwdownload"
    return [*FFMPEG, "-init_hw_device", "vulkan", "-i", clip, "-vf", f"{graph},format={pixel_format}"]


def shader_options(shader: Path) -> str:
    """The shader has its own noise."""
    return f"dithering=none:custom_shader_path={shader}"


def shaders_by_depth(adadeband: Path, folder: Path) -> dict[int, Path]:
    shaders = {depth: folder / f"{depth}.glsl" for depth in (8, 10, 16)}
    for depth, shader in shaders.items():
        run(adadeband, "shader", "--depth", depth, shader)
    return shaders


def shaded(y4m: Path, shaders: dict[int, Path] | None, output: Path) -> Path:
    """Takes 4:2:0 through the shader of its depth, or without shaders through libplacebo's own deband."""
    with y4m.open("rb") as file:
        deep = re.search(rb" C420p(\d+)", file.readline())
    depth = int(deep[1]) if deep else 8
    options = shader_options(shaders[depth]) if shaders else "deband=1"
    run(*placebo_command(y4m, f"yuv420p{depth}le" if deep else "yuv420p", options), "-strict", "-1", output)
    return output
