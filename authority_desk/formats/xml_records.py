"""The records of an XML file, cut out and parsed one by one, so that a broken one costs only itself.

A record is parsed without the document's DTD. So no entity can be defined, and nothing is fetched.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import ClassVar
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from authority_desk.formats import limits
from authority_desk.formats.items import Item, Rejected
from authority_desk.formats.reader import Reader
from authority_desk.messages import Message, Refusal

_CHUNK = 1 << 16
_LONGEST_MARK = 200
_ENDS = {"<!--": "-->", "<![CDATA[": "]]>"}
_AFTER_OPENING_TAG = re.compile(r"<(?![/?!])(?![\w.-]*:?RDF\b)[^<>]*(?<!/)>\s*\Z")
_NAMESPACE = re.compile(r"""xmlns:([\w.-]+)\s*=\s*("[^"<]*"|'[^'<]*')""")


@cache
def _marks(name: str) -> re.Pattern[str]:
    return re.compile(rf"<!--|<!\[CDATA\[|<!ENTITY|<(/?)(?:[\w.-]{{1,40}}:)?{name}(?:(\s{{0,80}}/?>)|(?=\s))")


def parse_element(text: str) -> Element:
    """Names lose their prefixes, whose declarations are outside the record."""
    builder = TreeBuilder()
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > limits.NESTING:
            raise limits.too_deep()
        builder.start(tag.rpartition(":")[2], {key.rpartition(":")[2]: v for key, v in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        near = text.split("\n")[error.lineno - 1 :][:1] or [""]
        shown = near[0][max(error.offset - 20, 0) : error.offset + 20].strip()
        raise Refusal(
            f"The XML is broken near “{shown}” ({cause}).",
            f"「{shown}」の付近で XML が壊れています（{cause}）。",
        ) from None
    return builder.close()


class XmlReader(Reader):
    element: ClassVar[str]  # of one record
    content: ClassVar[re.Pattern[str]]  # found in a record, and not in an envelope of the same name
    nests: ClassVar[bool] = False  # whether a record may hold such an element as the value of a property

    def read(self, element: Element, place: Message) -> Item:
        raise NotImplementedError

    def items(self) -> Iterator[Item]:
        for line, text in self._pieces():
            yield self.attempt(line, text, lambda source, place: self.read(parse_element(source), place))

    def _pieces(self) -> Iterator[tuple[int, str]]:
        """Each record's first line and text. Fields outside any record are a piece too, to be rejected."""
        marks = _marks(self.element)
        with self.text() as file:
            held, line, at, depth, more = "", 1, 0, 0, True
            start = 0  # of the open record, or of what follows the last one
            while True:
                found = marks.search(held, at)
                end = found.end() if found else -1
                if found and found[0] in _ENDS:
                    end = held.find(_ENDS[found[0]], end)
                if found is None or end < 0 or (more and end > len(held) - _LONGEST_MARK):
                    if not more:
                        break
                    at = (found.start() if found else max(len(held) - _LONGEST_MARK, at)) - start
                    held, start = held[start:], 0
                    if at > limits.RECORD_SIZE or len(held) > limits.RECORD_SIZE + _CHUNK:
                        raise limits.too_large(line)
                    chunk = file.read(_CHUNK)
                    held, more = held + chunk, bool(chunk)
                    continue
                at = end
                if found[0] == "<!ENTITY":
                    raise Refusal(
                        "The file declares XML entities, which are not expanded.",
                        "XML の実体宣言を含むファイルです。実体は展開しないため、取り込めません。",
                    )
                if found[0] in _ENDS:
                    if not depth and not self.content.search(held, start, found.start()):
                        line += held.count("\n", start, end)
                        start = end
                    continue
                is_end, is_empty = bool(found[1]), (found[2] or "").endswith("/>")
                if is_empty:
                    continue
                if depth and self.nests:
                    before = held[max(found.start() - 500, start) : found.start()]
                    if not is_end and _AFTER_OPENING_TAG.search(before):
                        close = held.find(">", found.start())
                        depth += held[close - 1] != "/"
                        continue
                    if is_end and depth > 1:
                        depth -= 1
                        continue
                cut = end if is_end else found.start()
                if (is_end and depth) or self.content.search(held, start, cut):
                    yield line, held[start:cut]
                line += held.count("\n", start, cut)
                start, depth = cut, int(not is_end)
            if depth or self.content.search(held, start):
                yield line, held[start:]

    def root(self, tag: str, namespace: str) -> str:
        """The start of a rejects file, with the prefixes that the records may use."""
        with self.text() as file:
            prefixes = dict(_NAMESPACE.findall(file.read(_CHUNK)))
        declared = "".join(f" xmlns:{prefix}={uri}" for prefix, uri in prefixes.items())
        name = {"cp932": "Shift_JIS", "euc_jp": "EUC-JP", "iso2022_jp": "ISO-2022-JP", "utf-8-sig": "utf-8"}
        encoding = name.get(self.encoding, self.encoding).removesuffix("-le").removesuffix("-be")
        return f'<?xml version="1.0" encoding="{encoding}"?>\n<{tag} xmlns="{namespace}"{declared}>\n'

    def preface(self, rejected: Rejected) -> str:
        return f"<!-- {re.sub('-+', '-', f'{rejected.place}: {rejected.reason}')} -->\n"
