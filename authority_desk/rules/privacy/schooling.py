"""Schooling below university. Teaching at a school is an occupation, and is not looked for."""

import re
from collections.abc import Iterator

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import Datum, in_title, label_start, preceding
from authority_desk.text.scripts import KANJI

_WORD = r"[^\s,、。;:()「」『』\x1a・→/]"
# 大社高 and 府立一中 are schools only where a list or a word of study goes on from them.
_SCHOOL = re.compile(
    r"(?:小学校|中学校?|高等学[校院]|高校|女学校|高女|国民学校|中等教育学校|[初中高]等[部科]|高等専門学校|高専|幼稚園"
    rf"|[工商農実]業学校|農学校|(?P<short>(?<=[{KANJI}]{{2}})(?<!最)高|(?<=[立第][一二三四五六七八九十])中|(?<![{KANJI}])[一二三四五六七八]高))"
    rf"(?:\([^()]{{1,20}}\))?(?:{_WORD}{{1,6}}?(?:科|課程))?"
)
_STUDIED = (
    r" ?(?:[をにのへで]?(?:卒業?(?![式業論])|中退|中途退学|退学|出身|[入進転]学(?![式試率校])|編入|修了|在学中?)(?![生者])"
    rf"|[にで]学(?:[びん]|ぶ(?![{KANJI}]))|に通[ういっ]|[にへ]進[むみん]|を出[るてた])"
)
_ATTENDED = re.compile(_STUDIED)
_JOIN = r"(?: ?[、,・→/] ?| |を経て[、,]? ?|から[、,]? ?|および|及び|と)"
_NEXT_SCHOOL = (
    rf"(?:(?![をにで]){_WORD}){{0,20}}?(?:大学院?|[{KANJI}]大|学校|高校?|中学|学院)(?:\([^()]{{1,20}}\))?"
    rf"(?: ?(?:(?![をにで]){_WORD}){{0,20}}?(?:[部科院]|課程|専攻))?"
)
# The rest of a list of schools, up to the one word of study that serves them all.
_LIST_GOES_ON = re.compile(rf"(?=({_JOIN}))(?:{_JOIN}{_NEXT_SCHOOL}){{1,4}}?(?:{_STUDIED}|へ(?:$|[。、]))")
_NAME = re.compile(rf"(?:(?!を経て|から|卒業後){_WORD}){{0,24}}$")
_LINK_BEFORE = re.compile("^(?:経て|ら|業後)")
_LABEL = re.compile(r"(?:最終学歴|学歴|出身(?:高?校|学校)?|母校) ?[:は]? ?$")
_UNDER_LABEL = re.compile(r"(?:学歴|出身(?:高?校|学校)|母校) ?[:は]? ?[^。;:]*$")
_NAME_ENDS = re.compile(rf"(?!{_WORD})")
_WITHOUT_NAME = re.compile(
    r"(?<![学職任])[高中]卒(?![業者程認生])"
    r"|(?i:graduated from|graduate of|educated at|attended) (?:[A-Z][\w.']{0,30} ){0,4}(?i:(?:(?:junior |senior )?high"
    r"|middle|elementary|primary|secondary|grammar) school)"
)
_BOUNDARY = " ,、。;()・→/"


def _datum(text: str, start: int, end: int, cut_end: int) -> Datum:
    # Only a whole clause can go without breaking the sentence or taking a source with it.
    is_whole = (cut_end > end or text[end : end + 1] in _BOUNDARY) and preceding(text, start, 1) in _BOUNDARY
    is_sure = is_whole and not re.search("[るばりてれびみ]|大学(?![附付])", text[start:end])
    return Datum(codes.PRIVACY_SCHOOLING, (start, end), (start, cut_end), "" if is_sure else None)


def _named_schools(text: str) -> Iterator[Datum]:
    reached = 0
    for school in _SCHOOL.finditer(text):
        if school.start() < reached:
            continue
        end = cut_end = school.end()
        if attended := _ATTENDED.match(text, end):
            if school["short"] and "出身" in attended[0]:  # 日高出身
                continue
            end = cut_end = attended.end()
        elif listed := _LIST_GOES_ON.match(text, end):
            cut_end = listed.end(1)
        elif school["short"] or not (
            _NAME_ENDS.match(text, end) and _UNDER_LABEL.search(preceding(text, school.start(), 60))
        ):
            continue
        elif text.startswith(("→", "・"), end):
            cut_end += 1
        start = label_start(_NAME, text, school.start())
        if link := _LINK_BEFORE.match(text[start:end]):
            start += link.end()
        # A label stays if the list that it heads goes on.
        if attended or text[end : end + 1] in "。;":
            start = label_start(_LABEL, text, start)
        yield _datum(text, max(start, reached), end, cut_end)
        reached = cut_end


def find_schooling(text: str) -> Iterator[Datum]:
    named = list(_named_schools(text))
    ends = {datum.span[1] for datum in named}
    unnamed = (
        _datum(text, *found.span(), found.end())
        for found in _WITHOUT_NAME.finditer(text)
        if found.end() not in ends
    )
    return (datum for datum in (*named, *unnamed) if not in_title(text, datum.span[1] - 1))
