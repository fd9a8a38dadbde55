#!/usr/bin/env python3
"""Packs the VapourSynth plug-in as a wheel: wheel.py VERSION NATIVE-FOLDER OUTPUT-FOLDER"""
import base64
import hashlib
import platform
import re
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NAME = "vapoursynth_adadeband"
FOLDER = "vapoursynth/plugins/adadeband"


def python_version(version: str) -> str:
    """1.2.1-alpha.0.3, the third commit after a release, is 1.2.1.dev3."""
    release, _, before = version.partition("-")
    height = re.search(r"\d+$", before)
    return f"{release}.dev{height.group() if height else 0}" if before else release


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def contents(native: Path) -> tuple[str, list[Path]]:
    """The platform that the folder was built for, and the files that the plug-in needs."""
    if (native / "adadeband.dll").exists():
        return "win_amd64", [*native.glob("*.dll"), native / "mpv.vpy"]
    libraries = [path for path in native.glob("libadadeband*.so") if "ffmpeg" not in path.name]
    return f"linux_{platform.machine()}", [*libraries, *(native / "vapoursynth").iterdir()]


def pack(version: str, native: Path, output: Path) -> None:
    system, paths = contents(native)
    tag, info = f"py3-none-{system}", f"{NAME}-{version}.dist-info"
    files = {f"{FOLDER}/{path.name}": path.read_bytes() for path in sorted(paths)}

    # Without a manifest, VapourSynth would try each library as a plug-in.
    files[f"{FOLDER}/manifest.vs"] = b"[VapourSynth Manifest V1]\nadadeband\n"
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = (f"Metadata-Version: 2.1\nName: vapoursynth-adadeband\nVersion: {version}\nLicense: MIT\n"
                                 "Summary: Removes banding in VapourSynth: core.ada.Deband(clip)\n").encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: adadeband\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, content) for name, content in files.items()) + f"{info}/RECORD,,\n"
    with zipfile.ZipFile(output / f"{NAME}-{version}-{tag}.whl", "w") as wheel:
        for name, content in (files | {f"{info}/RECORD": record.encode()}).items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    pack(python_version(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]))
