"""speed.py's files of awkward shapes, each at two sizes ten times apart. The figures are processor time.

A shape is imported, scanned for duplicates and exported, and its first record is checked and saved.
"""

import json
import os
import random
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_desk.desk import duplicates, editing
from authority_desk.desk.exporting import ExportChoice, export_to_file
from authority_desk.desk.importing import import_file
from authority_desk.formats.source import Source
from authority_desk.store import records
from authority_desk.store.opening import open_store

_KANA = "アカサタナハマヤラワ"
_KANJI = "山川谷野原森林松竹梅春夏秋冬東西南北金銀石岩雲霧星月花草米麦"
_PERSON = "HDNG:川霧, 一郎||カワギリ, イチロウ\nTYPE:p\n"


def _word(number: int) -> str:
    return "".join(_KANA[int(digit)] for digit in f"{number:05}")


def _one_heading(count: int) -> str:
    return "\n".join(f"{_PERSON}NOTE:「{_word(n)}の研究」による\n" for n in range(count))


def _one_identifier(count: int) -> str:
    names = ("".join(random.Random(n).choices(_KANJI, k=4)) for n in range(count))
    return "\n".join(f"HDNG:{name[:2]}, {name[2:]}\nTYPE:p\nIDENT:viaf:12345678\n" for name in names)


def _alike_names(count: int) -> str:
    """Many of them may be transcriptions of one foreign name."""
    return "\n".join(f"HDNG:{_word(n)}, {_word(n * 7)}\nTYPE:p\n" for n in range(count))


def _many_fields(count: int) -> str:
    return _PERSON + "".join(
        f"SF:{_word(n)}, イチロウ\nNOTE:「{_word(n)}の研究」による\n" for n in range(count)
    )


def _long_note(length: int) -> str:
    return f"{_PERSON}NOTE:{('川霧の町で教師を務め、1990年から随筆を書く。' * length)[:length]}\n"


def _long_addresses(length: int) -> str:
    addresses = (f"東京都千代田区川霧{n % 9 + 1}-{n % 97 + 1}-{n}、" for n in range(length // 16))
    return f"{_PERSON}NOTE:{''.join(addresses)[:length]}\n"


def _rejects(count: int) -> str:
    return _PERSON + "".join(f"\nID:X{n}\nHDNG:{_word(n)}\n" for n in range(count))


# Each with its larger size.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "records with one heading": (_one_heading, 2000),
    "records with one identifier": (_one_identifier, 2000),
    "records with alike names in kana": (_alike_names, 2000),
    "SFs and NOTEs of one record": (_many_fields, 5000),
    "characters of one NOTE": (_long_note, 340_000),
    "characters of addresses in one NOTE": (_long_addresses, 340_000),
    "rejected records": (_rejects, 50_000),
}


def _processor_time() -> float:
    """With that of the workers that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def measured(text: str, parent: Path) -> dict[str, float]:
    with TemporaryDirectory(dir=parent) as name, open_store(Path(name, "shape.db")) as store:
        Path(name, "shape.txt").write_text(text, encoding="utf-8")

        def check_and_save() -> None:
            record = records.by_number(store, store.value("SELECT min(number) FROM records"))
            edited = replace(record, place="東京都")
            editing.review(store, edited, record)
            duplicates.lookalikes(store, edited)
            editing.save(store, edited, record)

        jobs = {
            "import": lambda: import_file(store, Source(Path(name, "shape.txt"))),
            "scan": lambda: duplicates.queue(store),
            "export": lambda: export_to_file(store, Path(name, "out.txt"), ExportChoice()),
            "save": check_and_save,
        }
        figures = {}
        for job, work in jobs.items():
            start = _processor_time()
            work()
            figures[job] = _processor_time() - start
        return figures


def shapes(_: Path, file: Path) -> dict:
    figures = []
    for name, (make, size) in SHAPES.items():
        measured(make(size // 100), file.parent)  # the first use of each rule compiles its patterns
        small, large = (measured(make(each), file.parent) for each in (size // 10, size))
        figures.append({"name": name, "size": size, "small": small, "large": large})
    return {"shapes": figures}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*map(Path, sys.argv[2:]))))
