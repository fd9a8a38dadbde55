"""The filter itself, which measures samples under any constants."""
import json
import subprocess
from pathlib import Path
from typing import Iterable

import numpy as np

from lib.figures import ROOT, fail, run

Constants = dict[str, float]
FIELDS = ["Ripple", "Faint", "Error", "Seen", "SmoothShare", "FaintShare", "Strength"]
RIPPLE, FAINT, ERROR, SEEN, SMOOTH_SHARE, FAINT_SHARE, STRENGTH = range(len(FIELDS))


class Measurer:
    def __init__(self, samples: list[Path]) -> None:
        run("dotnet", "build", ROOT / "tests/AdaDeband.Fitting", "--configuration", "Release", "-p:RunAnalyzers=false")
        program = ROOT / "artifacts/bin/AdaDeband.Fitting/release/AdaDeband.Fitting.dll"
        self.process = subprocess.Popen(["dotnet", program, *samples], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def measure(self, samples: Iterable[int], fits: Iterable[Constants | None], strength: float | None = None) -> np.ndarray:
        """The fields of each sample under each set of constants. None stands for no filter."""
        assert self.process.stdin and self.process.stdout
        question = {"Samples": [int(index) for index in samples], "Fits": list(fits), "Strength": strength}
        print(json.dumps(question), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise fail("the filter could not measure the samples.")
        return np.array([[[measures[field] for field in FIELDS] for measures in sample] for sample in json.loads(answer)])
