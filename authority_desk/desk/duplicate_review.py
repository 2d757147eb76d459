"""The queue of duplicates as a person reviews it: filtered, a group at a time, with one list of reasons a group."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from authority_desk.desk import duplicates
from authority_desk.desk.related import RecordWithWorks, get_with_works
from authority_desk.matching.reasons import Reason
from authority_desk.matching.scan import clusters, member_ids, safe_groups
from authority_desk.matching.score import Match, Verdict
from authority_desk.progress import Progress, unreported
from authority_desk.records.kind import Kind
from authority_desk.store import decisions, journal, records
from authority_desk.store.change import Action
from authority_desk.store.database import Store
from authority_desk.store.encoding import row_number
from authority_desk.store.journal import Step

_MOST_IMPORTS = 30
_MOST_WORKS = 20


class QueuedGroup(NamedTuple):
    matches: list[Match]  # strongest first
    postponed: bool
    name: str  # of its first record
    kind: Kind

    @property
    def verdict(self) -> Verdict:
        return self.matches[0].verdict

    @property
    def ids(self) -> list[str]:
        return member_ids(self.matches)


class QueueFilter(NamedTuple):
    verdict: Verdict | None = None  # of a group's strongest pair
    kind: Kind | None = None
    change: int = 0  # the step of an import that wrote one of a group's records


WHOLE_QUEUE = QueueFilter()


class ReviewQueue(NamedTuple):
    groups: list[QueuedGroup]
    has_more: bool  # weaker groups come in as these are settled
    imports: list[Step]  # the latest, to filter by


class GroupReason(NamedTuple):
    reason: Reason
    matches: list[Match]  # those that it is given for

    @property
    def is_in_favour(self) -> bool:
        """Of the reasons that weigh nothing, only that a SF is the other's HDNG speaks for a merge."""
        return self.reason.weight > 0 or self.reason.code == "sf.heading"


class GroupInFull(NamedTuple):
    records: list[RecordWithWorks]
    matches: list[Match]  # among these records
    proposed: list[str]  # the IDs to decide on first: those that are all `same`, or else match best
    left_out: int  # how many more records the group has


def _named(store: Store, cluster: duplicates.Cluster) -> QueuedGroup:
    """The heading is not parsed: there may be thousands."""
    name, kind = "", Kind.UNTYPED
    for record_id in member_ids(cluster.matches):
        if record := records.unlinked(store, row_number(record_id)):
            name, kind = name or record.hdng.partition("||")[0], record.kind
        if kind is not Kind.UNTYPED:
            break
    return QueuedGroup(cluster.matches, cluster.postponed, name, kind)


def review_queue(
    store: Store,
    where: QueueFilter = WHOLE_QUEUE,
    progress: Progress = unreported,
    most: int | None = duplicates.MOST_QUEUED,
) -> ReviewQueue:
    """Strongest first; what was put off comes last. The filter applies to the `most` strongest pairs, or to all."""
    found = duplicates.queue(store, progress, where.change, most)
    has_more = most is not None and sum(len(cluster.matches) for cluster in found) >= most
    with store.reading():
        groups = [_named(store, each) for each in found if where.verdict in (None, each.matches[0].verdict)]
        imports = journal.standing_steps(store, Action.IMPORT, _MOST_IMPORTS)
    return ReviewQueue([group for group in groups if where.kind in (None, group.kind)], has_more, imports)


def _among(matches: Iterable[Match], ids: Iterable[str]) -> list[Match]:
    present = set(ids)
    return [match for match in matches if match.a in present and match.b in present]


def _strongest(matches: Sequence[Match]) -> list[str]:
    """The records of the strongest pair, and any others that match each of them just as well."""
    best = {frozenset((each.a, each.b)) for each in matches if each.score == matches[0].score}
    chosen: list[str] = []
    for record_id in member_ids(matches):
        if all(frozenset((record_id, other)) in best for other in chosen):
            chosen.append(record_id)
    return chosen


def group_in_full(store: Store, matches: Sequence[Match], most: int) -> GroupInFull:
    """At most `most` records. Those that are `same` as each other stand together, the strongest first."""
    strong = clusters(match for match in matches if match.verdict is Verdict.SAME)
    ids = list(
        dict.fromkeys([*(each for cluster in strong for each in member_ids(cluster)), *member_ids(matches)])
    )
    shown = get_with_works(store, ids[:most], _MOST_WORKS)
    by_id = {each.record.id: each.record for each in shown}
    among = _among(matches, by_id)
    proposed = _strongest(among)
    for group in safe_groups(among, by_id):
        members = [record.id for record in group]
        if all(set(decisions.told_apart_from(store, each)).isdisjoint(members) for each in members):
            proposed = members
            break
    return GroupInFull(shown, among, proposed, len(ids[most:]))


def group_reasons(matches: Iterable[Match]) -> list[GroupReason]:
    """Each reason once, however many pairs have it and whichever way round it quotes them. Weightiest first."""
    found: dict[tuple[str, frozenset[str]], GroupReason] = {}
    for match in matches:
        for reason in match.reasons:
            quoted = frozenset(reason.message.en.partition(": ")[2].split(" / "))
            found.setdefault((reason.code, quoted), GroupReason(reason, [])).matches.append(match)
    return sorted(found.values(), key=lambda each: -abs(each.reason.weight))
