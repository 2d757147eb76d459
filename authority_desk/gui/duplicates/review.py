"""The queue of possible duplicates, worked by keyboard in a window of its own beside the editor."""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path

from authority_desk.desk.api import Desk
from authority_desk.desk.duplicate_review import WHOLE_QUEUE, ReviewQueue
from authority_desk.desk.editing import listed_subject
from authority_desk.desk.history import japanese_for_different
from authority_desk.desk.values import Decision
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.file_dialog import choose_file
from authority_desk.gui.common.side_window import show_side_window
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Reloading
from authority_desk.gui.common.undo import undo
from authority_desk.gui.duplicates.bulk import BulkMerge, without_obstacles
from authority_desk.gui.duplicates.claims import GroupClaims
from authority_desk.gui.duplicates.filters import QueueFilters
from authority_desk.gui.duplicates.group_view import MOST_SIDE_BY_SIDE, GroupView
from authority_desk.gui.duplicates.merge_dialog import offer_merge
from authority_desk.gui.duplicates.queue_list import QueueList
from authority_desk.gui.editor.namesakes import identify
from authority_desk.gui.widgets.controls import ShortLabel, button, label, on_key
from authority_desk.gui.widgets.dialogs import tell
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row, split
from authority_desk.gui.widgets.theme import scaled
from authority_desk.matching.scan import best_survivor
from authority_desk.matching.score import Verdict
from authority_desk.messages import counted, current_language, tr
from authority_desk.progress import Progress
from authority_desk.records.record import Record
from authority_desk.rules.identification import clashing

_WINDOW_NAME = "duplicates"


class DuplicateReview(TaskDialog):
    help_topic = "merging#重複を統合する"

    def __init__(self, context: Context) -> None:
        self._context = context
        self._is_deciding = self._is_loaded = self._has_more = False
        self._decided: list[list[str]] = []  # the records of each decision, to which its undo returns
        self._return_to = context.places.get(_WINDOW_NAME, [])
        self.filters, self.queue, self.view = QueueFilters(), QueueList(), GroupView(context)
        self.count = label(role="heading")
        self.bulk_button = button(
            tr("Merge &all strong matches…", "「同一」をまとめて統合(&A)…"), self._merge_strong
        )
        self.export_button = button(tr("&Export (CSV)…", "CSV に書き出す(&E)…"), self._export)
        self.choices = {
            key: button(text, partial(self._if_in_view, action))
            for key, text, action in (
                ("M", tr("Merge… (M)", "統合… (M)"), self._merge),
                ("L", tr("Link by SAF (L)", "SAF でリンク (L)"), self._link),
                ("D", "", self._tell_apart),
                ("S", tr("Later (S)", "保留 (S)"), self._postpone),
                ("O", tr("Open (O)", "編集欄で開く (O)"), self._open),
            )
        }
        self.undo_button = button(tr("Undo (Ctrl+Z)", "元に戻す (Ctrl+Z)"), self._undo)
        panes = split(panel(column(self.count, self.queue)), self.view, (scaled(300), 1000), growing=1)
        content = column(row(self.filters, STRETCH, self.bulk_button, self.export_button), panes)
        content.setStretch(1, 1)
        super().__init__(None, tr("Review duplicates", "重複の確認"), content)
        said = ShortLabel("muted")
        context.said.connect(said.setText)
        self.buttons.takeAt(0)
        self.buttons.insertLayout(0, row(*self.choices.values(), self.undo_button))
        self.buttons.insertWidget(1, said, 1)
        self.show_progress(context.tasks)
        self.fit(1800, 1000)
        self._where = WHOLE_QUEUE
        self._may_decide = not context.facts.is_read_only
        is_in_team = context.facts.is_shared and self._may_decide
        self._claims = GroupClaims(context, self, self.queue, self.view) if is_in_team else None
        self.undo_button.setEnabled(self._may_decide)
        self._loading = Reloading(context.tasks, self, self._load, self._loaded, self.refuse)
        self._connect()
        self._start_afresh()

    def _connect(self) -> None:
        for key, made in self.choices.items():
            on_key(self, key, made.click)
        for place in range(MOST_SIDE_BY_SIDE):
            on_key(self, str(place + 1), partial(self.view.toggle, place))
            on_key(self, f"Ctrl+{place + 1}", partial(self.view.open_record, place))
        on_key(self, "Ctrl+Z", self.undo_button.click)
        self.queue.moved.connect(self._show)
        # Not Enter, which also confirms the merge: held down, it would merge the whole queue.
        self.queue.doubleClicked.connect(self.choices["M"].click)
        self.view.chosen_changed.connect(self._enable)
        self.filters.changed.connect(self._start_afresh)
        self._context.data_changed.connect(self._loading.start)
        self.finished.connect(self._keep_place)

    def _keep_place(self) -> None:
        if group := self.queue.current:
            self._context.places[_WINDOW_NAME] = group.ids

    def _start_afresh(self) -> None:
        self._where, self._is_loaded = self.filters.chosen, False
        self.queue.start_afresh()
        self._loading.start()

    def _load(self, desk: Desk, progress: Progress) -> ReviewQueue:
        return desk.merging.queue(self._where, progress)

    def _loaded(self, found: ReviewQueue) -> None:
        """The group in view stays in view."""
        wanted = self._return_to or (self.queue.current.ids if self.queue.current else [])
        self._is_loaded, self._has_more, self._return_to = True, found.has_more, []
        self.problem.hide()
        self.filters.offer_imports(found.imports)
        self.queue.show_groups(found.groups, wanted)

    def _show(self) -> None:
        groups = self.queue.items
        total = f"{len(groups):,}{'+' * self._has_more}"
        self.count.setText(tr(f"{total} to review", f"残り {total} 組") if self._is_loaded else " ")
        self.bulk_button.setEnabled(
            self._may_decide
            and any(group.verdict is Verdict.SAME and not group.postponed for group in groups)
        )
        self.export_button.setEnabled(bool(groups) or self._has_more)
        if self._claims:
            self._claims.follow_cursor()
        if group := self.queue.current:
            if not self._claims:
                self.view.show_group(group)
        elif not self._is_loaded:
            self.view.show_text(tr("Looking for duplicates…", "重複を探しています…"))
        elif self.filters.chosen == WHOLE_QUEUE:
            self.view.show_text(tr("✓ No possible duplicates are left.", "✓ 確認が必要な重複はありません。"))
        else:
            self.view.show_text(
                tr("None is left that fits the filters.", "絞り込みの条件に合う候補はありません。")
            )

    def _enable(self) -> None:
        self.choices["D"].setText(tr("Different (D)", f"{japanese_for_different(self.view.records)} (D)"))
        for key, made in self.choices.items():
            least = {"S": 0, "O": 1}.get(key, 2)
            made.setEnabled(
                (self._may_decide or key == "O")
                and not self._is_deciding
                and bool(self.view.records)
                and len(self.view.chosen) >= least
            )

    def _if_in_view(self, action: Callable[[], None]) -> None:
        """Keys wait for the next group to be shown. A click does not, and must not act on the last one."""
        if not self.view.is_waiting:
            action()

    def _decided_on(self, ids: list[str]) -> None:
        self._decided.append(ids)
        self._loading.start()  # one under way began before the decision
        self.queue.setFocus()

    def _settled(self, ids: list[str], survivor: str = "") -> None:
        self.queue.settle(ids, survivor)
        self._decided_on(ids)

    def _decide(self, work: Callable[[Desk], object], then: Callable[[], object]) -> None:
        tasks = self._context.tasks

        def ended(outcome: object) -> None:
            self._is_deciding = False
            self._enable()
            if isinstance(outcome, Exception):
                self._context.report(outcome)
            else:
                then()

        self._is_deciding, is_behind_other_work = True, tasks.is_writing
        self._enable()
        task = tasks.write(self, lambda desk, _: work(desk), ended, ended)
        if not is_behind_other_work:
            tasks.hold_keys_for(task)

    def _chosen(self) -> tuple[list[str], list[tuple[str, str]], str]:
        ids = [record.id for record in self.view.chosen]
        return ids, list(combinations(ids, 2)), listed_subject(self.view.chosen)

    def _merge(self) -> None:
        ids = self._chosen()[0]
        offer_merge(self._context, self, ids, partial(self._settled, ids))

    def _link(self) -> None:
        ids, pairs, names = self._chosen()

        def linked() -> None:
            self._context.say(tr(f"Linked by SAF: {names}", f"SAF でリンクしました: {names}"))
            self._settled(ids)

        self._decide(lambda desk: desk.records.link_pairs(pairs), linked)

    def _tell_apart(self) -> None:
        (ids, pairs, names), chosen = self._chosen(), self.view.chosen

        def told_apart() -> None:
            different = japanese_for_different(chosen)
            self._context.say(
                tr(f"Remembered as different: {names}", f"{different}として記録しました: {names}")
            )
            self._settled(ids)
            standing = best_survivor(chosen)
            if equal := clashing(standing, [record for record in chosen if record is not standing]):
                identify(self._context, self, equal[0])

        self._decide(lambda desk: desk.merging.decide(pairs, Decision.DIFFERENT), told_apart)

    def _postpone(self) -> None:
        group = self.queue.current
        if group is None or group.postponed:
            self.queue.go_to_row(self.queue.row + 1)
            return
        pairs = [(match.a, match.b) for match in group.matches]

        def postponed() -> None:
            self._context.say(tr(f"Put off: {group.name}", f"保留にしました: {group.name}"))
            self.queue.postpone(group.ids)
            self._decided_on(group.ids)

        self._decide(lambda desk: desk.merging.decide(pairs, Decision.LATER), postponed)

    def _open(self) -> None:
        self.view.open_record(self.view.records.index(self.view.chosen[0]))

    def _undo(self) -> None:
        self._return_to = self._decided.pop() if self._decided else []
        undo(self._context, self, record_in_view=next(iter(self._return_to), ""))

    def _merge_strong(self) -> None:
        free = (group for group in self.queue.items if not self.queue.reviewer_of(group))
        matches = [match for group in free for match in group.matches]

        def offer(groups: list[list[Record]]) -> None:
            if groups:
                BulkMerge(self._context, self, groups).open()
            else:
                tell(
                    self,
                    tr(
                        "Each of these needs a look of its own.",
                        "まとめて統合できる組はありません。1 組ずつ確認してください。",
                    ),
                )

        self._context.tasks.run(
            self, lambda desk, _: without_obstacles(desk.merging.bulk_groups(matches)), offer
        )

    def _export(self) -> None:
        context, where = self._context, self.filters.chosen

        def chosen(path: Path) -> None:
            context.tasks.run(
                self,
                lambda desk, progress: desk.merging.write_queue(path, where, progress, current_language()),
                lambda count: context.say(
                    tr(
                        f"Wrote {counted(count, 'group')} to {path}.",
                        f"{count:,} 組を {path} に書き出しました。",
                    )
                ),
            )

        title = tr("Export the possible duplicates", "重複の候補の書き出し")
        choose_file(self, title, ["CSV (*.csv)"], chosen, Path("duplicates.csv"))


def review_duplicates(context: Context, change: int = 0) -> None:
    """Returns to the open review if there is one. With `change`, it shows only the duplicates of that import."""
    review = show_side_window(context, DuplicateReview, _WINDOW_NAME)
    if change:
        review.filters.choose_import(change)
    review.queue.setFocus()
