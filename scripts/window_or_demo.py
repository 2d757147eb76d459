"""What run.py starts in `.venv` when it has no arguments: the window, or without a display a demonstration."""

import shlex
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_desk.cli import main
from authority_desk.gui.system_check import can_reach_display
from authority_desk.home import Settings, chosen_language
from authority_desk.messages import Message, set_language, tr
from authority_desk.resources import resource


def _as_typed(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


RUN = shlex.join(["python3", _as_typed(Path(__file__).with_name("run.py"))])
STEPS = (
    (
        Message("Load the sample", "見本を取り込む"),
        ["import", _as_typed(resource("data", "sample.txt"))],
    ),
    (
        Message("Search: one spelling finds the variant kanji too", "検索する（異体字も見つかります）"),
        ["search", "芥川竜之介"],
    ),
    (
        Message("Suggest readings for a new name", "新しい名前のヨミの候補を出す"),
        ["yomi", "五百旗頭真", "--top", "3"],
    ),
    (Message("Find the duplicates, each with its reasons", "重複を理由とともに挙げる"), ["duplicates"]),
)


def demonstrate() -> int:
    """Runs the real commands on a file that is thrown away afterwards."""
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    set_language(chosen_language(Settings()))
    print(
        tr(
            "There is no display, so here is Authority Desk in the terminal, on a temporary copy of the sample.",
            "ディスプレイがないため、見本の一時的なコピーを使って端末で実演します。",
        )
    )
    with TemporaryDirectory() as folder:
        for number, (title, arguments) in enumerate(STEPS, 1):
            print(f"\n{number}. {title}\n$ {RUN} --db sample.db {' '.join(arguments)}")
            if status := main(["--db", str(Path(folder, "sample.db")), *arguments]):
                return status
    print(
        tr(
            f"\nFor the window, run this from a desktop or over `ssh -X`: {RUN}\n"
            f"For all the commands: {RUN} --help",
            f"\nウィンドウを開くには、デスクトップ上か `ssh -X` で接続して実行してください: {RUN}\n"
            f"コマンドの一覧: {RUN} --help",
        )
    )
    return 0


if __name__ == "__main__":
    sys.exit(main([]) if can_reach_display() else demonstrate())
