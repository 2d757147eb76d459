"""Schooling below university. Teaching at a school is an occupation, and is not looked for."""

import re
from collections.abc import Iterator

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import Datum, in_title

_SCHOOL = (
    "(?:小学校|中学校?|高等学校|高校|女学校|高女|国民学校|中等教育学校|[初中高]等[部科]"
    "|高等専門学校|高専|幼稚園)"
)
_WORDS = r"[^\s,、。;:()「」『』\x1a]"
_SCHOOLING = re.compile(
    rf"(?:(?:最終学歴|学歴|出身校?|母校) ?[:は]? ?)?{_WORDS}{{0,24}}?"
    rf"(?:{_SCHOOL}(?:\([^()]{{1,20}}\))?(?:{_WORDS}{{1,6}}(?:科"
    r"|課程))? ?[をにの]?(?:卒業?(?![式業論])|中退|中途退学|出身(?!者)|入学(?![式試者])|修了|在学中?)"
    rf"|(?<![学職任])[高中]卒(?![業者程認生]))"
    rf"|(?:最終学歴|学歴|出身校|母校) ?[:は]? ?{_WORDS}{{0,24}}{_SCHOOL}(?!{_WORDS})"
    r"|(?i:graduated from|educated at|attended) (?:[A-Z][\w.']* ){0,4}(?i:(?:high|middle|elementary"
    r"|primary) school)"
)
_BOUNDARY = " ,、。;()"


def find_schooling(text: str) -> Iterator[Datum]:
    for found in _SCHOOLING.finditer(text):
        start, end = found.span()
        if in_title(text, end - 1) or text.startswith(("生", "者"), end):
            continue
        # Only a whole clause can go without breaking the sentence or taking a source with it.
        whole = text[end : end + 1] in _BOUNDARY and text[max(start - 1, 0) : start] in _BOUNDARY
        sure = whole and not re.search("[るばりてれ]|大学(?![附付])", found[0])
        yield Datum(codes.PRIVACY_SCHOOLING, (start, end), (start, end), "" if sure else None)
