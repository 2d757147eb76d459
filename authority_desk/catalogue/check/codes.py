"""Rules on values that the grammar has accepted: check digits, countries, and the order of years and volumes."""

import re
from collections.abc import Iterator
from functools import cache

from authority_desk.catalogue.check import rules
from authority_desk.catalogue.check.rules import found
from authority_desk.catalogue.parsing.fields import CatalogueField, CatalogueRecord
from authority_desk.messages import Message
from authority_desk.resources import resource
from authority_desk.rules.finding import Finding

_UNKNOWN_PLACE = re.compile(r"不明|不詳|未詳|s\. ?l\b|not identified|б\. ?м|미상|불명|不详", re.IGNORECASE)
_PERIOD = re.compile(r"(\d{4})[- ]*(\d{4})")
_HLV_PART = re.compile(r"\d+|[();]")
# Two-letter codes of ISO 3166 that are typed by habit and are not in the list.
_MEANT = {"jp": "ja", "de": "gw", "kr": "ko", "tw": "ch", "vn": "vm"}


@cache
def country_codes() -> frozenset[str]:
    lines = resource("data", "country-codes.txt").read_text(encoding="utf-8").splitlines()
    return frozenset(code for line in lines if not line.startswith("#") for code in line.split())


def check_digit(digits: str) -> str:
    """For an ISSN or an ISBN of either length, without hyphens and without its last character."""
    if len(digits) == 12:
        return str(-sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(digits)) % 10)
    return "0123456789X"[-sum(int(digit) * weight for weight, digit in enumerate(reversed(digits), 2)) % 11]


def standard_number(field: CatalogueField, _record: CatalogueRecord) -> Iterator[Finding]:
    number, tag = field.value.replace("-", ""), field.tag
    if (right := check_digit(number[:-1])) != number[-1]:
        message = Message(
            f"The digits before it call for the check digit {right}, not {number[-1]}. "
            f"If the item prints it so, it belongs in X{tag}.",
            f"チェック数字が {number[-1]} ですが、計算では {right} になります。資料の表示どおりなら X{tag} に記録します。",
        )
        yield found(rules.ISBN_CHECK if tag == "ISBN" else rules.ISSN_CHECK, field, message)


def country(field: CatalogueField, record: CatalogueRecord) -> Iterator[Finding]:
    code = field.value
    place = re.split(" [:;,] ", record.value("PUB"))[0]
    if code == "vp":
        message = Message("The code vp is no longer used.", "コード vp は現在は使用できません。")
        yield found(rules.COUNTRY_USE, field, message)
    elif code == "xx" and " : " in record.value("PUB") and not _UNKNOWN_PLACE.search(place):
        message = Message(
            f"The code xx is for an unknown place, but PUB names {place}.",
            f"コード xx は出版地不明の場合に使いますが、PUB には「{place}」とあります。",
        )
        yield found(rules.COUNTRY_USE, field, message)
    elif code not in country_codes():
        meant = _MEANT.get(code)
        message = Message(
            f"{code} is not in the list of country codes, which dates from 2014."
            + (f" Did you mean {meant}?" if meant else ""),
            f"{code} は出版国コード表（2014 年時点）にありません。"
            + (f"{meant} ではありませんか。" if meant else ""),
        )
        yield found(rules.COUNTRY, field, message)


def year_order(field: CatalogueField, _record: CatalogueRecord) -> Iterator[Finding]:
    for period in _PERIOD.finditer(field.value):
        if period[2] < period[1]:
            message = Message(
                f"The last year, {period[2]}, is before the first, {period[1]}.",
                f"終わりの年 {period[2]} が始まりの年 {period[1]} より前です。",
            )
            yield found(rules.YEAR_ORDER, field, message, period.span())


def held_volumes(field: CatalogueField, record: CatalogueRecord) -> Iterator[Finding]:
    last = [-1]  # the last volume and, inside brackets, the last issue
    for part in _HLV_PART.finditer(field.value):
        if part[0] == ";":
            last = [-1]
        elif part[0] == "(":
            last.append(-1)
        elif part[0] == ")":
            last.pop()
        else:
            number = int(part[0][-18:])
            if number < last[-1]:
                message = Message(
                    f"{number} follows {last[-1]}. Numbers ascend, and “;” marks a change of numbering.",
                    f"{last[-1]} の後に {number} があります。巻号は昇順に並べ、巻次変更は「;」で区切ります。",
                )
                yield found(rules.VOLUME_ORDER, field, message, part.span())
            last[-1] = number
    years, volumes = record.values("HLYR"), record.values("HLV")
    if len(years) == len(volumes) == 1 and "*" not in years + volumes:
        in_years, in_volumes = years[0].count(";"), field.value.count(";")
        if in_years != in_volumes:
            message = Message(
                f"Changes of numbering (“;”): {in_volumes} in HLV, but {in_years} in HLYR.",
                f"巻次変更の「;」が HLV には {in_volumes} 個、HLYR には {in_years} 個あります。",
            )
            yield found(rules.CHANGES, field, message)
