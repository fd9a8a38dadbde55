"""Debands what mpv plays. docs/plug-ins.md has the lines for mpv.conf and input.conf."""
from pathlib import Path

from vapoursynth import core

if not hasattr(core, "ada"):
    core.std.LoadPlugin(str(Path(globals()["__file__"]).resolve().with_name("adadeband.so")))

# At 16 bits the gradient reaches mpv whole, and mpv dithers it for the screen.
core.ada.Deband(globals()["video_in"], depth=16).set_output()
