"""How two names agree, and which of two records' names agree best."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.name import PHONETIC, Name, Script
from authority_desk.names.spelling import loose_sound, sounds_japanese, without_umlaut_e
from authority_desk.records.heading import NARROW
from authority_desk.records.layout import Role
from authority_desk.text.folding import search_key
from authority_desk.text.romaji import romaji_key
from authority_desk.text.scripts import KANJI, has_kana

_PUNCTUATION = re.compile(r"[\W_]+")
_WORD_BREAK = re.compile(r"[\s.,・=＝‐-]+")
_RUN_TOGETHER = re.compile(r"\b[A-Z]{2,3}\b")
_KANJI = re.compile(f"[{KANJI}]")
_KANA_RUN = re.compile("[ァ-ヺ]+")
_LINKING_NO = re.compile(r"\s*ノ(?=[,，\s])")


class Agreement(NamedTuple):
    reasons: list[Reason]
    ours: Name
    theirs: Name

    @property
    def weight(self) -> float:
        return sum(found.weight for found in self.reasons)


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
        whole = a.heading.name == b.heading.name
        bare = a.heading.spans(Role.GENERATION) or b.heading.spans(Role.GENERATION)
        if whole or bare or a.heading.kind not in ("c", "name"):
            return reason("name.equal")
        return reason("name.legal-form")
    if _plain(a.text) == _plain(b.text):
        return reason("name.punctuation")
    return reason("name.diacritics" if a.script is Script.LETTERS else "name.characters", a.text, b.text)


def _reading_reasons(a: Name, b: Name) -> list[Reason]:
    if not (a.heading.reading and b.heading.reading):
        return []
    if search_key(a.reading) == search_key(b.reading):
        return [reason("reading.equal")]
    if not (a.sounds and b.sounds) or a.script is Script.LETTERS:
        return []  # a reading in hangul, or one of several ways to put a Western name in kana
    unlinked = {loose_sound(_LINKING_NO.sub("", form.reading)) for form in (a, b)}
    close = len(unlinked) == 1 or not set(a.sounds).isdisjoint(b.sounds)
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


def _exact_sounds(form: Name) -> set[str]:
    return set(map(romaji_key, form.spoken)) - {""}


def _by_sound(a: Name, b: Name) -> list[Reason]:
    scripts = {a.script, b.script}
    exact = _exact_sounds(a) & _exact_sounds(b)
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
    parts = (search_key(part) for form in (a, b) for part in form.parts)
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


def name_reasons(a: Name, b: Name) -> list[Reason]:
    """Empty when the two names are not alike."""
    if not (a.shape and b.shape):
        return []
    if a.written == b.written:
        return [_same_writing(a, b), *_reading_reasons(a, b)]
    if a.shape == b.shape and a.script is Script.LETTERS:
        return [reason("name.diacritics", a.text, b.text)]
    if a.shape == b.shape:
        return [reason("name.look-alike", a.text, b.text), *_reading_reasons(a, b)]
    by_parts = _by_parts(a, b) if a.initial and a.initial == b.initial else []
    if by_parts and by_parts[0].code not in ("name.spelling", "name.one-letter"):
        return by_parts
    return (not set(a.sounds).isdisjoint(b.sounds) and _by_sound(a, b)) or by_parts


def best_agreement(ours: Sequence[Name], theirs: Sequence[Name]) -> Agreement | None:
    """Each list is a record's HDNG, then its SFs."""
    direct = name_reasons(ours[0], theirs[0])
    found = [Agreement(direct, ours[0], theirs[0])] if direct else []
    if ours[0].written != theirs[0].written:
        found += _through_references(ours, theirs)
    return max(found, key=lambda each: each.weight, default=None)


def _through_references(ours: Sequence[Name], theirs: Sequence[Name]) -> Iterator[Agreement]:
    our_variants, their_variants = (
        [f for f in forms[1:] if not _abbreviates(f, forms[0])] for forms in (ours, theirs)
    )
    we_refer = any(form.written == theirs[0].written for form in our_variants)
    they_refer = any(form.written == ours[0].written for form in their_variants)
    mutual = [reason("sf.mutual")] if we_refer and they_refer else []
    crossed = [(form, theirs[0], form) for form in our_variants]
    crossed += ((ours[0], form, form) for form in their_variants)
    for a, b, variant in crossed:
        if reasons := name_reasons(a, b):
            yield Agreement([*reasons, reason("sf.heading", variant.text), *mutual], a, b)
    written = {form.written: form for form in their_variants if form.written}
    for variant in our_variants:
        if other := written.get(variant.written):
            yield Agreement(
                [*name_reasons(variant, other), reason("sf.shared", variant.text)], variant, other
            )


def _abbreviates(variant: Name, preferred: Name) -> bool:
    """Whether the SF is only the HDNG with initials, which John and James would both have."""
    if (
        not variant.initial
        or variant.initial != preferred.initial
        or len(variant.written) >= len(preferred.written)
    ):
        return False
    return any(found.code == "name.initials" for found in _by_parts(variant, preferred))
