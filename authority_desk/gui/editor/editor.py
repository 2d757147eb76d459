"""The editor pane: one record as a form or as tagged text, with its kind and its Save button."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QBoxLayout, QComboBox, QLineEdit, QTabWidget, QTextEdit, QWidget

from authority_desk.desk.editing import Blocked
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.editor.colleagues import Colleagues
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.editor.form import RecordForm
from authority_desk.gui.editor.namesakes import tell_apart
from authority_desk.gui.editor.next_records import RENAMED_KINDS, NextRecords
from authority_desk.gui.editor.recovery import Recovery
from authority_desk.gui.editor.saving import Saver
from authority_desk.gui.editor.status_chooser import StatusChooser
from authority_desk.gui.editor.tagged_view import TaggedView
from authority_desk.gui.widgets.controls import ShortLabel, button, choice_box, label
from authority_desk.gui.widgets.dialogs import ask
from authority_desk.gui.widgets.fields import LineField, commit_composition
from authority_desk.gui.widgets.layouts import STRETCH, column, row, scrolling
from authority_desk.messages import Message, tr
from authority_desk.records.kind import NAME_TYPES, Kind
from authority_desk.records.record import Record
from authority_desk.rules.finding import Finding
from authority_desk.text.scripts import has_kanji

_NARROW = 36  # full-width characters
_GUIDE_HEADINGS = {
    Kind.FAMILY: "家族を登録する",
    Kind.BODY: "団体を登録する",
    Kind.CONFERENCE: "会議を登録する",
    Kind.TITLE: "著作を登録する",
}


def _dated(name: str, day: str) -> str:
    return f"{name} {day[:4]}-{day[4:6]}-{day[6:]}" if len(day) == 8 else ""


class Editor(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.draft = draft = Draft(context, self)
        self.saver = Saver(context, draft, self)
        self.recovery = Recovery(context, draft)
        self.title = ShortLabel("title")
        self._details = label(role="muted")
        self._details.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._unsaved = label(tr("● Unsaved", "● 未保存"), "W")
        self.kind = choice_box(tr("Kind (TYPE)", "種別（TYPE）"), {})
        self.revert_button = button(tr("Revert", "変更を破棄"), self.revert)
        self.save_button = button(tr("Save", "保存"), self.saver.save, "primary")
        self.save_button.setToolTip("Ctrl+S")
        self.banner = label(role="banner", wrap=True)
        self.colleagues = Colleagues(context, draft)
        self.form, self.tagged = RecordForm(context, draft), TaggedView(draft)
        self.status = StatusChooser(draft)
        self.next_records = NextRecords(context, self, draft, self.saver)
        self._next_buttons = (
            button(tr("Later name…", "改称後の名称を作る…"), self.next_records.start_later_name, "quiet"),
            button(tr("New unit", "下部組織を作る"), self.next_records.start_unit, "quiet"),
        )
        self._next_row = row(*self._next_buttons, spacing=0)
        self.form.repeated["SAF"].adders.insertLayout(1, self._next_row)
        self.views = QTabWidget()
        self.views.setCornerWidget(self.status)
        self.views.setMinimumWidth(440)
        self._scroller = scrolling()
        self.views.addTab(self._scroller, tr("Form", "フォーム"))
        self.views.addTab(self.tagged, tr("Tagged text", "タグ付きテキスト"))
        top = row(self.title, self._unsaved, self.revert_button, self.save_button)
        top.setStretch(0, 1)
        self.setLayout(
            column(
                top,
                row(self.kind, self._details, STRETCH),
                self.colleagues,
                self.banner,
                self.views,
                spacing=4,
            )
        )
        # Last, as Qt restyles the form whenever anything around it gets a parent.
        self._scroller.setWidget(self.form)
        self.kind.activated.connect(self._choose_kind)
        self.form.heading.variants_button.clicked.connect(self.show_variants)
        self.views.currentChanged.connect(self._switched)
        self.saver.blocked.connect(self._blocked)
        self.recovery.resumed.connect(self.focus_first)
        draft.changed.connect(self._show)
        context.changed.connect(self._file_changed)
        if context.facts.is_read_only:
            draft.changed.connect(self._lock_fields)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._focus_moved)

    @property
    def help_topic(self) -> str:
        return f"editing#{_GUIDE_HEADINGS.get(self.draft.record.kind, '個人を登録する')}"

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Side by side, the buttons beside SAF would make a narrow form scroll sideways."""
        is_narrow = self.width() < self.fontMetrics().horizontalAdvance("字") * _NARROW
        direction = QBoxLayout.Direction
        self._next_row.setDirection(direction.TopToBottom if is_narrow else direction.LeftToRight)

    def _lock_fields(self) -> None:
        """Their text can still be selected and copied. Each record may bring new rows."""
        for field in self.views.findChildren(QWidget):
            if isinstance(field, QLineEdit | QTextEdit):
                field.setReadOnly(True)
        for box in self.findChildren(QComboBox):
            box.setEnabled(False)

    def _focus_moved(self) -> None:
        self.form.follow_focus()
        QTimer.singleShot(0, self, self._reveal_focus)  # a row that was just added has no place yet

    def _reveal_focus(self) -> None:
        focused = QApplication.focusWidget()
        if focused and self.form.isAncestorOf(focused) and not QApplication.mouseButtons():
            self._scroller.ensureWidgetVisible(focused, 0, 30)

    def focus_first(self) -> None:
        (self.tagged if self.views.currentIndex() else self.form.heading.first_box).setFocus()

    def switch_view(self) -> None:
        commit_composition(self)
        self.views.setCurrentIndex(1 - self.views.currentIndex())
        self.focus_first()

    def revert(self) -> None:
        """To the saved state, as one more step that undo takes back. A new record is closed."""
        commit_composition(self)
        if base := self.draft.base:
            self.draft.edit(base)
        elif self.draft.is_dirty:
            question = tr(
                "Discard this new record? It has not been saved, and cannot be brought back.",
                "入力中の新規レコードを破棄しますか？ 破棄すると元に戻せません。",
            )
            ask(
                self,
                question,
                [(tr("&Discard", "破棄(&D)"), lambda: self.draft.open(None, None))],
                loses_work=True,
            )
        else:
            self.draft.open(None, None)

    def show_variants(self) -> None:
        """Of the kanji in the field that has the focus, else in the name."""
        from authority_desk.gui.common.variant_kanji import offer_variants

        if self.views.currentIndex():
            self.switch_view()
        focused = self.window().focusWidget()
        if isinstance(focused, LineField) and self.isAncestorOf(focused) and has_kanji(focused.typed_text):
            offer_variants(focused)
        else:
            offer_variants(self.form.heading.first_box)

    def go_to(self, finding: Finding) -> None:
        if finding.field == "TYPE" and not self.views.currentIndex():
            self.kind.setFocus()
        elif finding.field == "MEMO":  # which tagged text does not show
            self.views.setCurrentIndex(0)
            self.form.go_to(finding)
        elif self.views.currentIndex() or not self.form.go_to(finding):
            self.views.setCurrentIndex(1)
            self.tagged.go_to(finding)

    def tell_apart(self) -> None:
        tell_apart(self._context, self, self.draft)

    def _switched(self, index: int) -> None:
        if index == 0 and self.draft.unreadable:
            self.views.setCurrentIndex(1)

    def _choose_kind(self) -> None:
        kind = Kind(self.kind.currentData())
        if kind is not self.draft.record.kind:
            is_title = kind is Kind.TITLE
            self.draft.edit(
                replace(self.draft.record, type="" if is_title else kind.value, is_title=is_title)
            )

    def _show(self) -> None:
        draft, record = self.draft, self.draft.record
        self.title.setText(record.heading.access_point or tr("New record", "新規レコード"))
        dates = [_dated(tr("created", "作成"), record.created), _dated(tr("changed", "修正"), record.renewed)]
        if not draft.base:  # it was begun with NII's ID
            dates = [tr("not saved yet", "まだ保存していません")]
        self._details.setText(
            "   ".join(filter(None, (record.id, *dates)))
            if record.id
            else tr("Not saved yet", "ID は保存時に付きます")
        )
        # A saved record's ID says for good whether it is a name or a uniform title.
        kinds = [] if record.id and record.is_title else list(NAME_TYPES.values())
        kinds += [Kind.TITLE] * (record.is_title or not record.id) + [Kind.UNTYPED] * (
            record.kind is Kind.UNTYPED
        )
        if kinds != [self.kind.itemData(place) for place in range(self.kind.count())]:
            self.kind.clear()
            for kind in kinds:
                self.kind.addItem(
                    f"{kind.label} ({kind.value})" if kind in NAME_TYPES else str(kind.label), kind.value
                )
        self.kind.setCurrentIndex(kinds.index(record.kind))
        for made in self._next_buttons:
            made.setVisible(record.kind in RENAMED_KINDS)
        self._unsaved.setVisible(draft.is_dirty)
        self.save_button.setEnabled(draft.is_dirty)
        for made in (self.save_button, self.revert_button):
            made.setVisible(not self._context.facts.is_read_only)
        self.revert_button.setEnabled(draft.is_dirty or not draft.base)
        self.banner.setText(str(draft.unreadable or ""))
        self.banner.setVisible(draft.unreadable is not None)

    def _blocked(self, why: Blocked | Message) -> None:
        if isinstance(why, Message):
            self.tagged.setFocus()
            return
        reasons = [f"{error.field}: {error.message}" for error in why.errors[:3]]
        self.banner.setText("\n".join([tr("Not saved.", "保存できません。"), *reasons]))
        self.banner.show()
        self.form.show_all_findings()
        self.go_to(why.errors[0])
        if any(error.code == "hdng.not-unique" for error in why.errors):
            tell_apart(self._context, self, self.draft, self.saver.save)

    def _file_changed(self) -> None:
        """An edit in progress stays as it is; the save combines it with what happened meanwhile."""
        draft, base = self.draft, self.draft.base

        def compare(present: Record | None) -> None:
            if draft.base is not base:  # another record was opened, perhaps as it was before the change
                self._file_changed()
            elif present != base:
                commit_composition(self)
                if not draft.is_dirty:
                    draft.open(present, present)

        draft.check()
        if base and not draft.is_dirty:
            self._context.tasks.look_up(
                self, "present", lambda desk: desk.records.follow(base.id), compare, Lane.FOREGROUND
            )
