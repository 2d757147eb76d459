"""From matches to the clusters that are reviewed and merged."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from authority_desk.matching.identifiers import identifier_keys
from authority_desk.matching.reasons import reason
from authority_desk.matching.score import Match, Verdict, conflict, score_of
from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Record

_LARGEST_SAFE_GROUP = 50  # distinct records; more are for a person to look at


def _strongest_first(match: Match) -> tuple[float, str, str]:
    return -match.score, match.a, match.b


def clusters(matches: Iterable[Match]) -> list[list[Match]]:
    """Matches that share a record, directly or through others. The strongest come first."""
    ordered = sorted(matches, key=_strongest_first)
    leaders: dict[str, str] = {}

    def leader(record_id: str) -> str:
        while (above := leaders.setdefault(record_id, record_id)) != record_id:
            leaders[record_id] = leaders[above]
            record_id = above
        return record_id

    for match in ordered:
        leaders[leader(match.a)] = leader(match.b)
    grouped: defaultdict[str, list[Match]] = defaultdict(list)
    for match in ordered:
        grouped[leader(match.a)].append(match)
    return list(grouped.values())


def member_ids(cluster: Iterable[Match]) -> list[str]:
    return list(dict.fromkeys(record_id for match in cluster for record_id in (match.a, match.b)))


def _any_conflict(records: Sequence[Record]) -> bool:
    ids = {record.id for record in records}
    if any(link.id in ids and link.id != record.id for record in records for link in record.see_also):
        return True
    distinct = {(r.hdng, r.kind, r.place, r.date, r.see_from, _issued(r)): r for r in records}.values()
    return len(distinct) > _LARGEST_SAFE_GROUP or any(conflict(a, b) for a, b in combinations(distinct, 2))


def _issued(record: Record) -> frozenset[tuple[str, str]]:
    return frozenset(identifier_keys(record))


def demote_ambiguous(matches: Sequence[Match], records_by_id: Mapping[str, Record]) -> list[Match]:
    """`compare` sees two records. Where one record is `same` as two that conflict, such as a name in kana
    and two homophones, those matches become `possible`. Only the records of `same` matches are looked up."""
    partners: defaultdict[str, list[str]] = defaultdict(list)
    for match in matches:
        if match.verdict is Verdict.SAME:
            partners[match.a].append(match.b)
            partners[match.b].append(match.a)
    torn = {
        record_id
        for record_id, others in partners.items()
        if len(others) > 1 and _any_conflict([records_by_id[other] for other in others])
    }
    return [
        _demoted(match) if match.verdict is Verdict.SAME and (match.a in torn or match.b in torn) else match
        for match in matches
    ]


def _demoted(match: Match) -> Match:
    score = score_of(sum(found.weight for found in match.reasons), Verdict.POSSIBLE)
    return Match(match.a, match.b, Verdict.POSSIBLE, score, (*match.reasons, reason("ambiguous")))


def safe_groups(matches: Iterable[Match], records_by_id: Mapping[str, Record]) -> list[list[Record]]:
    """The groups that may be merged in bulk, each with its best survivor first: records joined by `same`
    matches, no two of which conflict. A match whose record is gone is left out."""
    strong = (
        m for m in matches if m.verdict is Verdict.SAME and m.a in records_by_id and m.b in records_by_id
    )
    groups = ([records_by_id[record_id] for record_id in member_ids(cluster)] for cluster in clusters(strong))
    return [sorted(group, key=_survivor_order) for group in groups if not _any_conflict(group)]


def _survivor_order(record: Record) -> tuple[object, ...]:
    heading = record.heading
    is_nii = record.id[:1].isalpha() and not is_local_id(record.id)
    return (
        not is_nii,
        not record.id,
        heading.fault is not None,
        -(bool(heading.reading) + bool(heading.years.start or heading.years.end)),
        -(sum(1 for _ in record.fields()) + len(record.identifiers)),
        heading.old_form,
        record.id,
    )


def best_survivor(records: Iterable[Record]) -> Record:
    """An NII ID before a local one, then the fuller heading, the fuller record and the older ID."""
    return min(records, key=_survivor_order)
