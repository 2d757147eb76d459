"""The one way from bytes to text. A byte that the encoding does not allow is never dropped or replaced: it
becomes a lone surrogate, so that its record can be rejected (`check_decoded`) and written out as it came."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO, TextIO, cast

from authority_desk.formats import limits
from authority_desk.formats.escapes import escape
from authority_desk.formats.registry import ENCODINGS
from authority_desk.messages import Refusal

KEEP_BYTES = "authority_desk.keep"
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# What people call Shift_JIS is Windows' superset of it.
_ALIASES = {"shift_jis": "cp932", "windows-31j": "cp932", "x-sjis": "cp932", "jis": "iso2022_jp"}
_CODECS = {"utf-8-sig": "utf-8", "iso2022_jp": "iso2022_jp_ext"}
_SAMPLE = 1 << 16
_NOT_ASCII = re.compile(rb"[\x80-\xff]|\x1b(?:\$[B@]|\(I)")
_UNDECODED = re.compile("[\ud800-\udfff\x00\x1b]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_JAPANESE = re.compile("[ぁ-んァ-ンｦ-ﾟ]|姓.名|氏名|著者|名称|書名|生年")
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([-\w]+)")
# Signs of the wrong encoding: kanji inside a Latin word, half-width kana in an order that spells nothing.
# The a of a MARC subfield's $a is no word.
_IMPLAUSIBLE = re.compile(
    "(?<=[a-z])(?<![$].)[一-鿿ｦ-ﾟ]|[一-鿿ｦ-ﾟ](?=[a-z])|[ｦ-ﾟ][一-鿿]|[一-鿿][ｦ-ﾟ]"
    "|[､｡･｢｣][^ -~]?|[^ｳｶ-ﾄﾊ-ﾎ][ﾞﾟ]|[ｦ-ｯ]{2}"
)


def _windows_character(first: int, second: int) -> str:
    """髙, 﨑 and ①, which Windows puts in spare rows of EUC-JP and ISO-2022-JP."""
    row, cell = (first & 0x7F) - 0x21, (second & 0x7F) - 0x21
    if row not in (12, 88, 89, 90, 91) or not 0 <= cell < 94 or (first ^ second) & 0x80:
        return ""
    trail = cell + (0x9F if row % 2 else 0x40 + (cell >= 63))
    found = bytes((row // 2 + (0x81 if row < 62 else 0xC1), trail)).decode("cp932", "replace")
    return "" if "\ufffd" in found else found


def _keep(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeEncodeError):
        text = error.object[error.start : error.end]
        kept = (
            bytes((ord(c) & 0xFF,)) if "\udc00" <= c <= "\udcff" else escape(c).encode(error.encoding)
            for c in text
        )
        return b"".join(kept), error.end
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    in_jis_rows = error.encoding in ("euc_jp", "iso2022_jp_ext") and len(pair) == 2
    if in_jis_rows and (character := _windows_character(*pair)):
        return character, error.start + 2
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error(KEEP_BYTES, _keep)


def encoding_named(name: str) -> str:
    """Our name for an encoding that a person or a file named."""
    key = name.strip().lower()
    if key in ("marc-8", "marc8"):
        return "marc-8"
    try:
        key = codecs.lookup(_ALIASES.get(key, key)).name
        b"\xff".decode(key, KEEP_BYTES)
    except (LookupError, ValueError):
        known = ", ".join(ENCODINGS)
        raise Refusal(
            f"“{name}” is not an encoding. The usual ones are {known}.",
            f"「{name}」という文字コードはありません。主なもの: {known}",
        ) from None
    return _ALIASES.get(key, key)


def _marked(head: bytes) -> tuple[bytes, str]:
    return next(((bom, name) for bom, name in _BOMS.items() if head.startswith(bom)), (b"", ""))


def _utf16_order(head: bytes) -> str:
    """Line ends, tabs and commas give UTF-16 away by their zero bytes."""
    marks = (b"\n", b"\r", b"\t", b",", b":", b" ", b"=")
    pairs = [head[at : at + 2] for at in range(0, min(len(head), 4096) - 1, 2)]
    little = sum(pairs.count(mark + b"\0") for mark in marks)
    big = sum(pairs.count(b"\0" + mark) for mark in marks)
    if max(little, big) * 50 <= len(pairs):
        return ""
    return "utf-16-le" if little > big else "utf-16-be"


def _oddness(sample: bytes, encoding: str) -> float:
    """The share of characters that Japanese text would hardly have."""
    text = sample.decode(encoding, KEEP_BYTES)
    wide = [c for c in text if c > "\x7f"]
    odd = 2.0 * len(_IMPLAUSIBLE.findall(text))
    for character in wide:
        if not character.isprintable() and character != "　":
            odd += 3
        elif character.encode("cp932", "ignore") >= b"\x98\x9f" and not "｡" <= character <= "ﾟ":
            odd += 0.6  # the rarer half of the kanji
    return odd / max(len(wide), 1)


def _is_whole(sample: bytes, encoding: str) -> bool:
    return not _UNDECODED.search(codecs.getincrementaldecoder(encoding)(KEEP_BYTES).decode(sample))


def _is_japanese(sample: bytes) -> bool:
    """Chinese and Korean files use EUC-JP's byte pairs, for other characters. GBK has more pairs besides."""
    fits = _is_whole(sample, "euc_jp") or not _is_whole(sample, "gb18030")
    return fits and _JAPANESE.search(sample.decode("euc_jp", KEEP_BYTES)) is not None


def legacy_encoding(sample: bytes) -> str:
    """Shift_JIS or EUC-JP. Raises `Refusal` for text that is not plainly one of them."""
    (best, name), (second, _) = sorted((_oddness(sample, name), name) for name in ("cp932", "euc_jp"))
    if best > 0.3:
        raise Refusal(
            "The encoding is not UTF-8, UTF-16, Shift_JIS, EUC-JP or ISO-2022-JP. "
            "Choose the encoding (cp1252 for Western text), or save the file as UTF-8.",
            "文字コードが UTF-8、UTF-16、シフト JIS、EUC-JP、ISO-2022-JP のいずれでもありません。"
            "文字コードを指定する（欧文なら cp1252）か、UTF-8 で保存し直してください。",
        )
    # Kanji in EUC-JP can pass for half-width kana in Shift_JIS, while the reverse seldom decodes at all.
    if second - best < 0.05 or (name == "cp932" and second <= 0.5 and _is_whole(sample, "euc_jp")):
        raise Refusal(
            "The text could be Shift_JIS (cp932), EUC-JP (euc_jp) or another encoding. Choose the encoding.",
            "シフト JIS（cp932）とも EUC-JP（euc_jp）とも読めます。文字コードを指定してください。",
        )
    if name == "euc_jp" and not _is_japanese(sample):
        raise Refusal(
            "The text could be EUC-JP (euc_jp), Chinese (gbk) or Korean (cp949). Choose the encoding.",
            "EUC-JP（euc_jp）とも、中国語（gbk）や韓国語（cp949）とも読めます。文字コードを指定してください。",
        )
    return name


def detect_encoding(path: Path | str) -> str:
    """A BOM decides; else the first stretch of the file that is not ASCII. Raises `Refusal` for a file that
    is not text, or whose encoding cannot be told."""
    with Path(path).open("rb") as file:
        sample = head = file.read(_SAMPLE)
        if name := _marked(head)[1] or _utf16_order(head):
            return name
        if len(_CONTROL.findall(head.rstrip(b"\0").decode("latin-1"))) > 2 + len(head) // 50:
            raise Refusal(
                "This is a binary file, not text in a format that can be imported.",
                "バイナリファイルです。取り込める形式のテキストではありません。",
            )
        while not (found := _NOT_ASCII.search(sample)):
            if not (more := file.read(_SAMPLE)):
                return "utf-8"
            sample = sample[-2:] + more
        sample = sample[max(found.start() - 1, 0) :] + file.read(_SAMPLE // 4)
    if found[0][0] == 0x1B:
        return "iso2022_jp"
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    broken = text.count("\ufffd") - sample.count("\ufffd".encode())
    # Legacy text forms valid UTF-8 sequences by chance, but seldom and mostly short ones.
    if (
        not broken
        or sum(c > "\u07ff" for c in text) > 3 * broken
        or sum(c > "\x7f" for c in text) > 5 * broken
    ):
        return "utf-8"
    if (declared := _DECLARED.match(head)) and not declared[1].lower().startswith(b"utf"):
        return encoding_named(declared[1].decode())
    return legacy_encoding(sample)


def settle_encoding(path: Path | str, encoding: str | None) -> str:
    """The encoding to read with: the one asked for, with its byte order filled in, or the one detected."""
    if encoding is None:
        return detect_encoding(path)
    name = encoding_named(encoding)
    if name == "marc-8":
        raise Refusal(
            "MARC-8 is for ISO 2709 files only.", "MARC-8 は ISO 2709 のファイルにだけ指定できます。"
        )
    with Path(path).open("rb") as file:
        head = file.read(4096)
    marked = _marked(head)[1]
    if marked and not marked.startswith(name.removesuffix("-sig")):
        raise Refusal(
            f"The file begins with the BOM of {marked.removesuffix('-sig')}, so it is not {name}.",
            f"先頭に {marked.removesuffix('-sig')} の BOM があるため、{name} としては読めません。",
        )
    if name in ("utf-16", "utf-32"):
        return marked or (name == "utf-16" and _utf16_order(head)) or f"{name}-le"
    return marked or name


class _Text(io.TextIOWrapper):
    """Python's ISO-2022 decoder gives up on an endless escape sequence, without asking the error handler."""

    def read(self, size: int | None = -1, /) -> str:
        return self._guarded(super().read, size)

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        return self._guarded(super().readline, size)

    def _guarded(self, read: Callable[[int], str], size: int | None) -> str:
        try:
            return read(-1 if size is None else size)
        except UnicodeError as error:
            reached = cast(BinaryIO, self.buffer).tell()
            raise Refusal(
                f"The text cannot be read as {self.encoding} before byte {reached:,} ({error}).",
                f"{reached:,}バイト目より前に、{self.encoding} として読めない箇所があります（{error}）。",
            ) from error


def open_text(path: Path | str, encoding: str | None = None) -> TextIO:
    """The file's text without its BOM, every kind of line end as `\\n`. `.buffer.tell()` gives progress."""
    name = settle_encoding(path, encoding)
    file = Path(path).open("rb")  # noqa: SIM115 (the wrapper closes it)
    file.seek(len(_marked(file.read(4))[0]))
    return _Text(file, _CODECS.get(name, name), KEEP_BYTES)


def read_lines(text: TextIO) -> Iterator[str]:
    """Lines without their ends, or the marks that joining files and DOS leave. Refuses an endless line."""
    rest, count = "", 0
    while chunk := text.read(1 << 16):
        chunk = rest + chunk
        if "\ufeff" in chunk:
            chunk = chunk.removeprefix("\ufeff").replace("\n\ufeff", "\n")
        *lines, rest = chunk.split("\n")
        yield from lines
        count += len(lines)
        if len(rest) > limits.RECORD_SIZE:
            raise limits.too_large(count + 1)
    if rest := rest.rstrip("\x1a\0"):
        yield rest


def check_decoded(text: str, encoding: str) -> None:
    """Refuses a text in which `open_text` met bytes that it could not read."""
    if found := _UNDECODED.search(text):
        byte = f"0x{ord(found[0]) & 0xFF:02X}"
        before = text[max(found.start() - 12, 0) : found.start()].rpartition("\n")[2]
        if found[0].isascii():
            raise Refusal(
                f"There is a control character ({byte}) after “{before}”. The file may be damaged, or mix encodings.",
                f"「{before}」の次に制御文字（{byte}）があります。ファイルの破損か、文字コードの混在が考えられます。",
            )
        raise Refusal(
            f"The byte {byte} after “{before}” is not {encoding} text. The file may mix encodings.",
            f"「{before}」の次のバイト {byte} は {encoding} の文字ではありません。"
            "文字コードが混在している可能性があります。",
        )


def decode_bytes(data: bytes, encoding: str) -> str:
    return data.decode(_CODECS.get(encoding, encoding), KEEP_BYTES)


def original_bytes(text: str, encoding: str) -> bytes:
    """The inverse of reading, without a BOM."""
    errors = "surrogatepass" if encoding.startswith(("utf-16", "utf-32")) else KEEP_BYTES
    return text.encode(_CODECS.get(encoding, encoding), errors)


def byte_order_mark(encoding: str) -> bytes:
    return next((bom for bom, name in _BOMS.items() if name == encoding), b"")
