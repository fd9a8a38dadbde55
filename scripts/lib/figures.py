"""What the scripts behind the docs' figures share."""
import os
import re
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FFMPEG = ["ffmpeg", "-nostdin", "-y", "-v", "error"]


@dataclass(frozen=True)
class Cost:
    cpu: float
    wall: float
    megabytes: float


def fail(message: str) -> SystemExit:
    return SystemExit(f"{Path(sys.argv[0]).name}: {message}")


def run(*command: object) -> bytes:
    result = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, check=False)
    if result.returncode:
        raise fail(f"{command[0]} failed with exit code {result.returncode}.")
    return result.stdout


def measure(*command: object) -> Cost:
    """Runs a command, and throws away what it prints unless it fails."""
    start = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        said = process.stderr.read() if process.stderr else b""
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise fail(f"{command[0]} failed: {said.decode(errors='replace')}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024)


def command_to_test(given: Path | None) -> Path:
    """The adadeband that was named, or a fresh build. Every script needs ffmpeg beside it."""
    if not shutil.which("ffmpeg"):
        raise fail("ffmpeg is missing; install it, with `apt-get install ffmpeg` on Debian.")
    if given:
        return given.resolve()
    run(ROOT / "scripts/build")
    return ROOT / "artifacts/adadeband/adadeband"


def markdown(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def update_tables(page_name: str, tables: dict[str, str]) -> None:
    """Replaces what a docs page has between <!-- NAME --> and <!-- end -->."""
    page = ROOT / "docs" / page_name
    text = page.read_text(encoding="utf-8")
    for name, table in tables.items():
        text = re.sub(f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", f"\n{table}\n", text, count=1, flags=re.DOTALL)
    page.write_text(text, encoding="utf-8")
