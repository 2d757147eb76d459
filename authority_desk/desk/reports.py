"""Tables about the file, as CSV for a spreadsheet."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from authority_desk.desk.duplicate_review import (
    WHOLE_QUEUE,
    QueuedGroup,
    QueueFilter,
    group_reasons,
    review_queue,
)
from authority_desk.desk.merging import REDIRECT_HEADS, redirect_table
from authority_desk.desk.quality import all_findings
from authority_desk.desk.related import get_with_works
from authority_desk.formats.export import replacing
from authority_desk.formats.tables.delimited import write_rows
from authority_desk.matching.reasons import REASONS, Reason
from authority_desk.messages import Language, Message
from authority_desk.progress import Progress, unreported
from authority_desk.rules.privacy import withhold
from authority_desk.store import backups
from authority_desk.store.database import Store

_WRITING = Message("Writing the table", "一覧を書き出し中")
_MOST_TITLES = 5
# Each head as programs read it, and in Japanese.
_FINDING_HEADS = {
    "id": "ID", "heading": "HDNG", "field": "フィールド", "level": "区分", "code": "規則コード", "clause": "根拠（詳細）",
    "message": "指摘", "published_clause": "根拠",
}  # fmt: skip
_DUPLICATE_HEADS = {
    "group": "組", "id": "ID", "heading": "標目", "reading": "ヨミ", "type": "種別", "date": "日付", "place": "場所",
    "works": "書誌の数", "titles": "書誌", "verdict": "判定", "closest": "最も近いレコード", "for": "同一と見る根拠",
    "against": "別と見る根拠", "postponed": "保留",
}  # fmt: skip


def _write(store: Store, path: Path, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> int:
    """Returns the number of rows."""
    count = 0

    def lines() -> Iterator[Sequence[str]]:
        nonlocal count
        yield heads
        for row in rows:
            count += 1
            yield row

    backups.refuse_own_file(store, path)
    with replacing(path) as stream, store.reading():
        write_rows(lines(), stream)
    return count


def _heads(heads: dict[str, str], language: Language) -> list[str]:
    return list(heads.values() if language == "ja" else heads)


def write_redirects(store: Store, path: Path) -> int:
    return _write(store, path, REDIRECT_HEADS, redirect_table(store))


def _finding_rows(store: Store, progress: Progress, language: Language) -> Iterator[Sequence[str]]:
    last = None
    for record, finding in all_findings(store, progress=progress):
        if record is not last:
            last, (released, withheld) = record, withhold(record)
        rule = finding.rule
        # A message may quote its field, and the report must not carry private data out.
        message = rule.summary if withheld or rule.code.startswith("privacy.") else finding.message
        yield (
            record.id,
            released.hdng,
            finding.field,
            finding.level.label.ja if language == "ja" else finding.level.value,
            rule.code,
            finding.citation.clause,
            str(message),
            finding.citation.published,
        )


def write_findings(
    store: Store, path: Path, progress: Progress = unreported, language: Language = "en"
) -> int:
    """`language` is that of the heads and levels."""
    return _write(store, path, _heads(_FINDING_HEADS, language), _finding_rows(store, progress, language))


def _without_details(reason: Reason, language: Language) -> str:
    return REASONS[reason.code][2].replace("{}", "…") if language == "ja" else reason.code


def _group_rows(store: Store, number: int, group: QueuedGroup, language: Language) -> Iterator[Sequence[str]]:
    in_japanese = language == "ja"
    members = get_with_works(store, group.ids, _MOST_TITLES)
    released = [withhold(each.record) for each in members]
    # A reason may quote a field, so where there is private data its details stay behind.
    has_private_data = any(withheld for _, withheld in released)
    for member, (record, _) in zip(members, released, strict=True):
        own = [match for match in group.matches if record.id in (match.a, match.b)]
        partner = own[0].b if own[0].a == record.id else own[0].a
        reasons: dict[bool, list[str]] = {True: [], False: []}
        for each in group_reasons(own[:1]):
            reasons[each.is_in_favour].append(
                _without_details(each.reason, language) if has_private_data else str(each.reason.message)
            )
        name, _, readings = record.hdng.partition("||")
        yield (
            str(number),
            record.id,
            name,
            readings,
            record.kind.label.ja if in_japanese else record.kind.value,
            record.date,
            record.place,
            str(member.total),
            " | ".join(work.title for work in member.works),
            own[0].verdict.label.ja if in_japanese else own[0].verdict.value,
            partner,
            "; ".join(reasons[True]),
            "; ".join(reasons[False]),
            ("保留中" if in_japanese else "yes") * group.postponed,
        )


def write_duplicates(
    store: Store,
    path: Path,
    where: QueueFilter = WHOLE_QUEUE,
    progress: Progress = unreported,
    language: Language = "en",
) -> int:
    """The whole queue, a row for each record, with the verdict and reasons of its strongest pair. Returns the
    number of groups. `language` is that of the heads, kinds and verdicts; scripts rely on the English ones."""
    groups = review_queue(store, where, progress, None).groups

    def rows() -> Iterator[Sequence[str]]:
        for number, group in enumerate(groups, 1):
            progress(_WRITING, number / len(groups))
            yield from _group_rows(store, number, group, language)

    _write(store, path, _heads(_DUPLICATE_HEADS, language), rows())
    return len(groups)
