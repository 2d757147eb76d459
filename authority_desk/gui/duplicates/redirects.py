"""Saving the table of old and new IDs."""

from pathlib import Path

from authority_desk.gui.common.context import Context
from authority_desk.gui.common.file_dialog import choose_file
from authority_desk.messages import counted, tr


def export_redirects(context: Context) -> None:
    def chosen(path: Path) -> None:
        context.tasks.run(
            context,
            lambda desk, _: desk.merging.write_redirects(path),
            lambda count: context.say(
                tr(
                    f"Wrote {counted(count, 'old ID')} to {path}.",
                    f"旧 ID {count:,} 件を {path} に書き出しました。",
                )
            ),
        )

    title = tr("Export old and new IDs", "新旧 ID 対応表の書き出し")
    choose_file(context.window, title, ["CSV (*.csv)"], chosen, Path("redirects.csv"))
