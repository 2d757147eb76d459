"""Measures the reader on the people, bodies and works that neither its tables nor its weights have seen."""

from statistics import mean

from build_readings_tables import Bearer
from build_readings_words import Compound

from authority_desk.readings.reader import suggest
from authority_desk.readings.tables import Lexicon


def _sound(reading: str) -> str:
    return reading.replace(",", "").replace(" ", "")


def _report(label: str, kind: str, cases: list[tuple[str, str]], lexicon: Lexicon) -> None:
    results = []
    for text, reading in cases:
        found = suggest(text, kind, lexicon=lexicon)
        results.append((found[0], [_sound(candidate.reading) == reading for candidate in found]))
    confident = [hits[0] for first, hits in results if first.confident]
    print(
        f"{label:28} {len(cases):5}  first {mean(hits[0] for _, hits in results):.1%}"
        f"  mean score {mean(first.score for first, _ in results):.1%}"
        f"  within five {mean(any(hits) for _, hits in results):.1%}"
        f"  confident {len(confident) / len(cases):.1%}, of which right {mean(confident):.1%}"
    )


def report_held_out(bearers: list[Bearer], compounds: list[Compound], lexicon: Lexicon) -> None:
    people = [bearer for bearer in bearers if bearer.surname[0]]
    born = {bearer: int(bearer.dates.partition("-")[0]) for bearer in people if bearer.dates}
    groups = {
        "People": (people, ", "),
        "  undivided": (people, ""),
        "  born before 1868": ([bearer for bearer in born if born[bearer] < 1868], ", "),
        "  born 1868-1944": ([bearer for bearer in born if 1868 <= born[bearer] < 1945], ", "),
        "  born since 1945": ([bearer for bearer in born if born[bearer] >= 1945], ", "),
    }
    for label, (group, comma) in groups.items():
        _report(
            label,
            "p",
            [(b.surname[0] + comma + b.given[0], b.surname[1] + b.given[1]) for b in group],
            lexicon,
        )
    works = [(c.text, c.reading.replace("ニッポン", "ニホン")) for c in compounds if c.is_work]
    _report("Bodies and works", "title", works, lexicon)
