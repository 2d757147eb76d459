"""The verdict on two records, and the reasons for it."""

from dataclasses import dataclass
from enum import StrEnum
from math import exp

from authority_desk.matching.commonness import Commonness, commonness_reasons
from authority_desk.matching.evidence import (
    context_reasons,
    corporate_reasons,
    identifier_reasons,
    personal_reasons,
)
from authority_desk.matching.forms import NameForm, name_forms, other_identities
from authority_desk.matching.lifetime import clearly_apart, lifetime, meeting_reasons, year_reasons
from authority_desk.matching.names import best_agreement
from authority_desk.matching.reasons import DOUBTS, POSSIBLE_FROM, SAME_FROM, SLIGHT_DOUBTS, Reason, reason
from authority_desk.messages import Message
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record

__all__ = ["Commonness", "Match", "Reason", "Verdict", "compare", "conflict", "score_of"]

_MOST_FOR_RARITY = reason("name.rare").weight


class Verdict(StrEnum):
    SAME = "same"
    POSSIBLE = "possible"
    RELATED = "related"

    @property
    def label(self) -> Message:
        return _LABELS[self]


_LABELS = {
    Verdict.SAME: Message("Same", "同一"),
    Verdict.POSSIBLE: Message("Possibly the same", "同一の可能性"),
    Verdict.RELATED: Message("Related name", "関連する名称"),
}


@dataclass(frozen=True, slots=True)
class Match:
    a: str
    b: str
    verdict: Verdict
    score: float
    reasons: tuple[Reason, ...]


def score_of(total: float, verdict: Verdict) -> float:
    """An order for the queue, not a probability: `same` is 0.8 or more, and nothing else is."""
    if verdict is Verdict.SAME:
        return round(1 - 0.2 * exp(0.3 * (SAME_FROM - total)), 3)
    return round(0.79 - 0.39 * exp(0.3 * min(POSSIBLE_FROM - total, 0)), 3)


def _joined(a: Record, b: Record) -> bool:
    """A record that is still being typed has no ID, so only its own SAFs can tell."""
    return any(y.id and link.id == y.id for x, y in ((a, b), (b, a)) for link in x.see_also)


def _circumstances(a: Record, b: Record, *, same_name: bool = True) -> list[Reason]:
    """Everything but the names. A pen name has its own 世系, qualifiers and identifiers."""
    ours, theirs = a.heading, b.heading
    personal = ours.personal and theirs.personal
    found = list(year_reasons(lifetime(a, ours), lifetime(b, theirs), personal=personal))
    if Kind.CONFERENCE in (a.kind, b.kind):
        found += meeting_reasons(a, b)
    if same_name:
        found += personal_reasons(ours, theirs) if personal else corporate_reasons(ours, theirs)
        found += identifier_reasons(a, b)
    return [*found, *context_reasons(a, b)]


def conflict(a: Record, b: Record) -> bool:
    """Whether something in the two records speaks against merging them unseen."""
    if a.is_title != b.is_title or _joined(a, b):
        return True
    ours, theirs = name_forms(a), name_forms(b)
    names = best_agreement(ours, theirs)
    codes = {found.code for found in (*_circumstances(a, b), *(names.reasons if names else ()))}
    if names is None and "identifier.shared" not in codes:
        # Homophones, or John and James, which a third record in kana or with initials would join.
        return ours[0].script is theirs[0].script
    return _in_doubt(codes)


def _in_doubt(codes: set[str]) -> bool:
    if not codes.isdisjoint(DOUBTS):
        return True
    return not codes.isdisjoint(SLIGHT_DOUBTS) and codes.isdisjoint(("death.equal", "identifier.shared"))


def _named_as_other(record: Record, other: NameForm) -> NameForm | None:
    for form in other_identities(record):
        if form.written == other.written and not (
            clearly_apart(lifetime(Record(), form.heading), lifetime(Record(), other.heading))
            or any(found.code in DOUBTS for found in personal_reasons(form.heading, other.heading))
        ):
            return form
    return None


def _match(a: Record, b: Record, verdict: Verdict, reasons: list[Reason]) -> Match:
    total = sum(found.weight for found in reasons)
    return Match(a.id, b.id, verdict, score_of(total, verdict), tuple(reasons))


def _related(a: Record, b: Record, named: NameForm, commonness: Commonness) -> Match | None:
    reasons = [reason("name.other-identity", named.name), *_circumstances(a, b, same_name=False)]
    reasons = [found for found in reasons if found.code != "kind.differs"]
    bearer = a if name_forms(a)[0].written == named.written else b
    if (namesakes := commonness.namesakes(bearer)) > 3:
        reasons.append(reason("name.crowded", namesakes))
    enough = sum(found.weight for found in reasons) >= POSSIBLE_FROM
    return _match(a, b, Verdict.RELATED, reasons) if enough else None


def compare(a: Record, b: Record, commonness: Commonness) -> Match | None:
    """None when the pair is not worth a cataloguer's time. Either order gives one verdict."""
    if a.is_title != b.is_title or (a.id and a.id == b.id) or _joined(a, b):
        return None
    ours, theirs = name_forms(a), name_forms(b)
    identified = any(found.code == "identifier.shared" for found in identifier_reasons(a, b))
    if not identified and clearly_apart(lifetime(a, ours[0].heading), lifetime(b, theirs[0].heading)):
        return None
    names = best_agreement(ours, theirs)
    by_heading = names is not None and names.ours is ours[0] and names.theirs is theirs[0]
    if not by_heading and (named := _named_as_other(a, theirs[0]) or _named_as_other(b, ours[0])):
        return _related(a, b, named, commonness)
    if names is None and not identified:
        return None
    reasons = [*(names.reasons if names else [reason("name.unlike")]), *_circumstances(a, b)]
    if not identified and sum(found.weight for found in reasons) + _MOST_FOR_RARITY < POSSIBLE_FROM:
        return None
    if names:
        reasons += commonness_reasons(a, b, names, commonness)
    total = sum(found.weight for found in reasons)
    if total >= SAME_FROM and names and not _in_doubt({found.code for found in reasons}):
        return _match(a, b, Verdict.SAME, reasons)
    return _match(a, b, Verdict.POSSIBLE, reasons) if identified or total >= POSSIBLE_FROM else None
