"""Which of two records' names agree best."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_desk.matching.name_reasons import abbreviates, name_reasons
from authority_desk.matching.reasons import ONLY_BETWEEN_HEADINGS, Reason, reason, total_weight
from authority_desk.names.name import Name


class Agreement(NamedTuple):
    reasons: list[Reason]
    ours: Name
    theirs: Name

    @property
    def weight(self) -> float:
        return total_weight(self.reasons)


def best_agreement(ours: Sequence[Name], theirs: Sequence[Name]) -> Agreement | None:
    """Each list is a record's HDNG, then its SFs."""
    direct = name_reasons(ours[0], theirs[0])
    found = [Agreement(direct, ours[0], theirs[0])] if direct else []
    if ours[0].written != theirs[0].written:
        found += _through_references(ours, theirs)
    return max(found, key=lambda each: each.weight, default=None)


def _through_references(ours: Sequence[Name], theirs: Sequence[Name]) -> Iterator[Agreement]:
    our_variants, their_variants = (
        [f for f in names[1:] if not abbreviates(f, names[0])] for names in (ours, theirs)
    )
    we_refer = any(name.written == theirs[0].written for name in our_variants)
    they_refer = any(name.written == ours[0].written for name in their_variants)
    mutual = [reason("sf.mutual")] if we_refer and they_refer else []
    crossed = [(name, theirs[0], name) for name in our_variants]
    crossed += ((ours[0], name, name) for name in their_variants)
    for a, b, variant in crossed:
        if (reasons := name_reasons(a, b)) and reasons[0].code not in ONLY_BETWEEN_HEADINGS:
            yield Agreement([*reasons, reason("sf.heading", variant.text), *mutual], a, b)
    shapes = {name.shape: name for name in their_variants if name.shape}
    for variant in our_variants:
        if (other := shapes.get(variant.shape)) and name_reasons(variant, other):
            yield Agreement(
                [*name_reasons(variant, other), reason("sf.shared", variant.text)], variant, other
            )
