"""The shipped duplicate scan on real records, beside exact matching, OpenRefine's fingerprint and Splink.

python benchmarks/duplicates.py PAIRS [--splink PYTHON] [--part development|held-out] [--errors]

PAIRS is a folder of JSON Lines files. A line has a record's number `n`, its tagged `text`, its `entity`, and the
numbers of the records with which it is `unscored`. Records of one entity are duplicates. `titles.jsonl` holds
uniform titles. PYTHON is an interpreter that has the `benchmark` extra.
"""

import argparse
import json
import subprocess
import zlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from duplicate_finders import Pairs, access_point, fingerprint, pairs_by, shipped_scan

from authority_desk.matching.lifetime import lifetime
from authority_desk.matching.score import Verdict
from authority_desk.names.bodies import split_legal_form
from authority_desk.names.name import name_of
from authority_desk.records.ids import local_id
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.tagged import parse_record
from authority_desk.text.folding import search_key
from authority_desk.text.romaji import romaji_key

PARTS = ("development", "held-out")
SPLINK_IS_SURE = 0.95  # the match probability at which its quick start forms clusters


class RealSet:
    def __init__(self, path: Path) -> None:
        is_title = path.stem == "titles"
        lines = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        ids = {line["n"]: local_id(line["n"] + 1, is_title=is_title) for line in lines}
        self.records = {
            ids[line["n"]]: replace(
                parse_record(line["text"].splitlines(), is_title=is_title), id=ids[line["n"]]
            )
            for line in lines
        }
        self._entities = {ids[line["n"]]: line["entity"] for line in lines}
        self._unscored = {
            frozenset((ids[line["n"]], ids[other])) for line in lines for other in line.get("unscored", ())
        }
        self.duplicates = pairs_by(lambda record: self._entities[record.id], list(self.records.values()))

    def scored(self, pairs: Pairs, part: str | None) -> Pairs:
        """A pair belongs to the part of its first record's entity."""
        return {
            pair
            for pair in pairs - self._unscored
            if part in (None, PARTS[zlib.crc32(str(self._entities[min(pair)]).encode()) % 2])
        }

    def has_one_name(self, pair: frozenset[str]) -> bool:
        """Namesakes, which no method can tell apart by name."""
        return len({search_key(split_legal_form(self.records[each].heading.name)[0]) for each in pair}) == 1


def splink_row(record: Record) -> dict[str, object]:
    """Splink wants clean columns in one script, so it is given the product's parsing and romanisation."""
    heading = record.heading
    if record.is_title:
        names = [heading.creator.name if heading.creator else "", heading.part(Role.TITLE)]
    elif heading.personal:
        spoken = heading.reading.partition(",")[::2] if heading.reading else name_of(heading).parts
        names = [romaji_key(each) or each for each in spoken]
    else:
        names = [split_legal_form(heading.name)[0], ""]
    values = (*map(search_key, names), *lifetime(record, heading)[:2])
    columns = zip(("surname", "given", "birth", "death"), values, strict=True)
    return {"unique_id": record.id, **{column: str(value) if value else None for column, value in columns}}


def at_best_threshold(chances: dict[frozenset[str], float], real: RealSet) -> Pairs:
    """The pairs above the probability that gives the best F1 on this very set, which flatters Splink."""
    true = real.scored(real.duplicates, None)
    ranked = sorted(real.scored(set(chances), None), key=chances.__getitem__, reverse=True)
    right = accumulate(pair in true for pair in ranked)
    f1 = {
        chances[pair]: 2 * hits / (count + len(true))
        for count, (pair, hits) in enumerate(zip(ranked, right, strict=True), 1)
    }
    least = max(f1, key=f1.__getitem__, default=1)
    return {pair for pair in ranked if chances[pair] >= least}


def results(real: RealSet, splink: Path | None) -> Iterator[tuple[str, Pairs, Pairs]]:
    """Each method's name, the pairs that it proposes, and those that it would merge unread."""
    records = list(real.records.values())
    verdicts = {frozenset((match.a, match.b)): match.verdict for match in shipped_scan(records)}
    proposed = {pair for pair, verdict in verdicts.items() if verdict is not Verdict.RELATED}
    yield "Authority Desk", proposed, {pair for pair in proposed if verdicts[pair] is Verdict.SAME}
    for name, key in (("Equal headings", access_point), ("Fingerprint", fingerprint)):
        yield name, (pairs := pairs_by(key, records)), pairs
    if splink:
        command = [splink, Path(__file__).with_name("duplicates_splink.py")]
        rows = json.dumps(list(map(splink_row, records)))
        scored = json.loads(
            subprocess.run(command, input=rows, stdout=subprocess.PIPE, text=True, check=True).stdout
        )
        chances = {frozenset((one, other)): chance for one, other, chance in scored}
        likely = at_best_threshold(chances, real)
        yield "Splink", likely, {pair for pair in likely if chances[pair] >= SPLINK_IS_SURE}


def list_errors(real: RealSet, kinds: dict[str, Pairs]) -> None:
    for kind, pairs in kinds.items():
        for pair in sorted(map(sorted, pairs)):
            print(kind, *(f"{real.records[each].hdng} {real.records[each].date}" for each in pair), sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description="Duplicate finding on real records.")
    parser.add_argument("pairs", type=Path)
    parser.add_argument("--splink", type=Path, metavar="PYTHON", help="run Splink too, with this interpreter")
    parser.add_argument("--part", choices=PARTS, help="score only this half of the entities")
    parser.add_argument("--errors", action="store_true", help="list the scan's missed and wrong pairs")
    arguments = parser.parse_args()
    print("| Set | Method | Pairs | Found | `same` | Wrong `same` | Wrong, one name | Wrong, two names |")
    print("|---" * 8 + "|")
    for path in sorted(arguments.pairs.glob("*.jsonl")):
        real = RealSet(path)
        true = real.scored(real.duplicates, arguments.part)
        for place, (method, *found) in enumerate(results(real, arguments.splink)):
            proposed, sure = (real.scored(pairs, arguments.part) for pairs in found)
            namesakes = sum(map(real.has_one_name, proposed - true))
            shares = (f"{len(pairs & true) / len(true):.1%}" for pairs in (proposed, sure))
            cells = (
                path.stem,
                method,
                len(true),
                *shares,
                len(sure - true),
                namesakes,
                len(proposed - true) - namesakes,
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            if arguments.errors and not place:
                list_errors(
                    real,
                    {"missed": true - proposed, "wrong same": sure - true, "wrong": proposed - sure - true},
                )


if __name__ == "__main__":
    main()
