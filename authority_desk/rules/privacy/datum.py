"""A stretch of private text, and the plain spelling in which it is looked for."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from authority_desk.records.heading import NARROW
from authority_desk.records.layout import Span
from authority_desk.rules.finding import Rule

# One character for one, so that a span in the plain text is a span in the field.
_PLAIN = NARROW | str.maketrans("‐‑‒–—―−─〜\xa0･､｢｣", "--------~ ・、「」")
_LONG_MARK_AS_HYPHEN = re.compile(r"(?<=[0-9〇一二三四五六七八九十])[ーｰ](?=[0-9〇一二三四五六七八九十])")
_QUOTED = re.compile(r"「[^「」]*」|『[^『』]*』|“[^“”]*”|\"[^\"]*\"")
_SEPARATORS = " 　,，、;；/／・。"
_EMPTY_PAIRS = {"()", "（）", "(）", "（)", "[]", "「」", "<>", "＜＞", "【】"}
BLANK = "\x1a"


class Datum(NamedTuple):
    rule: Rule
    span: Span  # the whole private datum
    cut: Span  # what a fix takes out: the datum with its label
    keep: str | None = ""  # what it puts there, such as the year of a date; None if no fix is certain


def plain(text: str) -> str:
    text = text.translate(_PLAIN)
    return _LONG_MARK_AS_HYPHEN.sub("-", text) if "ー" in text or "ｰ" in text else text


def blanked(text: str, found: Iterable[Datum]) -> str:
    for start, end in (datum.cut for datum in found):
        text = text[:start] + BLANK * (end - start) + text[end:]
    return text


def in_title(text: str, position: int) -> bool:
    return any(found.start() < position < found.end() for found in _QUOTED.finditer(text))


def label_start(label: re.Pattern[str], text: str, position: int) -> int:
    """Where the label that ends at `position` starts; `position` if there is none. `label` ends in `$`."""
    found = label.search(text, max(0, position - 30), position)
    return found.start() if found else position


def end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    """Where the pattern that starts at `position` ends; `position` if it does not stand there."""
    found = pattern.match(text, position)
    return found.end() if found else position


def without(text: str, datum: Datum) -> str:
    """The text with the datum cut out, and no separator or pair of brackets left over."""
    before, after = text[: datum.cut[0]], text[datum.cut[1] :]
    if datum.keep:
        return before + datum.keep + after
    while before.rstrip()[-1:] + after.lstrip()[:1] in _EMPTY_PAIRS:
        before, after = before.rstrip()[:-1], after.lstrip()[1:]
    head, tail = before.rstrip(_SEPARATORS), after.lstrip(_SEPARATORS)
    if not head and tail.rstrip("。") in ("です", "である", "まで", "による"):
        return ""
    if not head or not tail or head.endswith(("(", "（")) or tail.startswith((")", "）", "|")):
        return head + tail
    return head + (before[len(head) :] or after[: len(after) - len(tail)]) + tail
