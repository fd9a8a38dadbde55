"""A source of Y4M for VapourSynth, which has none of its own."""
import ctypes
from pathlib import Path

import vapoursynth as vs

FORMATS = {"420jpeg": vs.YUV420P8, "420mpeg2": vs.YUV420P8, "420p10": vs.YUV420P10,
           "444": vs.YUV444P8, "444p10": vs.YUV444P10, "mono": vs.GRAY8}


def read(path: str) -> vs.VideoNode:
    header, _, body = Path(path).read_bytes().partition(b"\n")
    tags = {word[0]: word[1:] for word in header.decode().split()[1:]}
    frames = body.split(b"FRAME\n")[1:]
    count, seconds = map(int, tags["F"].split(":"))
    blank = vs.core.std.BlankClip(width=int(tags["W"]), height=int(tags["H"]), format=FORMATS[tags["C"]], length=len(frames),
                                  fpsnum=count, fpsden=seconds)

    def fill(n: int, f: vs.VideoFrame) -> vs.VideoFrame:
        frame, start = f.copy(), 0
        for plane in range(frame.format.num_planes):
            rows, samples = frame[plane].shape
            length = samples * frame.format.bytes_per_sample
            for row in range(rows):
                ctypes.memmove(frame.get_write_ptr(plane).value + row * frame.get_stride(plane),
                               frames[n][start:start + length], length)
                start += length
        frame.props.update(_FieldBased="pbt".index(tags["I"]), _ColorRange=int(b"RANGE=FULL" not in header), Number=n)
        return frame

    return blank.std.ModifyFrame(blank, fill)
