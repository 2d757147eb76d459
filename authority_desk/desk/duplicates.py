"""The queue of possible duplicates, and the duplicates of one record."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from authority_desk.matching.scan import clusters, demote_ambiguous, member_ids, safe_groups
from authority_desk.matching.score import Match, Verdict
from authority_desk.progress import Progress, unreported
from authority_desk.records.record import Record
from authority_desk.store import decisions, duplicates, past, records
from authority_desk.store.database import Store
from authority_desk.store.decisions import Decision

MOST_QUEUED = 10_000
_MOST_LOOKALIKES = 8


class Cluster(NamedTuple):
    matches: list[Match]  # strongest first
    postponed: bool


class Lookalike(NamedTuple):
    record: Record
    match: Match


def _strong_records(store: Store, matches: Iterable[Match]) -> dict[str, Record]:
    ids = member_ids(match for match in matches if match.verdict is Verdict.SAME)
    return {record.id: record for record in (records.get(store, each) for each in ids) if record}


def _demoted(store: Store, matches: list[Match]) -> list[Match]:
    """Only a record with several `same` matches can be ambiguous, so only their partners are read."""
    strong = [match for match in matches if match.verdict is Verdict.SAME]
    counts = Counter(record_id for match in strong for record_id in (match.a, match.b))
    rivals = [match for match in strong if counts[match.a] > 1 or counts[match.b] > 1]
    present = _strong_records(store, rivals)
    gone = set(member_ids(rivals)) - present.keys()
    return demote_ambiguous([match for match in matches if gone.isdisjoint((match.a, match.b))], present)


def open_matches(store: Store, progress: Progress = unreported, most: int | None = None) -> list[Match]:
    """Strongest first, without the pairs that a person has told apart. `most` leaves out the weakest, but
    none that is `same`, and none that was put off counts towards it."""
    decided = decisions.every(store)
    found = duplicates.current_matches(store, progress, most and most + len(decided))
    found = [match for match in found if decided.get(frozenset((match.a, match.b))) is not Decision.DIFFERENT]
    return sorted(_demoted(store, found), key=lambda match: (-match.score, match.a, match.b))


def open_pairs(store: Store, progress: Progress = unreported) -> Iterator[tuple[Match, Record, Record]]:
    """`open_matches` with their two records. A pair of which one has gone meanwhile is left out."""
    for match in open_matches(store, progress):
        if (a := records.get(store, match.a)) and (b := records.get(store, match.b)):
            yield match, a, b


def queue(
    store: Store, progress: Progress = unreported, change: int = 0, most: int | None = MOST_QUEUED
) -> list[Cluster]:
    """Strongest first; what was put off comes last. A queue of `MOST_QUEUED` matches or more may have
    weaker ones behind it, which come in as it is worked. With `change`, only the groups with a record that
    this step wrote."""
    decided = decisions.every(store)
    found = [
        Cluster(matches, all(frozenset((match.a, match.b)) in decided for match in matches))
        for matches in clusters(open_matches(store, progress, most))
        if not change or any(past.was_written_by(store, change, each) for each in member_ids(matches))
    ]
    return sorted(found, key=lambda cluster: cluster.postponed)


def bulk_groups(store: Store, matches: Sequence[Match]) -> list[list[Record]]:
    """The groups of `same` records that may be merged without a look at each, best survivor first."""
    decided = decisions.every(store)
    return [
        group
        for group in safe_groups(matches, _strong_records(store, matches))
        if not any(frozenset((one.id, other.id)) in decided for one in group for other in group)
    ]


def warm_up(store: Store) -> None:
    """Load the matcher, and guess the sounds of the names without a reading, so that no search waits for either."""
    lookalikes(store, Record("ヤマダ, タロウ", "p"))


def lookalikes(store: Store, record: Record, arriving: Store | None = None) -> list[Lookalike]:
    """The file's records that this one, saved or not, may duplicate. Strongest first. `arriving` has the
    records that an import would bring."""
    apart = decisions.told_apart_from(store, record.id) if record.id else []
    own = record.id or duplicates.UNSAVED
    pairs = duplicates.matches_for(record, *filter(None, (store, arriving)))
    others = {other.id: other for other, _ in pairs}
    found = demote_ambiguous(
        [match for other, match in pairs if other.id not in apart], {**others, own: record}
    )
    found.sort(key=lambda match: (-match.score, match.a, match.b))
    strongest = found[:_MOST_LOOKALIKES]
    return [Lookalike(others[match.b if match.a == own else match.a], match) for match in strongest]
