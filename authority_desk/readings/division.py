"""Where the surname ends in a name written without a break."""

from math import log, log1p

from authority_desk.readings.analysers import sudachi_words
from authority_desk.readings.candidates import Part
from authority_desk.readings.kanji import place
from authority_desk.readings.parts import bearers, ease
from authority_desk.readings.ranking import Evidence, chances
from authority_desk.readings.tables import Lexicon, Listed
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji

_LISTS: dict[Part, tuple[int, ...]] = {
    "surname": (
        Listed.JMNEDICT_SURNAME,
        Listed.SUDACHI_SURNAME,
        Listed.DATASET_SURNAME,
        Listed.JMNEDICT_PLACE,
    ),
    "given": (
        Listed.JMNEDICT_GIVEN | Listed.JMNEDICT_FEMALE | Listed.JMNEDICT_MALE,
        Listed.SUDACHI_GIVEN,
        Listed.DATASET_GIVEN,
    ),
}


def _likeness(text: str, part: Part, lexicon: Lexicon) -> Evidence:
    """How like such a part the text is: who lists it, and how usual each character is in its place."""
    entries = lexicon.entries(text)
    listed = 0
    for entry in entries:
        listed |= entry.listed
    # The dictionaries list no kana spellings, so those are judged by how many names sound like them.
    usage = (not has_kanji(text) and lexicon.sounds.get(modern_spelling(text))) or (0, 0, 0, 0)
    fit = [0.0, 0.0]
    for index, character in enumerate(text):
        anywhere = sum((lexicon.kanji.get(character) or [{}])[0].values())
        for number, suffix in enumerate(("", "*")):
            here = lexicon.kanji.get(character + place(part, index, len(text)) + suffix) or {}
            fit[number] += log((sum(here.values()) + 0.3) / (anywhere + 3)) / 4
    return [
        *(
            float(bool(listed & bits))
            for bits in (*_LISTS[part], Listed.JMNEDICT_UNCLASSIFIED, Listed.SKK_NAME)
        ),
        log1p(sum(bearers(entry, part) for entry in entries)),
        max((ease(entry, part) for entry in entries), default=0) / 30,
        *fit,
        float(not has_kanji(text)),
        *map(log1p, usage[:2] if part == "surname" else usage[2:]),
        *(float(len(text) == length) for length in (1, 2, 3)),
        max(len(text) - 3, 0) / 2,
    ]


def division_evidence(text: str, lexicon: Lexicon) -> list[Evidence]:
    """A row for each length of surname. Length 0 is the name left whole."""
    breaks, position = set(), 0
    for word in sudachi_words(text + "さん"):
        for piece in word.pieces or (word,):
            position += len(piece.text)
            breaks.add(position)
    rows = []
    for cut in range(len(text)):
        halves = [
            *_likeness(text[:cut] or text, "surname", lexicon),
            *_likeness(text[cut:], "given", lexicon),
        ]
        whole = [value * (cut == 0) for value in halves]
        kanji = has_kanji(text[cut - 1]), has_kanji(text[cut])
        marks = (cut == 0, cut in breaks, cut > 0 and kanji[0] != kanji[1], cut > 0 and not any(kanji))
        rows.append([*(a - b for a, b in zip(halves, whole, strict=True)), *whole, *map(float, marks)])
    return rows


def division_chances(text: str, lexicon: Lexicon) -> list[float]:
    """The probability of each length of surname, for a folded spelling."""
    return chances(division_evidence(text, lexicon), lexicon.weights["division"])
