"""Looking after the file from the window: backups, verifying, its whole history, erasing private data."""

from datetime import date, datetime
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QListWidget

from authority_desk.desk import quality
from authority_desk.desk.history import refuse_if_changed_since
from authority_desk.desk.privacy import Purge, purge_history
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, ask, tell
from authority_desk.gui.file_dialog import choose_file
from authority_desk.gui.files import authority_files
from authority_desk.gui.side.history import HistoryPanel
from authority_desk.gui.tasks import Lane
from authority_desk.gui.widgets import button, column, label
from authority_desk.gui.window import MainWindow
from authority_desk.messages import Message, Refusal, tr
from authority_desk.progress import Progress
from authority_desk.store import backups, journal, purging
from authority_desk.store.database import Store
from authority_desk.store.verify import verify

_REASONS = {
    backups.DAILY: Message("daily", "毎日の自動バックアップ"),
    backups.BEFORE_UPGRADE: Message("before an upgrade", "形式の更新前"),
    backups.BEFORE_RESTORE: Message("before a restore", "復元の前"),
}


def _load_dictionaries(_: Store) -> None:
    from authority_desk.readings.reader import warm_up

    warm_up()


def start_housekeeping(context: Context) -> None:
    def failed(error: Exception) -> None:
        context.say(
            tr(f"The daily backup was not made. {error}", f"自動バックアップを作れませんでした。{error}")
        )

    def back_up_if_due() -> None:
        context.tasks.run(context, backups.make_if_due, failed=failed, lane=Lane.BACKUP)

    context.tasks.look_up(context, "dictionaries", _load_dictionaries, lambda _: None, Lane.READINGS)
    context.tasks.write(context, lambda store, _: purging.scrub(store))
    back_up_if_due()
    hourly = QTimer(context, interval=3_600_000)  # a window may stay open for days
    hourly.timeout.connect(back_up_if_due)
    hourly.start()


def back_up(context: Context) -> None:
    def chosen(target: Path) -> None:
        done = tr(f"Backed up to {target}.", f"{target} にバックアップしました。")
        context.tasks.run(
            context,
            lambda store, progress: backups.make(store, target, progress),
            lambda _: context.say(done),
        )

    path = context.store.path
    suggested = path.with_name(f"{path.stem}-{date.today():%Y%m%d}.db")
    choose_file(context.window, tr("Back up", "バックアップ"), authority_files(), chosen, suggested)


def _described(copy: Path) -> str:
    status = copy.stat()
    reason = next((str(name) for key, name in _REASONS.items() if copy.stem.endswith(f"-{key}")), str(copy))
    return f"{datetime.fromtimestamp(status.st_mtime):%Y-%m-%d %H:%M}    {status.st_size / 1e6:,.1f} MB    {reason}"


def restore(window: MainWindow) -> None:
    path = window.context.store.path
    copies, title = backups.known(path), tr("Restore from a backup", "バックアップから復元")
    listed = QListWidget()
    listed.setAccessibleName(tr("Backups", "バックアップ"))
    listed.addItems([_described(copy) for copy in copies])
    listed.setCurrentRow(0)

    def confirm() -> None:
        if not copies:
            raise Refusal(
                "No backup of this file is known. Choose a file.",
                "このファイルのバックアップはまだありません。ファイルを選んでください。",
            )
        window.reopen(path, copies[listed.currentRow()])

    def choose_other() -> None:
        sheet.reject()
        choose_file(window, title, authority_files(), lambda copy: window.reopen(path, copy))

    advice = tr(
        f"{path.name} will be replaced by the backup. Its present state is kept as one more backup.",
        f"{path.name} を選んだバックアップの内容に置き換えます。現在の内容もバックアップとして残します。",
    )
    sheet = Sheet(window, title, column(label(advice, wrap=True), listed), tr("Restore", "復元"), confirm)
    sheet.buttons.insertWidget(0, button(tr("Another file…", "ファイルを選ぶ…"), choose_other))
    sheet.open()


def verify_file(context: Context) -> None:
    def rebuild() -> None:
        context.tasks.write(
            context,
            lambda store, progress: quality.reindex(store, progress=progress),
            lambda _: verify_file(context),
        )

    def verified(faults: list[Message]) -> None:
        if faults:
            ask(
                context.window,
                "\n".join(map(str, faults[:10])),
                [(tr("&Rebuild the index", "索引を作り直す(&R)"), rebuild)],
            )
        else:
            tell(context.window, tr("The file is sound.", "ファイルに問題はありません。"))

    context.tasks.run(context, verify, verified)


def show_history(context: Context) -> None:
    sheet = Sheet(
        context.window, tr("History of the whole file", "ファイル全体の履歴"), HistoryPanel(context, "")
    )
    context.open_requested.connect(sheet.reject)
    context.draft_requested.connect(sheet.reject)
    sheet.fit(760, 600)
    sheet.open()


def purge_private_data(context: Context) -> None:
    asked_at = journal.latest_number(context.store)

    def purge(store: Store, _: Progress) -> Purge | None:
        refuse_if_changed_since(store, asked_at)
        return purge_history(store)

    def purged(purge: Purge | None) -> None:
        tell(
            context.window,
            purge.message if purge else tr("The history holds none.", "履歴に個人情報はありません。"),
        )

    ask(
        context.window,
        tr(
            "Deleted records and undone imports may have left private data in the history. "
            "Erase it? This cannot be undone.",
            "削除したレコードや取り消した取り込みの個人情報が、履歴に残っていることがあります。"
            "消去しますか？ 元には戻せません。",
        ),
        [
            (
                tr("&Erase", "消去(&E)"),
                lambda: context.tasks.write(context, purge, purged),
            )
        ],
    )
