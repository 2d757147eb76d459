"""The quality of the whole file: findings by rule as a bar chart, and the records behind each bar."""

from collections import Counter
from html import escape
from pathlib import Path

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from authority_desk.desk.quality import tally
from authority_desk.desk.values import Filter, RuleCount
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.file_dialog import choose_file
from authority_desk.gui.common.finding_help import citation_html, explanation_html
from authority_desk.gui.common.hit_list import HitList, Listing
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Reloading, Task
from authority_desk.gui.common.undo import undo
from authority_desk.gui.common.web_browser import open_in_browser
from authority_desk.gui.lookup.missing import MissingReadings
from authority_desk.gui.quality.bulk_fix import BulkFix
from authority_desk.gui.widgets.controls import button, label, on_entering, on_key
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row, split
from authority_desk.gui.widgets.rich_text import browser
from authority_desk.gui.widgets.table import Index, RowTable
from authority_desk.gui.widgets.theme import colours, level_text, scaled
from authority_desk.messages import counted, current_language, tr
from authority_desk.records.kind import Kind
from authority_desk.rules.check import RULES
from authority_desk.rules.clauses import cite
from authority_desk.rules.finding import Level

_PLACE = "quality"
_UNREAD = "yomi.missing"  # has a screen of its own, which offers readings


def _cells(count: RuleCount) -> tuple[str, ...]:
    return (
        level_text(count.level),
        str(RULES[count.code].summary),
        f"{count.records:,}",
        f"{count.findings:,}",
    )


class _Bars(QStyledItemDelegate):
    def __init__(self, table: RowTable[RuleCount]) -> None:
        super().__init__(table)
        self._table = table

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = ""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        count, most = self._table.items[index.row()], max(each.findings for each in self._table.items)
        area = option.rect.adjusted(4, 7, -4, -7)
        room = area.width() - option.fontMetrics.horizontalAdvance(f"  {most:,}")
        length = max(2, round(room * count.findings / most))
        painter.fillRect(
            QRect(area.x(), area.y(), length, area.height()), QColor(colours().of_level(count.level))
        )
        painter.setPen(QColor(colours().text))
        painter.drawText(
            option.rect.adjusted(length + 9, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, index.data()
        )


class QualityOverview(TaskDialog):
    help_topic = "checking#規則ごとの件数を見る"

    def __init__(self, context: Context) -> None:
        self._context = context
        title = tr("Quality of the file", "ファイル全体の点検")
        heads = {
            tr("Level", "区分"): 10,
            tr("Finding", "指摘"): 0,
            tr("Records", "レコード数"): 9,
            tr("Findings", "指摘の数"): 18,
        }
        self.rules = RowTable(tr("Findings by rule", "規則ごとの指摘"), heads, _cells)
        self.rules.setItemDelegateForColumn(3, _Bars(self.rules))
        self.hits = HitList(context)
        self.summary, self._rule = label(role="heading", wrap=True), browser(tr("Explanation", "説明"))
        self.list_button = button(tr("&Work through these", "一覧に出して順に直す(&W)"), self._list)
        self.fix_button = button(tr("&Fix all…", "一括修正(&F)…"), self._fix)
        self._unfixable = label(
            tr(
                "No fix is certain here. Work through the records to mend them.",
                "自動では直せません。一覧に出して 1 件ずつ直してください。",
            ),
            "muted",
            wrap=True,
        )
        self._seeking_fix: Task | None = None
        self.report_button = button(
            tr("Save the &report (CSV)…", "結果を CSV に保存(&R)…"), self._save_report
        )
        content = split(
            panel(column(self.summary, self.rules, row(self.report_button, STRETCH))),
            panel(
                column(
                    split(self._rule, self.hits, (scaled(210), 380), stacked=True),
                    self._unfixable,
                    row(self.list_button, self.fix_button),
                )
            ),
            (740, 400),
        )
        super().__init__(context.window, title, content)
        context.said.connect(self.add_hint("").setText)
        self.show_progress(context.tasks)
        self.fit(1240, 760)
        on_key(self, "Ctrl+Z", lambda: undo(context, self))
        self.rules.moved.connect(self._show_records)
        self._rule.anchorClicked.connect(lambda url: open_in_browser(context, url.toString()))
        on_entering(self.rules, self._list)
        on_entering(self.hits, self._list)
        self._loading = Reloading(
            context.tasks, self, lambda desk, _: desk.quality.counts_by_rule(), self._show, self.refuse
        )
        context.changed.connect(self._loading.start)
        self.finished.connect(self._stop_seeking_fix)
        self._loading.start()
        self.rules.setFocus()

    def _show(self, counts: list[RuleCount]) -> None:
        totals: Counter[Level] = Counter()
        for count in counts:
            totals[count.level] += count.findings
        size = self._context.facts.record_count
        found = str(tally(totals)) if counts else tr("✓ No findings.", "✓ 指摘はありません")
        self.summary.setText(
            tr(f"{counted(size, 'record')}: {found}", f"全 {size:,} レコードへの指摘: {found}")
        )
        # The cursor stays on its rule as the counts change the order, and when the screen is opened again.
        wanted = self._context.places.get(_PLACE)
        rows = (row for row, count in enumerate(counts) if [count.code, count.level] == wanted)
        self.rules.show_items(counts, next(rows, max(self.rules.row, 0)))

    def _show_records(self) -> None:
        count = self.rules.current
        for widget in (self.list_button, self.fix_button, self.hits, self._rule):
            widget.setVisible(count is not None)
        self._stop_seeking_fix()
        self._unfixable.hide()
        if count:
            self._seek_fix(count.code)
            rule = RULES[count.code]
            self._rule.setHtml(
                f"<div><b>{escape(str(rule.summary))}</b></div>{explanation_html(rule.code)}"
                f"<div>{citation_html(cite(rule.clause, Kind.PERSON))}</div>"
            )
            self._context.places[_PLACE] = [count.code, count.level]
            has_two_rows = sum(each.code == count.code for each in self.rules.items) > 1
            where = Filter(code=count.code, level=count.level.value if has_two_rows else "")
            self.hits.hit_model.show(Listing(where=where))

    def _stop_seeking_fix(self) -> None:
        if self._seeking_fix:
            self._seeking_fix.drop()

    def _seek_fix(self, code: str) -> None:
        """Whether a fix is certain depends on the record as well as the rule, so the button waits for the first."""

        def found(is_fixable: bool) -> None:
            self.fix_button.setEnabled(is_fixable)
            self._unfixable.setVisible(not is_fixable)

        self.fix_button.setEnabled(code == _UNREAD)
        if code != _UNREAD:
            self._seeking_fix = self._context.tasks.run(
                self,
                lambda desk, progress: any(desk.quality.preview_fixes(code, progress)),
                found,
                lambda _: self.fix_button.setEnabled(True),  # it was stopped, say: the preview will tell
            )

    def _list(self) -> None:
        """The main window lists the rule's records, and opens the chosen one or the first."""
        hit = self.hits.current or next(iter(self.hits.hit_model.hits), None)
        self.reject()
        self._context.list_requested.emit(self.hits.hit_model.listing.where)
        if hit:
            self._context.open_requested.emit(hit.record.id)

    def _fix(self) -> None:
        count = self.rules.current
        if count and count.code == _UNREAD:
            MissingReadings(self._context, self).open()
        elif count:
            BulkFix(self._context, self, RULES[count.code]).open()

    def _save_report(self) -> None:
        context = self._context

        def chosen(path: Path) -> None:
            context.tasks.run(
                self,
                lambda desk, progress: desk.quality.write_findings(path, progress, current_language()),
                lambda count: context.say(
                    tr(
                        f"Wrote {counted(count, 'finding')} to {path}.",
                        f"指摘 {count:,} 件を {path} に保存しました。",
                    )
                ),
            )

        choose_file(
            self, tr("Save the report", "点検結果の保存"), ["CSV (*.csv)"], chosen, Path("findings.csv")
        )


def show_quality(context: Context) -> None:
    QualityOverview(context).open()
