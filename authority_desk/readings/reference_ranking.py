"""Weighs the entries of the library's reference dictionaries against the reader's own options.

An entry is evidence and no more: it may be about a namesake, an ordinary word or a typing shortcut. So it makes a
reading confident only if it is the one reading listed for what is plainly a name.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import TYPE_CHECKING, NamedTuple

from authority_desk.readings.candidates import Part
from authority_desk.readings.kanji import Spelling
from authority_desk.readings.options import Option, pooled, weighed
from authority_desk.readings.parts import bearers
from authority_desk.readings.references import Entry, References, Usage
from authority_desk.readings.spelling import lookup_form
from authority_desk.records.years import read_years
from authority_desk.text.folding import LARGE_KANA
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji

if TYPE_CHECKING:
    from authority_desk.readings.persons import NameReader

_NOT_CONFIDENT = 0.85
_MERE_MENTION = 0.02  # the share of an entry that is probably about something else
_COUNTED_PEOPLE = 50_000  # among whom the tables count the bearers of a surname or given name
_NOT_SOUND = re.compile("[^ァ-ヺー]")
_PARTICLES = str.maketrans("ハヘ", "ワエ")  # an input method has them as written, and the manual as spoken
_CANNOT_START_A_WORD = "ァィゥェォャュョッンー"
_KEPT_AS_WRITTEN = re.compile("[0-9A-Za-z]")  # in a reading (D3.1), whereas a dictionary spells them out


class _Listed(NamedTuple):
    """An entry, as a reading of the name in hand."""

    entry: Entry
    option: Option  # in the manual's form, with the chance that the reader gave it unaided
    is_relevant: bool = True  # it is about such a name, and not a word or a shortcut that is spelt alike
    is_proof: bool = True  # enough to make its reading confident


def _sound(reading: str) -> str:
    return _NOT_SOUND.sub("", reading)


def _loose_sound(reading: str) -> str:
    return _sound(reading).translate(LARGE_KANA)


def _shares(listed: Sequence[_Listed], total: float) -> list[Option]:
    """`total`, shared among the readings so that the more usual gets more, but a rare one is not lost."""
    odds = {each.option.reading: (each.option.chance + 0.002) ** 0.5 for each in listed}
    shares = []
    for reading, odd in odds.items():
        same = [each for each in listed if each.option.reading == reading]
        sources = tuple(dict.fromkeys(each.entry.source for each in same))
        years = ", ".join(sorted({each.entry.years for each in same} - {""}))
        shares.append(Option(reading, total * odd / sum(odds.values()), sources, same[0].option.cut, years))
    return shares


def _not_above(options: list[Option], ceiling: float) -> list[Option]:
    return [option._replace(chance=min(option.chance, ceiling)) for option in options]


def _credited_whole(option: Option) -> Option:
    """Beside a dictionary that has the whole name, the sources of its pieces would seem to have it too."""
    return option._replace(
        sources=tuple(each for each in option.sources if each == "person"), part_sources=()
    )


def _mixed(options: list[Option], listed: Sequence[_Listed], trust: float) -> list[Option]:
    """The relevant entries share `trust`. The others are offered too, far down."""
    relevant = [each for each in listed if each.is_relevant]
    readings = {each.option.reading for each in relevant}
    others = [each for each in listed if each.option.reading not in readings]
    trust, mention = trust * bool(relevant), _MERE_MENTION * bool(others)
    options = [_credited_whole(option) if option.reading in readings else option for option in options]
    mixed = pooled(
        _shares(relevant, trust * (1 - mention)),
        _shares(others, mention),
        weighed(options, (1 - trust) * (1 - mention)),
    )
    if len(readings) > 1:
        return _not_above(mixed, _NOT_CONFIDENT)
    if any(each.is_proof for each in relevant):
        return mixed
    before = {option.reading: option.chance for option in options}
    return [
        option._replace(chance=min(option.chance, max(before.get(option.reading, 0), _NOT_CONFIDENT)))
        for option in mixed
    ]


def _bearers(text: str, part: Part, names: "NameReader") -> int:
    entries = names.lexicon.entries(lookup_form(text, names.lexicon.kanji))
    return sum(bearers(entry, part) for entry in entries)


def _can_be_read(text: str, sound: str, names: "NameReader") -> bool:
    spelling = Spelling(lookup_form(text, names.lexicon.kanji), "given", names.lexicon.kanji)
    return sound == modern_spelling(text) or bool(spelling.align(sound))


def _divisions(
    text: str, cuts: Sequence[int], sound: str, names: "NameReader"
) -> Iterator[tuple[float, Option]]:
    """Each way to take a usual reading of the surname off the front, with how well the two halves fit."""
    for cut in filter(None, cuts):
        for surname in names.part(text[:cut], "surname"):
            rest = sound.removeprefix(surname.reading)
            if rest and rest != sound and rest[0] not in _CANNOT_START_A_WORD:
                fit = surname.chance * (1 if _can_be_read(text[cut:], rest, names) else 0.1)
                yield fit, Option(f"{surname.reading}, {rest}", 0.0, (), cut)


def _as_person(entry: Entry, name: str, options: list[Option], names: "NameReader") -> _Listed:
    text, typed_cut = name.replace(", ", ""), max(name.find(", "), 0)
    sound, entry_cut = _sound(entry.reading), max(entry.name.find(", "), 0)
    is_stated = entry.usage is Usage.PERSON
    # Two kanji are far more often a word than a whole name.
    may_be_name = is_stated or len(text) > 2
    # Three are often one too: 高山病 starts with a surname, but not with a usual reading of it.
    least_fit = 0.15 if len(text) == 3 else 0.02
    is_divided = bool(entry_cut) and "," in entry.reading
    cut_alike = [each for each in options if not is_divided or each.cut in (0, entry_cut)]
    same = [each for each in cut_alike if _sound(each.reading) == sound]
    same = same or [each for each in cut_alike if _loose_sound(each.reading) == _loose_sound(sound)]
    if same:
        is_usual = same[0].chance >= 0.3
        fits = (fit for fit, _ in _divisions(text, [typed_cut or same[0].cut], sound, names))
        is_relevant = is_stated or (may_be_name and (is_usual or max(fits, default=0) >= least_fit))
        return _Listed(entry, same[0], is_relevant, is_stated or is_usual)
    is_shortened = 2 * len(sound) <= len(_sound(options[0].reading)) + 1
    if is_divided and typed_cut in (0, entry_cut) and entry_cut < len(text):
        return _Listed(entry, Option(entry.reading, 0.0, (), 0 if typed_cut else entry_cut), is_stated, False)
    cuts = [typed_cut] if typed_cut else list(dict.fromkeys(each.cut for each in options if each.cut))
    fit, option = max(_divisions(text, cuts, sound, names), default=(0.0, Option(sound, 0.0)))
    is_relevant = (is_stated and bool(fit or not typed_cut)) or (may_be_name and fit >= least_fit)
    return _Listed(
        entry, option._replace(cut=0) if typed_cut else option, is_relevant and not is_shortened, False
    )


def _trust_in_person(name: str, listed: Sequence[_Listed], names: "NameReader") -> float:
    """The chance that the person in hand is one of those listed: less for a common name or an odd reading."""
    text = name.replace(", ", "")
    cut = max(name.find(", "), *(each.option.cut for each in listed))
    if cut:
        pairs = _bearers(text[:cut], "surname", names) * _bearers(text[cut:], "given", names)
        namesakes = pairs / _COUNTED_PEOPLE
    else:
        namesakes = (_bearers(text, "surname", names) + _bearers(text, "given", names)) / 2
    usualness = (max(each.option.chance for each in listed) + 0.002) ** 0.5
    return max(1 / (1.05 + 0.01 / usualness + 2 * namesakes), 0.5 if cut else 0.1)


def _is_born_otherwise(entry: Entry, born: int | None) -> bool:
    years = read_years(entry.years)
    if born is None:
        return False
    if years.start is not None:
        return abs(years.start - born) > 1  # sources differ by one, as the old calendar's year ends later
    return years.end is not None and not 0 < years.end - born < 115


def with_listed_people(name: str, options: list[Option], names: "NameReader") -> list[Option]:
    """`name` is `姓, 名`, or undivided with options that say where they cut it."""
    if names.references is None or not options or not has_kanji(name):
        return options
    entries = [each for each in names.references.whole(name) if each.usage is not Usage.OTHER_NAME]
    listed = [_as_person(entry, name, options, names) for entry in entries]
    if not listed:
        return options
    listed = [
        each._replace(is_relevant=False) if _is_born_otherwise(each.entry, names.born) else each
        for each in listed
    ]
    of_that_year = [
        each
        for each in listed
        if each.is_relevant and names.born is not None and read_years(each.entry.years).start is not None
    ]
    if of_that_year:
        settled = [each._replace(is_relevant=each in of_that_year, is_proof=True) for each in listed]
        return _mixed(options, settled, 0.97)
    relevant = [each for each in listed if each.is_relevant]
    if not relevant:
        return _mixed(options, listed, 0.0)
    readings = {each.option.reading for each in relevant}
    known = {option.reading for option in options if "person" in option.sources}
    if readings <= known:  # very likely the same people as in the reader's own tables, so no new evidence
        return _mixed(options, listed, _MERE_MENTION)
    trust = _trust_in_person(name, relevant, names)
    if known - readings:  # the reader's own tables know another person of this name
        return _not_above(_mixed(options, listed, trust / 2), _NOT_CONFIDENT)
    return _mixed(options, listed, trust)


def with_listed_parts(text: str, part: Part, options: list[Option], names: "NameReader") -> list[Option]:
    """Lists of surnames say nothing of how usual each reading is, so they count only for a rare name."""
    usage = Usage.SURNAME if part == "surname" else Usage.GIVEN
    entries = names.references.part(text, usage) if names.references and has_kanji(text) else ()
    if not entries:
        return options
    chances = {option.reading: option.chance for option in options}
    listed = [_Listed(each, Option(each.reading, chances.get(each.reading, 0.0))) for each in entries]
    trust = 0.6 / (1 + _bearers(text, part, names))
    return pooled(_shares(listed, trust), weighed(options, 1 - trust))


def _divided_like(model: str, sound: str) -> str:
    """The sound, with spaces where `model` has them beside the stretches that the two share."""
    words = [_sound(word) for word in model.split()]
    breaks = [len("".join(words[:count])) for count in range(1, len(words))]
    blocks = SequenceMatcher(None, "".join(words), sound, autojunk=False).get_matching_blocks()
    moved = {
        block.b + at - block.a
        for at in breaks
        for block in blocks
        if block.size > 1 and block.a <= at <= block.a + block.size
    }
    starts = {at for at in moved if 0 < at < len(sound) and sound[at] not in _CANNOT_START_A_WORD}
    return "".join(" " * (at in starts) + kana for at, kana in enumerate(sound))


def _as_phrase(entry: Entry, options: list[Option]) -> _Listed:
    is_stated = entry.usage is Usage.OTHER_NAME
    spoken = _loose_sound(entry.reading).translate(_PARTICLES)
    for option in options:
        if _loose_sound(option.reading).translate(_PARTICLES) == spoken:
            return _Listed(entry, option, True, is_stated or option.chance >= 0.3)
    sound, likeliest = _sound(entry.reading), _sound(options[0].reading)
    is_whole = len(sound) > 0.7 * len(likeliest)  # and no abbreviation
    is_alike = SequenceMatcher(None, likeliest, sound, autojunk=False).ratio() >= 0.5
    reading = entry.reading if " " in entry.reading else _divided_like(options[0].reading, sound)
    return _Listed(entry, Option(reading, 0.0), is_whole and (is_stated or is_alike), False)


def with_listed_names(name: str, options: list[Option], references: References | None) -> list[Option]:
    """For the name of a body, a conference or a family, or a title."""
    if references is None or not options or not has_kanji(name):
        return options
    listed = [_as_phrase(each, options) for each in references.whole(name) if each.usage is not Usage.PERSON]
    if _KEPT_AS_WRITTEN.search(name):
        listed = [each._replace(is_relevant=each.option.chance > 0) for each in listed]
    return _mixed(options, listed, 0.85) if listed else options
