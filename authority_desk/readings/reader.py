"""Candidate readings of a name or a title, best first. Any thread may call these, with any text."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace

from authority_desk.readings.analysers import load_analysers
from authority_desk.readings.bodies import body_options
from authority_desk.readings.candidates import SOURCE_LABELS, Candidate, Language, Part, Precedents
from authority_desk.readings.forms import generation_reading, person_options, split_generation
from authority_desk.readings.options import Option, Sources, ending, joined, pooled, weighed
from authority_desk.readings.persons import NameReader
from authority_desk.readings.phrases import phrase_options
from authority_desk.readings.reference_ranking import with_listed_names, with_listed_people
from authority_desk.readings.references import References
from authority_desk.readings.spelling import respelt
from authority_desk.readings.tables import Lexicon, shipped_lexicon
from authority_desk.records.heading import NARROW, parse_heading
from authority_desk.records.kind import NAME_TYPES, Kind
from authority_desk.records.layout import Role
from authority_desk.text.kana import widen_kana
from authority_desk.text.scripts import (
    KANJI,
    SELECTORS,
    has_hangul,
    has_japanese,
    has_kanji,
    without_selectors,
)

CONFIDENT = 0.9
LONGEST_TEXT = 500  # a field holds 254 bytes, so anything longer was pasted by mistake
_MOST_FOR_A_PART = 8  # candidates
_NEGLIGIBLE = 0.0002
_FILE_TRUST = 0.96  # the rest is for a namesake who is read otherwise
_HALF_READ = 0.3  # the most for a reading that is part kana and part hangul
_SOURCE_ORDER = {source: at for at, source in enumerate(SOURCE_LABELS)}
_READ_AS_WRITTEN = 0.95  # of titles in kanji; an author may give a word any reading, as 楽譜 is フルスコア
_SPACES = re.compile(r"[\s\x00-\x1f\x7f]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_SURROGATES = re.compile("[\ud800-\udfff]")
_RADICALS = re.compile("[\u2e80-\u2fdf]")
# Kanji, private-use characters (外字), and the marks that stand for a character that could not be entered.
_UNREADABLE = re.compile(f"[{KANJI}\ue000-\uf8ff\U000f0000-\U0010ffff\ufffd〓◆■□\U0001b000-\U0001b12f]")
_CHARACTER = re.compile(f".[{SELECTORS}]*")
_AFTER_ACCESS_POINT = re.compile(r" ?(\|\||∥|‖|<[A-Z0-9 ]*>$).*")
_IDENTIFIERS = re.compile(r"(?<=.)(?:\(|[, ] ?\[?-?\d{3,4}(?!\d)|(?<!\d)\d{4}-).*")
# As pasted from a title page or a newspaper: 山田太郎 著, 山田太郎さん.
_ROLE = re.compile(r"(?<=[^,]{3})(?: \[?(?:編著|共著|監修|監訳|編集|[著編訳氏])\]?|(?<=[一-鿿]{3})さん)$")
_SLASH_IN_NAME = re.compile(r"^([^\x00-\x7f]{1,5}) ?/ ?(?=[^\x00-\x7f]|$)")  # 夏目／漱石
_BRACKETED = re.compile(r"(?<=\S) ?\([^()]*\)")


def _tidied(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        return ""

    text = _INVISIBLE.sub("", _SURROGATES.sub("\ufffd", text))
    # Text copied from a PDF often has the radical that looks like the kanji.
    text = _RADICALS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return _AFTER_ACCESS_POINT.sub("", _SPACES.sub(" ", widen_kana(text).translate(NARROW)).strip())


def _in_order(sources: Sources) -> Sources:
    """The library's file first, then its reference dictionaries, then the shipped sources."""
    return tuple(sorted(sources, key=lambda source: _SOURCE_ORDER.get(source, 0.5)))


def _candidate(option: Option, name: str) -> Candidate:
    unreadable = "".join(_UNREADABLE.findall(option.reading))
    score = 0.0 if unreadable else min(option.chance, 1.0)
    if has_hangul(option.reading) and has_japanese(option.reading) and not option.is_recorded:
        score = min(score, _HALF_READ)
    return Candidate(
        option.reading,
        score,
        _in_order(option.sources),
        name,
        score >= CONFIDENT,
        option.note,
        unreadable,
        part_sources=tuple(map(_in_order, option.part_sources)),
        is_recorded=option.is_recorded,
    )


def _with_pinyin(candidate: Candidate, names: NameReader) -> Candidate:
    """A person's candidate, with the pinyin if its reading takes the name to be Chinese."""
    han = names.han_name(without_selectors(candidate.name))
    if han and not has_hangul(candidate.name) and han.language_of(candidate.reading) is Language.CHINESE:
        return replace(candidate, other_reading=han.pinyin())
    return candidate


def _best(options: list[Option], top: int) -> list[Option]:
    """A reading with nothing left unread comes before one with a gap."""
    options = [option for option in options if option.reading]
    complete = [option for option in options if not _UNREADABLE.search(option.reading)] or options
    return (complete[:1] + [option for option in complete[1:] if option.chance >= _NEGLIGIBLE])[: max(top, 0)]


def _file_first(options: list[Option], counts: Mapping[str, int]) -> list[Option]:
    counts = respelt(counts)
    if not (total := sum(counts.values())):
        return options
    cuts = {option.reading: option.cut for option in options}
    usual = next((option.cut for option in options if option.cut), 0)
    recorded = [
        Option(
            reading, _FILE_TRUST * count / total, ("file",), cuts.get(reading, usual if "," in reading else 0)
        )
        for reading, count in counts.items()
    ]
    merged = pooled(recorded, weighed(options, 1 - _FILE_TRUST))
    marked = (option._replace(is_recorded=option.reading in counts) for option in merged)
    return sorted(marked, key=lambda option: not option.is_recorded)


def _preferred_name(text: str) -> tuple[str, str, int | None]:
    """The name, its 世系 and the year of birth. Identifying elements are not read (D2.4)."""
    generation, born = "", None
    text = _ROLE.sub("", _SLASH_IN_NAME.sub(r"\1,", text).replace("、", ",").removesuffix("/"))
    if text.count(",") > 1 or re.search(r"[\d(]|[代世]目?$", text):
        heading = parse_heading(text, Kind.PERSON)
        if heading.fault:
            text = _IDENTIFIERS.sub("", text)
        else:
            text, generation = heading.personal_name.name, heading.personal_name.generation
            born = heading.years.start
    name, attached = split_generation(text)
    return name, generation or attached, born


def _person(text: str, names: NameReader) -> list[tuple[Option, str]]:
    written, generation, born = _preferred_name(text)
    name, options = person_options(without_selectors(written), names._replace(born=born))
    if not name:
        return []
    options = with_listed_people(name, options, names._replace(born=born))
    tail = f" {generation}" if generation else ""
    if generation:
        options = ending(options, f" {generation_reading(generation)}")
    if han := names.han_name(name):
        options = han.with_hangul(options)
    if names.precedents:
        recorded = names.precedents.whole(name + tail).items()
        options = _file_first(options, {r: count for r, count in recorded if not han or han.may_be_read(r)})
    glyphs = iter(
        glyph for glyph in _CHARACTER.findall(written) if glyph[0] not in ", " and without_selectors(glyph)
    )
    shown = [character if character in ", " else next(glyphs, character) for character in name]
    return [
        (option, "".join([*shown[: option.cut], ", " * bool(option.cut), *shown[option.cut :], tail]))
        for option in options
    ]


def _without_qualifiers(text: str, kind: Kind) -> str:
    """Brackets that close a unit of the heading hold identifying elements; others are part of the name."""
    if "(" not in text:
        return text
    heading = parse_heading(text, kind)
    if heading.fault:
        return _BRACKETED.sub("", text) or text
    for start, end in sorted(heading.spans(Role.QUALIFIER), reverse=True):
        before, after = text[:start].rstrip(" ").removesuffix("("), text[end:].lstrip(" ").removeprefix(")")
        if not after or after.startswith((".", " (", "(")):
            text = before.rstrip(" ") + after
    return text


def _other(text: str, kind: Kind, names: NameReader) -> list[tuple[Option, str]]:
    creator, dashes, work = text.rpartition(" -- ") if kind is Kind.TITLE else ("", "", text)
    name = _without_qualifiers(work, kind)
    plain = without_selectors(name)
    if kind is Kind.FAMILY and has_japanese(plain) and plain.isalpha():
        house = (
            len(plain) > 2 and not names.lexicon.entries(plain) and {"家": "ケ", "氏": "シ"}.get(plain[-1])
        )
        options = ending(names.part(plain[:-1], "surname"), house) if house else names.part(plain, "surname")
    elif kind is Kind.TITLE:
        options = weighed(phrase_options(plain, names), _READ_AS_WRITTEN if has_kanji(plain) else 1.0)
    else:
        options = body_options(plain, names)
    options = with_listed_names(plain, options, names.references)
    if creator:
        personal = re.match(r"[^(.]*,|\S{1,4}(\(|$)", creator)
        creators = _person(creator, names) if personal else _other(creator, Kind.BODY, names)
        options = joined([option for option, _ in creators] or [Option(creator, 1.0)], dashes, options)
        options = [option._replace(cut=0) for option in options]
        name = creator + dashes + name
    if names.precedents:
        options = _file_first(options, names.precedents.whole(name))
    return [(option, name) for option in options]


def suggest(
    name: str,
    type: str = "p",
    *,
    top: int = 5,
    precedents: Precedents | None = None,
    lexicon: Lexicon | None = None,
    language: Language | None = None,
    references: References | None = None,
) -> list[Candidate]:
    """Readings of a name or a whole access point. `type` is p, f, c, m or title. `language` is that of
    a person's name, if the user knows it."""
    names = NameReader(lexicon or shipped_lexicon(), precedents, language=language, references=references)
    kind = Kind.TITLE if type == "title" else NAME_TYPES.get(type, Kind.PERSON)
    text = _tidied(name)
    if " -- " in text:
        kind = Kind.TITLE
    found = dict(_person(text, names) if kind is Kind.PERSON else _other(text, kind, names))
    candidates = [_candidate(option, found[option]) for option in _best(list(found), top)]
    return [_with_pinyin(each, names) for each in candidates] if kind is Kind.PERSON else candidates


def suggest_part(
    text: str,
    part: Part,
    *,
    precedents: Precedents | None = None,
    references: References | None = None,
) -> list[Candidate]:
    """Readings of a surname or a given name alone, so that the two can be picked separately."""
    written = _tidied(text)
    name, generation = split_generation(without_selectors(written))
    options = NameReader(shipped_lexicon(), precedents, references=references).part(name, part)
    if generation:
        options = ending(options, f" {generation_reading(generation)}")
    return [
        _candidate(o._replace(is_recorded="file" in o.sources), written)
        for o in _best(options, _MOST_FOR_A_PART)
    ]


def warm_up() -> None:
    """Load the dictionaries, so that the first look-up does not wait for them."""
    load_analysers()
    suggest("山田太郎, 1900-")
