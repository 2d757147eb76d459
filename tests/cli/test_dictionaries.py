"""Reference dictionaries, through the command line. The people are invented."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from authority_desk.desk import dictionaries
from authority_desk.progress import Cancelled

NAME, READING = "霧島, 月渚", "キリシマ, ルナギサ"  # which the reader does not think of unaided
TABLE = "姓\t名\t姓読み\t名読み\n霧島\t月渚\tキリシマ\tルナギサ\n川野\t一郎\tカワノ\tイチロウ\n"
MS_IME = (
    "!Microsoft IME Dictionary Tool\r\n!Version:\r\n!Format:WORDLIST\r\n\r\n"
    "きりしまるなぎさ\t霧島月渚\t人名\r\nかわのいちろう\t川野一郎\t人名\r\nかお\t(^_^)\t顔文字\r\n"
)
ATOK = (
    "!!ATOK_TANGO_TEXT_HEADER_1\r\nきりしまるなぎさ\t霧島月渚\t固有人他*\r\nｶﾜﾉｲﾁﾛｳ\t川野一郎\t固有人他$\r\n"
)
SKK = (
    ";; -*- mode: fundamental; coding: euc-jp -*-\n;; okuri-ari entries.\nはしr /走/\n;; okuri-nasi entries.\n"
    'きりしまるなぎさ /霧島月渚;歌人/(concat "a")/\nかわのいちろう /川野一郎/\n'
)
MOZC = "きりしまるなぎさ\t0000\t0000\t8000\t霧島月渚\nかわのいちろう\t0000\t0000\t8000\t川野一郎\n"


def zipped(**members):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(f"folder/{name}.txt", content)
    return packed.getvalue()


def tarred(content):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w:bz2") as archive:
        member = tarfile.TarInfo("names.txt")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def workbook():
    book = Workbook()
    for line in TABLE.splitlines():
        book.active.append(line.split("\t"))
    book.save(packed := io.BytesIO())
    return packed.getvalue()


FILES = {
    "table.tsv.gz": gzip.compress(TABLE.encode()),
    "table.tsv.xz": lzma.compress(TABLE.encode("utf-16")),
    "table.xlsx": workbook(),
    "headless.csv": "霧島 月渚,きりしま るなぎさ\n川野 一郎,かわの いちろう\n".encode("cp932"),
    "reading-first.txt": "きりしまるなぎさ\t霧島月渚\nかわのいちろう\t川野一郎\n".encode(),
    "spaced.txt": "霧島月渚 きりしまるなぎさ\n川野一郎 かわのいちろう\n".encode(),
    "ms-ime.txt": MS_IME.encode("utf-16"),
    "ms-ime-old.txt": MS_IME.encode("cp932"),
    "atok.txt": ATOK.encode("utf-16"),
    "google.txt": "# 人名\nきりしまるなぎさ\t霧島月渚\t人名\t\nかわのいちろう\t川野一郎\t人名\t\n".encode(),
    "SKK-JISYO.test": SKK.encode("euc_jp"),
    "SKK-JISYO.utf8": SKK.encode(),
    "mozc.txt.bz2": bz2.compress(MOZC.encode()),
    "mozc.txt.tar.bz2": tarred(MOZC.encode()),
    "words.zip": zipped(README="使い方", notes="これは辞書です。", words=MS_IME.encode("utf-16")),
    "records.txt": f"HDNG:{NAME}||{READING}\nTYPE:p\nSF:霧島, 月子||キリシマ, ツキコ\n\n"
    "HDNG:川野, 一郎||カワノ, イチロウ\nTYPE:p\nNOTE:ヨミは推量形\n".encode(),
}


@pytest.fixture
def add(run):
    def add(content, name="names.txt", *options):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("dictionary", "add", name, "--json", *options)

    return add


@pytest.fixture
def read(run):
    return lambda name, *options: run("yomi", name, "--json", *options).lines[0]["candidates"]


@pytest.mark.parametrize("name", FILES)
def test_each_format_teaches_the_reading(add, read, name):
    added = add(FILES[name], name).lines[0]
    assert added["entries"] == 2
    for asked in (NAME, "霧島月渚"):
        first = read(asked)[0]
        assert (first["reading"], first["name"]) == (READING, NAME)
        assert f"dictionary:{added['name']}" in first["sources"]


def test_a_name_is_divided_where_the_dictionary_divides_it(add, read):
    add("姓,名,姓読み,名読み\n東海林,月,とうかいりん,るな\n", "people.csv")
    first = read("東海林月")[0]
    assert (first["name"], first["reading"]) == ("東海林, 月", "トウカイリン, ルナ")


def test_a_dictionary_is_listed_replaced_and_removed_without_an_authority_file(run, add, read):
    unaided = read(NAME)
    assert unaided[0]["reading"] != READING
    add(FILES["table.tsv.gz"], "人名.tsv.gz")
    assert "takes the place" in add(gzip.compress(TABLE.rsplit("川野", 1)[0].encode()), "人名.tsv.gz").err
    add(MOZC, "人名.txt")
    add(MOZC, "other.txt", "--name", "../a/b")
    listed = [(each["name"], each["entries"]) for each in run("dictionary", "list", "--json").lines]
    assert listed == [("../a/b", 2), ("人名", 1), ("人名.txt", 2)]
    for name, _ in listed:
        assert run("dictionary", "remove", name).status == 0
    assert read(NAME) == unaided
    assert run("dictionary", "remove", "人名").status == 2
    assert not Path("t.db").exists()


def test_years_are_shown_and_choose_among_namesakes(add, read):
    add(
        "氏名,ヨミ,生年,没年\n川霧 幸子,カワギリ サチコ,1901,1980\n川霧 幸子,カワギリ ユキコ,1955,\n",
        "people.csv",
    )
    undated = read("川霧, 幸子")[:2]
    assert {(each["reading"], each["years"]) for each in undated} == {
        ("カワギリ, サチコ", "1901-1980"),
        ("カワギリ, ユキコ", "1955-"),
    }
    assert not any(each["confident"] for each in undated)
    dated = read("川霧, 幸子, 1955-")[0]
    assert (dated["reading"], dated["confident"]) == ("カワギリ, ユキコ", True)


def test_a_person_of_other_years_does_not_lend_a_reading(add, read):
    add("氏名,ヨミ,生年\n霧島 月渚,キリシマ ルナギサ,1990\n", "people.csv")
    assert read(f"{NAME}, 1990-")[0]["reading"] == READING
    assert read(f"{NAME}, 1890-1950")[0]["reading"] != READING


@pytest.mark.parametrize(
    ("entry", "name", "options"),
    [
        ("げんしりょく /原子力/", "原子, 力", ()),
        ("しんりん /森林/", "森, 林", ()),
        ("こうざんびょう /高山病/", "高山, 病", ()),
        ("やま\t山田太郎\t人名", "山田太郎", ()),
        ("しゃちょう\t山田太郎\t短縮よみ\nかわのいちろう\t川野一郎\t人名", "山田太郎", ()),
        ("とうだい /東京大学/", "東京大学", ("--type", "c")),
    ],
)
def test_a_word_or_a_shortcut_that_is_spelt_alike_does_not_displace_the_name(add, read, entry, name, options):
    unaided = read(name, *options)[0]
    assert add(entry + "\n").status == 0
    first = read(name, *options)[0]
    assert (first["reading"], first["confident"] <= unaided["confident"]) == (unaided["reading"], True)


def test_a_listed_surname_serves_anyone_who_bears_it(add, read):
    add("きりかくれ\t霧ヶ隠\t姓\n")
    first = read("霧ヶ隠, 一郎")[0]
    assert first["reading"] == "キリカクレ, イチロウ"
    assert "dictionary:names" in first["sources"]


def test_a_bodys_reading_is_divided_into_words(add, read):
    add("かわむちょうりつとしょかん\t川霧町立図書館\t組織\n")
    assert read("川霧町立図書館", "--type", "c")[0]["reading"] == "カワム チョウリツ トショカン"


def test_a_row_that_looks_like_heads_loses_none_below_it(add):
    rows = (
        TABLE
        + "川野\t二郎\tカワノ\tジロウ\n" * 120
        + "匿名\tミラー\tトクメイ\tミラー\n川野\t三郎\tカワノ\tサブロウ\n"
    )
    assert add(rows).lines[0]["entries"] == 5


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (FILES["table.tsv.gz"][:-12], "cannot be unpacked"),
        ("氏名\n川野一郎\n霧島月渚\n", "column of readings"),
        ("はしr /走/\n", "no name with a reading"),
        (b"%PDF-1.4", "PDF"),
    ],
)
def test_a_file_of_no_use_is_refused_and_the_earlier_one_stays(run, add, content, cause):
    add(MOZC)
    refused = add(content)
    assert (refused.status, cause in refused.err) == (2, True)
    assert [each["entries"] for each in run("dictionary", "list", "--json").lines] == [2]


def test_lines_that_are_left_out_are_counted(add):
    assert (
        "left out: 1, the first at line 3"
        in add(MOZC.encode() + b"\xff\xfe\t0\t0\t0\t\xff\n", "a.txt", "--encoding", "utf-8").err
    )


def test_cancelling_leaves_nothing(tmp_path):
    def cancel(stage, fraction):
        raise Cancelled

    (tmp_path / "names.txt").write_text(MOZC, encoding="utf-8")
    with pytest.raises(Cancelled):
        dictionaries.add(tmp_path / "names.txt", progress=cancel)
    assert list((tmp_path / "home" / "dictionaries").iterdir()) == []


def test_a_damaged_dictionary_is_reported_and_stops_no_look_up(run, add, read, tmp_path):
    add(MOZC)
    next((tmp_path / "home" / "dictionaries").iterdir()).write_bytes(b"damaged" * 100)
    assert read("山田太郎")[0]["reading"] == "ヤマダ, タロウ"
    assert "Add its file again" in run("dictionary", "list").out
    assert run("dictionary", "remove", "names").status == 0
