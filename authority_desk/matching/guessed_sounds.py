"""What the reader's dictionaries say of a name that has no reading. They are looked up directly, without the reader's
ranking, which takes milliseconds a name; and they are loaded only when a name needs them."""

from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING

from authority_desk.names.spelling import loose_sound
from authority_desk.text.folding import search_key
from authority_desk.text.scripts import has_kanji

if TYPE_CHECKING:
    from authority_desk.readings.tables import Lexicon

_SURNAME_READINGS, _GIVEN_READINGS = 2, 4  # how many of each are tried
_RARE_SOUND = 0.02  # of a character's uses


def _lexicon() -> "Lexicon":
    from authority_desk.readings.tables import shipped_lexicon

    return shipped_lexicon()


@lru_cache(maxsize=1 << 14)
def _part_readings(part: str, is_surname: bool) -> list[str]:
    """Those that most people bear, and then those that most dictionaries list."""
    if not has_kanji(part):
        return [part]
    ranked = [
        (
            entry.surname_bearers if is_surname else entry.given_bearers,
            entry.listed.bit_count(),
            entry.reading,
        )
        for entry in _lexicon().entries(part)
    ]
    best = sorted(ranked, reverse=True)[: _SURNAME_READINGS if is_surname else _GIVEN_READINGS]
    return [reading for *_, reading in best]


@lru_cache(maxsize=1 << 12)
def guessed_sounds(surname: str, given: str) -> frozenset[str]:
    """The loose sounds that a person's name is likely to have. The parts are search keys."""
    readings = [person.reading for person in _lexicon().persons(surname + given)]
    cuts = (
        [(surname, given)]
        if given
        else [(surname[:at], surname[at:]) for at in range(1, min(len(surname), 4))]
    )
    for first, second in cuts:
        readings += map(" ".join, product(_part_readings(first, True), _part_readings(second, False)))
    return frozenset(map(loose_sound, readings)) - {""}


@lru_cache(maxsize=1 << 12)
def _character_sounds(kanji: str) -> tuple[frozenset[str], frozenset[str]]:
    """All that are not rare, and the on readings; as search keys."""
    weights, on = _lexicon().kanji.get(kanji) or ({}, [])
    least = _RARE_SOUND * sum(weights.values())
    usual = [sound for sound, weight in weights.items() if weight >= least]
    return frozenset(map(search_key, (*usual, *on))), frozenset(map(search_key, on))


def sound_the_same(one: str, other: str) -> bool:
    """Whether two kanji share an on reading, so that an input method offers one for the other."""
    return not _character_sounds(one)[1].isdisjoint(_character_sounds(other)[1])


def can_be_read_as(kanji: str, kana: str) -> bool:
    reached = {0}
    for character in kanji:
        sounds = _character_sounds(character)[0]
        reached = {at + len(sound) for at in reached for sound in sounds if kana.startswith(sound, at)}
    return len(kana) in reached


def word_reading(before: str, text: str, after: str) -> str:
    """The reading of the one dictionary word, of two characters or more, that holds `text`; empty if none does."""
    from authority_desk.readings.analysers import sudachi_words

    start = 0
    for piece in (piece for word in sudachi_words(before + text + after) for piece in word.pieces or (word,)):
        if start <= len(before) and len(before + text) <= start + len(piece.text):
            return piece.reading if len(piece.text) > 1 else ""
        start += len(piece.text)
    return ""


@lru_cache(maxsize=1 << 12)
def loose_characters(text: str) -> int:
    """How many kanji of a text belong to no longer word."""
    from authority_desk.readings.analysers import sudachi_words

    pieces = (piece for word in sudachi_words(text) for piece in word.pieces or (word,))
    return sum(len(piece.text) == 1 and has_kanji(piece.text) for piece in pieces)
