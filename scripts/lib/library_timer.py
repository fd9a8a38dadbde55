"""Times the C library alone, on one 1080p luma plane in memory."""
import subprocess
from pathlib import Path

from lib.figures import ROOT, Cost, run


class LibraryTimer:
    def __init__(self, native: Path, scratch: Path, frame: bytes) -> None:
        self.program, self.luma = scratch / "time_library", frame[:1920 * 1080]
        run("cc", "-O2", ROOT / "tests/native/time_library.c", f"-I{native}", f"-L{native}", f"-Wl,-rpath,{native}",
            "-ladadeband", "-o", self.program)

    def measure(self, turns: int, threads: int = 1) -> Cost:
        """The seconds for one turn."""
        printed = subprocess.run([str(self.program), "1920", "1080", str(turns), str(threads)], input=self.luma,
                                 capture_output=True, check=True).stdout
        cpu, wall = (float(word) / 1000 for word in printed.split())
        return Cost(cpu, wall, 0)
