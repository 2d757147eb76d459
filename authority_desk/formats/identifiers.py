"""Outside identifiers in one spelling, so that equal things are equal."""

import re
from urllib.parse import unquote

from authority_desk.records.record import Identifier

# MARC organisation and source codes for the files that have a scheme of their own.
_SCHEMES = {
    "dlc": "lc", "lccn": "lc", "lcnaf": "lc", "naf": "lc", "de-588": "gnd",
    "jtndl": "ndl", "ndlna": "ndl", "wikidata": "wikidata",
}  # fmt: skip
URIS = {
    "ndl": "http://id.ndl.go.jp/auth/ndlna/",
    "lc": "http://id.loc.gov/authorities/names/",
    "gnd": "https://d-nb.info/gnd/",
    "viaf": "http://viaf.org/viaf/",
    "isni": "https://isni.org/isni/",
    "orcid": "https://orcid.org/",
    "wikidata": "http://www.wikidata.org/entity/",
}
_URI = re.compile(
    r"""https?://(?:www\.)?(?:
      (?:id\.ndl\.go\.jp/auth/(?:ndlna|entity)/|viaf\.org/viaf/sourceID/NDL\|)(?P<ndl>\d+)
    | (?:id\.loc\.gov/(?:authorities(?:/names)?|rwo/agents)|lccn\.loc\.gov)/(?P<lc>[a-z]+[-\d]+)
    | d-nb\.info/gnd/(?P<gnd>[-\dX]+)
    | viaf\.org/(?:[a-z]{2}/)?viaf/(?P<viaf>\d+)
    | isni\.org/(?:isni/)?(?P<isni>[\dX]{16})
    | orcid\.org/(?P<orcid>[-\dX]{19})
    | wikidata\.org/(?:entity|wiki)/(?P<wikidata>Q\d+)
    )(?:[/.#?].*)?""",
    re.VERBOSE | re.IGNORECASE,
)
# Numbers that a head can name, and that have no URI of their own here.
_NATIONAL_NUMBERS = {
    "法人番号": "hojin",
    "corporatenumber": "hojin",
    "研究者番号": "nrid",
    "科研費研究者番号": "nrid",
}
_SHAPES = {
    "ndl": r"\d+", "lc": r"[a-z]+\d+", "gnd": r"[-\dX]+", "viaf": r"\d+", "isni": r"\d{15}[\dX]",
    "orcid": r"[-\d]{18}[\dX]", "wikidata": r"Q\d+", "hojin": r"\d{13}", "nrid": r"\d{7,13}",
}  # fmt: skip


def is_well_formed(found: Identifier) -> bool:
    """Whether the value can be a number of its scheme. In a scheme that is not known, it needs a letter or digit."""
    return re.fullmatch(_SHAPES.get(found.scheme, ".*[0-9A-Za-z].*"), found.value) is not None


def _lccn(value: str) -> str:
    """The Library of Congress's normal form: `n 79-84664 /AC` is n79084664."""
    year, hyphen, serial = value.replace(" ", "").partition("/")[0].lower().partition("-")
    return year + serial.zfill(6) if hyphen else year


def identifier(scheme: str, value: str) -> Identifier:
    """`scheme` may be an agency's code. A URI of a known file names its own scheme."""
    scheme, value = scheme.strip().lower(), value.strip()
    if (found := _URI.fullmatch(unquote(value))) and found.lastgroup:
        scheme, value = found.lastgroup, found[found.lastgroup]
    scheme = _SCHEMES.get(scheme, scheme).replace(":", "-")
    if scheme == "lc":
        value = _lccn(value)
    elif scheme in ("isni", "orcid"):
        value = value.replace(" ", "").replace("-", "").upper()
        value = value.zfill(16) if value.rstrip("X").isdigit() else value
        if scheme == "orcid" and len(value) == 16:
            value = "-".join(value[at : at + 4] for at in range(0, 16, 4))
    elif scheme in ("gnd", "wikidata"):
        value = value.upper()
    elif scheme == "ndl" and value.isdigit() and len(value) <= 6:
        value = value.zfill(8)  # Longer numbers are padded to eight digits or to nine, so they stay.
    return Identifier(scheme, value)


def known_scheme(name: str) -> str:
    """The scheme that a word such as `NDL` or `LCCN` stands for, or an empty text."""
    name = name.strip().lower()
    return name if name in URIS else _SCHEMES.get(name) or _NATIONAL_NUMBERS.get(name, "")
