"""Readings of one surname or given name: dictionary entries, the analysers' votes and compositions."""

from collections.abc import Mapping
from functools import lru_cache
from math import log1p

from authority_desk.readings.analysers import kakasi_reading, sudachi_reading
from authority_desk.readings.candidates import Part
from authority_desk.readings.kanji import Sounds, Spelling
from authority_desk.readings.options import Option, pooled, weighed
from authority_desk.readings.ranking import Evidence, chances
from authority_desk.readings.tables import Entry, Lexicon, Listed
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji

_BITS = [int(bit) for bit in Listed]
_JMNEDICT = sum(int(bit) for bit in Listed if str(bit.name).startswith("JMNEDICT"))
# Words around a part that make Sudachi take it for a name: alone, 保 is ホ.
_FRAMES = {"surname": ("", "さん"), "given": ("佐藤", "さん")}
USUAL_STYLE = 0.25
_UNLISTED = Entry("")


def bearers(entry: Entry, part: Part) -> int:
    return entry.surname_bearers if part == "surname" else entry.given_bearers


def ease(entry: Entry, part: Part) -> int:
    return entry.surname_ease if part == "surname" else entry.given_ease


def style_of(surname: str, lexicon: Lexicon) -> float:
    """How often on readings follow this surname: nearly always after 王 or 三遊亭, seldom after 藤原."""
    on, total = lexicon.styles.get(surname) or (0, 0)
    return round(float((on + 2 * USUAL_STYLE) / (total + 2)), 1)


def part_evidence(
    text: str, part: Part, style: float, lexicon: Lexicon
) -> tuple[dict[str, tuple[str, ...]], list[Evidence]]:
    """Each reading with its sources, and a row of evidence for each. One row more stands for all other
    readings, so that a name which no source knows well gets low scores."""
    spelling = Spelling(text, part, lexicon.kanji)
    entries = {entry.reading: entry for entry in lexicon.entries(text)}
    before, after = _FRAMES[part]
    votes = {"sudachi": sudachi_reading(before, text, after), "pykakasi": kakasi_reading(text)}
    votes = {source: (modern_spelling(vote), words) for source, (vote, words) in votes.items()}
    readings: dict[str, Sounds] = {}
    for sounds in spelling.compose():
        readings.setdefault("".join(sounds), sounds)
    for reading in (*entries, *(vote for vote, _ in votes.values() if vote)):
        if reading not in readings:
            readings[reading] = spelling.align(reading)

    everyone = sum(bearers(entry, part) for entry in entries.values())
    easiest = max((ease(entry, part) for entry in entries.values()), default=0)
    shared = [len(text) == 1, len(text) > 2, not has_kanji(text[0]) or not has_kanji(text[-1])]
    context = [*map(float, shared), log1p(everyone), log1p(len(entries)), easiest / 30, style * 3]
    rows, sources = [], {}
    for reading, sounds in readings.items():
        entry = entries.get(reading, _UNLISTED)
        count, own_ease = bearers(entry, part), ease(entry, part)
        on = spelling.on_share(sounds) if sounds else 0
        usage = lexicon.sounds.get(reading) or (0, 0, 0, 0)
        voters = [source for source, (vote, _) in votes.items() if vote == reading]
        rows.append(
            [
                *context,
                *(1.0 if entry.listed & bit else 0.0 for bit in _BITS),
                log1p(count),
                2 * count / (everyone + 1),
                log1p(entry.surname_bearers + entry.given_bearers - count),
                float(own_ease > 0),
                (own_ease - easiest) / 10 if own_ease else 0.0,
                *(float(vote == reading) for vote, _ in votes.values()),
                *(float(vote == reading and words == 1) for vote, words in votes.values()),
                *(value / 3 for value in (spelling.evidence(sounds) if sounds else (-9, -9, -6, 0, 0, 0, 0))),
                *map(float, (not sounds, on == 1, on == 0)),
                3 * style * (on == 1),
                *(log1p(n) / 2 for n in (usage[:2] if part == "surname" else usage[2:])),
                len(reading) / 3,
                0.0,
            ]
        )
        listed = ["jmnedict"] * bool(entry.listed & _JMNEDICT or count)
        listed += ["lists"] * bool(entry.listed & ~_JMNEDICT or own_ease)
        sources[reading] = (*listed, *voters, *["kanji"] * (not listed and bool(sounds)))
    rows.append([*context, *[0.0] * (len(rows[0]) - len(context) - 1), 1.0])
    return sources, rows


@lru_cache(maxsize=2048)
def part_options(text: str, part: Part, style: float, lexicon: Lexicon) -> tuple[Option, ...]:
    """For a folded spelling in kanji and kana; best first."""
    sources, rows = part_evidence(text, part, style, lexicon)
    options = map(Option, sources, chances(rows, lexicon.weights[part]), sources.values())
    return tuple(sorted(options, key=lambda option: -option.chance))


def taught(options: list[Option], counts: Mapping[str, int], strength: float) -> list[Option]:
    """The options after seeing the library's own readings, against which the dictionaries weigh as much
    as `strength` records."""
    total = sum(counts.values()) + strength
    recorded = [Option(reading, count / total, ("file",)) for reading, count in counts.items()]
    return pooled(recorded, weighed(options, strength / total))
