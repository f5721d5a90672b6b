# Read by PyInstaller. build.py has written the icons and the notices to build/ before.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

root = Path(SPECPATH).parent
sys.path.insert(0, str(root))
from installer.notices import PYTHON_LIBRARIES
from seemp_studio import __version__

icon = str(root / "build" / ("icon.icns" if sys.platform == "darwin" else "icon.ico"))
analysis = Analysis(
    [str(root / "installer" / "start.py")],
    pathex=[str(root)],
    datas=[
        *((str(root / name), f"seemp_studio/_bundled/{name}") for name in ("resources", "templates", "docs")),
        *collect_data_files("seemp_studio", includes=["**/__init__.pyi"]),
        (str(root / "build" / "THIRD-PARTY-NOTICES.txt"), "."),
        # python-docx reaches its templates through this folder, which would otherwise not exist.
        *(found for found in collect_data_files("docx.parts", include_py_files=True) if found[0].endswith("__init__.py")),
    ],
    # Pages, and the modules behind a package's face, are imported by name on first use.
    hiddenimports=collect_submodules("seemp_studio"),
    hooksconfig={"matplotlib": {"backends": "Agg"}},
    excludes=["tkinter", "readline", "pytest", "hypothesis", "mypy", "setuptools", "PySide6.QtNetwork", "PySide6.QtTest"],
)
if sys.platform == "linux":
    # The desktop's libraries must be the system's own, to match its drivers. Those that Python needs go along.
    analysis.exclude_system_libraries([f"{name}*" for name in PYTHON_LIBRARIES])
archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


# Windows and macOS need one program without a console for the window, and one with it for the commands.
programs = [program("seemp-studio", True)]
if sys.platform != "linux":
    programs.append(program("SEEMP Studio", False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="seemp-studio")
if sys.platform == "darwin":
    project_type = "org.seemp-studio.project"
    BUNDLE(
        folder,
        name="SEEMP Studio.app",
        icon=icon,
        version=__version__,
        bundle_identifier="org.seemp-studio.app",
        info_plist={
            "CFBundleExecutable": "SEEMP Studio",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {"CFBundleTypeName": "Ship project", "CFBundleTypeRole": "Editor", "LSItemContentTypes": [project_type]}
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": project_type,
                    "UTTypeConformsTo": ["public.data"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["seemp"]},
                }
            ],
        },
    )
