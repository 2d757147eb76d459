"""What two records say, beyond their names and years, about being one entity."""

import re
from collections.abc import Iterator

from authority_desk.matching.agreement import name_reasons, name_words, words_fit
from authority_desk.matching.identifiers import AGGREGATORS, identifier_keys
from authority_desk.matching.lifetime import clearly_apart, lifetime
from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.bodies import ordinal, qualifier_keys, split_legal_form, split_meeting_number
from authority_desk.names.name import name_of
from authority_desk.records.heading import Heading, parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

_ROMAN = {"I": 1, "V": 5, "X": 10}
_JUNIOR = frozenset(("jr", "sr"))
_CITED = deferred("[「『]([^「」『』]{3,})[」』]|^(?:ED)?SRC[:：]\\s*([^/(（]{3,})")
_PUBLISHED = deferred(r"[」』].*\d{4}|^(?:ED)?SRC")
_REFERENCE_WORK = deferred(
    "[辞事]典|名[録鑑簿]|年鑑|[総便要]覧|台帳|典拠|目録|データベース|文庫|サイト|ページ"
    "|wiki|ウィキ|who's who|authorit|dictionary|researchmap|viaf|cinii|ndl|\\.[a-z]{3,5}$",
    re.IGNORECASE,
)
_PLACE_UNIT = deferred("[都道府県市区町村郡]")


def _generation_number(text: str) -> str:
    if text.startswith("初"):
        return "1"
    if text and set(text) <= _ROMAN.keys():
        values = [_ROMAN[letter] for letter in text]
        return str(sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True)))
    return ordinal(text) or search_key(text)


def _generation(heading: Heading) -> str:
    rank = heading.part(Role.RANK)
    return heading.part(Role.GENERATION) or (rank if search_key(rank) in _JUNIOR else "")


def personal_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    """What belongs to one name of a person: its 世系, fuller form and title."""
    ours, theirs = _generation(a), _generation(b)
    if ours and theirs:
        equal = _generation_number(ours) == _generation_number(theirs)
        yield reason("generation.equal", ours) if equal else reason("generation.differs", ours, theirs)
    elif ours or theirs:
        yield reason("generation.one-sided", ours or theirs)

    ours, theirs = a.part(Role.FULLER_FORM), b.part(Role.FULLER_FORM)
    if ours and theirs and not words_fit(name_words(ours), name_words(theirs)):
        yield reason("fuller-form.differs", ours, theirs)

    if a.spans(Role.RANK) and b.spans(Role.RANK):
        ours, theirs = (", ".join(heading.parts(Role.RANK)) for heading in (a, b))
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
    return (number, *closing) if number else closing


def _covers(keys: frozenset[str], others: frozenset[str]) -> bool:
    """Whether each of `others` is among `keys`; 東京 is taken for 東京都."""
    return all(
        other in keys or any(_PLACE_UNIT.sub("", key) == _PLACE_UNIT.sub("", other) for key in keys)
        for other in others
    )


def corporate_reasons(a: Heading, b: Heading) -> Iterator[Reason]:
    texts = [_qualifiers(a), _qualifiers(b)]
    ours, theirs = map(qualifier_keys, texts)
    if ours or theirs:
        shown = [" : ".join(text) for text in texts]
        we_cover, they_cover = _covers(ours, theirs), _covers(theirs, ours)
        if we_cover and they_cover:
            yield reason("qualifier.equal", shown[0])
        elif we_cover or they_cover:
            yield reason("qualifier.one-sided", shown[they_cover])
        else:
            yield reason("qualifier.differs", *shown)
    if a.kind is Kind.TITLE:
        yield from _creator_reasons(a.part(Role.CREATOR), b.part(Role.CREATOR))
    elif len({split_legal_form(heading.access_point)[1] for heading in (a, b)} - {0}) == 2:
        yield reason("legal-form.differs")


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
    if not names or told_apart(a.heading, b.heading):
        yield reason("creator.differs", ours, theirs)
    else:
        yield reason("creator.equal", ours) if names[0].weight >= 3 else reason("creator.alike", ours, theirs)


def identifier_reasons(a: Record, b: Record) -> Iterator[Reason]:
    if not (a.identifiers or b.identifiers):
        return
    ours, theirs = identifier_keys(a), identifier_keys(b)
    shared = ours & theirs
    # An identifier may be the NACSIS-CAT ID under which the other record is kept.
    shared |= {key for keys, other in ((ours, b), (theirs, a)) for key in keys if key[1] == other.id.lower()}
    if shared:
        scheme = min(shared)[0]
        shown = next(found for found in (*a.identifiers, *b.identifiers) if found.scheme == scheme)
        yield reason("identifier.shared", str(shown))
    differing = ({key[0] for key in ours} & {key[0] for key in theirs}) - {key[0] for key in shared}
    if agencies := differing - AGGREGATORS:
        yield reason("identifier.differs", min(agencies).upper())
    elif differing:
        yield reason("identifier.split", min(differing).upper())


def _cited_works(record: Record) -> dict[str, str]:
    """Only a citation with a year or SRC counts: an import gives every record the same bare source."""
    notes = filter(_PUBLISHED.search, record.notes)
    titles = (quoted or source.strip() for note in notes for quoted, source in _CITED.findall(note))
    return {search_key(title): title for title in titles if not _REFERENCE_WORK.search(title)}


def _place_words(place: str) -> set[str]:
    return {
        key
        for word in re.split(r"[都道府県市区町村郡\s,()（）]", place.replace("京都", "京_"))
        if (key := search_key(word))
    }


def context_reasons(a: Record, b: Record) -> Iterator[Reason]:
    if a.kind is not b.kind and Kind.UNTYPED not in (a.kind, b.kind):
        yield reason("kind.differs", a.kind.label, b.kind.label)
    if a.place and b.place:
        ours, theirs = search_key(a.place), search_key(b.place)
        if ours == theirs:
            yield reason("place.equal", a.place)
        elif not (ours in theirs or theirs in ours or _place_words(a.place) & _place_words(b.place)):
            yield reason("place.differs", a.place, b.place)
    if a.notes and b.notes and (works := _cited_works(a)):
        own_names = search_key(a.hdng + b.hdng)
        if shared := [key for key in _cited_works(b) if key in works and key not in own_names]:
            yield reason("work.shared", works[shared[0]])
    targets = {see_also.id for see_also in a.see_also if see_also.id}
    if link := next((see_also for see_also in b.see_also if see_also.id in targets), None):
        yield reason("saf.shared", link.heading.partition("||")[0] or link.id)
