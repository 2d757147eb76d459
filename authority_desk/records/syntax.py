"""Loading a lark grammar, and turning its refusal into where and what was expected."""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from authority_desk.messages import Message
from authority_desk.resources import resource

if TYPE_CHECKING:
    from lark import Lark, ParseTree

END = Message("the end of the field", "フィールドの終わり")


class SyntaxFault(NamedTuple):
    """The grammar refused a text at `position` (from 0)."""

    position: int
    expected: tuple[Message, ...]

    def describe(self, text: str) -> Message:
        en = " or ".join(item.en for item in self.expected)
        ja = "、".join(item.ja for item in self.expected)
        if self.position >= len(text):
            return Message(
                f"The value ends too soon: expected {en}.", f"途中で終わっています。続けられるのは{ja}です。"
            )
        found = text[self.position : self.position + 8]
        found = "".join(c if c.isprintable() or c == "　" else f"U+{ord(c):04X}" for c in found)
        place = self.position + 1
        return Message(
            f"At character {place} (“{found}”): expected {en}.",
            f"{place}文字目の「{found}」は読み取れません。ここに置けるのは{ja}です。",
        )


@cache
def _parser(grammar: str, starts: tuple[str, ...]) -> "Lark":
    from lark import Lark

    return Lark.open(
        str(resource("grammars", grammar)), parser="lalr", start=list(starts), keep_all_tokens=True
    )


class Grammar:
    """A file in grammars/, compiled on first use. `words` names its terminals for people; a terminal
    that it leaves out is never mentioned."""

    def __init__(self, file: str, starts: tuple[str, ...], words: Mapping[str, Message]) -> None:
        self._file = file
        self._starts = starts
        self._words = {**words, "$END": END}

    def parse(self, text: str, start: str) -> "ParseTree | SyntaxFault":
        from lark import UnexpectedInput, UnexpectedToken

        parser = _parser(self._file, self._starts).parse_interactive(text, start)
        try:
            return parser.resume_parse()  # type: ignore[no-any-return]
        except UnexpectedInput as error:
            at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
            position = len(text) if at_end else error.pos_in_stream or 0
            accepted = parser.accepts()
            expected = dict.fromkeys(word for name, word in self._words.items() if name in accepted)
            return SyntaxFault(position, tuple(expected) or (END,))

    def fault(self, text: str, start: str) -> SyntaxFault | None:
        result = self.parse(text, start)
        return result if isinstance(result, SyntaxFault) else None
