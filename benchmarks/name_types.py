"""How often `proposed_type` is right, unsure or wrong on lists of names of a known kind.

    python benchmarks/name_types.py SAMPLES [--show]

SAMPLES is a folder with the lists named below. --show prints some of the names that were given a wrong type.
"""

import csv
import gzip
import json
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from authority_desk.rules.name_type import proposed_type
from authority_desk.rules.name_words import LEGAL_FORM


def rows(path: Path) -> list[list[str]]:
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    delimiter = "," if path.suffix == ".csv" else "\t"
    return list(csv.reader(data.decode("utf-8-sig").splitlines(), delimiter=delimiter))[1:]


def lists(folder: Path) -> Iterator[tuple[str, str, list[str]]]:
    """Each list's title, the types that count as right, and its names."""
    yield "municipalities.csv", "c", [row[1] for row in rows(folder / "municipalities.csv")]
    for file in ("readings/bodies.tsv", "readings/libraries.tsv"):
        yield file, "cm", [row[0] for row in rows(folder / file)]
    payees = (folder / "pairs/bodies.jsonl").read_text(encoding="utf-8").splitlines()
    names = {json.loads(line)["text"].partition("\n")[0].removeprefix("HDNG:") for line in payees}
    yield "pairs/bodies.jsonl", "cm", sorted(names)
    without_form = {re.sub(LEGAL_FORM, "", name).strip() for name in names}
    yield "pairs/bodies.jsonl, legal form removed", "cm", sorted(without_form)
    for file, column in (
        ("readings/people.tsv.gz", 0),
        ("readings/premodern.tsv", 0),
        ("aozora-people.tsv", 1),
    ):
        people = [row[column : column + 2] for row in rows(folder / file)]
        for joint in (", ", " ", ""):
            yield f"{file} (姓{joint}名)", "p", [joint.join(filter(None, parts)) for parts in people]


def main() -> None:
    print("| List | Names | Right | Unsure | Wrong | µs a name |\n|---|---|---|---|---|---|")
    for title, right, names in lists(Path(sys.argv[1])):
        start = time.process_time()
        types = [proposed_type(name) for name in names]
        each = (time.process_time() - start) / len(names) * 1e6
        wrong = [f"{name}:{found}" for name, found in zip(names, types, strict=True) if found not in right]
        unsure = types.count("")
        share = (len(names) - unsure - len(wrong)) / len(names)
        print(f"| {title} | {len(names):,} | {share:.1%} | {unsure:,} | {len(wrong):,} | {each:.0f} |")
        if "--show" in sys.argv:
            print(*wrong[:: len(wrong) // 30 + 1])


if __name__ == "__main__":
    main()
