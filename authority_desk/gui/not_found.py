"""What the list shows for a search without hits: how the name may be read, and a way to create it or bring it back."""

from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QPushButton, QWidget

from authority_desk.desk.ids import plain_id
from authority_desk.gui.candidates import confidence, sources
from authority_desk.gui.context import Context
from authority_desk.gui.results import Listing
from authority_desk.gui.tasks import Lane
from authority_desk.gui.undelete import undelete
from authority_desk.gui.widgets import button, clear, column, label, literal, row, tooltip
from authority_desk.messages import tr
from authority_desk.readings.candidates import Candidate
from authority_desk.records.kind import Kind
from authority_desk.store import journal, records
from authority_desk.store.database import Store
from authority_desk.text.scripts import has_kanji


def _candidates(query: str, kind: Kind | None, store: Store) -> list[Candidate]:
    from authority_desk.desk.look_up import names_in, readings_for  # slow to import, and not needed to start

    return [answer.candidate for answer in readings_for(store, names_in(query, kind)[:1]) if answer.candidate]


class NotFound(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.copy_buttons: list[QPushButton] = []
        self._context = context
        self.create_button = button(tr("Create it", "この名前で新規作成"))
        self.unfilter_button = button(tr("Search without the filters", "絞り込みを解除して探す"))
        self.undelete_button = button(
            tr("Bring it back", "削除したレコードを復活させる"), lambda: undelete(context, self._deleted_id)
        )
        self._deleted_id = ""
        self._readings = column(spacing=0)
        self._nothing = label(role="muted", wrap=True)
        buttons = (self.undelete_button, self.unfilter_button, self.create_button)
        self.setLayout(column(self._nothing, *buttons, self._readings))
        self.hide()

    def show_for(self, listing: Listing) -> None:
        query = listing.query if has_kanji(listing.query) else ""
        was_deleted = self._offer_deleted(listing.query)
        self.create_button.setVisible(bool(listing.query.strip()) and not was_deleted)
        self.unfilter_button.setVisible(bool(listing.where.kind or listing.where.needs_attention))
        self._show([])
        self.show()
        self._context.tasks.look_up(
            self, "readings", partial(_candidates, query, listing.where.kind), self._show, Lane.READINGS
        )

    def _offer_deleted(self, query: str) -> bool:
        """Whether the query is the ID of a deleted record, or of one that was merged into it."""
        store = self._context.store
        self._deleted_id = records.final_id(store, plain_id(query))
        step = journal.deletion_of(store, self._deleted_id)
        text = tr("No record was found.", "該当するレコードはありません。")
        if step and (record := journal.stored_before(store, step.number, self._deleted_id)):
            name, day = record.heading.access_point, f"{step.at.astimezone():%Y-%m-%d}"
            text = tr(f"“{name}” was deleted on {day}.", f"「{name}」は {day} に削除されています。")
        self._nothing.setText(text)
        self.undelete_button.setVisible(step is not None)
        return step is not None

    def _show(self, candidates: list[Candidate]) -> None:
        clear(self._readings)
        self.copy_buttons = []
        if candidates:
            self._readings.addWidget(
                label(tr("Candidate readings (press to copy)", "ヨミの候補（押すとコピー）"), "caption")
            )
        for candidate in candidates:
            made = button(literal(candidate.reading), partial(self._copy, candidate.reading), "link")
            made.setMinimumWidth(60)
            made.setToolTip(tooltip(f"{candidate.name}||{candidate.reading}\n{sources(candidate)}"))
            line = row(made, label(confidence(candidate), "muted"))
            line.setStretch(0, 1)
            self._readings.addLayout(line)
            self.copy_buttons.append(made)

    def _copy(self, reading: str) -> None:
        QGuiApplication.clipboard().setText(reading)
        self._context.say(tr(f"Copied: {reading}", f"コピーしました: {reading}"))
