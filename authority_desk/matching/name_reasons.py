"""How two names agree."""

import re
from collections.abc import Sequence

from authority_desk.matching.keys import may_be_transcribed_body
from authority_desk.matching.partial_names import (
    guessed_reading_reasons,
    one_part_reasons,
    transcription_reasons,
)
from authority_desk.matching.reasons import Reason, reason, total_weight
from authority_desk.matching.slips import Slip, slip_between
from authority_desk.names.foreign import Likeness, consonants, likeness
from authority_desk.names.han import full_forms, is_hangul
from authority_desk.names.name import PHONETIC, Name, Script
from authority_desk.names.persons import PARTICLES
from authority_desk.names.shape import with_look_alikes_joined
from authority_desk.names.spelling import long_vowels, loose_sound, sounds_japanese, without_umlaut_e
from authority_desk.records.heading import NARROW
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.text.folding import search_key
from authority_desk.text.romaji import romaji_key
from authority_desk.text.scripts import KANJI, has_kana, has_kanji

_PUNCTUATION = re.compile(r"[\W_]+")
_WORD_BREAK = re.compile(r"[\s.,・=＝‐-]+")
_RUN_TOGETHER = re.compile(r"\b[A-Z]{2,3}\b")
_KANJI = re.compile(f"[{KANJI}]")
_KANA_RUN = re.compile("[ァ-ヺ]+")
_MEANINGFUL_SYMBOL = re.compile(r"[+#]|(?<=\d)[.:/-](?=\d)")  # C++, and 1.5 against 15
_LONG_ENOUGH_TO_RESPELL = 5
_SLIP_CODES = {
    Slip.SAME_SOUND: "name.same-sound",
    Slip.CHARACTER: "name.slip",
    Slip.WORD: "name.word-missing",
}
_FEW_CONSONANTS, _MANY_CONSONANTS = 4, 8
_SMALL_KANA = re.compile("[っゃゅょ]")
_LINKING_NO = re.compile(r"\s*ノ(?=[,，\s])")


def name_words(text: str) -> list[str]:
    """`JRR` counts as three initials."""
    spaced = _RUN_TOGETHER.sub(lambda found: " ".join(found[0]), text)
    return [key for word in _WORD_BREAK.split(spaced) if (key := search_key(word))]


def words_fit(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """Whether each given name of the shorter list is the other's or its initial, in order."""

    def fit(a: str, b: str) -> bool:
        return a == b or (min(len(a), len(b)) == 1 and a[0] == b[0])

    shorter, longer = sorted((ours, theirs), key=len)
    rest = iter(longer[1:])
    return (
        bool(shorter)
        and fit(shorter[0], longer[0])
        and all(any(fit(word, other) for other in rest) for word in shorter[1:])
    )


def _plain(name: str) -> str:
    return _PUNCTUATION.sub("", name.translate(NARROW)).casefold()


def _same_writing(a: Name, b: Name) -> Reason:
    if a.text == b.text:
        is_body = a.heading.kind in (Kind.BODY, Kind.UNTYPED)
        is_stripped = any(
            name.generation or name.addition or name.heading.spans(Role.GENERATION) for name in (a, b)
        )
        return reason(
            "name.legal-form"
            if is_body and a.heading.name != b.heading.name and not is_stripped
            else "name.equal"
        )
    if _MEANINGFUL_SYMBOL.findall(a.text.translate(NARROW)) != _MEANINGFUL_SYMBOL.findall(
        b.text.translate(NARROW)
    ):
        return reason("name.symbols", a.text, b.text)
    if a.heading.kind is Kind.TITLE and _SMALL_KANA.findall(a.text) != _SMALL_KANA.findall(b.text):
        return reason(
            "name.respelt", a.text, b.text
        )  # the historical spelling, which may mark another version
    if _plain(a.text) == _plain(b.text):
        return reason("name.punctuation")
    return reason("name.diacritics" if a.script is Script.LETTERS else "name.characters", a.text, b.text)


def _same_shape(a: Name, b: Name) -> list[Reason]:
    if a.script is Script.LETTERS and b.script is Script.LETTERS:
        return [reason("name.diacritics", a.text, b.text)]
    if len({search_key(name.text.replace("閒", "間")) for name in (a, b)}) == 1:  # search keys have 閒 as 閑
        return [reason("name.characters", a.text, b.text), *_reading_reasons(a, b)]
    is_personal = a.is_surely_personal or b.is_surely_personal
    if a.written.translate(full_forms()) == b.written.translate(full_forms()) and (
        not is_personal or a.has_continental_form or b.has_continental_form
    ):
        return [reason("name.simplified", a.text, b.text)]
    if with_look_alikes_joined(a.written) == with_look_alikes_joined(b.written):
        given = search_key(a.parts[1])
        in_surname = [reason("forename.equal")] if len(given) > 1 and given == search_key(b.parts[1]) else []
        return [reason("name.look-alike", a.text, b.text), *in_surname, *_reading_reasons(a, b)]
    if a.script in PHONETIC and b.script in PHONETIC and (by_sound := _by_sound(a, b)):
        return by_sound
    # ビル and ビール are two words, and only the rest of a longer name shows that one was meant.
    is_long = max(len(a.written), len(b.written)) >= _LONG_ENOUGH_TO_RESPELL
    return [reason("name.respelt", a.text, b.text)] if is_long or has_kanji(a.written + b.written) else []


def _reading_reasons(a: Name, b: Name) -> list[Reason]:
    if not (a.heading.reading and b.heading.reading):
        return []
    if search_key(a.reading) == search_key(b.reading):
        return [reason("reading.equal")]
    if not (a.sounds and b.sounds) or a.script is Script.LETTERS:
        return []  # a reading in hangul, or one of several ways to put a Western name in kana
    close = (
        not set(a.sounds).isdisjoint(b.sounds)
        or len({loose_sound(_LINKING_NO.sub("", name.reading)) for name in (a, b)}) == 1
    )
    if not close and a.has_continental_form and has_kana(a.reading) != has_kana(b.reading):
        return []  # pinyin against kana
    return [reason("reading.close" if close else "reading.differs", a.reading, b.reading)]


def _partly_in_kana(mixed: Name, other: Name) -> bool:
    """前川かずお against 前川一夫, or 取り扱い against 取扱."""
    if mixed.script is not Script.MIXED or not has_kana(mixed.written):
        return False
    kanji = iter(other.written)
    if not all(character in kanji for character in _KANJI.findall(mixed.written)):
        return False
    pieces = _KANA_RUN.split(mixed.written)
    return len(pieces) > 6 or bool(re.fullmatch(".*".join(map(re.escape, pieces)), other.written))


def _lengths_agree(one: str, other: str) -> bool:
    """Kana mark every long vowel, so おの is not おおの. Romaji may leave any unmarked."""
    ours, theirs = long_vowels(one), long_vowels(other)
    return (ours <= theirs or not has_kana(other)) and (theirs <= ours or not has_kana(one))


def _exact_sounds(a: Name, b: Name) -> set[str]:
    """The romaji keys in which two names agree, voicing and length included."""
    return {
        sound
        for ours in a.spoken
        for theirs in b.spoken
        if (sound := romaji_key(ours)) and sound == romaji_key(theirs) and _lengths_agree(ours, theirs)
    }


def _by_sound(a: Name, b: Name) -> list[Reason]:
    if set(a.sounds).isdisjoint(b.sounds):
        return []
    scripts = {a.script, b.script}
    exact = _exact_sounds(a, b)
    if is_hangul(a.written) != is_hangul(b.written):
        return [reason("name.transcribed", a.text, b.text)]
    if scripts.isdisjoint(PHONETIC):
        if _partly_in_kana(a, b) or _partly_in_kana(b, a):
            code = "name.part-kana"
        elif exact and _one_character_of_a_part(a, b):
            code = "name.one-character"
        else:
            return []
    elif len(scripts) == 1:
        # Hall and Fall, or バス and パス, are other words: only a Japanese person's name is spelt so loosely.
        if Script.LETTERS in scripts and not any(map(sounds_japanese, exact)):
            return []
        if not (exact or (a.heading.personal and b.heading.personal)):
            return []
        code = "name.sound"
    else:
        code = "name.romaji" if Script.LETTERS in scripts else "name.kana"
    return [reason(code, a.text, b.text), *([] if exact else [reason("reading.loose")])]


def one_character_apart(a: str, b: str) -> bool:
    return len(a) == len(b) > 2 and sum(map(str.__ne__, a, b)) == 1


def _one_character_of_a_part(a: Name, b: Name) -> bool:
    """A slip in 正臣 gives 政臣; 宏 for 廣 is another name altogether."""
    if not (a.heading.personal and one_character_apart(a.written, b.written)):
        return False
    parts = (search_key(part) for name in (a, b) for part in name.parts)
    return all(len(part) != 1 or (part in a.written and part in b.written) for part in parts)


def _by_parts(a: Name, b: Name) -> list[Reason]:
    """Western names with one initial and similar surnames."""
    from rapidfuzz.distance import OSA, Indel

    (our_surname, our_given), (their_surname, their_given) = a.parts, b.parts
    surnames = [without_umlaut_e(search_key(surname)) for surname in (our_surname, their_surname)]
    ours, theirs = name_words(our_given), name_words(their_given)
    our_full = name_words(a.heading.part(Role.FULLER_FORM)) or ours
    their_full = name_words(b.heading.part(Role.FULLER_FORM)) or theirs
    fitting = words_fit(our_full, their_full)
    if surnames[0] == surnames[1]:
        if ours == theirs:
            turned = search_key(our_surname) == search_key(their_surname)
            return [reason("name.order" if turned else "name.diacritics", a.text, b.text)]
        if our_full == their_full:
            return [reason("name.fuller-form", a.text, b.text)]
        if fitting:
            return [reason("name.initials", a.text, b.text)]
    if (
        len(a.written) >= 10
        and OSA.distance(a.written, b.written) == 1
        and min(map(len, ours + theirs), default=0) > 1
    ):
        return [reason("name.one-letter", a.text, b.text)]
    given_alike = fitting or Indel.normalized_similarity("".join(our_full), "".join(their_full)) >= 0.8
    if given_alike and Indel.normalized_similarity(*surnames) >= 0.75:
        return [reason("name.spelling", a.text, b.text)]
    return []


def _by_romanised_parts(a: Name, b: Name) -> list[Reason]:
    """A name in Cyrillic and one in Latin letters, of which the surnames have one skeleton."""
    from rapidfuzz.distance import Indel

    ours, theirs = (name_words((name.transcribed or name.parts)[1]) for name in (a, b))
    are_spelt_alike = all(
        Indel.normalized_similarity(*pair) >= 0.65 for pair in zip(ours, theirs, strict=False)
    )
    return [reason("name.transcribed", a.text, b.text)] if words_fit(ours, theirs) or are_spelt_alike else []


def _other_order(a: Name, b: Name) -> list[Reason]:
    """The same words: with only a particle or half a surname moved, or with surname and given name exchanged."""
    is_romaji = a.script is not b.script or a.words != b.words
    if is_romaji:
        turned = (loose_sound(" ".join(name.parts[::-1])) for name in (a, b))
        for name, other, sound in zip((a, b), (b, a), turned, strict=True):
            if (
                name.script is Script.LETTERS
                and name.parts[1]
                and sounds_japanese(sound)
                and sound in other.sounds
            ):
                return [reason("name.exchanged", a.text, b.text), reason("reading.loose")]
        return []
    surnames = [set(name_words(name.parts[0])) - PARTICLES for name in (a, b)]
    return [reason("name.order" if surnames[0] & surnames[1] else "name.exchanged", a.text, b.text)]


def _of_persons(a: Name, b: Name) -> list[Reason]:
    if (is_hangul(a.written) or is_hangul(b.written)) and not set(a.hangul).isdisjoint(b.hangul):
        return [reason("name.hangul", a.text, b.text)]
    have_one_initial = a.initial and a.initial == b.initial
    if have_one_initial and a.is_cyrillic != b.is_cyrillic:
        return _by_romanised_parts(a, b)
    by_parts = _by_parts(a, b) if have_one_initial else []
    if by_parts and by_parts[0].code not in ("name.spelling", "name.one-letter"):
        return by_parts
    if found := _by_sound(a, b) or _other_order(a, b):
        return found
    weaker = (transcription_reasons(a, b), by_parts, one_part_reasons(a, b), guessed_reading_reasons(a, b))
    return max(filter(None, weaker), key=total_weight, default=[])


def _of_bodies_or_titles(a: Name, b: Name) -> list[Reason]:
    is_title = a.heading.kind is Kind.TITLE
    if is_title and (a.main_title == b.shape or b.main_title == a.shape):
        return [reason("name.subtitle", a.text, b.text)]
    if not is_title and (a.qualified_shape == b.shape or b.qualified_shape == a.shape):
        return [reason("name.punctuation")]
    if by_sound := _by_sound(a, b):
        return by_sound
    slip = slip_between(a.written, b.written, Kind.TITLE if is_title else Kind.BODY)
    if slip and (is_title or not _are_catalogued_homophones(a, b)):
        return [reason(_SLIP_CODES[slip], a.text, b.text)]
    if not is_title and _is_transcribed_body(a, b):
        return [reason("name.transcribed", a.text, b.text)]
    return []


def _are_catalogued_homophones(a: Name, b: Name) -> bool:
    """日本化学会 and 日本科学会: short, in kanji, and each given its reading by someone who looked at it."""
    return all(
        name.heading.reading and name.script is Script.KANJI and len(name.written) <= 6 for name in (a, b)
    )


def _is_transcribed_body(a: Name, b: Name) -> bool:
    """A body has no years or given name to confirm it, so its name must have enough consonants to go by."""
    kana, latin = sorted((a, b), key=lambda name: name.script is Script.LETTERS)
    if (kana.script, latin.script) != PHONETIC or not all(map(may_be_transcribed_body, (a, b))):
        return False
    heard = len(consonants(kana.text))
    needed = Likeness.LOOSE if heard >= _MANY_CONSONANTS else Likeness.CLOSE
    return heard >= _FEW_CONSONANTS and likeness(kana.text, latin.text) >= needed


def name_reasons(a: Name, b: Name) -> list[Reason]:
    """Empty when the two names are not alike."""
    if not (a.shape and b.shape):
        return []
    if a.written == b.written:
        return [_same_writing(a, b), *_reading_reasons(a, b)]
    if a.shape == b.shape and (found := _same_shape(a, b)):
        return found
    if a.heading.personal and b.heading.personal and (found := _of_persons(a, b)):
        return found
    return _by_sound(a, b) if a.is_surely_personal or b.is_surely_personal else _of_bodies_or_titles(a, b)


def abbreviates(variant: Name, preferred: Name) -> bool:
    """Whether the SF is only the HDNG with initials, which John and James would both have."""
    if (
        not variant.initial
        or variant.initial != preferred.initial
        or len(variant.written) >= len(preferred.written)
    ):
        return False
    return any(found.code == "name.initials" for found in _by_parts(variant, preferred))
