"""What two records say, beyond their names and years, about being one entity."""

from collections.abc import Iterator
from itertools import filterfalse

from authority_desk.matching.identifiers import AGGREGATORS, identifier_keys
from authority_desk.matching.lifetime import clearly_apart, lifetime
from authority_desk.matching.name_reasons import abbreviates, name_reasons, name_words, words_fit
from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.bodies import (
    may_convert,
    ordinal,
    qualifier_keys,
    split_legal_form,
    split_meeting_number,
    starts_with_legal_form,
)
from authority_desk.names.name import name_of
from authority_desk.names.of_record import own_names
from authority_desk.records.heading import Heading, parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.wording import identifier_message, issuer
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

_ROMAN = {"I": 1, "V": 5, "X": 10}
_JUNIOR = {"jr": "jr", "junior": "jr", "ジユニア": "jr", "sr": "sr", "senior": "sr", "シニア": "sr"}
_DISTINCT_JAPANESE_NAME = 5  # characters: two bodies of unlike kinds seldom share a longer name
_LONG_NAME = 24  # letters
_PLACE_UNIT = deferred("[都道府県市区町村郡]")


def _generation_number(text: str) -> str:
    if text.startswith("初"):
        return "1"
    if text and set(text) <= _ROMAN.keys():
        values = [_ROMAN[letter] for letter in text]
        return str(sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True)))
    return ordinal(text) or _JUNIOR.get(search_key(text), search_key(text))


def _is_generation(rank: str) -> bool:
    return search_key(rank) in _JUNIOR or set(rank.rstrip(".")) <= _ROMAN.keys()


def _generation(heading: Heading) -> str:
    in_rank = next(filter(_is_generation, heading.parts(Role.RANK)), "").rstrip(".")
    return heading.part(Role.GENERATION) or name_of(heading).generation or in_rank


def personal_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    """What belongs to one name of a person: its 世系, fuller form and title."""
    ours, theirs = _generation(a), _generation(b)
    if ours and theirs:
        equal = _generation_number(ours) == _generation_number(theirs)
        yield reason("generation.equal", ours) if equal else reason("generation.differs", ours, theirs)
    elif _generation_number(ours or theirs) == "jr":
        yield reason("junior.one-sided", ours or theirs)
    elif ours or theirs:
        yield reason("generation.one-sided", ours or theirs)

    ours, theirs = a.part(Role.FULLER_FORM), b.part(Role.FULLER_FORM)
    if ours and theirs and not words_fit(name_words(ours), name_words(theirs)):
        yield reason("fuller-form.differs", ours, theirs)

    ours, theirs = (", ".join(filterfalse(_is_generation, heading.parts(Role.RANK))) for heading in (a, b))
    if ours and theirs:
        shorter, longer = sorted(map(search_key, (ours, theirs)), key=len)
        if shorter not in longer:
            yield reason("rank.differs", ours, theirs)


def occupation_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    ours, theirs = (", ".join(heading.parts(Role.OCCUPATION)) for heading in (a, b))
    if ours and theirs:
        shorter, longer = sorted(map(search_key, (ours, theirs)), key=len)
        if shorter == longer:
            yield reason("occupation.equal", ours)
        else:
            yield reason("occupation.overlaps" if shorter in longer else "occupation.differs", ours, theirs)
    elif ours or theirs:
        yield reason("occupation.one-sided", ours or theirs)


def _qualifiers(heading: Heading) -> tuple[str, ...]:
    if heading.personal:  # a body without TYPE reads as a person
        return (*heading.parts(Role.OCCUPATION), *heading.parts(Role.FULLER_FORM), *heading.parts(Role.YEARS))
    closing = tuple(heading.text[s:e] for s, e in heading.spans(Role.QUALIFIER) if s >= len(heading.name))
    number = split_meeting_number(heading.name)[1] if heading.kind is Kind.CONFERENCE else ""
    return tuple(filter(None, (number, name_of(heading).addition, *closing)))


def _covers(keys: frozenset[str], others: frozenset[str]) -> bool:
    """Whether each of `others` is among `keys`; 東京 is taken for 東京都."""
    return all(
        other in keys or any(_PLACE_UNIT.sub("", key) == _PLACE_UNIT.sub("", other) for key in keys)
        for other in others
    )


def _numbers(keys: frozenset[str]) -> frozenset[str]:
    return frozenset(filter(str.isdigit, keys))


def _may_be_translated(a: Heading, b: Heading, ours: frozenset[str], theirs: frozenset[str]) -> bool:
    """Whether the qualifiers may be one place in two languages, as Wien and Vienne are. That takes a name too long
    to be in every town, or a meeting's year."""
    if (
        a.spans(Role.SUBORDINATE)
        and b.spans(Role.SUBORDINATE)
        and name_of(a).addition
        and name_of(b).addition
    ):
        return False  # written by one convention, so two places or two units
    numbers = _numbers(ours), _numbers(theirs)
    if not "".join(ours | theirs).isascii() or not (numbers[0] <= numbers[1] or numbers[1] <= numbers[0]):
        return False
    return bool(numbers[0] & numbers[1]) or min(len(name_of(each).written) for each in (a, b)) >= _LONG_NAME


def _qualifier_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    texts = [_qualifiers(a), _qualifiers(b)]
    ours, theirs = map(qualifier_keys, texts)
    if not (ours or theirs):
        return
    shown = [" : ".join(text) for text in texts]
    we_cover, they_cover = _covers(ours, theirs), _covers(theirs, ours)
    if we_cover and they_cover:
        yield reason("qualifier.equal", shown[0])
    elif ours and theirs and (we_cover or they_cover) and "".join(ours | theirs).isascii():
        yield reason("qualifier.fuller", *shown)  # Varenna, Italie
    elif we_cover or they_cover:
        further = name_of(b if they_cover else a)
        # After a short name, what follows a full stop is more often a subordinate body than a place.
        is_subordinate = (
            further.heading.spans(Role.SUBORDINATE)
            and not (ours and theirs)
            and further.addition
            and " " not in further.text
        )
        yield reason("subordinate.differs" if is_subordinate else "qualifier.one-sided", shown[they_cover])
    else:
        yield reason(
            "qualifier.other" if _may_be_translated(a, b, ours, theirs) else "qualifier.differs", *shown
        )


def _legal_form_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    ours, theirs = (split_legal_form(heading.access_point)[1] for heading in (a, b))
    if not (ours and theirs):
        return
    if ours != theirs:
        is_mistakable = may_convert(ours, theirs) or len(name_of(a).written) >= _DISTINCT_JAPANESE_NAME
        yield reason("legal-form.differs" if is_mistakable else "legal-nature.differs")
    elif starts_with_legal_form(a.access_point) != starts_with_legal_form(b.access_point):
        yield reason("legal-form.moved")


def corporate_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    yield from _qualifier_reasons(a, b)
    if a.kind is Kind.TITLE:
        yield from _creator_reasons(a.part(Role.CREATOR), b.part(Role.CREATOR))
    else:
        yield from _legal_form_reasons(a, b)


def told_apart(a: Heading, b: Heading) -> bool:
    """Whether the identifying elements of two headings make them namesakes."""
    if clearly_apart(lifetime(Record(), a), lifetime(Record(), b)):
        return True
    personal = a.personal and b.personal
    marks = (*personal_reasons(a, b), *occupation_reasons(a, b)) if personal else corporate_reasons(a, b)
    return any(found.code.endswith(".differs") for found in marks)


def _creator_reasons(ours: str, theirs: str) -> Iterator[Reason]:
    if not (ours and theirs):
        if ours or theirs:
            yield reason("creator.one-sided", ours or theirs)
        return
    a, b = name_of(parse_heading(ours)), name_of(parse_heading(theirs))
    names = name_reasons(a, b)
    if not names or names[0].weight < 0 or told_apart(a.heading, b.heading):
        yield reason("creator.differs", ours, theirs)
    else:
        yield reason("creator.equal", ours) if names[0].weight >= 3 else reason("creator.alike", ours, theirs)


def creators_may_be_one(a: Heading, b: Heading) -> bool:
    """Whether nothing but the name parts the creators of two titles, so that one may be a pen name."""
    ours, theirs = a.creator, b.creator
    if not (ours and theirs) or told_apart(ours, theirs):
        return False
    years = [lifetime(Record(), creator) for creator in (ours, theirs)]
    return not (years[0].start and years[1].start) or years[0] == years[1]


def identifier_reasons(a: Record, b: Record) -> Iterator[Reason]:
    if not (a.identifiers or b.identifiers):
        return
    ours, theirs = identifier_keys(a), identifier_keys(b)
    shared = ours & theirs
    # An identifier may be the NACSIS-CAT ID under which the other record is kept.
    shared |= {key for keys, other in ((ours, b), (theirs, a)) for key in keys if key[1] == other.id.lower()}
    if shared:
        shown = next(
            found
            for found in (*a.identifiers, *b.identifiers)
            if min(shared) in identifier_keys(Record(identifiers=(found,)))
        )
        yield reason("identifier.shared", identifier_message(shown))
    differing = ({key[0] for key in ours} & {key[0] for key in theirs}) - {key[0] for key in shared}
    if agencies := differing - AGGREGATORS:
        yield reason("identifier.differs", issuer(min(agencies)))
    elif differing:
        yield reason("identifier.split", issuer(min(differing)))


def _shared_variant(a: Record, b: Record) -> str:
    """An SF that both records have, and that does not follow from their name as initials or a reading would."""
    ours, theirs = own_names(a), own_names(b)
    preferred = {ours[0].words, theirs[0].words}
    telling = {
        name.words: name.text
        for name in ours[1:]
        if name.words not in preferred and not abbreviates(name, ours[0])
    }
    return next((telling[name.words] for name in theirs[1:] if name.words in telling), "")


def context_reasons(a: Record, b: Record) -> Iterator[Reason]:
    if a.kind is not b.kind and Kind.UNTYPED not in (a.kind, b.kind):
        yield reason("kind.differs", a.kind.label, b.kind.label)
    if variant := _shared_variant(a, b):
        yield reason("sf.both", variant)
    targets = {see_also.id for see_also in a.see_also if see_also.id}
    if link := next((see_also for see_also in b.see_also if see_also.id in targets), None):
        yield reason("saf.shared", link.heading.partition("||")[0] or link.id)
