"""The verdict on two records, and the reasons for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from math import exp

from authority_desk.matching.agreement import Agreement, best_agreement, name_reasons
from authority_desk.matching.commonness import CROWD, RARE_SURNAME, Commonness, commonness_reasons
from authority_desk.matching.evidence import (
    context_reasons,
    corporate_reasons,
    identifier_reasons,
    occupation_reasons,
    personal_reasons,
    told_apart,
)
from authority_desk.matching.keys import surname_and_years
from authority_desk.matching.lifetime import Lifetime, clearly_apart, lifetime, meeting_reasons, year_reasons
from authority_desk.matching.reasons import DOUBTS, POSSIBLE_FROM, SAME_FROM, SLIGHT_DOUBTS, Reason, reason
from authority_desk.messages import Message
from authority_desk.names.name import Name, Script
from authority_desk.names.of_record import other_identities, own_names
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record

__all__ = ["Commonness", "Match", "Reason", "Verdict", "compare", "conflict", "score_of"]

_MOST_FROM_THE_FILE = reason("name.rare").weight + reason("file.small").weight
_SMALL_FILE = 20_000
_NO_ALLOWANCE = DOUBTS | {"name.crowded", "name.spelling"}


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


def _years(record: Record, matched: Heading) -> Lifetime:
    years = lifetime(record, record.heading)
    return years if years.start or years.end else lifetime(record, matched)


def _circumstances(a: Record, b: Record, ours: Heading, theirs: Heading) -> list[Reason]:
    """What holds for the entity under any of its names; `ours` and `theirs` are the names that agree."""
    found = list(year_reasons(_years(a, ours), _years(b, theirs), personal=ours.personal and theirs.personal))
    if Kind.CONFERENCE in (a.kind, b.kind):
        found += meeting_reasons(a, b)
    return [*found, *context_reasons(a, b)]


def _evidence(a: Record, b: Record, names: Agreement | None) -> list[Reason]:
    ours, theirs = (names.ours.heading, names.theirs.heading) if names else (a.heading, b.heading)
    found = [*(names.reasons if names else [reason("name.unlike")]), *_circumstances(a, b, ours, theirs)]
    if ours.personal and theirs.personal:
        found += (*personal_reasons(ours, theirs), *occupation_reasons(a.heading, b.heading))
    else:  # an SF often goes without the qualifier or creator that its HDNG has
        found += corporate_reasons(_qualified(ours, a.heading), _qualified(theirs, b.heading))
    return [*found, *identifier_reasons(a, b)]


def _qualified(matched: Heading, preferred: Heading) -> Heading:
    return matched if matched.spans(Role.QUALIFIER) or matched.spans(Role.CREATOR) else preferred


def _codes(reasons: Iterable[Reason]) -> set[str]:
    return {found.code for found in reasons}


def _total(reasons: Iterable[Reason]) -> float:
    return sum(found.weight for found in reasons)


def _in_doubt(codes: set[str]) -> bool:
    if not codes.isdisjoint(DOUBTS):
        return True
    return not codes.isdisjoint(SLIGHT_DOUBTS) and codes.isdisjoint(("death.equal", "identifier.shared"))


def conflict(a: Record, b: Record) -> bool:
    """Whether something in the two records speaks against merging them unseen."""
    if a.is_title != b.is_title or _joined(a, b):
        return True
    ours, theirs = own_names(a), own_names(b)
    codes = _codes(_evidence(a, b, best_agreement(ours, theirs)))
    # Homophones, or John and James, which a third record in kana or with initials would join.
    if "name.unlike" in codes and "identifier.shared" not in codes and _comparable(ours[0], theirs[0]):
        return True
    return _in_doubt(codes - {"years.one-sided"})


def _comparable(a: Name, b: Name) -> bool:
    """Whether it means anything that the names are unlike; Tolstoy and トルストイ may well be one."""
    return a.script is b.script or {a.script, b.script} == {Script.KANJI, Script.MIXED}


def _named_as_other(record: Record, other: Name) -> Name | None:
    named = (form for form in other_identities(record) if form.written == other.written)
    return next((form for form in named if not told_apart(form.heading, other.heading)), None)


def _match(a: Record, b: Record, verdict: Verdict, reasons: list[Reason]) -> Match:
    return Match(a.id, b.id, verdict, score_of(_total(reasons), verdict), tuple(reasons))


def _related(a: Record, b: Record, named: Name, commonness: Commonness) -> Match | None:
    reasons = [reason("name.other-identity", named.text), *_circumstances(a, b, a.heading, b.heading)]
    reasons = [found for found in reasons if found.code != "kind.differs"]
    bearer = a if own_names(a)[0].written == named.written else b
    if (namesakes := commonness.namesakes(bearer)) >= CROWD:
        reasons.append(reason("name.crowded", namesakes))
    return _match(a, b, Verdict.RELATED, reasons) if _total(reasons) >= POSSIBLE_FROM else None


def _contemporaries_of_one_surname(
    a: Record, b: Record, ours: Name, theirs: Name, commonness: Commonness
) -> Match | None:
    """A pen name often keeps the surname. Equal birth and death show it, if few have that surname."""
    dated = surname_and_years(a, ours)
    if not dated or dated != surname_and_years(b, theirs) or commonness.same_surname(a) > RARE_SURNAME:
        return None
    reasons = [
        reason("name.surname-only", ours.text, theirs.text),
        *_circumstances(a, b, a.heading, b.heading),
    ]
    return _match(a, b, Verdict.RELATED, reasons) if _total(reasons) >= POSSIBLE_FROM else None


def compare(a: Record, b: Record, commonness: Commonness) -> Match | None:
    """None when the pair is not worth a cataloguer's time. Either order gives one verdict."""
    if a.is_title != b.is_title or (a.id and a.id == b.id) or _joined(a, b):
        return None
    ours, theirs = own_names(a), own_names(b)
    identified = "identifier.shared" in _codes(identifier_reasons(a, b))
    if not identified and clearly_apart(lifetime(a, ours[0].heading), lifetime(b, theirs[0].heading)):
        return None
    names = best_agreement(ours, theirs)
    if ours[0].written != theirs[0].written:
        named = _named_as_other(a, theirs[0]) or _named_as_other(b, ours[0])
        if named and not (names and name_reasons(ours[0], theirs[0])):
            return _related(a, b, named, commonness)
    if names is None and not identified:
        return _contemporaries_of_one_surname(a, b, ours[0], theirs[0], commonness)
    reasons = _evidence(a, b, names)
    if not identified and _total(reasons) + _MOST_FROM_THE_FILE < POSSIBLE_FROM:
        return None
    if names:
        reasons += commonness_reasons(a, b, names, commonness)
    codes = _codes(reasons)
    # Unlike names with one identifier may be pen names, or the number may be mistyped.
    one_name = names is not None or not _comparable(ours[0], theirs[0])
    if _total(reasons) >= SAME_FROM and one_name and not _in_doubt(codes):
        return _match(a, b, Verdict.SAME, reasons)
    if identified or _total(reasons) >= POSSIBLE_FROM:
        return _match(a, b, Verdict.POSSIBLE, reasons)
    if codes.isdisjoint(_NO_ALLOWANCE) and commonness.size() <= _SMALL_FILE:
        reasons.append(reason("file.small"))
    return _match(a, b, Verdict.POSSIBLE, reasons) if _total(reasons) >= POSSIBLE_FROM else None
