"""A regression check of duplicate finding: real names with constructed duplicates and namesakes.

python benchmarks/duplicates_constructed.py SAMPLES [--development] [--detail] [--errors]
python benchmarks/duplicates_constructed.py SAMPLES --speed RECORDS

SAMPLES is a folder that holds aozora-people.tsv and kanji-variants.tsv. ENAMDICT is Debian's `enamdict`.
Weights are chosen with --development, whose seed and names are not those that are reported.
"""

import argparse
import random
import time
import zlib
from collections import Counter
from pathlib import Path

from constructed_duplicates import Constructor, Draft, Entry, distinct, families
from duplicate_finders import access_point, fingerprint, pairs_by, shipped_scan
from real_names import Enamdict, Name, aozora_people, old_characters

from authority_desk.matching.keys import keyed
from authority_desk.matching.score import Verdict

DEVELOPMENT_SEED, REPORTING_SEED = 1, 2


def choose_names(dictionary: Enamdict, samples: Path, *, development: bool) -> list[Name]:
    """One half of ENAMDICT is for development and the other for reporting. Quotas are by script and dates."""
    half = [n for n in dictionary.names() if zlib.crc32((n.surname + n.given).encode()) % 2 == development]
    random.Random(0).shuffle(half)
    quotas = {(False, True): 5000, (False, False): 1250, (True, True): 1000, (True, False): 600}
    names = [] if development else list(aozora_people(samples))
    for group, quota in quotas.items():
        names += [n for n in half if n.kind == "p" and (n.western, bool(n.birth)) == group][:quota]
    for kind, quota in (("c", 1000), ("m", 100), ("title", 300)):
        names += [name for name in half if name.kind == kind][:quota]
    return distinct([*names, *families(names, 150)])


def report(entries: list[Entry], *, detail: bool, errors: bool) -> None:
    by_id = {entry.record.id: entry for entry in entries}
    records = [entry.record for entry in entries]
    truth = pairs_by(lambda record: by_id[record.id].entity, records)
    constructed = pairs_by(lambda record: by_id[record.id].base, records)
    label = {pair: max(by_id[each].made_by for each in pair) for pair in constructed}
    undecidable = {pair for pair in constructed if label[pair].startswith("?")}
    matches = {frozenset((m.a, m.b)): m for m in shipped_scan(records) if m.verdict is not Verdict.RELATED}
    same = {pair for pair, match in matches.items() if match.verdict is Verdict.SAME}
    print(
        f"{len(records)} records; constructed: {len(truth)} duplicates and {len(constructed - truth)} "
        f"namesakes, {len(undecidable)} of them undecidable"
    )
    print(f"{'':18}{'precision':>10}{'recall':>8}{'wrong':>7}{'of them undecidable':>21}")
    for method, found in (
        ("same", same),
        ("same or possible", set(matches)),
        ("equal headings", pairs_by(access_point, records)),
        ("fingerprint", pairs_by(fingerprint, records)),
    ):
        right = len(found & truth)
        print(
            f"{method:18}{right / len(found):10.1%}{right / len(truth):8.1%}"
            f"{len(found) - right:7}{len(found & undecidable):21}"
        )
    if detail:
        for title, pairs in (("Duplicates", truth), ("Not duplicates", (constructed | set(matches)) - truth)):
            print(f"\n{title:34}{'pairs':>6}{'same':>6}{'possible':>9}")
            counts = [
                Counter(label.get(pair, "(met by chance)") for pair in chosen)
                for chosen in (pairs, pairs & same, (pairs & set(matches)) - same)
            ]
            for name in sorted(counts[0]):
                print(f"{name:34}{counts[0][name]:6}{counts[1][name]:6}{counts[2][name]:9}")
    if errors:
        for pair in sorted((truth ^ set(matches)) - undecidable, key=lambda p: (label.get(p, ""), sorted(p))):
            verdict = matches[pair].verdict if pair in matches else "missed"
            shown = (f"{by_id[each].record.hdng} {by_id[each].record.date}" for each in sorted(pair))
            print(verdict, label.get(pair, "(met by chance)"), *shown, sep=" | ")


def speed(dictionary: Enamdict, count: int) -> None:
    """Surnames and given names are drawn as often as real people bear them, so common names form crowds."""
    people = [name for name in dictionary.names() if name.kind == "p"]
    groups = [[name for name in people if name.western is western] for western in (False, True)]
    chance = random.Random(REPORTING_SEED)
    records = []
    for number in range(count):
        a, b = chance.choices(groups[chance.random() < 0.3], k=2)
        birth = chance.randint(1850, 2000) if chance.random() < 0.7 else None
        death = birth + chance.randint(30, 95) if birth and birth < 1925 else None
        romaji = (f"{a.latin[0]}, {b.latin[1]}",) if not a.western and chance.random() < 0.3 else ()
        parts = (a.surname, b.given, a.surname_reading, b.given_reading)
        draft = Draft("p", *parts, birth=birth, death=death, see_from=romaji)
        records.append(draft.record(number))
    seconds = {}
    for task, work in (
        ("fingerprint", lambda: sum(len(fingerprint(record)) for record in records)),
        ("parse headings", lambda: sum(len(record.heading.name) for record in records)),
        ("parse and keys", lambda: sum(len(keyed(record)) for record in records)),
        ("index and scan", lambda: len(shipped_scan(records))),
    ):
        started = time.process_time()
        found = work()
        seconds[task] = time.process_time() - started
        counted = {
            "parse and keys": f"{found / count:.1f} keys a record",
            "index and scan": f"{found} matches",
        }
        print(
            f"{task:16}{seconds[task] / count * 1e6:7.1f} µs a record"
            f"{seconds[task] / seconds['fingerprint']:7.1f} × fingerprint  {counted.get(task, '')}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Duplicate finding on constructed duplicates and namesakes.")
    parser.add_argument("samples", type=Path)
    parser.add_argument("--enamdict", type=Path, default=Path("/usr/share/edict/enamdict"))
    parser.add_argument("--development", action="store_true")
    parser.add_argument("--detail", action="store_true", help="count the verdicts for each kind of change")
    parser.add_argument("--errors", action="store_true", help="list the missed and the wrong pairs")
    parser.add_argument("--speed", type=int, metavar="RECORDS", help="time a scan of so many records instead")
    arguments = parser.parse_args()
    dictionary = Enamdict(arguments.enamdict)
    if arguments.speed:
        speed(dictionary, arguments.speed)
        return
    seed = DEVELOPMENT_SEED if arguments.development else REPORTING_SEED
    names = choose_names(dictionary, arguments.samples, development=arguments.development)
    entries = Constructor(seed, dictionary, old_characters(arguments.samples)).build(names, share=0.25)
    report(entries, detail=arguments.detail, errors=arguments.errors)


if __name__ == "__main__":
    main()
