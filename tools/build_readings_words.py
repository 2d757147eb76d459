"""What EDICT's compounds and JMnedict's bodies and works teach about the words that Sudachi finds."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import prod
from typing import Any, NamedTuple

from build_readings_fit import Choice, choice, fold_of
from build_readings_sources import Sources

from authority_desk.readings.analysers import Word, sudachi_homographs
from authority_desk.readings.kanji import Sounds, align
from authority_desk.readings.spelling import standard_form
from authority_desk.readings.tables import Lexicon
from authority_desk.readings.word_division import is_noun
from authority_desk.readings.words import shortest_words, slot, word_evidence, word_options
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji


class Compound(NamedTuple):
    text: str
    reading: str  # the dictionary's first choice
    words: list[Word]
    sounds: Sounds  # of each word; empty if the reading cannot be shared among them
    misread: bool
    is_work: bool  # or a body
    sure: bool  # the dictionary has one reading, or one common one


def _choices(word: Word, sounds: dict[str, dict[str, float]]) -> dict[str, float]:
    if not has_kanji(word.text):
        return {modern_spelling(word.text): 1}
    choices = dict.fromkeys(sounds.get(word.text, ()), 0.1)
    choices |= {modern_spelling(other.reading): 0.3 for other in sudachi_homographs(word.text)}
    return choices | {word.reading: 1}


def find_compounds(sources: Sources, kanji_sounds: dict[str, dict[str, float]]) -> list[Compound]:
    entries = {text: dict.fromkeys(sorted(readings), False) for text, readings in sources.works.items()}
    compounds = {}
    for written, readings in (entries | sources.words).items():
        text = standard_form(written)
        if text != written and (text in sources.words or text in compounds):
            continue
        words = shortest_words(text)
        own = "".join(word.reading or modern_spelling(word.text) for word in words)
        reading = max(readings, key=lambda r: (readings[r], "ニッポン" not in r, r == own))
        sounds = align(reading, [_choices(word, kanji_sounds) for word in words], longest=12)
        misread = own not in readings and own.replace("ニッポン", "ニホン") not in readings
        sure = len(readings) == 1 or sum(readings.values()) == 1
        compounds[text] = Compound(text, reading, words, sounds, misread, written in sources.works, sure)
    return list(compounds.values())


def _can_override(compound: Compound) -> bool:
    """A short or inflected entry would match where it is not meant, so only nouns and long phrases do."""
    words = compound.words
    if len(compound.text) < 2 or (len(words) == 1 and words[0].reading):
        return False
    nouns = all(is_noun(word) or word.tags[0] == "接頭辞" for word in words)
    if not has_kanji(compound.text[0]) and not nouns:
        return False
    return (nouns and len(compound.text) > 2) or len(compound.text) >= 4 or all(map(has_kanji, compound.text))


def count_words(compounds: list[Compound], sources: Sources) -> dict[str, Any]:
    slots: dict[str, Counter[str]] = defaultdict(Counter)
    table: dict[str, Any] = {}
    for compound in compounds:
        if len(compound.words) > 1:
            for index, (word, sound) in enumerate(zip(compound.words, compound.sounds, strict=False)):
                if has_kanji(word.text) and sound != word.reading + "ノ":
                    slots[word.text + slot(compound.words, index)][sound] += 1
    for key, counts in slots.items():
        if len({other.reading for other in sudachi_homographs(key[:-1])} | counts.keys()) > 1:
            table[key] = dict(sorted(counts.items()))
    for text, readings in sources.words.items():
        common = sorted(reading for reading, is_common in readings.items() if is_common)
        if common and len({modern_spelling(w.reading) for w in sudachi_homographs(text)} | set(common)) > 1:
            table[text + "!"] = common
    return table


def find_overrides(compounds: list[Compound], lexicon: Lexicon) -> dict[str, str]:
    """The compounds that Sudachi misreads, or that the ranking of single words would be unsure of."""

    def chance(compound: Compound) -> float:
        return prod(
            sum(o.chance for o in word_options(compound.words, index, lexicon) if o.reading == sound)
            for index, sound in enumerate(compound.sounds)
            if has_kanji(compound.words[index].text)
        )

    # JMnedict has ニッポン for many bodies that call themselves ニホン.
    return {
        c.text + "=": c.reading.replace("ニッポン", "ニホン") if c.is_work else c.reading
        for c in filter(_can_override, compounds)
        if c.misread or (c.sure and "日本" not in (word.text for word in c.words) and chance(c) < 0.85)
    }


def word_choices(compounds: list[Compound], fold: int, sources: Sources) -> Iterator[Choice]:
    """From long compounds, works and bodies, which are most like titles."""
    table = count_words([c for c in compounds if fold_of(c.text) != fold], sources)
    for compound in compounds:
        if fold_of(compound.text) == fold and len(compound.text) >= (3 if compound.is_work else 5):
            words = compound.words
            # A reading that cannot be shared out counts against the compound's first word in kanji.
            sounds = compound.sounds or ("",) * next(
                (n for n, w in enumerate(words, 1) if has_kanji(w.text)), 0
            )
            for index, sound in enumerate(sounds):
                word = words[index]
                if has_kanji(word.text) and word.reading and word.text != "日本":
                    readings, rows = word_evidence(words, index, table)
                    yield choice(rows, [*readings, sound].index(sound))
