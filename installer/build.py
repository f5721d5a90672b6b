"""Builds the application and this system's installer into dist/, and tries the application."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from PIL import Image

from installer.notices import third_party_notices
from seemp_studio import __version__
from seemp_studio.system_check import DEBIAN_PACKAGES

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK, DIST = ROOT / "build", ROOT / "dist"
APPLICATION = DIST / "seemp-studio"
ICON = ROOT / "resources" / "icons" / "seemp-studio.png"


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def tool(name: str, advice: str, *places: str) -> str:
    found = shutil.which(name, path=os.pathsep.join([os.environ.get("PATH", ""), *places]))
    if found is None:
        sys.exit(f"The application is in {APPLICATION}, but its installer needs {name}. {advice}")
    return found


def freeze() -> None:
    WORK.mkdir(exist_ok=True)
    for suffix in ("ico", "icns"):
        Image.open(ICON).save(WORK / f"icon.{suffix}")
    requirements = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    notices = third_party_notices(requirements, ROOT / "resources" / "fonts" / "LICENSE.txt")
    (WORK / "THIRD-PARTY-NOTICES.txt").write_text(notices, encoding="utf-8")
    places = ("--distpath", DIST, "--workpath", WORK / "pyinstaller")
    run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", *places, HERE / "application.spec")


def try_out(program: Path) -> None:
    """The main job, with no Python on the PATH."""
    with tempfile.TemporaryDirectory() as folder:
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        environment |= {"PATH": "", "SEEMP_STUDIO_HOME": folder}
        if sys.platform == "linux" and not environment.get("DISPLAY"):
            environment["QT_QPA_PLATFORM"] = "offscreen"
        for arguments in ("examples .", "--smoke-test imo-sample.seemp", "export imo-sample.seemp --out documents"):
            subprocess.run([program, *arguments.split()], check=True, cwd=folder, env=environment, timeout=600)


def debian_package() -> None:
    dpkg, tree = tool("dpkg-deb", "It comes with Debian and Ubuntu."), WORK / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(APPLICATION, tree / "opt" / "seemp-studio", symlinks=True)
    for source, folder in (
        (HERE / "linux" / "seemp-studio.desktop", "applications"),
        (HERE / "linux" / "seemp-studio.xml", "mime/packages"),
        (ICON, "icons/hicolor/{}x{}/apps".format(*Image.open(ICON).size)),
        (WORK / "THIRD-PARTY-NOTICES.txt", "doc/seemp-studio"),
    ):
        (tree / "usr" / "share" / folder).mkdir(parents=True)
        shutil.copy(source, tree / "usr" / "share" / folder)
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "seemp-studio").symlink_to("/opt/seemp-studio/seemp-studio")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    control = {
        "Package": "seemp-studio",
        "Version": __version__,
        "Architecture": architecture,
        "Maintainer": "The SEEMP Studio project",
        "Section": "science",
        "Priority": "optional",
        "Installed-Size": sum(path.lstat().st_size for path in tree.rglob("*")) // 1024,
        "Depends": ", ".join(
            [
                f"libc6 (>= {platform.libc_ver()[1]})",
                "libstdc++6",
                "libzstd1",
                "libx11-xcb1",
                "shared-mime-info",
                *DEBIAN_PACKAGES,
            ]
        ),
        "Description": "EEXI technical files, CII ratings and SEEMPs under MARPOL Annex VI",
    }
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN" / "control").write_text("".join(f"{name}: {value}\n" for name, value in control.items()))
    run(dpkg, "--root-owner-group", "-Zgzip", "--build", tree, DIST / f"seemp-studio_{__version__}_{architecture}.deb")


def windows_installer() -> None:
    makensis = tool("makensis", "Install NSIS 3.", r"C:\Program Files (x86)\NSIS")
    values = {
        "VERSION": __version__,
        "APPLICATION": APPLICATION,
        "ICON": WORK / "icon.ico",
        "OUTPUT": DIST / f"seemp-studio-{__version__}-setup.exe",
    }
    run(makensis, "-V2", *(f"-D{name}={value}" for name, value in values.items()), HERE / "windows" / "installer.nsi")


def disk_image() -> None:
    image = DIST / f"seemp-studio-{__version__}.dmg"
    run("hdiutil", "create", "-ov", "-volname", "SEEMP Studio", "-srcfolder", DIST / "SEEMP Studio.app", image)


if __name__ == "__main__":
    freeze()
    try_out(APPLICATION / ("seemp-studio.exe" if os.name == "nt" else "seemp-studio"))
    {"linux": debian_package, "win32": windows_installer, "darwin": disk_image}[sys.platform]()
