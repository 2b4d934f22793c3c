"""Set up a checkout, then build the example or run the tests. Needs nothing but Python 3.11 or later.

python scripts/run.py example
python scripts/run.py test [pytest's options]    all but the slow tests, which "-m slow" runs
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
MSYS2 = Path("C:/msys64")
# For each package manager: its command, Pango's packages, and Poppler's, with which the tests read PDFs.
INSTALLERS = {
    "apt-get": (
        "apt-get install -y -qq --no-install-recommends",
        "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
        "poppler-utils",
    ),
    "dnf": ("dnf install -y", "pango harfbuzz", "poppler-utils"),
    "pacman": ("pacman -S --needed --noconfirm", "pango harfbuzz", "poppler"),
    "apk": ("apk add", "pango harfbuzz-subset", "poppler-utils"),
    "brew": ("brew install", "pango", "poppler"),
}
HAS_PANGO = "from weasyprint.text.ffi import harfbuzz_subset; assert harfbuzz_subset"


def call(*command: str | Path) -> None:
    if status := subprocess.run(command, cwd=ROOT, check=False).returncode:
        sys.exit(status)


def install_python_packages(requirements: str) -> None:
    wanted = hashlib.sha256((ROOT / requirements).read_bytes() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    receipt = ENVIRONMENT / f"{requirements}.sha256"
    if receipt.exists() and receipt.read_text() == wanted:
        return
    print(f"Installing {requirements} into .venv", file=sys.stderr, flush=True)
    if not (ENVIRONMENT / "pyvenv.cfg").exists() or not succeeds(PYTHON, "-m", "pip", "--version"):
        create_environment()
    call(PYTHON, "-m", "pip", "install", "--quiet", "--requirement", requirements)
    call(PYTHON, "-m", "pip", "install", "--quiet", "--no-deps", "--editable", ".")
    receipt.write_text(wanted)


def create_environment() -> None:
    if not succeeds(sys.executable, "-c", "import ensurepip") and shutil.which("apt-get"):
        install_system_packages("apt-get", f"python3.{sys.version_info.minor}-venv")
    venv.create(ENVIRONMENT, with_pip=True)


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def install_system_packages(manager: str, packages: str) -> None:
    print(f"Installing {packages} with {manager}", file=sys.stderr, flush=True)
    as_root = ["sudo"] if manager != "brew" and os.geteuid() != 0 else []
    if as_root and not shutil.which("sudo"):
        sys.exit(f"Ask an administrator to run: {INSTALLERS[manager][0]} {packages}")
    if manager == "apt-get":
        call(*as_root, "apt-get", "update", "-qq")
    call(*as_root, *INSTALLERS[manager][0].split(), *packages.split())


def install_libraries(*, for_tests: bool) -> None:
    if sys.platform == "darwin":
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
    needs_pango = not succeeds(PYTHON, "-c", HAS_PANGO)
    needs_poppler = for_tests and not shutil.which("pdftotext")
    manager = next((name for name in INSTALLERS if shutil.which(name)), None)
    if os.name == "nt" and needs_pango:
        if not MSYS2.exists() and shutil.which("winget"):
            call("winget", "install", "--exact", "--id", "MSYS2.MSYS2")
        if MSYS2.exists():
            call(MSYS2 / "usr/bin/bash.exe", "-lc", "pacman -Sy --needed --noconfirm mingw-w64-x86_64-pango")
    elif os.name != "nt" and manager and (needs_pango or needs_poppler):
        _, pango, poppler = INSTALLERS[manager]
        install_system_packages(manager, f"{pango if needs_pango else ''} {poppler if needs_poppler else ''}".strip())
    if needs_pango and not succeeds(PYTHON, "-c", "import weasyprint"):
        sys.exit("Pango could not be installed here. See 'Install' in README.md.")


def main(task: str = "", *options: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("reportgen needs Python 3.11 or later.")
    if task not in ("example", "test"):
        sys.exit(__doc__)
    install_python_packages("requirements-dev.txt" if task == "test" else "requirements.txt")
    install_libraries(for_tests=task == "test")
    if task == "test":
        # Where Python is told to write no bytecode, each of the tests' processes would compile the package.
        call(PYTHON, "-m", "compileall", "-q", "reportgen")
        in_parallel = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder")
        call(PYTHON, "-m", "pytest", *in_parallel, "-m", "not slow", *options)
    else:
        call(PYTHON, "-m", "reportgen", "build", "projects/coastal-town.yaml", "-o", "out/", *options)


if __name__ == "__main__":
    main(*sys.argv[1:])
