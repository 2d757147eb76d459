"""The names in braces that MARCMaker and MarcEdit write for characters: {dollar}, {acute}e, {eacute}."""

import re
from html.entities import html5

# Each run of names has consecutive MARC-8 codes, from the code given.
_RUNS = {
    0x1B: "esc",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
    0xAE: "alif",
    0xB0: "ayn lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl eszett euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra "
    "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xE8: "diaer",
    0xFE: "commaa",
}
_CODES = {name: code for first, run in _RUNS.items() for code, name in enumerate(run.split(), first)}
_CODES["mllhring"] = _CODES["ayn"]
_MNEMONIC = re.compile(r"\{([A-Za-z]{2,12}|[0-9A-F]{2}|U\+[0-9A-Fa-f]{4,6})\}")
_HEX_BYTE = re.compile("[0-9A-F]{2}")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_RESERVED = str.maketrans({"$": "{dollar}", "{": "{lcub}", "}": "{rcub}", "\\": "{bsol}"})


def _references(text: str) -> str:
    return _NOT_ASCII.sub(lambda found: f"&#x{ord(found[0]):04X};", text)


def _as_marc8(name: str) -> str | None:
    """A mnemonic's MARC-8 bytes, one character each."""
    if name in _CODES:
        return chr(_CODES[name])
    if name.startswith("U+"):
        return f"&#x{name[2:]};"
    if _HEX_BYTE.fullmatch(name):
        return chr(int(name, 16))
    # The other names are SGML's. Those of Greek and Cyrillic letters stand for romanisations, and are not read.
    character = html5.get(f"{name};", "")
    return _references(character) if character and not "\u0370" <= character < "\u2000" else None


def unknown_mnemonics(text: str) -> list[str]:
    return [found[0] for found in _MNEMONIC.finditer(text) if _as_marc8(found[1]) is None]


def from_mnemonics(field: str) -> str:
    """One whole field, since a shift of script lasts across subfields. An unknown name stays as written."""
    if "{" not in field and "&#x" not in field:
        return field
    from authority_desk.formats.marc.marc8 import decode_marc8

    coded = _MNEMONIC.sub(lambda found: _as_marc8(found[1]) or found[0], _references(field))
    return decode_marc8(coded.replace("\t", " ").encode("latin-1"))


def to_mnemonics(text: str) -> str:
    return text.translate(_RESERVED).replace("&#x", "{U+0026}#x")
