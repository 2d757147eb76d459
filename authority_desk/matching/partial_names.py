"""How two persons' names agree when one is a transcription of the other, or only a part of it."""

from authority_desk.matching.guessed_sounds import guessed_sounds
from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.foreign import Likeness, likeness, may_be_initial, surname_words
from authority_desk.names.name import PHONETIC, Name, Script
from authority_desk.names.spelling import loose_sound, sounds_japanese
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred
from authority_desk.text.romaji import is_japanese_sound, romaji_key

# A Chinese or Korean surname, as a search key.
_ONE_SYLLABLE = deferred("[a-z]{0,2}[aeiouy]+(?:ng?|m|r?k|hn?)?|[ァ-ヺ][アイウエオヤユヨワ]{0,3}[ンムク]?")
_WORD_BREAK = deferred(r"[\s.．・･=＝‐-]+")


def _given_names_fit(ours: str, theirs: str) -> bool:
    """Whether the first given name of one is among the other's, since either may be the one in use."""

    def fit(one: str, other: str) -> bool:
        short, long = sorted((one, other), key=lambda word: len(search_key(word)))
        if search_key(short) == search_key(long):
            return True
        is_initial = len(search_key(short)) == 1 and search_key(short).isascii()
        return may_be_initial(search_key(short), long) if is_initial else bool(likeness(one, other))

    our_words, their_words = (
        [word for word in _WORD_BREAK.split(text) if search_key(word)] for text in (ours, theirs)
    )
    return (
        any(fit(word, other) for word in our_words[:1] for other in their_words)
        or any(fit(word, other) for word in their_words[:1] for other in our_words)
        or bool(likeness("".join(our_words), "".join(their_words)))
    )


def _is_japanese_romaji(name: Name) -> bool:
    """Its kana are then certain, and the liberties of a foreign name do not apply: Sato is not ソト."""
    is_in_letters = name.script is Script.LETTERS and not name.hangul
    return is_in_letters and len(name.written) > 6 and is_japanese_sound(romaji_key(name.text))


def transcription_reasons(one: Name, other: Name) -> list[Reason]:
    """For a foreign name in katakana, against Latin letters or other katakana."""
    if not (one.transcribed and other.transcribed) or {one.script, other.script}.isdisjoint(PHONETIC):
        return []
    (our_surname, our_given), (their_surname, their_given) = one.transcribed, other.transcribed
    is_in_kanji = not {one.script, other.script} <= set(PHONETIC)
    if is_in_kanji and not all(
        map(_ONE_SYLLABLE.fullmatch, (search_key(our_surname), search_key(their_surname)))
    ):
        return []  # 秦 read ハタ is Japanese, and no Hardy
    pairs = [(ours, theirs) for ours in surname_words(our_surname) for theirs in surname_words(their_surname)]
    alike = max((likeness(*pair) for pair in pairs), default=Likeness.NONE)
    is_japanese = _is_japanese_romaji(one) or _is_japanese_romaji(other)
    if is_japanese and loose_sound(our_surname) != loose_sound(their_surname):
        alike = min(alike, Likeness.LOOSE)
    if not alike:
        return []
    loosely = [reason("surname.loose", our_surname, their_surname)] if alike is Likeness.LOOSE else []
    if not (our_given and their_given):
        return [reason("name.no-forename", one.text, other.text), *loosely]
    if _given_names_fit(our_given, their_given):
        return [reason("name.transcribed", one.text, other.text), *loosely]
    return [] if loosely else [reason("forename.differs", one.text, other.text)]


def one_part_reasons(one: Name, other: Name) -> list[Reason]:
    """For a name of one word, which is the other's surname or given name."""
    alone, divided = sorted((one, other), key=lambda name: bool(name.parts[1]))
    if alone.parts[1] or not divided.parts[1]:
        return []
    is_part = alone.written in map(search_key, divided.parts)
    if (
        not is_part
        and divided.script is Script.LETTERS
        and divided.sounds
        and sounds_japanese(divided.sounds[0])
    ):
        is_part = not set(alone.sounds).isdisjoint(map(loose_sound, divided.parts))
    return [reason("name.one-part", one.text, other.text)] if is_part else []


def guessed_reading_reasons(one: Name, other: Name) -> list[Reason]:
    """For a name in kanji without a reading, against one in kana or romaji."""
    for unread, spoken in ((one, other), (other, one)):
        needs_guess = unread.script not in PHONETIC and not unread.sounds and spoken.script in PHONETIC
        if needs_guess and not guessed_sounds(*map(search_key, unread.parts)).isdisjoint(spoken.sounds):
            return [reason("name.guessed-reading", unread.text, spoken.text)]
    return []
