"""Feed damaged input to the parsers. Anything but records or a clear refusal is a fault.

python tools/fuzz.py [TARGET ...] [--seconds 180] [--seed 1]
"""

import argparse
import io
import random
import re
import sys
import tempfile
import time
import traceback
import zipfile
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from pathlib import Path

from authority_desk.catalogue.check.checker import check_lines
from authority_desk.catalogue.works.files import WorkSource
from authority_desk.catalogue.works.work import Work, parse_work, with_headings
from authority_desk.formats.export import write_records
from authority_desk.formats.items import Read, Rejected
from authority_desk.formats.registry import FORMATS
from authority_desk.formats.source import ReadOptions, Source
from authority_desk.messages import Refusal
from authority_desk.records.heading import parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.record import Extra, Identifier, Record, SeeAlso
from authority_desk.records.years import date_fault, place_fault, read_years

SLOW = 3.0  # seconds for one case
RECORDS = (
    Record(
        "髙波, 渚 2代目, 1931-1999 工学||タカナミ, ナギサ||Takanami",
        "p",
        "草津市(滋賀県)",
        "1931-1999",
        ("Takanami, N. (Nagisa), Sir, ca. 1931-", "髙波, 渚(1931- 詩人)||タカナミ, ナギサ"),
        (SeeAlso("波の会||ナミ ノ カイ", "DA0304459X"),),
        ('=「波」(浜書房, 1980) <奥付> & "帯" による',),
        "DA00089161",
        created="19990102",
        renewed="20010203",
        identifiers=(Identifier("lc", "n79000001"), Identifier("ndl", "00000001")),
        extras=(Extra("marc", "372", "##$aPoetry"), Extra("catp", "REM", "x"), Extra("table", "棚", "a\nb")),
    ),
    Record("波 (家) (近江国)||ナミ", "f", date="-1000"),
    Record("Hama (Firm). Research Dept.", "c", "桜村;つくば市", id="DA0304459X"),
    Record("波浪会議 (第3回 : 1984 : 大津)||ハロウ カイギ", "m", date="1984;1985"),
    Record("髙波, 渚, 1931- -- 波物語||タカナミ, ナギサ -- ナミ モノガタリ", is_title=True),
)
PEOPLE = """名簿
人物ID,姓,名,姓読み,名読み,姓ローマ字,名ローマ字,生年月日,没年月日,備考
0012,髙波,渚,たかなみ,なぎさ,Takanami,Nagisa,昭和6年3月1日,1999-01-02,"甲, ""乙""
丙"
13,浜,,ﾊﾏ,,Hama,,紀元前9世紀末,前347頃,
"""
NAMES = "source\tid\t氏名\tヨミ\t生没年\nndl\t1\t髙波　渚\tタカナミ ナギサ, 1931-\t1931-03-01〜1999\n"
RDF = """<rdf:RDF xmlns:rdf="r" xmlns:skos="s">
<skos:Concept rdf:about="http://id.ndl.go.jp/auth/ndlna/00000001">
<foaf:primaryTopic><foaf:Person><rda:dateOfBirth>1931</rda:dateOfBirth></foaf:Person></foaf:primaryTopic>
<xl:prefLabel><rdf:Description><xl:literalForm>髙波, 渚, 1931-</xl:literalForm>
<ndl:transcription xml:lang="ja-Kana">タカナミ, ナギサ, 1931-</ndl:transcription></rdf:Description></xl:prefLabel>
<ndl:anotherName><skos:Concept><rdfs:label>浜</rdfs:label></skos:Concept></ndl:anotherName><!-- x -->
<dct:created>1999-01-02</dct:created><skos:inScheme rdf:resource="http://id.ndl.go.jp/auth#personalNames"/>
</skos:Concept></rdf:RDF>"""
MRK = r"""=LDR  00000nz\\a2200000n\\4500
=008  990102n|\azannaabn
=100  1\$6880-01$aHam{acute}e, Ren{eacute} <<von>>,$d1931-
=400  0\$a{esc}{dollar}1!0!{esc}(B{U+9AD9}
=670  \\$aWaves, {dollar}5 {lcub}sic{rcub}
 wrapped$b奥付
=880  1\$6100-01/{dollar}1$a浜, 渚

=110  2\$a{Lstrok}{E2}od{acute}z Press
"""
BOOKS = (
    "_DBNAME_=BOOK\r\nID=BB90000011\r\n<TR>\r\nTRD=波 : 詩集 / 髙波渚著\r\nTRR=ナミ\r\n</TR>\r\n<PUB>\r\nPUBP=草津\r\n"
    "PUBL=浜書房\r\nPUBDT=1980.5\r\n</PUB>\r\n<AL>\r\nAFLG=*\r\nAID=DA00089161\r\nAHDNG=髙波, 渚(1931-)\r\n"
    "AHDNGR=タカナミ, ナギサ\r\nAF=著\r\n</AL>\r\n<UTL>\r\nUTHDNG=波物語\r\n</UTL>\r\n--NACSIS-CATP--\r\n",
    "<BB90000022> CRTDT:20210105\nYEAR:2020 CNTRY:ja TTLL:jpn\nVOL:上 ISBN:9780306406157 PRICE:800円\n"
    "TR:波 = Waves / 髙波渚著 ;\n  浜凪絵||ナミ\nPUB:草津 : 浜書房 , 1980\nPHYS:90p ; 19cm\n"
    "AL:*髙波, 渚(1931-)||タカナミ, ナギサ <DA00089161> 著\nAL:浜, 凪 <>\nUTL:波物語 <>\nSH:BSH:詩//K\n\n",
)
PIECES = (
    *"\"',;:\t\n\r<>&=$|-.()?{}[]#\\\0\x1b\x1d\x1e\x1f 　ｶﾞ∥²٣𠮷\ufeff\u0301\u2028",
    *(
        "||",
        " -- ",
        "◆UD800◆",
        "◆U9AD9◆",
        "HDNG:",
        "<SF>",
        "</SF>",
        "<!--",
        "<![CDATA[",
        "&#10;",
        "&x;",
        "\\ud800",
    ),
    *(
        "880-01",
        "\n=LDR  ",
        "{esc}",
        "{acute}",
        "{1F}",
        "{U+D800}",
        "100-01/$1",
        "\x1b$1",
        "\x1b(N",
        "\x1f6",
        "\x1ft",
        "\x1f9",
        "1918?",
        "B.C.",
        "世",
        "null",
        "9" * 30,
    ),
)


def damaged(data: bytes, rng: random.Random) -> bytes:
    for _ in range(rng.choice((1, 1, 2, 3, 8))):
        at = rng.randrange(len(data) + 1)
        length = rng.choice((1, 1, 2, 5, 40))
        piece = rng.choice(PIECES).encode()
        start = rng.randrange(len(data) + 1)
        put, cut = rng.choice(
            (
                (piece, 0),
                (piece, len(piece)),  # keeps ISO 2709's offsets right
                (rng.randbytes(1), 1),
                (data[start : start + length], length),
                (data[start : start + length * 4], 0),
                (b"", length),
                (piece * rng.choice((2, 40, 2000)), 0) if rng.random() < 0.8 else (b"", len(data)),
            )
        )
        data = data[:at] + put + data[at + cut :]
    return data


@cache
def seeds(form: str) -> list[bytes]:
    if form == "rdf":
        return [RDF.encode()]
    files = []
    for encoding in FORMATS[form].encodings:
        write_records(RECORDS, stream := io.BytesIO(), form, encoding)
        files.append(stream.getvalue())
    if form in ("marc", "marcxml"):  # as if from another system, and as if in MARC-8
        files.append(files[0].replace(b"Authority Desk", b"Another System"))
        files.append(files[1].replace(b"nz  a", b"nz   ").replace(b"Research", b"R\xe2es\x1bb2\x1b"))
    if form == "marc":  # as if in Latin-1 and in Shift_JIS
        files += [re.sub(rb"[\x80-\xff]{3}", text, files[2]) for text in (b"\xe9re", b"\x94\x67 ")]
    if form == "mrk":
        files += [MRK.encode(name) for name in ("utf-8-sig", "cp932")]
    tables = {"csv": PEOPLE, "tsv": NAMES}
    return files + [tables[form].encode(name) for name in ("utf-8", "cp932") * 3 if form in tables]


def damaged_workbook(data: bytes, rng: random.Random) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        chosen = rng.choice([*old.namelist(), *["xl/worksheets/sheet1.xml"] * 20])
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), rng) if name == chosen else old.read(name))
    return stream.getvalue()


def try_file(form: str, rng: random.Random, folder: Path) -> None:
    damage = damaged_workbook if form == "xlsx" and rng.random() < 0.8 else damaged
    (path := folder / "case").write_bytes(damage(rng.choice(seeds(form)), rng))
    try:
        source = Source(path, ReadOptions(format=rng.choice((None, form))))
        items = list(source.items())
    except Refusal as refusal:
        "".join(refusal.message).encode()
        return
    rejected = [item for item in items if isinstance(item, Rejected)]
    "".join(text for item in rejected for text in item.reason).encode()
    if rejected and rng.random() < 0.1:
        source.write_rejects(rejected, folder / "rejects")
    # Whatever got in must get out, and come back as that many records.
    records = [item.record for item in items if isinstance(item, Read) and item.record.hdng.strip("|")]
    target = rng.choice([source.format, "jsonl", *FORMATS])
    if records and FORMATS[target].can_write:
        try:
            losses = write_records(records, stream := io.BytesIO(), target)
        except Refusal:
            return
        if FORMATS[target].can_read and not any("ISO 2709" in loss.what.en for loss in losses):
            (path := folder / "export").write_bytes(stream.getvalue())
            back = [item for item in Source(path).items() if isinstance(item, Read)]
            assert len(back) == len(records), (
                f"{len(records)} records left as {target}; {len(back)} came back"
            )
            assert target != "jsonl" or [item.record for item in back] == records


def try_catalogue(rng: random.Random, folder: Path) -> None:
    text = "".join(rng.choices(BOOKS, k=2))
    (path := folder / "case").write_bytes(damaged(text.encode(rng.choice(("utf-8", "cp932"))), rng))
    try:
        source = WorkSource(path)
        works = [item for item in source.items() if isinstance(item, Work)]
        # A heading that is linked anew must be read back as that link.
        for work in works:
            link = (RECORDS[0].hdng, RECORDS[2].id)
            relinked = with_headings(work, dict.fromkeys(range(len(work.headings)), link))
            assert [heading[2:] for heading in parse_work(relinked).headings] == [link] * len(work.headings)
        list(check_lines(source.checked_lines(), None))
    except Refusal as refusal:
        "".join(refusal.message).encode()


def try_heading(rng: random.Random, folder: Path) -> None:
    record = rng.choice(RECORDS)
    data = damaged(rng.choice([field.value for field in record.fields()]).encode(), rng)
    (folder / "case").write_bytes(data)
    text, kind = data.decode(errors="ignore"), rng.choice((record.kind, *Kind))
    heading = parse_heading(text, kind)
    assert str(heading) == text
    for fault in filter(None, (heading.fault, date_fault(text, kind), place_fault(text))):
        assert 0 <= fault.position <= len(text) and all(fault.describe(text))
    assert isinstance(heading.identity, str) and len(heading.years) == len(read_years(text))


TARGETS: dict[str, Callable[[random.Random, Path], None]] = {
    "heading": try_heading,
    "catalogue": try_catalogue,
    **{
        name: lambda rng, folder, name=name: try_file(name, rng, folder)
        for name, form in FORMATS.items()
        if form.can_read
    },
}


def cases(target: str, seed: int, folder: Path) -> Iterator[str]:
    """Runs a case for each value taken: an empty text, or what went wrong."""
    for number in count():
        try:
            TARGETS[target](random.Random(f"{target} {seed} {number}"), folder)
        except Exception:
            yield f"{target}, seed {seed}, case {number}\n{traceback.format_exc(-3)}"
        else:
            yield ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(TARGETS))
    parser.add_argument("--seconds", type=float, default=180, help="for each target")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="fuzz-"))
    faults = 0
    for target in arguments.targets or TARGETS:
        stop, started = time.monotonic() + arguments.seconds, time.process_time()
        seen: set[str] = set()
        for number, fault in enumerate(cases(target, arguments.seed, folder)):
            if (took := time.process_time() - started) > SLOW and not fault:
                fault = f"{target}, case {number} took {took:.0f} s\nslow"
            if fault and (cause := fault.partition("\n")[2].rsplit(":", 1)[0]) not in seen:
                seen.add(cause)
                kept = (folder / "case").rename(folder / f"{target}-{number}")
                print(f"{fault}\nThe input is {kept}\n", flush=True)
            if time.monotonic() > stop:
                break
            started = time.process_time()
        print(f"{target}: {number + 1:,} cases, {len(seen)} faults", flush=True)
        faults += len(seen)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
