import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_desk.catalogue.parsing.splitting import lines_of, split_records
from authority_desk.catalogue.works.files import WorkSource, write_works
from authority_desk.catalogue.works.work import Work, parse_work, with_headings
from authority_desk.formats.items import Rejected
from authority_desk.messages import Refusal
from tests.catalogue.examples import CATP_BOOK, DISPLAYED_BOOK, SHARED, needs_shared

OTHER_BOOK = CATP_BOOK.replace("BB90000011", "BB90000033")
NEW = ("霧島, 朝子, 1950-||キリシマ, トモコ", "DA0304459X")


def exported(texts, encoding="utf-8", **options):
    stream = io.BytesIO()
    write_works(texts, stream, encoding, **options)
    return stream.getvalue()


def source_of(tmp_path, content):
    path = tmp_path / "books.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return WorkSource(path)


def test_a_catp_work():
    work = parse_work(CATP_BOOK)
    assert (work.id, work.title, work.responsibility) == (
        "BB90000011",
        "川霧の町 : 随筆集",
        "霧島朝子著 ; 野原一平絵",
    )
    assert (work.publisher, work.year, work.form, work.text) == ("みずうみ書房", "2019", "catp", CATP_BOOK)
    assert work.headings == (
        ("AL", 0, "霧島, 朝子(1950-)||キリシマ, アサコ", "DA00089161"),
        ("AL", 1, "野原, 一平||ノハラ, イッペイ", ""),
        ("UTL", 0, "川霧物語||カワギリ モノガタリ", "EA00008747"),
    )


def test_a_displayed_work():
    work = parse_work(DISPLAYED_BOOK)
    assert (work.title, work.publisher, work.year, work.form) == (
        "Harbour lights : a history",
        "Quay Press",
        "2020",
        "display",
    )
    assert work.headings == (
        ("AL", 0, "Example, Ann, 1960-", ""),
        ("AL", 1, "霧島, 朝子(1950-)||キリシマ, アサコ", "DA00089161"),
    )


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "position", "change", "edits"),
    [
        (CATP_BOOK, 0, NEW, {"DA00089161": "DA0304459X", "(1950-)": ", 1950-", "アサコ": "トモコ"}),
        (
            CATP_BOOK,
            1,
            ("野原, 一平||ノハラ, イッペイ", "LA00000011"),
            {"AHDNG=野原": "AID=LA00000011\nAHDNG=野原"},
        ),
        (CATP_BOOK, 1, ("Nohara, I.", ""), {"野原, 一平\nAHDNGR=ノハラ, イッペイ": "Nohara, I."}),
        (
            CATP_BOOK,
            2,
            ("川霧物語||カワギリ モノガタリ||a||b", ""),
            {"UTID=EA00008747\n": "", "UTINFO": "UTHDNGVR=a\nUTHDNGVR=b\nUTINFO"},
        ),
        (
            DISPLAYED_BOOK,
            0,
            ("Example, A.", "DA0304459X"),
            {"Example, Ann, 1960- < >": "Example, A. <DA0304459X>"},
        ),
        (DISPLAYED_BOOK, 1, NEW, {"霧島, 朝子(1950-)∥ｷﾘｼﾏ, ｱｻｺ\n   <DA00089161>": f"{NEW[0]} <{NEW[1]}>"}),
        (
            "TR:湖\nAL:Example, Ann \nNOTE:a\n",
            0,
            ("Example, Ann", "DA0304459X"),
            {"Ann ": "Ann <DA0304459X> "},
        ),
    ],
)
def test_only_the_heading_is_rewritten(text, position, change, edits, line_end):
    expected = text
    for old, new in edits.items():
        expected = expected.replace(old, new)
    rewritten = with_headings(parse_work(text.replace("\n", line_end)), {position: change})
    assert rewritten == expected.replace("\n", line_end)
    assert parse_work(rewritten).headings[position][2:] == change


@pytest.mark.parametrize("text", [CATP_BOOK, DISPLAYED_BOOK])
def test_equal_headings_change_nothing_and_several_change_at_once(text):
    work = parse_work(text)
    assert with_headings(work, {n: heading[2:] for n, heading in enumerate(work.headings)}) == text
    changed = parse_work(with_headings(work, {0: NEW, 1: NEW}))
    assert [heading[2:] for heading in changed.headings[:2]] == [NEW, NEW]


def test_a_work_without_an_id_keeps_its_key_when_relinked(tmp_path):
    text = DISPLAYED_BOOK.replace("BB90000022", "GB********")
    work = parse_work(text)
    relinked = with_headings(work, {0: NEW})
    assert work.id == parse_work(relinked).id != parse_work(text.replace("2020", "2021")).id
    assert [item.id for item in source_of(tmp_path, text + relinked)] == [work.id, f"{work.id}-2"]


FILES = {
    "blank lines": f"\n \n{CATP_BOOK}\n \n\n{OTHER_BOOK.rstrip()}",
    "no gap": CATP_BOOK + OTHER_BOOK,
    "no database": (CATP_BOOK + OTHER_BOOK).replace("_DBNAME_=BOOK\n", ""),
    "multipart": f"--NACSIS-CATP\n{CATP_BOOK}--NACSIS-CATP\n{OTHER_BOOK}--NACSIS-CATP--\n".replace(
        "\n", "\r\n"
    ),
    "terminated": f"{CATP_BOOK}--NACSIS-CATP--\n{OTHER_BOOK}--NACSIS-CATP--\n\x1a",
    "wrapped": f"<RECORD>\n{CATP_BOOK}</RECORD>\n<RECORD>\n{OTHER_BOOK}</RECORD>\n",
    "displayed": "<BB90000011>\nYEAR:1990\n\nTR:湖\n\nAL:◆U9AD9◆, 一 <>\n<BB90000033>\nTR:川のほとり\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "euc_jp", "utf-16", "iso2022_jp"])
@pytest.mark.parametrize("layout", FILES)
def test_a_file_comes_back_byte_for_byte(tmp_path, layout, encoding):
    content = FILES[layout].encode(encoding)
    source = source_of(tmp_path, content)
    works = list(source)
    assert [work.id for work in works] == ["BB90000011", "BB90000033"]
    assert source.fraction_read == 1
    assert exported((work.text for work in works), source.encoding) == content


def test_a_selection_is_closed_and_strangers_are_kept_apart(tmp_path):
    first, _ = source_of(tmp_path, FILES["multipart"])
    assert exported([first.text], is_selection=True).endswith("霧島\r\n--NACSIS-CATP--\r\n".encode())
    texts = [CATP_BOOK.rstrip(), "TR:湖\n", "TR:川\n", DISPLAYED_BOOK, OTHER_BOOK]
    assert [work.title[:2] for work in source_of(tmp_path, exported(texts))] == [
        "川霧",
        "湖",
        "川",
        "Ha",
        "川霧",
    ]


def test_a_character_that_the_encoding_lacks_is_escaped_and_read_back(tmp_path):
    content = exported(
        [with_headings(parse_work(CATP_BOOK), {1: ("𠮷原, 一平||ヨシハラ, イッペイ", "")})], "cp932"
    )
    assert "◆U20BB7◆原".encode("cp932") in content
    (work,) = source_of(tmp_path, content)
    assert work.headings[1].heading == "𠮷原, 一平||ヨシハラ, イッペイ"


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        (b"_DBNAME_=NAME\nID=DA00089161\n", "Authority"),
        (b"_DBNAME_=SHOLD\nHLV=1\n", "Serial holdings"),
        (b"_DBNAME_=BOOK\nNOTE=a\n", "no TR"),
        (CATP_BOOK.partition("AHDNGR")[0].encode(), "not closed"),
        (CATP_BOOK.replace("AF=著", "AHDNG=別人").encode(), "already"),
        (CATP_BOOK.encode().replace(b"212p", b"212\xff"), "0xFF"),
    ],
)
def test_a_bad_record_is_rejected_and_the_rest_are_read(tmp_path, bad, reason):
    first, rejected, last = source_of(tmp_path, CATP_BOOK.encode() + bad + OTHER_BOOK.encode())
    assert (type(first), type(rejected), type(last)) == (Work, Rejected, Work)
    assert reason in rejected.reason.en
    assert (rejected.source, rejected.place.en) == (bad, f"line {CATP_BOOK.count(chr(10)) + 1}")


@pytest.mark.parametrize(
    ("content", "reason"), [(b"", "no records"), (b"\n\n", "no records"), (b"x" * 2**21, "limit")], ids=len
)
def test_a_useless_file_is_refused(tmp_path, content, reason):
    with pytest.raises(Refusal, match=reason):
        list(source_of(tmp_path, content))
    with pytest.raises(Refusal, match="no file"):
        WorkSource(tmp_path / "missing")


@given(
    st.lists(
        st.sampled_from([*lines_of(FILES["multipart"] + DISPLAYED_BOOK), "\n", "<RECORD>\n", "# a\n"]),
        max_size=30,
    )
)
def test_splitting_loses_nothing(lines):
    lines = [*lines, "TR:湖"]
    assert "".join(piece.text for piece in split_records(lines)) == "".join(lines)


@needs_shared
def test_real_books_change_in_the_merged_heading_only():
    path = SHARED / "samples" / "books.catp.txt"
    works = list(WorkSource(path))
    assert exported(work.text for work in works) == path.read_bytes()
    texts = [
        with_headings(w, {n: NEW for n, h in enumerate(w.headings) if h.id == "DA02709063"}) for w in works
    ]
    pairs = zip(path.read_bytes().split(b"\n"), exported(texts).split(b"\n"), strict=True)
    changed = [new.decode() for old, new in pairs if old != new]
    assert changed == ["AID=DA0304459X", "AHDNG=霧島, 朝子, 1950-", "AHDNGR=キリシマ, トモコ"]
