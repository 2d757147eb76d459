"""Accepting many `same` groups at once, each with a preview of its result."""

from PySide6.QtWidgets import QWidget

from authority_desk.desk.merging import MergePreview
from authority_desk.gui.common.context import Context, explanation
from authority_desk.gui.common.record_html import findings_html, result_html
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.rich_text import browser
from authority_desk.gui.widgets.table import RowTable
from authority_desk.matching.merge_plan import plan_merge
from authority_desk.messages import counted, tr
from authority_desk.records.record import Record


def without_obstacles(groups: list[list[Record]]) -> list[list[Record]]:
    return [group for group in groups if not plan_merge(group[0], group[1:]).obstacles]


def _cells(group: list[Record]) -> tuple[str, str]:
    keep, *drops = (f"{record.heading.access_point}  <{record.id}>" for record in group)
    return keep, " / ".join(drops)


class BulkMerge(TaskDialog):
    """Each group has its survivor first."""

    def __init__(self, context: Context, parent: QWidget, groups: list[list[Record]]) -> None:
        self._context = context
        title = tr("Merge the strong matches", "確実な重複をまとめて統合")
        self.groups = RowTable(
            title, {tr("Stays", "残すレコード"): 0, tr("Merged into it", "統合されるレコード"): 0}, _cells
        )
        self._result = browser(tr("The merged record", "統合後のレコード"))
        content = column(
            self.groups, label(tr("After the merge", "統合後のレコード"), "heading"), self._result
        )
        content.setStretch(0, 3)
        content.setStretch(2, 2)
        super().__init__(parent, title, content, tr("Merge", "統合"))
        self.add_hint(
            tr(
                "Space leaves a group out. One undo takes all back.",
                "Space で対象から外せます。「元に戻す」1 回ですべて戻ります。",
            )
        )
        self.show_progress(context.tasks)
        self.fit(900, 600)
        self.groups.moved.connect(self._show)
        self.groups.ticks_changed.connect(self._count)
        self.groups.show_items(groups, ticked=set(range(len(groups))))
        self.groups.setFocus()

    def _count(self) -> None:
        count = len(self.groups.ticked or ())
        self.main_button.setText(tr(f"Merge {counted(count, 'group')}", f"{count:,} 組を統合"))
        self.main_button.setEnabled(count > 0)

    def _show(self) -> None:
        def show(preview: MergePreview) -> None:
            self._result.setHtml(
                result_html(preview.keep, preview.plan.result) + findings_html(preview.findings)
            )

        if group := self.groups.current:
            keep, *drops = (record.id for record in group)
            self._context.tasks.fetch(
                self,
                "preview",
                lambda desk: desk.merging.preview(keep, drops),
                show,
                lambda error: self._result.setPlainText(str(explanation(error))),
            )

    def accept(self) -> None:
        groups, context = self.groups.ticked_items, self._context
        self.carry_out(
            context.tasks,
            lambda desk, progress: desk.merging.merge_shown_groups(groups, progress),
            lambda count: context.say(
                tr(f"Merged {counted(count, 'group')}.", f"{count:,} 組を統合しました。")
            ),
        )
