"""Boxes and lists that write search terms into the search box. That box is the one place where a search is kept: each
control shows the first term of its kind that is there, and rewrites only that one."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from authority_desk.gui.widgets.controls import button, choice_box, label
from authority_desk.gui.widgets.fields import LineField
from authority_desk.gui.widgets.layouts import column, panel, row
from authority_desk.messages import tr
from authority_desk.records.search_terms import Term, TermField, range_ends, split_terms
from authority_desk.records.status import Status
from authority_desk.rules.codes import RULES

_SHORTEST_LIST = 6  # characters


class _Control(QWidget):
    edited = Signal()

    def __init__(self, field: TermField, name: str) -> None:
        super().__init__()
        self.field, self.name = field, name
        self.boxes: list[LineField] = []

    def _box(self, name: str, placeholder: str = "") -> LineField:
        box = LineField(name, placeholder)
        box.setMinimumWidth(box.fontMetrics().horizontalAdvance("0000") + 16)
        box.textEdited.connect(self.edited)
        self.boxes.append(box)
        return box

    def takes(self, term: Term) -> bool:
        return term.field is self.field

    @property
    def term(self) -> Term | None:
        raise NotImplementedError

    def show_term(self, term: Term | None) -> None:
        raise NotImplementedError


class _Text(_Control):
    def __init__(self, field: TermField, name: str, ways: tuple[str, str], placeholder: str = "") -> None:
        """`ways` are the words for the plain term and for the negated one."""
        super().__init__(field, name)
        self.way = choice_box(f"{name}: {' / '.join(ways)}", dict(zip(("", "-"), ways, strict=True)))
        self.way.activated.connect(self.edited)
        self.setLayout(row(self._box(name, placeholder), self.way, spacing=2))

    @property
    def term(self) -> Term | None:
        text = self.boxes[0].text().strip()
        return Term(self.field, text, bool(self.way.currentData())) if text else None

    def show_term(self, term: Term | None) -> None:
        self.boxes[0].show_text(term.value if term else "")
        self.way.setCurrentIndex(int(bool(term and term.negated)))


class _Range(_Control):
    def __init__(self, field: TermField, name: str, example: str) -> None:
        super().__init__(field, name)
        first = self._box(tr(f"{name}, from", f"{name}（から）"), tr(f"e.g. {example}", f"例 {example}"))
        self.setLayout(
            row(first, label(tr("to", "〜")), self._box(tr(f"{name}, to", f"{name}（まで）")), spacing=2)
        )

    def takes(self, term: Term) -> bool:
        return term.field is self.field and not term.negated

    @property
    def term(self) -> Term | None:
        first, last = ("".join(box.text().split()) for box in self.boxes)
        return Term(self.field, first if first == last else f"{first}..{last}") if first or last else None

    def show_term(self, term: Term | None) -> None:
        for box, end in zip(self.boxes, range_ends(term.value if term else ""), strict=True):
            box.show_text(end)


class _Choice(_Control):
    def __init__(self, field: TermField, name: str, choices: Mapping[str, object]) -> None:
        """A value in `choices` that starts with a minus is negated."""
        super().__init__(field, name)
        self.list = choice_box(name, {"": tr("Any", "指定なし"), **choices})
        self.list.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.list.setMinimumContentsLength(_SHORTEST_LIST)
        self.list.setMaxVisibleItems(20)
        self.list.view().setMinimumWidth(self.list.view().sizeHintForColumn(0) + 30)
        self.list.activated.connect(self.edited)
        self._listed = self.list.count()
        self.setLayout(row(self.list))

    @property
    def term(self) -> Term | None:
        value: str = self.list.currentData()
        return Term(self.field, value.removeprefix("-"), value.startswith("-")) if value else None

    def show_term(self, term: Term | None) -> None:
        """One that the list lacks is shown as it was typed."""
        value = f"{'-' * term.negated}{term.english_value}" if term else ""
        self.list.removeItem(self._listed)
        if self.list.findData(value) < 0:
            self.list.addItem(value, value)
        self.list.setCurrentIndex(self.list.findData(value))


def _status_choices() -> dict[str, object]:
    return {
        **{status.value: status.label for status in Status},
        "none": tr("No status", "状態なし"),
        "-checked": tr("Not checked", "確認済み以外"),
    }


def _finding_choices() -> dict[str, object]:
    return {
        "error": tr("An error", "エラーあり"),
        "warning": tr("A warning", "警告あり"),
        "notice": tr("A notice", "参考あり"),
        "-any": tr("No finding", "指摘なし"),
        **{code: rule.summary for code, rule in RULES.items()},
    }


def _has_choices() -> dict[str, object]:
    choices: dict[str, object] = {"guess": tr("Guessed reading", "ヨミが推量")}
    for value, en, ja in (
        ("books", "books", "書誌"),
        ("reading", "reading", "ヨミ"),
        ("place", "PLACE", "場所"),
        ("date", "DATE", "日付"),
        ("sf", "SF", "から見よ参照"),
        ("note", "NOTE", "注記"),
        ("identifier", "identifier", "外部 ID "),
        ("memo", "memo", "メモ"),
    ):
        choices |= {value: tr(f"With {en}", f"{ja}あり"), f"-{value}": tr(f"No {en}", f"{ja}なし")}
    return choices


def _rows() -> list[list[_Control]]:
    containing = tr("has", "を含む"), tr("lacks", "を含まない")
    return [
        [
            _Text(TermField.NOTE, tr("NOTE", "注記"), containing),
            _Text(TermField.PLACE, tr("PLACE", "場所"), containing),
            _Text(TermField.SF, tr("SF", "から見よ"), containing),
            _Text(TermField.MEMO, tr("Memo", "メモ"), containing),
        ],
        [
            _Range(TermField.BORN, tr("Born", "生年"), "1900"),
            _Range(TermField.DIED, tr("Died", "没年"), tr("1945", "昭和20")),
            _Range(TermField.CREATED, tr("Created", "作成日"), "2026-04-01"),
            _Range(TermField.CHANGED, tr("Changed", "修正日"), "2026-04"),
        ],
        [
            _Choice(TermField.STATUS, tr("Status", "状態"), _status_choices()),
            _Choice(TermField.FINDING, tr("Finding", "指摘"), _finding_choices()),
            _Choice(TermField.HAS, tr("Other", "その他"), _has_choices()),
            _Text(
                TermField.BY,
                tr("By", "作業者"),
                (tr("is", "である"), tr("is not", "ではない")),
                tr("A name, or me", "名前か「自分」"),
            ),
        ],
    ]


class FilterBar(QWidget):
    help_topic = "searching#絞り込む"

    def __init__(self, search: LineField, enter_hits: Callable[[], object]) -> None:
        super().__init__()
        self._search, self._is_writing = search, False
        self.controls: dict[TermField, _Control] = {}
        grid = QGridLayout()
        grid.setSpacing(5)
        grid.setContentsMargins(0, 0, 0, 0)
        for line, controls in enumerate(_rows()):
            for place, control in enumerate(controls):
                caption = label(control.name, "muted")
                caption.setIndent(10 if place else 0)
                grid.addWidget(caption, line, place * 2)
                grid.addWidget(control, line, place * 2 + 1)
                grid.setColumnStretch(place * 2 + 1, 1)
                control.edited.connect(partial(self._write, control))
                for box in control.boxes:
                    box.returnPressed.connect(enter_hits)
                self.controls[control.field] = control
        self.clear_button = button(tr("Clear", "条件を消す"), self._clear, "quiet")
        self.setLayout(column(panel(row(grid, self.clear_button, margin=6), "card")))
        self.first_field = self.controls[TermField.NOTE].boxes[0]
        search.textChanged.connect(self._read)
        self._read()

    def _read(self) -> None:
        terms = split_terms(self._search.text()).terms
        self.clear_button.setEnabled(bool(terms))
        for control in () if self._is_writing else self.controls.values():
            control.show_term(next(filter(control.takes, terms), None))

    def _write(self, control: _Control) -> None:
        typed = split_terms(self._search.text())
        terms = list(typed.terms)
        place = next((at for at, term in enumerate(terms) if control.takes(term)), len(terms))
        terms[place : place + 1] = filter(None, [control.term])
        self._is_writing = True
        self._search.setText(typed._replace(terms=tuple(terms)).in_words)
        self._is_writing = False

    def _clear(self) -> None:
        self.first_field.setFocus()
        self._search.setText(split_terms(self._search.text()).name)
