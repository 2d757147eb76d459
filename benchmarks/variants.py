"""How many kanji pairs of an independent table the variant table joins.

python benchmarks/variants.py SAMPLES [--missed]

SAMPLES is a folder that holds kanji-variants.tsv: a head line, then a variant and its usual form a line.
"""

import argparse
from pathlib import Path

from authority_desk.text.scripts import has_kanji
from authority_desk.text.variants import fold_variants


def report(label: str, pairs: list[list[str]], show_missed: bool) -> None:
    missed = ["/".join(pair) for pair in pairs if len(set(map(fold_variants, pair))) > 1]
    joined = len(pairs) - len(missed)
    print(f"{label}: {joined} of {len(pairs)} joined ({joined / len(pairs):.1%})")
    if show_missed:
        print(*missed)


def main() -> None:
    parser = argparse.ArgumentParser(description="Coverage of the variant kanji table.")
    parser.add_argument("samples", type=Path)
    parser.add_argument("--missed", action="store_true", help="list the pairs that stay apart")
    arguments = parser.parse_args()
    lines = (arguments.samples / "kanji-variants.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines[1:]]
    report("Kanji pairs", [row for row in rows if all(map(has_kanji, row))], arguments.missed)


if __name__ == "__main__":
    main()
