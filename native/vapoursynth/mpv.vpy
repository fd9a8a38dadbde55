"""Debands what mpv plays. docs/plug-ins.md has the lines for mpv.conf and input.conf."""
import sys
from pathlib import Path

from vapoursynth import core

if not hasattr(core, "ada"):
    name = "adadeband.dll" if sys.platform == "win32" else "adadeband.so"
    core.std.LoadPlugin(str(Path(globals()["__file__"]).resolve().with_name(name)))

clip = globals()["video_in"]

# At 16 bits the gradient reaches mpv whole, and mpv dithers it for the screen. It has no such format for 4:1:1, 4:1:0 or 4:4:0.
has_deep_form = (clip.format.subsampling_w, clip.format.subsampling_h) in ((0, 0), (1, 0), (1, 1))
core.ada.Deband(clip, depth=16 if has_deep_form else None).set_output()
