"""How well a reading fits a name, and where the two divide, by the sounds of each kanji."""

import re

from authority_desk.readings.fit import matched_shares, plain_kana, sounded_letters
from authority_desk.readings.plausibility import is_exact, table_spelling
from authority_desk.readings.tables import shipped_lexicon

_LATIN_OR_DIGIT = re.compile("[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]")
_LONGEST = 80


def fit(name: str, reading: str) -> float | None:
    """From 0 to 1, which is a reading of every character with nothing left over. None if there is nothing to
    compare, as for a name in Latin letters."""
    letters, kana = sounded_letters(name[:_LONGEST]), plain_kana(reading[: _LONGEST * 3])
    if not letters or not kana:
        return None
    if is_exact(letters, kana):
        return 1.0
    names, readings = name.split(", ")[:2], reading.split(", ")[:2]
    if len(names) == len(readings) == 2:
        return (
            sum(1.0 if (part := fit(*pair)) is None else part for pair in zip(names, readings, strict=True))
            / 2
        )
    of_name, of_reading = matched_shares(letters, kana)
    # Letters and digits are read too, and there is no telling how.
    return of_name if _LATIN_OR_DIGIT.search(name) else min((of_name + of_reading) / 2, 0.99)


def name_cut(name: str, surname_reading: str, given_reading: str) -> int | None:
    """The length of the surname in an undivided name, if the readings leave only one."""
    first, last = plain_kana(surname_reading), plain_kana(given_reading)
    matches = [
        (is_exact(sounded_letters(name[:cut]), first) + is_exact(sounded_letters(name[cut:]), last), cut)
        for cut in range(1, len(name))
        if name[cut] != "々"
    ]
    most = max(matches, default=(0, 0))[0]
    cuts = [cut for count, cut in matches if count == most]
    return cuts[0] if most and len(cuts) == 1 else None


def reading_cut(surname: str, given: str, reading: str) -> int | None:
    """The length of the surname's share of an undivided reading, if there is only one way to share it."""
    first, last = sounded_letters(surname), sounded_letters(given)
    cuts = [
        cut
        for cut in range(1, min(len(reading), 12))
        if reading[cut] not in "ァィゥェォャュョッンー"
        and is_exact(first, plain_kana(reading[:cut]))
        and is_exact(last, plain_kana(reading[cut:]))
    ]
    listed = (
        {entry.reading for entry in shipped_lexicon().entries(table_spelling(first))} if len(cuts) > 1 else ()
    )
    cuts = [cut for cut in cuts if reading[:cut] in listed] or cuts
    return cuts[0] if len(cuts) == 1 else None


def is_listed(text: str, reading: str) -> bool:
    """Whether a dictionary has the text as one undivided name with this reading."""
    people = shipped_lexicon().persons(table_spelling(text))
    return any(
        not person.surname_length and plain_kana(person.reading) == plain_kana(reading) for person in people
    )
