import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from authority_desk.messages import Refusal
from authority_desk.records.record import Extra, Identifier, Record

HEADS = "人物ID,姓,名,姓読み,名読み,姓ローマ字,名ローマ字,生年月日,没年月日"
ROW = "001257,髙津,渚,たかづ,なぎさ,Takazu,Nagisa,1901-02-03,1987-06-05"
PERSON = Record(
    "髙津, 渚, 1901-1987||タカズ, ナギサ",
    "p",
    date="1901-1987",
    see_from=("Takazu, Nagisa",),
    notes=("「名簿.dat」による",),
    identifiers=(Identifier("local", "1257"),),
)


def workbook(merged=(), **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADS}\n{ROW}",
        f"著者名簿,,\n2024年4月\n\n{HEADS}\n,,,,\n{ROW},,\n\n".encode("cp932"),
        f"{HEADS}\r\n{ROW}\r\n".replace(",", "\t").encode("utf-16"),
        f"sep=;\n{HEADS}\n{ROW}".replace(",", ";"),
        f"{HEADS}\n{ROW}".replace(",", " | "),
        "ＩＤ,Last Name,first_name,ｾｲ,名（フリガナ）,姓(ローマ字),名 ローマ字,生年（西暦）,DEATH\n"
        '"1,257", "髙津" ,渚　,ﾀｶﾂﾞ,ﾅｷﾞｻ,Ｔａｋａｚｕ,Nagisa,明治34年2月3日,S62.6.5',
        f'{HEADS}\n="001257",髙津,渚,たかづ,なぎさ,Takazu,Nagisa,1901.0,6/5/1987 0:00',
        'ID,氏名,フリガナ,ローマ字,生没年\n1257.0,髙津　渚,タカヅ　ナギサ,"Takazu, Nagisa",1901-02-03〜1987-06-05',
        workbook(
            表紙=[["名簿"]],
            人名=[[], HEADS.split(","), [1257, *ROW.split(",")[1:7], datetime(1901, 2, 3), 1987.0]],
        ),
    ],
    ids=range(9),
)
def test_an_ordinary_table_gives_the_same_record_as_a_clean_one(files, content):
    assert files.records(content) == [PERSON]


@pytest.mark.parametrize(
    ("born", "date", "note"),
    [
        ("1869- 02-22", "1869", ""),
        ("19010203", "1901", ""),
        ("3 Feb 1901", "1901", ""),
        ("天保十二年", "1841", ""),
        ("1500頃", "1500?", ""),
        ("前427", "427 B.C.", ""),
        ("8575", "1923", ""),
        ("1.901E+03", "1901", ""),
        ("24567", "1967", ""),
        ("紀元前9世紀末", "", "紀元前9世紀末"),
        ("192X-05-06", "", "192X"),
        ("昭和99年5月6日", "", "昭和99年"),
        ("1901-05-06 (異説 1902)", "", "1901 / 1902"),
        ("5月6日", "", ""),
        ("5/6/83", "", ""),
    ],
)
def test_only_the_year_of_a_birth_is_kept(files, born, date, note):
    *_, item = files.items(f"姓\t生年月日\n磯\t1950-04-01\n浜\t{born}")
    assert (item.record.date, item.record.notes[:-1]) == (date, (f"生年の記載:{note}",) * bool(note))
    assert item.record.heading.fault is None
    assert item.remarks or date


def test_what_a_spreadsheet_made_ambiguous_is_reported(files):
    source = files.source("ID,氏名,生年月日\n1.23457E+15,浜 渚,24567")
    [item] = source.items()
    assert (item.record.identifiers, "rounded" in item.remarks[0].en) == ((), True)
    assert "day numbers" in source.remarks[0].en


def test_years_shown_as_dates_are_years_again(files):
    rows = "浜,1905/2/9\n波,1905/3/30\n渚,1905/5/18"
    assert [record.date for record in files.records(f"姓,生年\n{rows}")] == ["1867", "1916", "1965"]
    assert {record.date for record in files.records(f"姓,生年月日\n{rows}")} == {"1905"}


def test_a_title_s_reading_does_not_go_to_its_author(files):
    content = "書名,書名ヨミ,著者名,著者名ヨミ\n波,ナミ,浜,ハマ"
    assert files.records(content)[0].hdng == "浜||ハマ"
    assert files.records(content, is_title=True)[0].hdng == "波||ナミ"


def test_a_kept_column_keeps_no_birthday(files):
    source = files.source("氏名,棚,没後の記念日\n浜 渚,3-2,1901/2/3")
    assert next(source.items()).record.extras == (
        Extra("table", "棚", "3-2"),
        Extra("table", "没後の記念日", "1901"),
    )
    assert "棚" in source.remarks[0].en


def test_whole_names_with_readings(files):
    rows = (
        "source\tid\theading\treading\n"
        "ndl\t12345\t浜, 渚, 1950-\tハマ, ナギサ, 1950-\n"
        "cinii\tDA00089161\t浜／渚\tﾊﾏ ﾅｷﾞｻ\n"
        "\t\t浜図書館\tはま としょかん"
    )
    first, second, body = files.records(rows)
    assert (first.hdng, first.identifiers) == (
        "浜, 渚, 1950-||ハマ, ナギサ",
        (Identifier("ndl", "00012345"),),
    )
    assert (second.hdng, second.type, second.id) == ("浜, 渚||ハマ, ナギサ", "p", "DA00089161")
    assert (body.hdng, body.type, body.notes) == ("浜図書館||ハマ トショカン", "c", ("「名簿.dat」による",))


def test_quotation_marks_inside_a_title_are_text(files):
    titles = files.records('title\treading\n"波"を読む\t"ナミ" ヲ ヨム\n"浜\tハマ\n渚"の本\tナギサ')
    assert [(r.hdng, r.is_title) for r in titles] == [
        ('"波"を読む||"ナミ" オ ヨム', True),
        ('"浜||ハマ', True),
        ('渚"の本||ナギサ', True),
    ]


def test_columns_that_are_not_recognised_can_be_mapped(files):
    content = "甲,乙\n浜,はま\n"
    source = files.source(content)
    assert (source.table.heads, source.table.rows) == (("甲", "乙"), (("浜", "はま"),))
    with pytest.raises(Refusal, match="甲, 乙"):
        next(source.items())
    mapping = (("#1", "surname"), ("#2", "reading"))
    assert [r.hdng for r in files.records(content, mapping=mapping)] == ["浜||ハマ"]
    assert len(files.records(content, mapping=mapping, head_row=0)) == 2


def test_repeated_heads_and_totals_are_skipped(files):
    assert files.outcomes(f"{HEADS}\n{ROW}\n\ufeff{HEADS}\n合計,1") == ["Read", "Skipped", "Skipped"]


def test_a_sheet_can_be_chosen_and_its_rejects_are_a_workbook(files, tmp_path):
    content = workbook(
        A=[["HDNG"], ["浜"]], B=[["HDNG", "DATE"], ["波", datetime(1905, 5, 18)], [None, "1900"]]
    )
    assert "B" in files.source(content).remarks[0].en
    source = files.source(content, sheet="B")
    read, rejected = source.items()
    assert (read.record.date, rejected.place.en) == ("1965", "row 3")
    source.write_rejects([rejected], tmp_path / "r.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "r.xlsx").active.values) == [
        ("HDNG", "DATE"),
        (None, "1900"),
    ]
    with pytest.raises(Refusal, match="A, B"):
        files.source(content, sheet="C")


def test_a_workbook_that_unpacks_too_far_is_refused(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(40 << 20))
    with pytest.raises(Refusal, match="unpacks to 40 MiB"):
        files.source(stream.getvalue())


def test_a_workbook_s_entities_are_not_expanded(files):
    with (
        zipfile.ZipFile(io.BytesIO(files.export([Record("NAME")], "xlsx"))) as old,
        zipfile.ZipFile(stream := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            declared = old.read(name).replace(b"<worksheet", b'<!DOCTYPE w [<!ENTITY x "y">]><worksheet')
            new.writestr(name, declared.replace(b">NAME<", b">&x;<"))
    with pytest.raises(Refusal, match="Entities"):
        files.items(stream.getvalue())


def test_text_is_never_a_formula(files):
    record = Record("@浜", date="-1000", notes=("=1+1",))
    cells = openpyxl.load_workbook(io.BytesIO(files.export([record], "xlsx"))).active[2]
    assert [(c.value, c.data_type) for c in cells if c.value][1:] == [
        ("@浜", "s"),
        ("-1000", "s"),
        ("=1+1", "s"),
    ]
    written = files.export([record], "csv")
    assert written.startswith(b'\xef\xbb\xbf"ID",')
    assert written.decode().endswith('"","name","\'@浜","","","\'-1000","","","\'=1+1","","",""\r\n')


def test_a_field_too_long_for_a_cell_is_refused_not_cut(files):
    with pytest.raises(Refusal, match="浜"):
        files.export([Record("浜", notes=("x" * 40000,))], "xlsx")
