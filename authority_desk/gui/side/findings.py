"""The draft's findings with their fixes, and the records that it may duplicate."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QPushButton, QWidget

from authority_desk.desk.duplicates import Lookalike, lookalikes
from authority_desk.gui.comparison import comparison, shelf_of
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, ask_text
from authority_desk.gui.editor.editor import Editor
from authority_desk.gui.fields import commit_composition
from authority_desk.gui.rich_text import browser
from authority_desk.gui.theme import level_text
from authority_desk.gui.widgets import STRETCH, button, clear, column, label, literal, panel, row, tooltip
from authority_desk.messages import tr
from authority_desk.records.record import Record
from authority_desk.rules.check import check, dismiss
from authority_desk.rules.finding import Finding, Level
from authority_desk.store.peers import StoredPeers

_MOST_CARDS = 40
_TYPING_PAUSE_MILLISECONDS = 150


def _small(text: str, pressed: Callable[[], object]) -> QPushButton:
    made = button(literal(text), pressed, "small")
    made.setMinimumWidth(min(made.sizeHint().width(), 120))
    made.setToolTip(tooltip(text))
    return made


class FindingsPanel(QWidget):
    counted = Signal(int)
    merge_requested = Signal(list)  # IDs

    def __init__(self, context: Context, editor: Editor) -> None:
        super().__init__()
        self.lookalikes: list[Lookalike] = []
        self._context, self._editor, self._draft = context, editor, editor.draft
        self._cards, self._others = column(), column()
        self._shown: object = None
        self._visited = -1
        self.setLayout(column(self._cards, self._others, STRETCH, margin=6))
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._look_for_duplicates)
        self._draft.reviewed.connect(self._show)
        self._draft.replaced.connect(lambda: self._show_lookalikes([]))

    @property
    def findings(self) -> list[Finding]:
        return sorted(self._draft.review.findings, key=lambda finding: list(Level).index(finding.level))

    def go_to_next(self) -> None:
        if findings := self.findings:
            self._visited = (self._visited + 1) % len(findings)
            self._editor.go_to(findings[self._visited])

    def fix_first(self) -> None:
        if finding := next((each for each in self.findings if each.fix), None):
            self._fix(finding)
        else:
            self._context.say(tr("No finding has a certain fix.", "自動で直せる指摘はありません。"))

    def _fix(self, shown: Finding) -> None:
        """The card may be a keystroke behind the text, so the fix is worked out afresh."""
        commit_composition(self._editor)
        draft, store = self._draft, self._context.store
        for finding in check(draft.record, StoredPeers(store), store.options, draft.base):
            if finding.fix and (finding.code, finding.field, finding.number) == (
                shown.code,
                shown.field,
                shown.number,
            ):
                draft.apply(finding.fix.apply)
                self._context.say(
                    tr(
                        f"{finding.fix.label} (Ctrl+Z takes it back)",
                        f"{finding.fix.label}（Ctrl+Z で戻せます）",
                    )
                )
                return

    def _dismiss(self, finding: Finding) -> None:
        ask_text(
            self,
            tr("Dismiss the finding", "指摘を除外"),
            f"{finding.message}\n\n"
            + tr(
                "Why is this no fault? The history keeps the reason.",
                "問題がない理由を入力してください。理由は履歴に残ります。",
            ),
            tr("Dismiss", "除外"),
            lambda reason: self._draft.apply(lambda record: dismiss(record, finding, reason)),
        )

    def _card(self, finding: Finding, is_first_fix: bool) -> QWidget:
        level = finding.level.value
        repeats = finding.field in ("SF", "SAF", "NOTE") and finding.value
        place = button(
            f"{finding.field} {finding.number + 1}" if repeats else literal(finding.field),
            lambda: self._editor.go_to(finding),
            "quiet",
        )
        actions = row()
        if finding.fix:
            actions.addWidget(
                _small(f"{finding.fix.label}{' (F8)' * is_first_fix}", lambda: self._fix(finding))
            )
        if finding.code == "hdng.not-unique":
            actions.addWidget(_small(tr("Tell apart…", "区別する…"), self._editor.tell_apart))
        if finding.rule.is_guess:
            actions.addWidget(_small(tr("Dismiss…", "除外…"), lambda: self._dismiss(finding)))
        actions.addStretch()
        layout = column(
            row(label(level_text(level), level), place, STRETCH),
            label(str(finding.message), wrap=True),
            label(f"{finding.rule.clause}   {finding.code}", "caption", wrap=True),
            actions,
            margin=8,
            spacing=2,
        )
        return panel(layout, "card")

    def _show(self) -> None:
        findings = self.findings
        self._pause.start()
        is_clean = bool(self._draft.base or self._draft.is_dirty)
        shown = is_clean, [(f.code, f.field, f.number, f.value, f.message) for f in findings]
        if shown == self._shown:
            return
        self._shown = shown
        self.counted.emit(len(findings))
        clear(self._cards)
        first_fix = next((finding for finding in findings if finding.fix), None)
        for finding in findings[:_MOST_CARDS]:
            self._cards.addWidget(self._card(finding, finding is first_fix))
        if not findings:
            text = (
                tr("✓ No findings", "✓ 指摘はありません")
                if is_clean
                else tr("Findings appear as you type.", "入力に合わせて点検します。")
            )
            self._cards.addWidget(label(text, "muted"))

    def _look_for_duplicates(self) -> None:
        record = self._draft.record
        self._context.tasks.look_up(
            self,
            "duplicates",
            lambda store: lookalikes(store, record) if record.heading.name else [],
            lambda found: self._show_lookalikes(found if record.id == self._draft.record.id else []),
        )

    def _show_lookalikes(self, found: list[Lookalike]) -> None:
        if found == self.lookalikes:
            return
        self.lookalikes = found
        clear(self._others)
        for other, match in found:
            reasons = tr("; ", "、").join(str(reason.message) for reason in match.reasons)
            compare = _small(tr("Compare…", "比較…"), partial(self._compare, other))
            layout = column(
                row(label(f"≈ {match.verdict.label}", "heading"), STRETCH, compare),
                label(other.heading.access_point, wrap=True),
                label(reasons, "caption", wrap=True),
                margin=8,
                spacing=2,
            )
            self._others.addWidget(panel(layout, "card"))

    def _compare(self, other: Record) -> None:
        record = self._draft.record
        table = browser(tr("The records", "レコードの比較"))
        shown = [shelf_of(self._context.store, each) for each in (record, other)]
        table.setHtml(comparison(shown, [record.id or tr("This record", "このレコード"), other.id]))
        action = (
            tr("&Merge…", "統合(&M)…") if record.id else tr("&Open that record", "そのレコードを開く(&O)")
        )
        sheet = Sheet(self, tr("Compare", "比較"), table, action)

        def link() -> None:
            sheet.reject()
            self._draft.edit(self._draft.record.adding("SAF", other.link_form))

        sheet.buttons.insertWidget(0, button(tr("&Link by SAF", "SAF でリンク(&L)"), link))
        if record.id:
            sheet.accepted.connect(lambda: self.merge_requested.emit([record.id, other.id]))
        else:
            sheet.accepted.connect(lambda: self._context.open_requested.emit(other.id))
        sheet.fit(820, 440)
        sheet.open()
