"""The reader beside plain pykakasi and plain Sudachi, with an empty authority file.

    python benchmarks/readings.py SAMPLES

SAMPLES holds aozora-people.tsv, library-headings.tsv, library-titles.tsv and books.catp.txt.
"""

import csv
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pykakasi
import sudachipy

from authority_desk.readings.candidates import Candidate
from authority_desk.readings.reader import suggest, warm_up
from authority_desk.readings.tables import Lexicon, shipped_lexicon
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA, has_kanji

JAPANESE = f"[{KANJI}{HIRAGANA}{KATAKANA}]+"
KAKASI = pykakasi.kakasi()
SUDACHI = sudachipy.Dictionary().tokenizer()


class Case(NamedTuple):
    text: str
    reading: str


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def aozora_people(samples: Path) -> list[Case]:
    return [
        Case(f"{row['姓']}, {row['名']}", f"{row['姓読み']}, {row['名読み']}")
        for row in rows(samples / "aozora-people.tsv")
        if has_kanji(row["姓"]) and row["名"]
    ]


def library_people(samples: Path) -> list[Case]:
    pairs = [(row["heading"], row["reading"]) for row in rows(samples / "library-headings.tsv")]
    pairs += re.findall(r"AHDNG=(.*)\nAHDNGR=(.*)", (samples / "books.catp.txt").read_text(encoding="utf-8"))
    name = re.compile(f"{JAPANESE}, {JAPANESE}")
    found = [(name.match(heading), name.match(reading)) for heading, reading in pairs]
    return sorted(
        {Case(text[0], reading[0]) for text, reading in found if text and reading and has_kanji(text[0])}
    )


def library_titles(samples: Path) -> list[Case]:
    titles = [Case(row["title"], row["reading"]) for row in rows(samples / "library-titles.tsv")]
    return [case for case in titles if re.fullmatch(JAPANESE, case.text)]


def sound(reading: str) -> str:
    return re.sub(r"[\s,]", "", modern_spelling(reading))


def words(reading: str) -> str:
    return " ".join(modern_spelling(reading).split())


def by_kakasi(text: str) -> list[str]:
    return [" ".join(word["kana"] for word in KAKASI.convert(text.replace(", ", "")))]


def by_sudachi(text: str) -> list[str]:
    return [" ".join(word.reading_form() for word in SUDACHI.tokenize(text.replace(", ", "")))]


def share(hits: Iterable[bool]) -> str:
    found = list(hits)
    return f"{sum(found) / len(found):.1%}" if found else "-"


def report(label: str, cases: list[Case], answers: list[list[str]], extra: str = "") -> None:
    pairs = list(zip(cases, answers, strict=True))
    first = share(sound(case.reading) in map(sound, found[:1]) for case, found in pairs)
    five = share(sound(case.reading) in map(sound, found) for case, found in pairs)
    exact = share(words(case.reading) in map(words, found[:1]) for case, found in pairs)
    print(f"  {label:34} first {first:6}  within five {five:6}  with division {exact:6}  {extra}")


def measure(
    label: str, cases: list[Case], read: Callable[[str], list[Candidate]]
) -> list[tuple[float, bool]]:
    """Prints one line, and returns each first candidate's score and whether it was right."""
    answers, times = [], []
    for case in cases:
        start = time.perf_counter()
        answers.append(read(case.text))
        times.append(1000 * (time.perf_counter() - start))
    firsts = [
        (found[0], sound(found[0].reading) == sound(c.reading))
        for c, found in zip(cases, answers, strict=True)
    ]
    confident = share(first.confident for first, _ in firsts)
    right = share(hit for first, hit in firsts if first.confident)
    speed = f"{statistics.median(times):.1f} / {statistics.quantiles(times, n=100)[98]:.1f} ms (median / p99)"
    readings = [[candidate.reading for candidate in found] for found in answers]
    report(label, cases, readings, f"confident {confident}, of which right {right}  {speed}")
    return [(first.score, hit) for first, hit in firsts]


def baselines(title: str, cases: list[Case]) -> None:
    print(f"{title}, {len(cases)}")
    for label, read in ("pykakasi", by_kakasi), ("Sudachi", by_sudachi):
        start = time.perf_counter()
        answers = [read(case.text) for case in cases]
        report(label, cases, answers, f"{1000 * (time.perf_counter() - start) / len(cases):.2f} ms (mean)")


def calibration(scored: list[tuple[float, bool]]) -> None:
    for low, high in (0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 0.97), (0.97, 1.01):
        if band := [(score, hit) for score, hit in scored if low <= score < high]:
            mean = statistics.mean(score for score, _ in band)
            print(
                f"    score from {low:.2f}: {len(band):4}, mean {mean:.1%}, right {share(hit for _, hit in band)}"
            )


def measure_people(title: str, cases: list[Case], lexicons: dict[str, Lexicon]) -> None:
    baselines(title, cases)
    joined = [case._replace(text=case.text.replace(", ", "")) for case in cases]
    for label, lexicon in lexicons.items():
        # A copy of the lexicon shares no remembered results with the run before.
        calibration(measure(label, cases, partial(suggest, lexicon=replace(lexicon))))
        measure("  undivided", joined, partial(suggest, lexicon=replace(lexicon)))


def cold_start(statement: str) -> str:
    peak = "print(next(line for line in open('/proc/self/status') if 'HWM' in line).split()[1])"
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-c", f"{statement}; {peak}"], check=True, capture_output=True)
    return f"{time.perf_counter() - start:.2f} s, {int(done.stdout) // 1024} MiB"


def main(samples: Path) -> None:
    warm_up()
    lexicons = {"reader": shipped_lexicon(), "without whole names": replace(shipped_lexicon(), people={})}
    measure_people("Aozora people", aozora_people(samples), lexicons)
    measure_people("Library persons", library_people(samples), lexicons)
    titles = library_titles(samples)
    baselines("Library titles", titles)
    calibration(measure("reader", titles, lambda text: suggest(text, "title")))
    for label, half in ("  even rows", titles[::2]), ("  odd rows", titles[1::2]):
        measure(label, half, lambda text: suggest(text, "title"))
    if sys.platform == "linux":
        print("First look-up in a new process")
        print("  pykakasi", cold_start("import pykakasi; pykakasi.kakasi().convert('夏目漱石')"))
        print(
            "  reader  ",
            cold_start("from authority_desk.readings.reader import suggest; suggest('夏目漱石')"),
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
