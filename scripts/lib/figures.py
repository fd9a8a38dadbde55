"""What the scripts behind the docs' figures share."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FFMPEG = ["ffmpeg", "-nostdin", "-y", "-v", "error"]


def fail(message: str) -> SystemExit:
    return SystemExit(f"{Path(sys.argv[0]).name}: {message}")


def run(*command: object) -> bytes:
    result = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, check=False)
    if result.returncode:
        raise fail(f"{command[0]} failed with exit code {result.returncode}.")
    return result.stdout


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
