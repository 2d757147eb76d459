"""Make `.venv` ready and run a program from it, for run.py and test.py.

Standard library only, and syntax that Python 3.6 reads, so that an old Python gets as far as the message.
"""

import hashlib
import os
import subprocess
import sys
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


def program(name: str) -> Path:
    return VENV / "Scripts" / f"{name}.exe" if WINDOWS else VENV / "bin" / name


def require_python() -> None:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        stop(
            f"Authority Desk needs Python {needed} or later, and this is Python {found}.",
            f"Authority Desk には Python {needed} 以降が必要です (実行中の Python は {found} です)。",
        )


def prepare(with_tests: bool) -> None:
    """Install the project in `.venv`, unless that was done from this pyproject.toml in this place."""
    require_python()
    receipt = VENV / "installed.txt"
    wanted = {_fingerprint(), "dev"} if with_tests else {_fingerprint()}
    complete = receipt.exists() and program("python").exists() and program("authority-desk").exists()
    if complete and wanted <= set(receipt.read_text().split()):
        return
    say(
        f"Installing into {VENV}. The first time takes a few minutes.",
        f"{VENV} にインストールします。初回は数分かかります。",
    )
    try:
        if not _venv_works():
            _create_venv()
        receipt.write_text("")
        _install(".[dev]" if with_tests else ".")
        receipt.write_text(_fingerprint() + " dev" * with_tests)
    except OSError as error:
        stop(f"The set-up failed: {error}", f"セットアップに失敗しました: {error}")
    except KeyboardInterrupt:
        stop("Interrupted. Run this again to continue.", "中断しました。もう一度実行すると続きから始めます。")


def hand_over(name: str, arguments: list) -> None:
    """Run a program of `.venv` in place of this one."""
    command = [str(program(name)), *arguments]
    os.environ["PATH"] = str(program(name).parent) + os.pathsep + os.environ.get("PATH", os.defpath)
    if WINDOWS:  # There, exec returns to the prompt at once and loses the exit status.
        try:
            sys.exit(subprocess.call(command))
        except KeyboardInterrupt:
            sys.exit(130)
    os.execv(command[0], command)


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
    if not (find_spec("venv") and find_spec("ensurepip")):
        command = f"sudo apt install python{sys.version_info[0]}.{sys.version_info[1]}-venv"
        stop(
            f"This Python lacks its venv module. On Debian or Ubuntu, run: {command}",
            f"venv モジュールがありません。Debian や Ubuntu では次を実行してください: {command}",
        )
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
