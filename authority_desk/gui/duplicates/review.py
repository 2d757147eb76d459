"""The queue of possible duplicates, worked by keyboard."""

from collections.abc import Callable
from functools import partial
from itertools import combinations

from authority_desk.desk import duplicates, editing
from authority_desk.desk.api import Desk
from authority_desk.desk.duplicates import Cluster
from authority_desk.desk.values import Decision
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Reloading
from authority_desk.gui.common.undo import undo
from authority_desk.gui.duplicates.bulk import BulkMerge, without_obstacles
from authority_desk.gui.duplicates.cluster_view import MOST_SIDE_BY_SIDE, ClusterView
from authority_desk.gui.duplicates.merge_dialog import offer_merge
from authority_desk.gui.editor.namesakes import identify
from authority_desk.gui.widgets.controls import button, label, on_key
from authority_desk.gui.widgets.dialogs import tell
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row, split
from authority_desk.gui.widgets.table import RowTable
from authority_desk.matching.scan import best_survivor, member_ids
from authority_desk.matching.score import Verdict
from authority_desk.messages import tr
from authority_desk.progress import Progress
from authority_desk.records.record import Record
from authority_desk.rules.identification import clashing


class DuplicateReview(TaskDialog):
    def __init__(self, context: Context, change: int = 0) -> None:
        """With `change`, only the duplicates of the records that this import wrote."""
        self._context = context
        self._is_deciding = self._has_more = False
        self._decided: list[list[str]] = []  # the records of each decision, to which its undo returns
        self._firsts: dict[str, Record] = {}
        self._return_to: set[str] = set()
        title = tr("Review duplicates", "重複の確認")
        title += tr(" (of this import)", "（今回取り込んだ分）") * bool(change)
        self.queue = RowTable(title, {tr("Verdict", "判定"): 16, tr("Heading", "名称"): 0}, self._cells)
        self.view = ClusterView(context)
        self.count = label(role="heading")
        self.bulk_button = button(
            tr("Merge &all strong matches…", "「同一」をまとめて統合(&A)…"), self._merge_strong
        )
        self.choices = {
            "M": button(tr("Merge… (M)", "統合… (M)"), self._merge),
            "L": button(tr("Link by SAF (L)", "SAF でリンク (L)"), self._link),
            "D": button(tr("Different (D)", "別のもの (D)"), self._tell_apart),
            "S": button(tr("Later (S)", "保留 (S)"), self._postpone),
            "O": button(tr("Open (O)", "編集欄で開く (O)"), self._open),
        }
        undo_button = button(tr("Undo (Ctrl+Z)", "元に戻す (Ctrl+Z)"), self._undo)
        content = split(
            panel(column(self.count, self.queue, self.bulk_button)),
            panel(column(self.view, row(*self.choices.values(), STRETCH, undo_button))),
            (380, 800),
            growing=1,
        )
        super().__init__(context.window, title, content)
        context.said.connect(self.add_hint("").setText)
        self.show_progress(context.tasks)
        self.fit(1220, 680)
        for key, made in self.choices.items():
            on_key(self, key, made.click)
        for place in range(MOST_SIDE_BY_SIDE):
            on_key(self, str(place + 1), partial(self.view.toggle, place))
        on_key(self, "Ctrl+Z", undo_button.click)
        self.queue.moved.connect(self._show)
        # Not Enter, which also confirms the merge: held down, it would merge the whole queue.
        self.queue.doubleClicked.connect(self.choices["M"].click)
        self.view.chosen_changed.connect(self._enable)
        self.view.show_text(tr("Looking for duplicates…", "重複を探しています…"))
        self.bulk_button.setEnabled(False)

        def load(desk: Desk, progress: Progress) -> list[Cluster]:
            found = desk.merging.queue(progress, change)
            firsts = filter(None, (desk.records.get(cluster.matches[0].a) for cluster in found))
            self._firsts |= {record.id: record for record in firsts}
            return found

        self._loading = Reloading(context.tasks, self, load, self._loaded, self.refuse)
        context.data_changed.connect(self._loading.start)
        self._loading.start()
        self.queue.setFocus()

    def _cells(self, cluster: Cluster) -> tuple[str, str]:
        first, size = cluster.matches[0], len(member_ids(cluster.matches))
        record = self._firsts.get(first.a)
        verdict = tr("Put off", "保留中") if cluster.postponed else str(first.verdict.label)
        return verdict, (record.heading.access_point if record else first.a) + f"  ×{size}" * (size > 2)

    def _loaded(self, found: list[Cluster]) -> None:
        """The cluster in view stays in view."""
        self._has_more = sum(len(cluster.matches) for cluster in found) >= duplicates.MOST_QUEUED
        current = self.queue.current
        wanted = self._return_to or set(member_ids(current.matches) if current else ())
        places = (
            place
            for place, cluster in enumerate(found)
            if any(match.a in wanted or match.b in wanted for match in cluster.matches)
        )
        self._return_to = set()
        self.queue.show_items(found, next(places, max(self.queue.row, 0)))

    def _show(self) -> None:
        total = len(self.queue.items)
        more = "+" * self._has_more
        self.count.setText(tr(f"{total:,}{more} to review", f"残り {total:,}{more} 組"))
        self.bulk_button.setEnabled(bool(total) and self.queue.items[0].matches[0].verdict is Verdict.SAME)
        if cluster := self.queue.current:
            self.view.show_cluster(cluster)
        else:
            self.view.show_text(tr("✓ No possible duplicates are left.", "✓ 確認が必要な重複はありません。"))

    def _enable(self) -> None:
        for key, made in self.choices.items():
            made.setEnabled(not self._is_deciding and len(self.view.chosen) >= (1 if key == "O" else 2))

    def _settled(self, ids: list[str]) -> None:
        """Move on at once, without waiting for the file to be looked through again."""
        self._decided.append(ids)
        kept = [
            cluster._replace(matches=left)
            for cluster in self.queue.items
            if (left := [m for m in cluster.matches if m.a not in ids or m.b not in ids])
        ]
        self._loading.start()
        self.queue.show_items(kept, self.queue.row)
        self.queue.setFocus()

    def _decide(self, work: Callable[[Desk], object], then: Callable[[], object]) -> None:
        def ended(outcome: object) -> None:
            self._is_deciding = False
            self._enable()
            if isinstance(outcome, Exception):
                self._context.report(outcome)
            else:
                then()

        self._is_deciding = True
        self._enable()
        self._context.tasks.write(self, lambda desk, _: work(desk), ended, ended)

    def _chosen(self) -> tuple[list[str], list[tuple[str, str]], str]:
        ids = [record.id for record in self.view.chosen]
        return ids, list(combinations(ids, 2)), editing.listed_subject(self.view.chosen)

    def _merge(self) -> None:
        ids = self._chosen()[0]
        offer_merge(self._context, self, ids, lambda: self._settled(ids))

    def _link(self) -> None:
        ids, pairs, names = self._chosen()

        def linked() -> None:
            self._context.say(tr(f"Linked by SAF: {names}", f"SAF でリンクしました: {names}"))
            self._settled(ids)

        self._decide(lambda desk: desk.records.link_pairs(pairs), linked)

    def _tell_apart(self) -> None:
        (ids, pairs, names), chosen = self._chosen(), self.view.chosen

        def told_apart() -> None:
            self._context.say(tr(f"Remembered as different: {names}", f"別のものとして記録しました: {names}"))
            self._settled(ids)
            standing = best_survivor(chosen)
            if equal := clashing(standing, [record for record in chosen if record is not standing]):
                identify(self._context, self, equal[0])

        self._decide(lambda desk: desk.merging.decide(pairs, Decision.DIFFERENT), told_apart)

    def _postpone(self) -> None:
        cluster = self.queue.current
        if cluster is None or cluster.postponed:
            self.queue.go_to_row(self.queue.row + 1)
            return
        pairs, names = [(match.a, match.b) for match in cluster.matches], self._chosen()[2]

        def postponed() -> None:
            self._context.say(tr(f"Put off: {names}", f"保留にしました: {names}"))
            self._settled(member_ids(cluster.matches))

        self._decide(lambda desk: desk.merging.decide(pairs, Decision.LATER), postponed)

    def _open(self) -> None:
        record_id = self.view.chosen[0].id
        self.reject()
        self._context.open_requested.emit(record_id)

    def _undo(self) -> None:
        self._return_to = set(self._decided.pop() if self._decided else ())
        undo(self._context, self, is_expected=bool(self._return_to))

    def _merge_strong(self) -> None:
        matches = [match for cluster in self.queue.items for match in cluster.matches]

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


def review_duplicates(context: Context, change: int = 0) -> None:
    DuplicateReview(context, change).open()
