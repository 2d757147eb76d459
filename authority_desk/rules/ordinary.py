"""A short cut for the commonest shapes of a personal heading, so that a large import is checked quickly."""

from authority_desk.records.record import Field, Record
from authority_desk.rules.finding import Finding
from authority_desk.rules.fixes import rewrite_span
from authority_desk.rules.headings import old_form
from authority_desk.text.patterns import deferred

# Most personal headings have one of these two shapes, which break no rule of form, reading or privacy.
# A name that may end in a title or a role, or a reading in a linking ノ, goes the long way.
_WRITTEN = "[ぁ-ゖァ-ヺー々\u4e00-\u9fff]{1,12}"
_READ = "[ァ-チッツテ-ワンヴー]{1,20}"
_LATIN = "[A-Z](?:[a-zà-öø-ÿ]{1,20}|\\.)"
_YEARS = "(?:, (?P<birth>[12][0-9]{3})-(?P<death>[12][0-9]{3})?)?"
_ORDINARY = deferred(
    f"(?:(?P<surname>{_WRITTEN}), {_WRITTEN}(?<![皇后王下尼師梨著編訳])(?<!監修|編集|校注)(?<!上人)(?<!僧正)"
    f"|{_LATIN}, {_LATIN}(?: {_LATIN}){{0,2}}){_YEARS}(?(surname)\\|\\|(?P<read>{_READ}), {_READ})"
)
_BRACKETED_YEARS = deferred(r" ?\(([0-9]{4}-(?:[0-9]{4})?)\)(?=\||$)")
_UNUSUAL_WORD = deferred("今上|代目|年|丁目|番地")


def _is_faultless(text: str) -> bool:
    found = _ORDINARY.fullmatch(text)
    if found is None or (found["death"] and found["death"] < found["birth"]):
        return False
    if not found["read"]:
        return True
    linking_no = found["read"][-1] == "ノ" and (
        found["surname"][-1] != "野" or found["read"].endswith("ノノ")
    )
    return not (linking_no or _UNUSUAL_WORD.search(text))


def regular_text(record: Record, tag: str, number: int, text: str, found: list[Finding]) -> str:
    """The heading in the new form if it is ordinary, and an empty text if it needs every rule. An ordinary
    heading can have one fault, the old form, which is added to `found`."""
    years = _BRACKETED_YEARS.search(text) if "(" in text else None
    if years is None:
        return text if _is_faultless(text) else ""
    access_point = f"{text[: years.start()]}, {years[1]}"
    regular = access_point + text[years.end() :]
    if not _is_faultless(regular):
        return ""
    field = Field(tag, number, text)
    found.append(old_form(record, field, years.span(), rewrite_span(field, (0, years.end()), access_point)))
    return regular
