"""Candidate readings under the reading's box, and picking the surname's and the given name's apart."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QGridLayout, QListWidget, QPushButton, QWidget

from authority_desk.desk.yomi import take_reading
from authority_desk.gui.common.candidates import basis_box, basis_menu, confidence, sources
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.widgets.controls import ShortLabel, button, label, literal, tooltip
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.gui.widgets.fields import LineField, commit_composition
from authority_desk.gui.widgets.layouts import STRETCH, captioned, clear, column, row
from authority_desk.messages import Refusal, tr
from authority_desk.readings.candidates import Candidate
from authority_desk.records.heading import Heading
from authority_desk.records.layout import Role
from authority_desk.rules.source_notes import ReadingBasis
from authority_desk.text.folding import search_key
from authority_desk.text.kana import to_katakana
from authority_desk.text.scripts import needs_reading


class ReadingSuggestions(QWidget):
    """Shown while the name has no reading or has been changed, and on request."""

    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__()
        self.candidates: list[Candidate] = []
        self.buttons: list[QPushButton] = []
        self._context, self._draft = context, draft
        self._asked_about: tuple[str, str] | None = None
        self._requested = False
        self._read: Heading | None = None  # as it was when its reading was last changed
        self.stale = label(role="W", wrap=True)
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setColumnStretch(2, 1)
        self.apart_button = button(
            tr("Pick surname and given name apart…", "姓と名を別々に選ぶ…"), self._pick_apart, "quiet"
        )
        self.setLayout(column(self.stale, self._grid, row(self.apart_button, STRETCH), spacing=0))
        self.hide()
        draft.changed.connect(self._update)
        draft.replaced.connect(self._start_afresh)

    def request(self) -> None:
        commit_composition(self.window())
        self._requested = not self.isVisible()
        self._update()

    def take(self, place: int) -> None:
        if self.isVisible() and place < len(self.buttons):
            self.buttons[place].click()

    def _start_afresh(self) -> None:
        self._requested, self._asked_about = False, None
        self._read = (self._draft.base or self._draft.record).heading
        self._update()

    def _update(self) -> None:
        record = self._draft.record
        heading = record.heading
        if self._read is None or heading.reading != self._read.reading or not self._read.name:
            self._read = heading
        is_renamed = bool(heading.reading) and search_key(heading.name) != search_key(self._read.name)
        self.stale.setText(
            tr(
                f"▲ This reading was entered for “{self._read.name}”.",
                f"▲ このヨミは「{self._read.name}」のときのものです。",
            )
        )
        self.stale.setVisible(is_renamed)
        wanted = needs_reading(heading.name) and (not heading.reading or is_renamed)
        asking = (
            (heading.access_point, record.kind.value)
            if heading.name and (wanted or self._requested)
            else None
        )
        if asking == self._asked_about and asking:
            return
        self._asked_about = asking
        if not asking:
            self.hide()
            return
        # Those of the last name stay in view for the moment, but cannot be taken for this one.
        self.setEnabled(False)
        self._context.tasks.look_up(
            self,
            "yomi",
            lambda desk: desk.readings.for_heading(heading, record.id),
            self._show,
            Lane.READINGS,
        )

    def _show(self, candidates: list[Candidate]) -> None:
        if not self._asked_about:
            return
        clear(self._grid)
        self.candidates, self.buttons = candidates, []
        name = self._draft.record.heading.name
        for place, candidate in enumerate(candidates):
            made = button(
                literal(f"{place + 1}  {candidate.reading}"),
                partial(self._ask_basis, place),
                "link",
            )
            made.setToolTip(tooltip(f"{candidate.reading}\nAlt+{place + 1}"))
            made.setMinimumWidth(min(made.sizeHint().width(), 200))
            why = sources(candidate) if candidate.name == name else f"{candidate.name}  {sources(candidate)}"
            explained = ShortLabel("caption")
            explained.setText(why)
            explained.setToolTip(tooltip(why))
            for at, widget in enumerate((made, label(confidence(candidate), "muted"), explained)):
                self._grid.addWidget(widget, place, at)
            self.buttons.append(made)
        self.apart_button.setVisible(self._divided_name() is not None)
        self.setEnabled(True)
        self.setVisible(bool(candidates))

    def _ask_basis(self, place: int) -> None:
        candidate, made = self.candidates[place], self.buttons[place]
        menu = basis_menu(self, lambda basis: self._take(candidate.reading, candidate.name, basis))
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(made.mapToGlobal(made.rect().bottomLeft()))

    def _take(self, reading: str, name: str, basis: ReadingBasis) -> None:
        taken = take_reading(self._draft.record, reading, name, basis)
        self._requested, self._read = False, taken.heading
        self._draft.edit(taken)
        self._update()

    def _divided_name(self) -> str | None:
        heading = self._draft.record.heading
        if not heading.personal:
            return None
        names = [heading.name] if heading.spans(Role.GIVEN) else [each.name for each in self.candidates]
        return next((name for name in names if "," in name), None)

    def _pick_apart(self) -> None:
        if name := self._divided_name():
            PartPicker(self._context, self, name, self._take).open()


class PartPicker(Dialog):
    def __init__(
        self, context: Context, parent: QWidget, name: str, take: Callable[[str, str, ReadingBasis], object]
    ) -> None:
        self._name, self._take = name, take
        parts = [part.strip() for part in name.split(",", 1)]
        self.lists = [QListWidget() for _ in parts]
        self.readings = [LineField(tr(f"Reading of {part}", f"{part} のヨミ")) for part in parts]
        self.basis = basis_box()
        sides = row(
            *(
                column(label(part, "title"), *widgets)
                for part, *widgets in zip(parts, self.lists, self.readings, strict=True)
            )
        )
        content = column(sides, row(captioned(self.basis), STRETCH))
        super().__init__(
            parent, tr("Pick the readings", "ヨミを選ぶ"), content, tr("Take", "採用"), self._confirm_choice
        )

        context.tasks.look_up(
            self, "parts", lambda desk: desk.readings.for_parts(*parts), self._show, Lane.READINGS
        )

    def _show(self, found: list[list[Candidate]]) -> None:
        for listed, field, candidates in zip(self.lists, self.readings, found, strict=True):
            listed.setAccessibleName(field.accessibleName())
            for place, candidate in enumerate(candidates):
                listed.addItem(f"{candidate.reading}    {confidence(candidate)}")
                listed.item(place).setToolTip(tooltip(sources(candidate)))
            listed.currentRowChanged.connect(
                lambda at, field=field, some=candidates: field.setText(some[at].reading)
            )
            listed.setCurrentRow(0)
        self.lists[0].setFocus()

    def _confirm_choice(self) -> None:
        readings = [to_katakana(field.text()).strip() for field in self.readings]
        if not all(readings):
            raise Refusal("Both readings are needed.", "姓と名の両方のヨミが必要です。")
        self._take(", ".join(readings), self._name, ReadingBasis(self.basis.currentData()))
