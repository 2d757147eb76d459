"""What a window does unasked once it is on the screen: the daily backup, and loading the dictionaries."""

from PySide6.QtCore import QTimer

from authority_desk.desk.api import Desk
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.messages import tr


def _load_dictionaries(desk: Desk) -> None:
    from authority_desk.readings.reader import warm_up

    warm_up()
    desk.merging.warm_up()


def start_housekeeping(context: Context) -> None:
    def failed(error: Exception) -> None:
        context.say(
            tr(f"The daily backup was not made. {error}", f"自動バックアップを作れませんでした。{error}")
        )

    def back_up_if_due() -> None:
        context.tasks.run(
            context,
            lambda desk, progress: desk.upkeep.back_up_if_due(progress),
            failed=failed,
            lane=Lane.BACKUP,
        )

    context.tasks.look_up(context, "dictionaries", _load_dictionaries, lambda _: None, Lane.READINGS)
    if context.facts.is_admin:
        context.tasks.write(context, lambda desk, _: desk.upkeep.finish_erasing())
    if context.facts.is_shared:  # its server's administrator backs it up
        return
    back_up_if_due()
    hourly = QTimer(context, interval=3_600_000)  # a window may stay open for days
    hourly.timeout.connect(back_up_if_due)
    hourly.start()
