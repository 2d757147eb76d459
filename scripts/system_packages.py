"""Install the Linux packages that pip cannot bring: directly as root, else through sudo after asking.

Standard library only, since it runs before anything is installed.
"""

import importlib
import os
import shutil
import subprocess
import sys

from environment import ROOT, say, stopping_on_interrupt

sys.path.insert(0, str(ROOT))
from authority_desk.gui import system_check

# Independent readers of the MARC and the PDF that we write. A test is skipped without its reader.
TEST_TOOLS = {
    "yaz-marcdump": {"apt": "yaz", "dnf": "yaz", "pacman": "yaz", "zypper": "yaz"},
    "pdftotext": {
        "apt": "poppler-utils",
        "dnf": "poppler-utils",
        "pacman": "poppler",
        "zypper": "poppler-tools",
    },
}
UNATTENDED_INSTALL = {
    "apt": "apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120",
    "dnf": "dnf install -y",
    "pacman": "pacman -S --needed --noconfirm",
    "zypper": "zypper --non-interactive install",
}


def names_a_display() -> bool:
    return bool(system_check.plugins_to_try())


def qt_can_load() -> bool:
    """Even without a display, Qt needs system libraries."""
    return not system_check.missing_libraries("offscreen")


@stopping_on_interrupt()
def install_missing(*, venv: bool, window: bool, test_tools: bool = False) -> None:
    """Qt's libraries, and whatever else is asked for. What cannot be installed is named, with its command."""
    if sys.platform != "linux":
        return
    plugins = (system_check.plugins_to_try() or ["xcb"]) if window else ["offscreen"]
    libraries = [library for plugin in plugins for library in system_check.missing_libraries(plugin)]
    installer = system_check.find_installer()
    if installer is None:
        if problem := system_check.library_problem(plugins[0]):
            say(*problem)
        return
    packages = [library.package(installer) for library in libraries]
    if venv and installer == "apt":  # other distributions keep venv with Python itself
        packages.append(f"python{sys.version_info.major}.{sys.version_info.minor}-venv")
    if test_tools:
        packages += [names[installer] for tool, names in TEST_TOOLS.items() if not shutil.which(tool)]
    if packages and not _install(installer, list(dict.fromkeys(packages))):
        en, ja = "The packages were not installed.", "パッケージはインストールされていません。"
        say(*(text + "\n" for text in system_check.with_command(en, ja, installer, packages)))


def _install(installer: str, packages: list[str]) -> bool:
    names = " ".join(packages)
    say(f"These system packages are needed: {names}", "上記のシステムパッケージが必要です。")
    sudo = ["sudo"] if os.geteuid() else []
    if sudo and not (shutil.which("sudo") and _user_agrees()):
        return False
    if installer == "apt":
        # A new machine has no package lists. One unreachable source fails this, yet need not stop the install.
        _succeeds([*sudo, "apt-get", "update", "-qq"])
    installed = _succeeds([*sudo, *UNATTENDED_INSTALL[installer].split(), *packages])
    importlib.invalidate_caches()  # so that a venv module installed just now is found
    return installed


def _user_agrees() -> bool:
    """Only a terminal is asked: piped input is meant for the program."""
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    question = "Install them with sudo? / sudo でインストールしますか？ [Y/n] "
    print(question, end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline()
    return answer != "" and answer.strip().lower() in ("", "y", "yes", "ｙ", "はい")


def _succeeds(command: list[str]) -> bool:
    # After a plain `su`, PATH lacks the folders in which dpkg looks for its own helpers.
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    variables = {**os.environ, "PATH": path, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(command, env=variables, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0
