"""Reversing an earlier merge, after saying what comes back and what is recorded about it."""

from PySide6.QtWidgets import QWidget

from authority_desk.desk.api import Desk
from authority_desk.desk.history import japanese_for_different
from authority_desk.desk.unmerging import Reversal
from authority_desk.gui.common.context import Context
from authority_desk.gui.widgets.dialogs import ask
from authority_desk.messages import counted, tr
from authority_desk.records.record import Record

_MOST_WORKS = 8


def _what_comes_back(survivor: str, returning: list[str]) -> str:
    listed = "\n".join(returning)
    question = tr(
        f"Take {'these' if returning[1:] else 'this'} out of {survivor} again?\n\n{listed}\n\n",
        f"{survivor} に統合した次のレコードを、元に戻しますか？\n\n{listed}\n\n",
    )
    if returning[1:]:
        question += tr(
            "Records merged together come back together. ", "一緒に統合したレコードは、まとめて戻ります。"
        )
    return question + tr(
        "Other merges, even of the same bulk merge, and edits made since are kept.",
        "一括統合したほかの組や、統合の後に行った修正はそのまま残ります。",
    )


def _what_is_recorded(named_id: str, reversal: Reversal, holder: Record | None) -> str:
    """`holder` is the survivor, or the record that it has been merged into since."""
    holder_id = holder.id if holder else reversal.survivor_id
    different = japanese_for_different([holder] if holder else [])
    text = tr(
        f"{named_id} is recorded as not the same as {holder_id}, and the two are not offered as duplicates again.",
        f"{named_id} は {holder_id} とは{different}として記録し、この 2 件は重複の候補に出しません。",
    )
    if others := [each for each in reversal.dropped_ids if each != named_id]:
        text += tr(
            f" Undecided pairs with {', '.join(others)} are put off: decide them among the possible duplicates.",
            f"{'、'.join(others)} との組は、判定済みでなければ「保留」にします。「重複の確認」で判定し直してください。",
        )
    return text


def _works_too(works: list[Record]) -> str:
    if not works:
        return ""
    head = tr(
        f"The HDNG of {counted(len(works), 'work')} changes back too:",
        f"著作 {len(works):,} 件の HDNG も統合前の創作者に戻ります。",
    )
    headings = (work.heading.access_point for work in works[:_MOST_WORKS])
    return "\n".join((head, *headings, *["…"] * (len(works) > _MOST_WORKS)))


def confirm_unmerge(context: Context, parent: QWidget, record_id: str) -> None:
    def read(desk: Desk) -> tuple[Reversal, dict[str, str], Record | None, list[Record]]:
        reversal = desk.merging.reversal_of(record_id)
        merge, survivor_id, dropped_ids = reversal
        return (
            reversal,
            desk.history.last_headings([survivor_id, *dropped_ids]),
            desk.records.follow(survivor_id),
            list(desk.merging.works_returning(merge.number, survivor_id, dropped_ids)),
        )

    def confirm(
        shown: Reversal, headings: dict[str, str], holder: Record | None, works: list[Record]
    ) -> None:
        survivor, *returning = (
            f"{headings[each]} <{each}>" for each in (shown.survivor_id, *shown.dropped_ids)
        )
        dropped = " / ".join(returning)
        done = tr(f"Brought back: {dropped}", f"{dropped} を元のレコードに戻しました。")

        def carry_out() -> None:
            context.tasks.write(
                context, lambda desk, _: desk.merging.unmerge(record_id, shown), lambda _: context.say(done)
            )

        parts = (
            _what_comes_back(survivor, returning),
            _what_is_recorded(record_id, shown, holder),
            _works_too(works),
        )
        ask(
            parent,
            "\n\n".join(filter(None, parts)),
            [(tr("&Reverse the merge", "統合を取り消す(&R)"), carry_out)],
        )

    context.tasks.fetch(parent, "link", read, lambda found: confirm(*found))
