"""The SPARQL that finds a name in Web NDL Authorities."""

import re

from authority_desk.records.heading import NARROW, parse_heading
from authority_desk.text.kana import to_katakana, widen_kana
from authority_desk.text.scripts import has_japanese, has_kana, has_kanji, without_selectors

MOST_HITS = 100
# SPARQL expands \u0022 before it reads a string, so a backslash is dropped rather than escaped.
_NOT_IN_A_NAME = re.compile(r"[\s\\\x00-\x1f\x7f\ud800-\udfff]+")
_DIVISION = re.compile(r"\s*[,、]\s*| ")
_QUERY = """PREFIX dct: <http://purl.org/dc/terms/>
PREFIX foaf: <http://xmlns.com/foaf/0.1/>
PREFIX ndl: <http://ndl.go.jp/dcndl/terms/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xl: <http://www.w3.org/2008/05/skos-xl#>
SELECT DISTINCT ?uri ?label ?reading WHERE {{
  {{ {pattern} }}
  ?uri rdfs:label ?label .
  FILTER (CONTAINS(STR(?uri), "/ndlna/"))
  OPTIONAL {{
    ?uri xl:prefLabel ?preferred . ?preferred ndl:transcription ?reading .
    FILTER (LCASE(LANG(?reading)) = "ja-kana")
  }}
}} LIMIT {most}"""
_BEGINNING = (
    "?uri xl:prefLabel|xl:altLabel ?form . ?form xl:literalForm|ndl:transcription ?text . FILTER ({})"
)


def _literal(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def queries(text: str) -> list[str]:
    """To be tried in turn until one finds something: the whole name, which an index can answer, and then the
    beginning of any heading, variant or reading, which it cannot. Empty for a text without a name."""
    typed = _NOT_IN_A_NAME.sub(" ", without_selectors(widen_kana(text)).translate(NARROW)).strip()
    heading = parse_heading(typed.partition("||")[0].strip())
    name = heading.name if heading.personal else heading.access_point
    parts = [part for part in _DIVISION.split(name) if part]
    if not any(character.isalnum() for character in name):
        return []
    forms = [name, ", ".join(parts), "".join(parts) if has_japanese(name) else name]
    if len(parts) == 2 and "," not in name and not has_japanese(name):
        forms.append(f"{parts[1]}, {parts[0]}")
    whole = " UNION ".join(
        f"{{ ?uri foaf:primaryTopic ?topic . ?topic foaf:name {form} }} UNION "
        f"{{ ?uri foaf:primaryTopic ?topic . ?topic dct:title {form} }} UNION "
        f"{{ ?uri rdfs:label {form} }} UNION {{ ?uri xl:altLabel ?form . ?form xl:literalForm {form} }}"
        for form in map(_literal, dict.fromkeys(forms))
    )
    if has_kana(name) and not has_kanji(name):
        forms += [to_katakana(form) for form in forms]
    beginning = _BEGINNING.format(" || ".join(map(_begins_with, dict.fromkeys(forms))))
    return [_QUERY.format(pattern=pattern, most=MOST_HITS) for pattern in (whole, beginning)]


def _begins_with(form: str) -> str:
    """A Japanese name typed without a division matches wherever NDL divides it."""
    is_run_together = has_japanese(form) and not _DIVISION.search(form)
    text = 'REPLACE(STR(?text), ",? ", "")' if is_run_together else "STR(?text)"
    return f"STRSTARTS({text}, {_literal(form)})"
