from dataclasses import replace

import pytest

from authority_desk.formats.catp_syntax import parse_catp, split_catp
from authority_desk.records.record import Identifier, SeeAlso

NAME = """_DBNAME_=NAME
ID=DA00089161
CRTDT=19990102
CRTFA=FA000000
LCAID=n79000001
<HDNG>
HDNGD=◆U20BB7◆田, 渚
HDNGR=ヨシダ, ナギサ
HDNGVR=Yoshida
</HDNG>
TYPE=p
<SF>
SFD=Yoshida, N.
SFFLG=*
</SF>
<SAF>
SAFID=DA0304459X
SAFD=浜
</SAF>
NOTE=a=b
REM=kept
<LOCAL>
A=1
</LOCAL>
"""


@pytest.mark.parametrize(
    "wrapping",
    [
        "--NACSIS-CATP\n{0}--NACSIS-CATP\n{0}--NACSIS-CATP--",
        "{0}--NACSIS-CATP--\n" * 2,
        "<RECORD>\n{0}</RECORD>\n" * 2,
        "{0}\n \n{0}",
    ],
)
def test_records_however_they_are_separated(files, wrapping):
    first, second = files.records(wrapping.format(NAME))
    assert first == second
    assert (first.hdng, first.notes) == ("𠮷田, 渚||ヨシダ, ナギサ||Yoshida", ("a=b",))
    assert (first.see_also, first.identifiers) == (
        (SeeAlso("浜", "DA0304459X"),),
        (Identifier("lc", "n79000001"),),
    )


def test_a_record_goes_back_as_it_came(files):
    [record] = files.records(NAME)
    expected = f"--NACSIS-CATP\n{NAME}--NACSIS-CATP--\n".replace("\n", "\r\n").encode("cp932")
    assert files.export([record], "catp", "cp932") == expected
    assert b"SFFLG" not in files.export([replace(record, see_from=("Other",))], "catp")


def test_a_book_among_names_is_skipped_and_its_lines_can_be_had(files):
    book = "_DBNAME_=BOOK\n<AL>\nAHDNG=浜 \n</AL>\n"
    assert files.outcomes(book + NAME) == ["Skipped", "Read"]
    block = next(split_catp(f"\n{book}\n{NAME}".splitlines(keepends=True)))
    link = parse_catp(block.lines).fields[1]
    assert (block.line, link.first("AHDNG")) == (2, "浜")
    assert block.lines[link.start : link.end] == ["<AL>", "AHDNG=浜 ", "</AL>"]
