"""Make `.venv` ready and run a program from it, for run.py and test.py.

Standard library only, and syntax that Python 3.6 reads, so that an old Python gets as far as the message.
"""

import hashlib
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
OLDEST_PYTHON = (3, 11)
WINDOWS = os.name == "nt"


def say(en: str, ja: str) -> None:
    """In both languages, and on standard error, which leaves standard output to the program."""
    print(en, ja, sep="\n", file=sys.stderr, flush=True)


def stop(en: str, ja: str) -> None:
    say(en, ja)
    sys.exit(2)


@contextmanager
def stopping_on_interrupt() -> "Iterator[None]":
    try:
        yield
    except KeyboardInterrupt:
        stop("Interrupted. Run this again to continue.", "中断しました。もう一度実行すると続きから始めます。")


def program(name: str) -> Path:
    return VENV / "Scripts" / f"{name}.exe" if WINDOWS else VENV / "bin" / name


def require_python() -> None:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        stop(
            f"Authority Desk needs Python {needed} or later, and this is Python {found}.",
            f"Authority Desk には Python {needed} 以降が必要です (実行中の Python は {found} です)。",
        )


def is_installed(with_tests: bool) -> bool:
    """Whether the project was installed in `.venv` from this pyproject.toml, in this place."""
    wanted = {_fingerprint(), "dev"} if with_tests else {_fingerprint()}
    complete = _receipt().exists() and program("python").exists() and program("authority-desk").exists()
    return complete and wanted <= set(_receipt().read_text().split())


def lacks_venv() -> bool:
    """Whether `.venv` must be made and this Python cannot do it: Debian packages that part separately."""
    return not (find_spec("venv") and find_spec("ensurepip")) and not _venv_works()


@stopping_on_interrupt()
def prepare(with_tests: bool) -> None:
    """Install the project in `.venv`, unless it is there already."""
    if is_installed(with_tests):
        return
    if lacks_venv():
        stop(
            "This Python lacks its venv module, so the set-up cannot go on.",
            "この Python には venv モジュールがないため、セットアップを続けられません。",
        )
    say(
        f"Installing into {VENV}. The first time takes a few minutes.",
        f"{VENV} にインストールします。初回は数分かかります。",
    )
    try:
        if not _venv_works():
            _create_venv()
        _receipt().write_text("")
        _install(".[dev]" if with_tests else ".")
        _receipt().write_text(_fingerprint() + " dev" * with_tests)
    except OSError as error:
        stop(f"The set-up failed: {error}", f"セットアップに失敗しました: {error}")


def run(name: str, arguments: list) -> int:
    """Run a program of `.venv`, and give its exit status."""
    try:
        return subprocess.call([str(program(name)), *arguments], env=_activated())
    except KeyboardInterrupt:
        sys.exit(130)


def hand_over(name: str, arguments: list) -> None:
    """Run a program of `.venv` in place of this one."""
    if WINDOWS:  # There, exec returns to the prompt at once and loses the exit status.
        sys.exit(run(name, arguments))
    os.execve(program(name), [str(program(name)), *arguments], _activated())


def _activated() -> dict:
    path = str(program("python").parent) + os.pathsep + os.environ.get("PATH", os.defpath)
    return {**os.environ, "PATH": path}


def _receipt() -> Path:
    return VENV / "installed.txt"


def _fingerprint() -> str:
    """An install goes stale when the requirements change, the checkout moves or its Python is replaced."""
    places = os.fsencode(VENV) + os.fsencode(os.path.realpath(program("python")))
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + places).hexdigest()


def _succeeds(command: list, output: object = sys.stderr) -> bool:
    command = [str(part) for part in command]
    return subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=output, stderr=output) == 0


def _venv_works() -> bool:
    probe = f"import pip, sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"
    return program("python").exists() and _succeeds([program("python"), "-c", probe], subprocess.DEVNULL)


def _create_venv() -> None:
    if not _succeeds([sys.executable, "-m", "venv", "--clear", VENV]):
        stop(
            f"{VENV} could not be created; the reason is above.",
            f"{VENV} を作成できませんでした。理由は上に表示されています。",
        )


def _install(requirement: str) -> None:
    pip = [program("python"), "-m", "pip", "--disable-pip-version-check"]
    if not _succeeds([*pip, "install", "--editable", requirement]):
        stop(
            "pip failed; the reason is above. Behind a proxy, set HTTPS_PROXY. Then run this again.",
            "pip が失敗しました (理由は上記)。プロキシ環境では HTTPS_PROXY を設定してください。",
        )
