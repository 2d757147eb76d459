"""Build data/eras.tsv from the PyPI package japanera: `pip install japanera`, then run this script."""

from datetime import date
from importlib.metadata import version
from pathlib import Path

from japanera import era_data

TABLE = Path(__file__).parent.parent / "data" / "eras.tsv"
# Proclaimed in the twelfth lunar month, so late that the Gregorian date alone does not show it.
PROCLAIMED_AT_YEAR_END = {date(1013, 2, 14), date(1461, 2, 10)}
# The package ends these two when they fell out of official use; chronicles go on counting in them.
COUNTED_UNTIL = {"朱鳥": 694, "元弘": 1334}


def lunar_year(day: date) -> int:
    """The Western year in which the lunisolar year of this day began."""
    late = day < date(1868, 1, 1) and (day.month == 1 or day in PROCLAIMED_AT_YEAR_END)
    return day.year - late


def main() -> None:
    eras: dict[str, tuple[int, int]] = {}
    tables = (era_data._ERA_DATA_GENERAL, era_data._ERA_DATA_DAIKAKUJI, era_data._ERA_DATA_JIMYOUIN)
    for name, _, start, end, _ in (row for table in tables for row in table if row[0]):
        last = COUNTED_UNTIL.get(name, lunar_year(end) if end else 0)
        eras[name] = lunar_year(start), max(last, eras.get(name, (0, 0))[1])
    lines = [
        "# Japanese eras: name, first year, last year (0 for the present era). Both courts are included.",
        f"# From japanera {version('japanera')} (PyPI; MIT, Yamato Nagata), by tools/build_eras.py.",
        *(f"{name}\t{first}\t{last}" for name, (first, last) in sorted(eras.items(), key=lambda e: e[1][0])),
    ]
    TABLE.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
