"""Looking up readings."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

import click

from authority_desk.cli.console import Console, command
from authority_desk.desk.results import Reading
from authority_desk.desk.yomi import credited_names
from authority_desk.messages import Refusal, tr
from authority_desk.readings.candidates import Candidate, Language
from authority_desk.records.heading import with_readings
from authority_desk.records.kind import Kind


def piped_lines() -> Iterator[str]:
    for number, line in enumerate(sys.stdin.buffer, 1):
        try:
            yield line.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise Refusal(
                f"Line {number} of the input is not UTF-8.", f"入力の {number} 行目が UTF-8 ではありません。"
            ) from None


def _piped_names() -> Iterator[str]:
    for line in piped_lines():
        yield from filter(None, map(str.strip, line.split("\r")))


def language_option() -> Callable[[Any], Any]:
    return click.option(
        "--language",
        type=click.Choice([each.value for each in Language]),
        help=tr(
            "That of persons' names: Japanese, Chinese or Korean. Default: judged from each name.",
            "人名の言語（ja 日本、zh 中国、ko 韓国・朝鮮）。省略すると名前ごとに判定します。",
        ),
    )


def _people(text: str, kind: Kind) -> list[str]:
    people = credited_names(text) if kind is Kind.PERSON else []
    return people if len(people) > 1 else [text]


def _line(each: Candidate) -> str:
    heading = with_readings(each.name, each.reading, (each.other_reading,) if each.other_reading else ())
    line = f"  {each.score:4.0%}  {heading}  [{each.origin}] {each.note}".rstrip()
    if each.unreadable:
        line += tr(f"  unreadable: {each.unreadable}", f"  読めない文字: {each.unreadable}")
    return line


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
@language_option()
def yomi(console: Console, names: tuple[str, ...], kind: str, top: int, language: str | None) -> None:
    with console.desk(quiet=True) as desk:
        texts = (each for given in names for each in (_piped_names() if given == "-" else [given]))
        for name in (each for text in texts for each in _people(text, Kind(kind))):
            found = desk.readings.for_name(
                name, Kind(kind), top, language=Language(language) if language else None
            )
            candidates = [
                asdict(Reading.of(each)) | {"other_reading": each.other_reading, "years": each.note}
                for each in found
            ]
            console.emit("\n".join((name, *map(_line, found))), name=name, candidates=candidates)
            sys.stdout.flush()
