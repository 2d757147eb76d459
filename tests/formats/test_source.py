import gzip
import os
import threading

import pytest

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.catalogue.works.work import Work
from authority_desk.formats import limits
from authority_desk.formats.decoding import detect_encoding, open_text
from authority_desk.formats.detection import BibliographicFile
from authority_desk.formats.source import Source
from authority_desk.messages import Refusal
from authority_desk.records.record import Record

TEXT = "HDNG:髙波, 﨑子①||ﾀｶﾅﾐ, ｻｷｺ\nTYPE:p\nNOTE:架空の人名録による\n"
RECORD = Record("髙波, 﨑子①||タカナミ, サキコ", "p", notes=("架空の人名録による",))
WINDOWS_ROWS = {"髙": b"|b", "﨑": b"yu", "①": b"-!"}


def windows_jis(encoding):
    def character(c):
        if c not in WINDOWS_ROWS:
            return c.encode(encoding)
        row = WINDOWS_ROWS[c]
        return bytes(byte | 0x80 for byte in row) if encoding == "euc_jp" else b"\x1b$B" + row + b"\x1b(B"

    return b"".join(map(character, TEXT))


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (TEXT.encode("utf-8-sig"), "utf-8-sig"),
        (TEXT.replace("\n", "\r").encode(), "utf-8"),
        (TEXT.replace("\n", "\r\n").encode("cp932") + b"\x1a", "cp932"),
        (windows_jis("euc_jp"), "euc_jp"),
        (windows_jis("iso2022_jp_ext"), "iso2022_jp"),
        (b"\xff\xfe" + TEXT.encode("utf-16-le"), "utf-16-le"),
        (TEXT.encode("utf-16-be"), "utf-16-be"),
        (b"# comment\n" * 20000 + TEXT.encode("cp932"), "cp932"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_usual_encoding_gives_the_same_record(files, content, encoding):
    source = files.source(content)
    assert (source.format, source.encoding) == ("text", encoding)
    assert [item.record for item in source.items()] == [RECORD]
    assert detect_encoding(source.path) == encoding
    with open_text(source.path) as text:
        assert text.read().rstrip("\x1a").endswith(TEXT)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Müller, André", "cp1252"), ("欧阳, 建华", "gbk"), ("松濤, 明", "euc_jp"), ("김, 바다", "cp949")],
)
def test_foreign_text_is_refused_until_its_encoding_is_named(files, name, encoding):
    content = f"HDNG:{name}\n".encode(encoding)
    with pytest.raises(Refusal, match="Choose the encoding"):
        files.source(content)
    assert files.records(content, encoding=encoding) == [Record(name)]


def test_a_record_in_another_encoding_is_rejected_and_can_be_imported_from_the_rejects(files, tmp_path):
    stray = "HDNG:浜, 渚||ハマ, ナギサ\n".encode("cp932")
    source = files.source((TEXT + "\n").encode() * 9 + stray + f"\n{TEXT}".encode())
    *_, rejected, last = source.items()
    assert (last.record, rejected.place.en, rejected.source) == (RECORD, "line 37", stray)
    assert "0x95" in rejected.reason.en
    source.write_rejects([rejected], tmp_path / "rejects")
    assert (
        files.records((tmp_path / "rejects").read_bytes(), encoding="cp932")[0].hdng == "浜, 渚||ハマ, ナギサ"
    )


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"", {}, "empty"),
        ("\ufeff \r\n", {}, "empty"),
        (bytes(range(256)) * 9, {}, "binary"),
        (gzip.compress(b"HDNG:A"), {}, "archive"),
        (b"\xd0\xcf\x11\xe0....", {}, r"\.xls"),
        (b"PK\x03\x04....", {}, "damaged"),
        ("<html><body>", {}, "neither MARCXML"),
        ('[{"hdng": "A"}]', {}, "JSON array"),
        ('{\n "hdng": "A"\n}', {}, "indented"),
        ("_DBNAME_=BOOK\nID=BB00000000\n", {}, "bibliographic"),
        ("<BN01256741>\nTR:波 / 浜著\n", {}, "bibliographic"),
        ("<record><leader>00000nam a2200000 a 4500</leader></record>", {}, "bibliographic"),
        ('<!DOCTYPE c [<!ENTITY x "y">]><collection><record>&x;</record></collection>', {}, "entities"),
        ("HDNG:波".encode("iso2022_jp") + b"\x1b$" + b"-" * 10, {}, "cannot be read as iso2022"),
        (TEXT, {"format": "marc"}, "not an ISO 2709"),
        (TEXT, {"format": "marcxml"}, "no MARCXML"),
        (TEXT, {"format": "ttl"}, "not imported"),
        (TEXT, {"format": "doc"}, "not a format"),
        (TEXT, {"encoding": "base64"}, "not an encoding"),
        (TEXT.encode("utf-16"), {"encoding": "sjis"}, "BOM"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isascii() else "",
)
def test_a_file_of_no_use_is_refused_with_the_cause(files, content, options, cause):
    with pytest.raises(Refusal, match=cause):
        files.source(content, **options)


BOOK = "ID=BB90000011\n<TR>\nTRD=波 / 浜著\n</TR>\n"
HOLDINGS = "_DBNAME_=BHOLD\nID=CC9000001100\nLOC=図\n"


@pytest.mark.parametrize(
    "content",
    [
        BOOK,
        f"\ufeff_DBNAME_=BOOK\r\n{BOOK}{HOLDINGS}",
        f"<RECORD>\n{BOOK}</RECORD>\n",
        f"--NACSIS-CATP\n{BOOK}--NACSIS-CATP\nID=CC9000001100\nLOC=図\n--NACSIS-CATP--\n".encode("cp932"),
        "_DBNAME_=SERIAL\nID=AN90000011\n<TR>\nTRD=波\n</TR>\n",
        "<BB90000022> CRTDT:20210105\nTR:波 / 浜著\nNOTE:奥付による\n",
        "TYPE:p\nＴＲ：波\nVLYR:1号 (1980)-\n",
    ],
    ids=range(7),
)
def test_books_and_serials_are_refused_as_a_file_for_the_catalogue(files, content):
    with pytest.raises(BibliographicFile):
        files.source(content)
    assert any(isinstance(item, Work) for item in WorkSource(files.folder / "名簿.dat"))


@pytest.mark.parametrize("content", [HOLDINGS, "=LDR  00000nam a2200000 a 4500\n=245  10$aWaves\n"])
def test_what_the_catalogue_cannot_read_is_not_sent_there(files, content):
    with pytest.raises(Refusal, match="bibliographic or holdings") as refusal:
        files.source(content)
    assert not isinstance(refusal.value, BibliographicFile)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(Refusal, match="no file"):
        Source(tmp_path / "nothing")
    with pytest.raises(Refusal, match="folder"):
        Source(tmp_path)


@pytest.mark.parametrize(
    ("start", "filler"),
    [
        ("HDNG:A\n", "NOTE:" + "x" * 999 + "\n"),
        ("HDNG:A", "x"),
        ("_DBNAME_=NAME\n", "NOTE=" + "x" * 999 + "\n"),
        ("HDNG,NOTE\nA,", "x"),
        ("<collection><record><leader>", "x"),
        ('{"hdng":"', "x"),
        ("00000nz  a2200000n  4500100000100000\x1e", "x"),
    ],
    ids=["text", "line", "catp", "csv", "xml", "jsonl", "marc"],
)
def test_an_endless_record_is_refused(files, start, filler):
    with pytest.raises(Refusal, match="1,048,576"):
        files.items(start + filler * (2 * limits.RECORD_SIZE // len(filler)))


CATP = "_DBNAME_=NAME\n<HDNG>\nHDNGD={}\n</HDNG>\n--NACSIS-CATP--\n"
XML = '<record><datafield tag="100" ind1="0" ind2=" "><subfield code="a">{}</subfield></datafield></record>'


@pytest.mark.parametrize(
    ("head", "good", "bad", "cause"),
    [
        ("", "HDNG:{}\n\n", "some words\n\n", "no tag"),
        ("", CATP, CATP.replace("</HDNG>", ""), "not closed"),
        ("", CATP, "<A>\n" * 40 + "--NACSIS-CATP\n", "nested"),
        ("HDNG,NOTE\n", '"{}",x\n', '"open,x\n', "quotation"),
        ("HDNG,NOTE\n", "{},x\n", "波, 渚,x\n", "3 cells"),
        ("HDNG\tNOTE\n", "{}\tx\n", "\t\t\tx\n", "4 cells"),
        ("", '{{"hdng":"{}"}}\n', '{"hdng":1}\n', "hdng"),
        ("", '{{"hdng":"{}"}}\n', '{"hdng":"\\ud800"}\n', "JSON"),
        ("", '{{"hdng":"{}"}}\n', "[" * 9999 + "\n", "nested"),
        ("<collection>", XML, XML.format("a & b"), "broken"),
        ("<collection>", XML, XML.format("&secret;"), "entity"),
        ("<collection>", XML, XML.removesuffix("</record>"), "broken"),
        ("<collection>", XML, XML.format("<a>" * 40 + "</a>" * 40), "nested"),
    ],
    ids=range(13),
)
def test_a_broken_record_costs_only_itself(files, tmp_path, head, good, bad, cause):
    source = files.source(head + good.format("A") + bad + good.format("B"))
    first, rejected, last = source.items()
    assert (first.record.hdng, last.record.hdng) == ("A", "B")
    assert cause in rejected.reason.en
    source.write_rejects([rejected], tmp_path / "rejects")
    again = files.items((tmp_path / "rejects").read_bytes(), format=source.format)
    assert [type(item) for item in again] == [type(rejected)]


def test_items_can_be_taken_again_and_show_progress(files):
    source = files.source((TEXT + "\n") * 4000)
    progress = [source.fraction_read for _ in source.items()]
    assert progress == sorted(progress)
    assert 0 < progress[0] < 0.6 < progress[-1] <= source.fraction_read == 1
    assert next(source.items()).record == RECORD


@pytest.mark.parametrize("form", ["text", "catp", "csv", "jsonl", "marc", "marcxml", "mrk"])
def test_a_heading_past_the_limit_is_rejected(files, form):
    [item] = files.items(files.export([Record("A", "c", see_from=("x" * 4001,))], form))
    assert "4,000" in item.reason.en


def test_a_caption_does_not_cost_the_record_below_it(files):
    assert files.outcomes("典拠一覧\n4月分\nHDNG:A\nTYPE:p") == ["Rejected", "Read"]


def test_a_name_that_looks_like_a_title_stays_a_name(files):
    assert files.records(files.export([Record("A -- B")], "text")) == [Record("A -- B")]


def test_a_record_that_awaits_deletion_is_skipped(files):
    assert files.outcomes("HDNG:削除予定データ 2024010112\n\nHDNG:A") == ["Skipped", "Read"]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_can_be_read_twice(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_bytes, args=(TEXT.encode(),), daemon=True).start()
    source = Source(pipe)
    assert [item.record for item in (*source.items(), *source.items())] == [RECORD] * 2
