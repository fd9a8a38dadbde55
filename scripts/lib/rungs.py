"""The ways in which a clean clip becomes a banded one, from clean to starved."""

ENCODERS = {
    "clean": "libx264 -crf 17",
    "stream": "libx264 -crf 23",
    "lean": "libx264 -crf 30",
    "starved": "libx264 -preset veryfast -crf 36",
    "vp9": "libvpx-vp9 -crf 55 -b:v 0 -cpu-used 5",
    "av1": "libsvtav1 -crf 48 -preset 8",
    "mpeg2": "mpeg2video -q:v 8",
    "rip": "libx265 -x265-params log-level=0 -crf 20 -pix_fmt yuv420p10le",
}

# A second encode starts from another rung.
CODED_FROM = {"rip": "stream"}

# These filter a rung, or the source if there is none.
FILTERS: dict[str, tuple[str | None, str]] = {
    "6-bit": (None, "lutyuv=y=4*floor((val+2)/4)"),
    "scaled": ("lean", "format=yuv420p16le,scale=iw*3/2:ih*3/2,scale=iw*2/3:ih*2/3"),
}
RUNGS = [*ENCODERS, *FILTERS]
