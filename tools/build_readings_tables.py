"""Aligns the dictionaries' names kanji by kanji, divides their whole names, and counts both into tables."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from math import log, sqrt
from typing import Any, NamedTuple

from build_readings_sources import Mention, Name, Sources

from authority_desk.readings.candidates import Part
from authority_desk.readings.kanji import Sounds, align, neighbours, place
from authority_desk.readings.tables import Entry, Listed
from authority_desk.text.kana import modern_spelling
from authority_desk.text.romaji import romaji_key
from authority_desk.text.scripts import has_kanji

PARTS: tuple[Part, Part] = ("surname", "given")
_ROLE = {
    "surname": int(Listed.JMNEDICT_SURNAME | Listed.SUDACHI_SURNAME | Listed.DATASET_SURNAME),
    "given": int(
        Listed.JMNEDICT_GIVEN
        | Listed.JMNEDICT_FEMALE
        | Listed.JMNEDICT_MALE
        | Listed.SUDACHI_GIVEN
        | Listed.DATASET_GIVEN
    ),
}
_UNCLASSIFIED = int(Listed.JMNEDICT_UNCLASSIFIED)
_TITLED = re.compile("(天皇|皇后|親王|皇子|皇女|太子|法師|上人|大師|国師|禅師)$")
_Division = tuple[float, Name, Name]


class Bearer(NamedTuple):
    """A whole name. One that is not divided has an empty surname."""

    surname: Name
    given: Name
    dictionaries: frozenset[str]
    dates: str

    @property
    def text(self) -> str:
        return self.surname[0] + self.given[0]


def _altered(sounds: Iterable[str]) -> set[str]:
    """The forms that sounds take in a compound: voiced, or ending in a doubled consonant."""
    forms = set()
    for sound in sounds:
        for mark in "\u3099\u309a":
            if len(first := unicodedata.normalize("NFC", sound[0] + mark)) == 1 and first != "ヴ":
                forms.add(modern_spelling(first) + sound[1:])
        if len(sound) > 1 and sound[-1] in "ツチクキ":
            forms.add(sound[:-1] + "ッ")
    return forms


class Aligner:
    """Starts from KANJIDIC's readings, and learns a further sound when several names need just that one."""

    def __init__(self, sources: Sources) -> None:
        self.on = {kanji: sounds | _altered(sounds) for kanji, sounds in sources.on.items()}
        self.seeds: dict[str, dict[str, float]] = defaultdict(dict)
        for table, weight in (sources.kun, 0.3), (sources.on, 1.0):
            for kanji, sounds in table.items():
                self.seeds[kanji] |= dict.fromkeys(sorted(sounds), weight)
        self.weights: dict[str, dict[str, float]] = defaultdict(dict)
        for kanji, seeds in self.seeds.items():
            self.weights[kanji] = dict.fromkeys(_altered(seeds), 0.1) | seeds
        for character in {c for text, _ in sources.listed for c in text if not has_kanji(c)}:
            self.weights[character] = {modern_spelling(character): 1.0}
        for _ in range(2):
            self._learn(sources.listed)
        self.sounds = cache(self._sounds)

    def _sounds(self, name: Name) -> Sounds:
        return align(name[1], [self.weights[character] for character in name[0]])

    def _learn(self, names: Iterable[Name]) -> None:
        seen: Counter[tuple[str, str]] = Counter()
        needed: Counter[tuple[str, str]] = Counter()
        for text, reading in names:
            if sounds := self._sounds((text, reading)):
                seen.update(zip(text, sounds, strict=True))
            elif len(text) == 1:
                needed[text, reading] += 2
            else:
                for cut in range(1, len(reading)):
                    if reading[cut] not in "ァィゥェォャュョッンー":
                        if self._sounds((text[1:], reading[cut:])):
                            needed[text[0], reading[:cut]] += 1
                        if self._sounds((text[:-1], reading[:cut])):
                            needed[text[-1], reading[cut:]] += 1
        for (character, sound), count in seen.items():
            self.weights[character][sound] = count
        for (character, sound), count in needed.items():
            if count >= 3 and len(sound) <= 4:
                self.weights[character].setdefault(sound, count / 10)


def _without_no(name: Name, aligner: Aligner, sources: Sources) -> Name:
    """フジワラノ loses its linking ノ, but キノ keeps it, and in オノ it is the kanji's own (D1.13)."""
    text, reading = name
    linking = (
        reading.endswith("ノ")
        and len(reading) > 2
        and not any(sound == "ノ" for sound in aligner.seeds.get(text[-1], ["ノ"]))
        and sources.listed.get((text, reading[:-1]), 0) & _ROLE["surname"]
    )
    return (text, reading[:-1]) if linking else name


def _divisions(
    name: Name, mentions: list[Mention], aligner: Aligner, sources: Sources
) -> Iterator[_Division]:
    def support(piece: Name, part: Part) -> float:
        listed = sources.listed.get(piece, 0)
        spelt = modern_spelling(piece[0]) == piece[1]
        if listed & _ROLE[part] or spelt:
            return 3 + listed.bit_count() / 4
        return 2 if listed & _UNCLASSIFIED else 1 if aligner.sounds(piece) else -3

    text, reading = name
    romaji = [m.romaji.replace(" No ", "no ").replace(" no ", "no ").split() for m in mentions]
    surnames = {romaji_key(words[0]) for words in romaji if len(words) == 2}
    for cut in range(1, len(reading)):
        marked = bool(surnames) and romaji_key(reading[:cut]) in surnames
        for length in range(1, len(text)):
            surname = _without_no((text[:length], reading[:cut]), aligner, sources)
            given = (text[length:], reading[cut:])
            first, second = support(surname, "surname"), support(given, "given")
            if marked or (first >= 3 and len(text) > 2 and second > 0) or (surnames and first >= 3 <= second):
                yield first + second + 4 * marked + (length == 2) / 2, surname, given


def _best_division(name: Name, mentions: list[Mention], aligner: Aligner, sources: Sources) -> _Division:
    return max(_divisions(name, mentions, aligner, sources), default=(0, ("", ""), name))


def find_bearers(aligner: Aligner, sources: Sources) -> list[Bearer]:
    found: dict[tuple[Name, Name], list[Mention]] = defaultdict(list)
    for name, mentions in sources.whole.items():
        score, surname, given = _best_division(name, mentions, aligner, sources)
        # Sudachi's whole names are mostly gods, wrestlers and Chinese, which only seem to divide.
        needed = 7.5 if all(mention.dictionary == "sudachi" for mention in mentions) else 4
        found[(surname, given) if score >= needed and not _TITLED.search(name[0]) else (("", ""), name)] += (
            mentions
        )
    surnames = {surname for surname, _ in found}
    # SKK's general dictionary and JMnedict's unclassified names hold people too, unmarked.
    unclassified = {name for name, listed in sources.listed.items() if listed == _UNCLASSIFIED}
    for name in sorted(sources.skk_words | unclassified):
        if 3 <= len(name[0]) <= 6 and name[0] not in sources.words and name[0] not in sources.works:
            score, surname, given = _best_division(name, [], aligner, sources)
            linked = len(surname[1] + given[1]) < len(name[1])
            usual = score >= 7.5 and surname in surnames and len(name[0]) + len(given[0]) > 5
            if usual or (linked and score >= 5):
                found[surname, given].append(Mention("unmarked"))
    for (text, reading), given in list(found):
        # After one syllable the linking ノ stays (D1.13), though JMnedict often leaves it out.
        linked = (text, reading + "ノ")
        modern = any(re.match("1[6-9]|20", mention.dates) for mention in found[(text, reading), given])
        if len(reading) == 1 and linked in surnames and not modern:
            found[linked, given] += found.pop(((text, reading), given))
    return [
        Bearer(*pair, frozenset(m.dictionary for m in mentions), max(m.dates for m in mentions))
        for pair, mentions in sorted(found.items())
    ]


def _trimmed(row: list[Any]) -> list[Any]:
    while len(row) > 2 and not row[-1]:
        row.pop()
    return row


def _count_parts(bearers: list[Bearer], aligner: Aligner, sources: Sources) -> list[tuple[str, Entry]]:
    surnames = Counter(bearer.surname for bearer in bearers if bearer.surname[0])
    givens = Counter(bearer.given for bearer in bearers if bearer.surname[0])
    rows = []
    for name in sorted(sources.listed.keys() | surnames.keys() | givens.keys()):
        listed = sources.listed.get(name, 0)
        linked = (
            not listed & _ROLE["given"] and not givens[name] and _without_no(name, aligner, sources) != name
        )
        if has_kanji(name[0]) and not linked:
            eases = (sources.ease[part].get(name, 0) for part in "姓名")
            rows.append((name[0], Entry(name[1], listed, surnames[name], givens[name], *eases)))
    return rows


def _count_kanji(rows: list[tuple[str, Entry]], aligner: Aligner) -> dict[str, Any]:
    counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for kanji, seeds in aligner.seeds.items():
        counts[kanji].update(seeds)
    for text, entry in rows:
        sounds = aligner.sounds((text, entry.reading))
        for character, sound in zip(text, sounds, strict=False):
            counts[character][sound] += 1
        for part, people in zip(PARTS, (entry.surname_bearers, entry.given_bearers), strict=True):
            # JMnedict's unclassified names are mostly given names.
            weight = (
                1 if entry.listed & _ROLE[part] else 0.5 * (part == "given" and entry.listed == _UNCLASSIFIED)
            )
            for index, sound in enumerate(sounds if weight or people else ()):
                key = text[index] + place(part, index, len(text))
                counts[key][sound] += weight or 1
                if people:
                    counts[key + "*"][sound] += sqrt(people)
                for key in neighbours(part, text, sounds, index).values():
                    counts[key][sound] += weight + (1 + log(people) if people else 0)
    table: dict[str, Any] = {}
    for key, weights in counts.items():
        if len(key) == 1:
            on = sorted(aligner.on.get(key, set()) & weights.keys())
            table[key] = [{sound: round(weight, 1) for sound, weight in sorted(weights.items())}, on]
        elif key[2] in "1^=$" or _worth_keeping(key, sum(weights.values())):
            table[key] = {sound: max(1, round(weight)) for sound, weight in sorted(weights.items())}
    return table


def _worth_keeping(key: str, weight: float) -> bool:
    """A pair of characters that is seen little says no more than its own entry does."""
    return weight >= (2 if key[2] in "<>" else 8)


def count_tables(bearers: list[Bearer], aligner: Aligner, sources: Sources) -> dict[str, dict[str, Any]]:
    rows = _count_parts(bearers, aligner, sources)
    parts, people = defaultdict(list), defaultdict(list)
    sounds: dict[str, list[int]] = defaultdict(lambda: [0, 0, 0, 0])
    styles: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    for text, entry in rows:
        parts[text].append(_trimmed(list(entry)))
        surname, given = (bool(entry.listed & _ROLE[part]) for part in PARTS)
        for index, count in enumerate((surname, entry.surname_bearers, given, entry.given_bearers)):
            sounds[entry.reading][index] += count
    for bearer in bearers:
        (surname_text, surname_reading), (text, reading) = bearer.surname, bearer.given
        whole = f"{surname_reading},{reading}".lstrip(",")
        people[bearer.text].append(_trimmed([whole, len(surname_text), bearer.dates]))
        if surname_text and (aligned := aligner.sounds(bearer.given)):
            styles[surname_text][0] += all(
                s in aligner.on.get(c, ()) for c, s in zip(text, aligned, strict=True)
            )
            styles[surname_text][1] += 1
    return {
        "parts": dict(parts),
        "people": dict(people),
        "kanji": _count_kanji(rows, aligner),
        "sounds": {reading: usage for reading, usage in sounds.items() if sum(usage) > 1},
        "styles": dict(styles),
    }
