"""Looking up readings."""

import sys
from collections.abc import Iterator
from dataclasses import asdict

import click

from authority_desk.cli.console import Console, command
from authority_desk.desk.results import Reading
from authority_desk.messages import Refusal, tr
from authority_desk.records.kind import Kind


def _piped_names() -> Iterator[str]:
    for number, line in enumerate(sys.stdin.buffer, 1):
        try:
            yield from filter(None, map(str.strip, line.decode("utf-8-sig").split("\r")))
        except UnicodeDecodeError:
            raise Refusal(
                f"Line {number} of the input is not UTF-8.", f"入力の {number} 行目が UTF-8 ではありません。"
            ) from None


@command(
    "yomi",
    "Suggest readings. `-` reads a name a line.",
    "ヨミの候補を示します。「-」で標準入力から 1 行 1 件で読みます。",
)
@click.argument("names", nargs=-1, required=True, metavar="NAME...")
@click.option(
    "--type", "kind", type=click.Choice(["p", "f", "c", "m", "title"]), default="p", show_default=True
)
@click.option("--top", type=click.IntRange(1), default=5, show_default=True)
def yomi(console: Console, names: tuple[str, ...], kind: str, top: int) -> None:
    with console.desk(quiet=True) as desk:
        for name in (each for given in names for each in (_piped_names() if given == "-" else [given])):
            found = desk.readings.for_name(name, Kind(kind), top)
            lines = [
                f"  {each.score:4.0%}  {each.name}||{each.reading}  [{', '.join(each.sources)}] {each.note}".rstrip()
                + (
                    tr(f"  unreadable: {each.unreadable}", f"  読めない文字: {each.unreadable}")
                    if each.unreadable
                    else ""
                )
                for each in found
            ]
            candidates = [asdict(Reading.of(each)) for each in found]
            console.emit("\n".join((name, *lines)), name=name, candidates=candidates)
            sys.stdout.flush()
