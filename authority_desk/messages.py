"""Text shown to people, written in English and Japanese side by side so that neither can go missing."""

from typing import Literal, NamedTuple

Language = Literal["en", "ja"]

_language: Language = "en"


def set_language(language: Language) -> None:
    global _language
    _language = language


def current_language() -> Language:
    return _language


def tr(en: str, ja: str) -> str:
    """The text in the present language, for use at once. A text that is kept is a `Message`."""
    return ja if _language == "ja" else en


def counted(number: int, noun: str) -> str:
    """In English: 1 record, 2,000 records."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


class Message(NamedTuple):
    """A text in both languages; `str()` gives the present one."""

    en: str
    ja: str

    def __str__(self) -> str:
        return tr(self.en, self.ja)


class Refusal(Exception):
    """Something that was not done, for a reason the user can read. Nothing has changed."""

    def __init__(self, en: str, ja: str) -> None:
        super().__init__(en, ja)
        self.message = Message(en, ja)

    def __str__(self) -> str:
        return str(self.message)
