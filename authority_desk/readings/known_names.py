"""Whether the dictionaries know a text as a surname or as a given name."""

from functools import lru_cache

from authority_desk.readings.candidates import Part
from authority_desk.readings.plausibility import table_spelling
from authority_desk.readings.tables import Listed, shipped_lexicon
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji

USUAL_SURNAME = 100  # bearers
_LONGEST = 10  # characters of a full name


@lru_cache(maxsize=1 << 14)
def bearers(text: str, part: Part) -> int:
    """How usual a surname or given name is: 0 if no dictionary has it as one."""
    if not has_kanji(text):
        usage = shipped_lexicon().sounds.get(modern_spelling(text)) or (0, 0, 0, 0)
        return int(sum(usage[:2] if part == "surname" else usage[2:]))
    as_surname = Listed.JMNEDICT_SURNAME | Listed.SUDACHI_SURNAME | Listed.DATASET_SURNAME
    as_given = Listed.JMNEDICT_GIVEN | Listed.JMNEDICT_FEMALE | Listed.JMNEDICT_MALE | Listed.SUDACHI_GIVEN
    entries = shipped_lexicon().entries(table_spelling(text))
    if part == "surname":
        return sum(entry.surname_bearers + bool(entry.listed & as_surname) for entry in entries)
    return sum(entry.given_bearers + bool(entry.listed & as_given) for entry in entries)


@lru_cache(maxsize=1 << 12)
def is_full_name(name: str) -> bool:
    """A known surname and a known given name, which together are not one surname, as 武者小路 is."""
    words = name.split()
    is_name_sized = 3 <= len("".join(words)) <= _LONGEST and len(words) <= 2
    if not (is_name_sized and has_kanji(name)) or bearers(name, "surname"):
        return False
    divisions = [words] if len(words) == 2 else [[name[:cut], name[cut:]] for cut in range(1, len(name))]
    return any(bearers(first, "surname") and bearers(last, "given") for first, last in divisions)


def is_known_person(name: str) -> bool:
    """Whether a dictionary has someone of this very name."""
    return bool(shipped_lexicon().persons(table_spelling("".join(name.split()))))
