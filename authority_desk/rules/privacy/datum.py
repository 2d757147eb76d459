"""A stretch of private text, and the plain spelling in which it is looked for."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority_desk.records.heading import NARROW
from authority_desk.records.layout import Span
from authority_desk.rules.finding import Rule

# One character for one, so that a span in the plain text is a span in the field.
_PLAIN = NARROW | str.maketrans("‐‑‒–—―−─〜∼\xa0･､｢｣", "--------~~ ・、「」")
_LONG_MARK_AS_HYPHEN = re.compile(r"(?<=[0-9〇一二三四五六七八九十])[ーｰ](?=[0-9〇一二三四五六七八九十])")
_QUOTED = re.compile(r"「[^「」]*」|『[^『』]*』|“[^“”]*”|\"[^\"]*\"")
_SEPARATORS = " 　,，、;；/／・。"
_EMPTY_PAIRS = {"()", "（）", "(）", "（)", "[]", "「」", "<>", "＜＞", "【】"}
_REPORTED = re.compile(
    r"[、 ]?(?:と(?:あ[りるっ]|の(?:記|回答|こと)|記|書|回答|紹介|明記|表[記示]|答|述|出て|な[っる]|$|[。)])"
    r"|の(?:記[載述]|表[記示]))"
)
_LONGEST_QUOTATION = 300
_LONGEST_SEPARATOR = 4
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
    pieces: list[str] = []
    reached = 0
    for start, end in sorted(datum.cut for datum in found):
        if end > reached:
            pieces += (text[reached:start], BLANK * (end - max(start, reached)))
            reached = end
    return "".join(pieces) + text[reached:]


def preceding(text: str, position: int, length: int) -> str:
    """Context is always read through a window, so that a long text takes time in step with its length."""
    return text[max(0, position - length) : position]


def title_around(text: str, position: int) -> Span | None:
    """The quotation that `position` lies in, unless it reports what a source says (「…」とあり)."""
    window = max(0, position - _LONGEST_QUOTATION), position + _LONGEST_QUOTATION
    for found in _QUOTED.finditer(text, *window):
        if position < found.end():
            return (
                found.span() if found.start() < position and not _REPORTED.match(text, found.end()) else None
            )
    return None


def in_title(text: str, position: int) -> bool:
    return title_around(text, position) is not None


def label_start(label: re.Pattern[str], text: str, position: int) -> int:
    """Where the label that ends at `position` starts; `position` if there is none. `label` ends in `$`."""
    found = label.search(text, max(0, position - 30), position)
    return found.start() if found else position


def end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    """Where the pattern that starts at `position` ends; `position` if it does not stand there."""
    found = pattern.match(text, position)
    return found.end() if found else position


def _between_removals(text: str, data: Iterable[Datum]) -> Iterator[str]:
    """The stretches that stay, with what each datum keeps put in. One that overlaps the last is passed over."""
    stretch: list[str] = []
    reached = 0
    for datum in sorted(data, key=lambda datum: datum.cut):
        if datum.cut[0] >= reached:
            stretch += (text[reached : datum.cut[0]], datum.keep or "")
            reached = datum.cut[1]
            if not datum.keep:
                yield "".join(stretch)
                stretch = []
    yield "".join(stretch) + text[reached:]


def _pop_separators(characters: list[str]) -> str:
    popped = []
    while characters and characters[-1] in _SEPARATORS:
        popped.append(characters.pop())
    return "".join(reversed(popped))


def without(text: str, data: Iterable[Datum]) -> str:
    """The text with the data cut out, and no separator or pair of brackets left over."""
    first, *others = _between_removals(text, data)
    kept = list(first)
    for number, after in enumerate(others, 1):
        separator, tail = _pop_separators(kept), after.lstrip(_SEPARATORS)
        while kept and kept[-1] + tail[:1] in _EMPTY_PAIRS:
            kept.pop()
            after = tail[1:].lstrip()
            separator, tail = _pop_separators(kept), after.lstrip(_SEPARATORS)
        is_last = number == len(others)
        if is_last and not kept and tail.rstrip("。") in ("です", "である", "まで", "による"):
            return ""
        if (
            kept
            and kept[-1] not in "(（「"
            and (tail or not is_last)
            and not tail.startswith(tuple(")）」|"))
        ):
            kept += (separator or after[: len(after) - len(tail)])[:_LONGEST_SEPARATOR]
        kept += tail
    return "".join(kept)
