"""Private data spread over the columns that an import kept. Every address and number here is made up."""

from dataclasses import replace

import pytest

from authority_desk.records.record import Extra
from authority_desk.rules.check import dismiss, fix_all
from authority_desk.rules.privacy import withhold
from tests.rules.private_notes import PERSON, private, table


def with_columns(cells):
    return replace(PERSON, extras=tuple(Extra("table", *cell.split("=")) for cell in cells.split()))


@pytest.mark.parametrize(
    ("code", "cells", "left"),
    table("""
date|月=6 日=8 棚=12|棚=12
date|生月=六 生日=八 没月=03 没日=02|
date|生年月日(月)=6月 生年月日(日)=8日|
date|birth_month=June Birth-Day=8|
date|誕生日=6/8 命日=0302|
date|誕生日=1941/6/8|誕生日=1941
date|生年月日=15135|
date|入会年=1990 月=4 日=1 月=6 日=8|入会年=1990 月=4 日=1
address|郵便番号=2480005 都道府県=神奈川県 市区町村=鎌倉市 町域=雪ノ下 番地=9-99-9|都道府県=神奈川県 市区町村=鎌倉市
address|〒1=223 〒2=0061 町名=日吉 丁目=9 番=99 号=9 建物名=青荘 部屋番号=2|
address|住所1=神奈川県 住所2=横浜市 住所3=港北区 住所4=日吉 住所5=青荘203|住所1=神奈川県 住所2=横浜市 住所3=港北区
address|住所=鎌倉市 #7=雪ノ下 #8=99|住所=鎌倉市
address|ZIP=62701 Street=Maple City=Springfield Address2=Apt.9|City=Springfield
address|A=2480005 B=神奈川県 C=鎌倉市 D=雪ノ下 E=9-99 F=青荘203 G=画家|B=神奈川県 C=鎌倉市 G=画家
place|市区町村=鎌倉市雪ノ下9丁目|市区町村=鎌倉市
phone|TEL1=03 TEL2=5550 TEL3=0123|
phone|電話=03 #5=5550 #6=0123 棚=12|棚=12
phone|市外局番=03 市内局番=5550 番号=0123|
phone|携帯=9055500123|
phone|甲=03 乙=5550 丙=0123|
contact|メール1=aoki メール2=example.jp|
"""),
)
def test_the_parts_are_found_withheld_and_fixed(code, cells, left):
    record = with_columns(cells)
    assert {finding.code for finding in private(record)} == {f"privacy.{code}"}
    assert withhold(record)[0] == fix_all(record, f"privacy.{code}") == with_columns(left)


@pytest.mark.parametrize(
    "cells",
    [
        "受賞年=1990 月=4 日=1",
        "登録日=2020/4/1 刊行月=4 月=○ 日=45",
        "生年=1941 没年=2009",
        "都道府県=東京都 市区町村=文京区 所属=青潮大学",
        "市町村名=鎌倉市 住所=鎌倉市 番地=- 電話=なし メール=不明",
        "出身=鎌倉市 姓=長谷 冊数=多数",
        "請求記号=913-1234 号=12 巻=3 ISBN=0198526636 DOI=10.1234/0355500123",
        "利用者ID=0355500123 コード=2480005 市=鎌倉市",
    ],
)
def test_other_columns_are_left(cells):
    assert private(with_columns(cells)) == []


def test_a_column_that_was_guessed_wrongly_can_be_dismissed():
    record = with_columns("月=6")
    record = dismiss(record, private(record)[0], "the month of joining")
    assert withhold(record) == (record, [])
