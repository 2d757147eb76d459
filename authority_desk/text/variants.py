"""Old and variant kanji, folded to one form for comparison. Stored text is never folded."""

from functools import cache

from authority_desk.resources import resource
from authority_desk.text.scripts import without_selectors


@cache
def variant_table() -> dict[int, str]:
    """From each variant's code point to its standard form."""
    table = {}
    for line in resource("data", "variant-kanji.tsv").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            standard, variants = line.split("\t")
            table.update(dict.fromkeys(map(ord, variants), standard))
    return table


def fold_variants(text: str) -> str:
    """髙﨑 becomes 高崎; variation selectors go."""
    return without_selectors(text).translate(variant_table())


def variants_of(kanji: str) -> list[str]:
    """Its whole family, the standard form first, and then those of Japanese character sets: 辺, 邉, 邊, 边.
    A kanji without variants is alone."""
    standard = fold_variants(kanji)
    others = (chr(code) for code, folded in variant_table().items() if folded == standard)
    return [standard, *sorted(others, key=_is_foreign)]


def _is_foreign(kanji: str) -> bool:
    return not (kanji.encode("cp932", "ignore") or kanji.encode("shift_jis_2004", "ignore"))
