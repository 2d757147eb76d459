"""One group of the queue: its records side by side, which of them to decide on, and the reasons for and against."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtCore import QUrl, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk.duplicate_review import GroupInFull, GroupReason, QueuedGroup, group_reasons
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.duplicates.fitted_table import FittedTable
from authority_desk.gui.widgets.controls import ShortLabel, label, tooltip
from authority_desk.gui.widgets.dialogs import window_in_use
from authority_desk.gui.widgets.layouts import STRETCH, clear, column, panel, row
from authority_desk.gui.widgets.rich_text import link
from authority_desk.gui.widgets.theme import colours
from authority_desk.matching.scan import clusters
from authority_desk.matching.score import Match, Verdict
from authority_desk.messages import tr
from authority_desk.records.record import Record

MOST_SIDE_BY_SIDE = 9  # one for each number key. The rest of a larger group comes up as these are settled
_LEAST_SIDE_BY_SIDE = 5
_COLUMN_CHARACTERS = 13
_MOST_REASONS, _MOST_REASONS_IN_FULL = 5, 15  # on each side


def _numbers(matches: Iterable[Match], numbers: Mapping[str, int]) -> str:
    """Which pairs these are: `1·2·3` for all among three, `1·2 ↔ 4` for each on one side with each on the other."""

    def listed(some: Iterable[int]) -> str:
        return "·".join(map(str, sorted(some)))

    partners: defaultdict[int, set[int]] = defaultdict(set)
    for match in matches:
        partners[numbers[match.a]].add(numbers[match.b])
        partners[numbers[match.b]].add(numbers[match.a])
    if all(len(others) == len(partners) - 1 for others in partners.values()):
        return listed(partners)
    parts = []
    while any(partners.values()):
        others = partners[max(partners, key=lambda number: len(partners[number]))].copy()
        alike = {number for number, own in partners.items() if own == others}
        parts.append(f"{listed(alike)} ↔ {listed(others)}")
        for number, own in partners.items():
            own -= own if number in alike else alike
    return ", ".join(parts)


def _verdicts(matches: Sequence[Match], numbers: Mapping[str, int]) -> str:
    parts = (
        str(verdict.label) + f" [{_numbers(joined, numbers)}]" * (len(numbers) > 2)
        for verdict in Verdict
        for joined in clusters(match for match in matches if match.verdict is verdict)
    )
    return "　".join(parts)


class _Reasons(QWidget):
    """Those on one side. The numbers of the records follow a reason that does not hold for every pair."""

    def __init__(self, title: str, sign: str, in_full: QCheckBox) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._title, self._sign, self._in_full = title, sign, in_full
        self._head, self._list = label(title, "caption"), column(spacing=0)
        self.setLayout(column(self._head, self._list, STRETCH, spacing=0))
        in_full.toggled.connect(self._show_lines)

    def show_reasons(self, reasons: Sequence[GroupReason], pairs: int, numbers: Mapping[str, int]) -> None:
        self.lines = [
            f"{self._sign} {each.reason.message}"
            + f"  [{_numbers(each.matches, numbers)}]" * (len(each.matches) < pairs)
            for each in reasons
        ]
        self.setToolTip(tooltip("\n".join(self.lines)))
        self._show_lines()

    def _show_lines(self) -> None:
        shown = self.lines[: _MOST_REASONS_IN_FULL if self._in_full.isChecked() else _MOST_REASONS]
        more = len(self.lines) - len(shown)
        self._head.setText(
            self._title + tr(f" (and {more} weaker)", f"（ほかに弱い根拠が {more} 件）") * bool(more)
        )
        clear(self._list)
        for line in shown or [tr("None", "なし")]:
            made = ShortLabel()
            made.setText(line)
            self._list.addWidget(made)


class GroupView(QWidget):
    """In a group of more than two, a decision is about the ticked records."""

    chosen_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.boxes: list[QCheckBox] = []
        self.is_waiting = False  # for another group than the one in view
        self._context = context
        self._group: GroupInFull | None = None
        self.table = FittedTable()
        self.table.page.anchorClicked.connect(self._follow)
        self.verdicts = ShortLabel("heading")
        self.in_favour = _Reasons(tr("For", "同一と見る根拠"), "✓", self.table.in_full)
        self.against = _Reasons(tr("Against", "別と見る根拠"), "▲", self.table.in_full)
        self._ticks = row(spacing=10)
        summary, reasons = row(self._ticks, self.verdicts, self.table.in_full, spacing=16), row(spacing=16)
        summary.setStretch(1, 1)
        for side in (self.in_favour, self.against):
            reasons.addWidget(side, 1)
        self._below = panel(column(summary, reasons, spacing=4))
        layout = column(self.table, self._below)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    @property
    def records(self) -> list[Record]:
        return [each.record for each in self._group.records] if self._group else []

    @property
    def chosen(self) -> list[Record]:
        if not self.boxes:
            return self.records
        return [record for record, box in zip(self.records, self.boxes, strict=True) if box.isChecked()]

    def toggle(self, place: int) -> None:
        if place < len(self.boxes):
            self.boxes[place].toggle()

    def open_record(self, place: int) -> None:
        for record in self.records[place : place + 1]:
            self._context.open_requested.emit(record.id)

    def show_text(self, text: str) -> None:
        self._group, self.boxes, self.is_waiting = None, [], False
        self._below.hide()
        self.table.show_text(text)
        self.chosen_changed.emit()

    def show_group(self, group: QueuedGroup) -> None:
        fitting = self.width() // self.fontMetrics().horizontalAdvance("あ" * _COLUMN_CHARACTERS)
        most, tasks = min(max(fitting, _LEAST_SIDE_BY_SIDE), MOST_SIDE_BY_SIDE), self._context.tasks
        self.is_waiting = True
        task = tasks.look_up(
            self,
            "group",
            lambda desk: desk.merging.group_in_full(group.matches, most),
            self._show,
            Lane.FOREGROUND,
        )
        if window_in_use() in (None, self.window()):  # else the keys are the editor's
            tasks.hold_keys_for(task)

    def _show(self, group: GroupInFull) -> None:
        was_wanted, self.is_waiting = self.is_waiting, False
        if not was_wanted or group == self._group:
            return
        if not group.records:
            self.show_text(tr("These records are no longer there.", "この組のレコードはすでにありません。"))
            return
        numbers = {each.record.id: number for number, each in enumerate(group.records, 1)}
        # An edit of one of the records leaves the user's ticks alone; a decision on some of them does not.
        was_only_edited = self._group is not None and _pairs(self._group) == _pairs(group)
        ticked = [record.id for record in self.chosen] if was_only_edited else group.proposed
        self._group = group
        self._offer_ticks(ticked)
        more = tr(
            f"　({group.left_out} more records follow)", f"　（ほか {group.left_out} 件は判定の後に表示）"
        )
        self.verdicts.setText(_verdicts(group.matches, numbers) + more * bool(group.left_out))
        self.verdicts.setToolTip(tooltip(self.verdicts.text()))
        reasons = group_reasons(group.matches)
        for side, is_in_favour in ((self.in_favour, True), (self.against, False)):
            own = [each for each in reasons if each.is_in_favour == is_in_favour]
            side.show_reasons(own, len(group.matches), numbers)
        self._below.show()
        self._show_table()

    def _offer_ticks(self, ticked: Sequence[str]) -> None:
        clear(self._ticks)
        self.boxes = []
        if len(self.records) > 2:
            self._ticks.addWidget(label(tr("Decide on (number keys):", "判定の対象（数字キー）:"), "muted"))
            for number, record in enumerate(self.records, 1):
                box = QCheckBox(str(number))
                box.setAccessibleName(f"{number} {record.heading.access_point}")
                box.setChecked(record.id in ticked)
                box.toggled.connect(self._show_table)
                self._ticks.addWidget(box)
                self.boxes.append(box)

    def _head(self, place: int, record: Record) -> str:
        number = str(place + 1)
        if self.boxes:
            is_ticked = self.boxes[place].isChecked()
            colour = colours().accent if is_ticked else colours().faint
            style = f"color:{colour}; text-decoration:none"
            number = f'<a href="tick:{place}" style="{style}">{"■" if is_ticked else "□"} {number}</a>'
        return f"{number}&nbsp; {link(f'open:{place}', record.id)}"

    def _show_table(self) -> None:
        if self._group:
            heads = [self._head(place, record) for place, record in enumerate(self.records)]
            self.table.show_records(self._group.records, heads)
        self.chosen_changed.emit()

    def _follow(self, url: QUrl) -> None:
        (self.toggle if url.scheme() == "tick" else self.open_record)(int(url.path()))


def _pairs(group: GroupInFull) -> set[frozenset[str]]:
    return {frozenset((match.a, match.b)) for match in group.matches}
