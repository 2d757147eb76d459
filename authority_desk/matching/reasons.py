"""Every reason for or against a match, with its weight. The weights of a pair are added up."""

# ruff: noqa: E501  (one reason a line)

from collections.abc import Iterable
from typing import NamedTuple

from authority_desk.messages import Message

SAME_FROM = 7.5
POSSIBLE_FROM = 3.0
_DECISIVE = -14.0


class Reason(NamedTuple):
    code: str
    weight: float
    message: Message


# fmt: off
REASONS: dict[str, tuple[float, str, str]] = {
    "name.equal": (6, "The names are the same", "名称が一致"),
    "name.punctuation": (6, "The names differ only in punctuation, spacing or case", "区切り記号・空白などのみの違い"),
    "name.characters": (6, "The names differ only in character form: {} / {}", "字体・表記のみの違い: {} / {}"),
    "name.diacritics": (6, "The names differ only in diacritics: {} / {}", "音標符号のみの違い: {} / {}"),
    "name.legal-form": (6, "The names are the same without the legal form", "法人組織の種類などを除くと名称が一致"),
    "name.order": (5.5, "The same name in another order: {} / {}", "姓名の順序の違い: {} / {}"),
    "name.fuller-form": (6, "One name is the other's fuller form: {} / {}", "展開形が一致: {} / {}"),
    "name.part-kana": (4.5, "Part of the name is in kana: {} / {}", "名称の一部が仮名書き: {} / {}"),
    "name.kana": (4, "One name is the other's reading in kana: {} / {}", "仮名形がヨミと一致: {} / {}"),
    "name.romaji": (4, "One name is the other's reading in romaji: {} / {}", "ローマ字形がヨミと一致: {} / {}"),
    "name.sound": (4, "Two spellings of one sound: {} / {}", "同じ音の別表記: {} / {}"),
    "name.initials": (3, "Initials or a shorter form fit: {} / {}", "イニシャル・短縮形が対応: {} / {}"),
    "name.look-alike": (3, "The names differ in characters that are often confused: {} / {}", "紛らわしい文字の違い: {} / {}"),
    "name.one-letter": (1.5, "The names differ in one letter: {} / {}", "綴りが1文字違い: {} / {}"),
    "name.spelling": (0.5, "The names are spelt nearly alike: {} / {}", "綴りが類似: {} / {}"),
    "name.one-character": (-2.5, "The same reading, with one character different: {} / {}", "ヨミが同じで1文字違い: {} / {}"),
    "name.simplified": (5.5, "The names differ only in simplified characters: {} / {}", "簡体字と繁体字の違い: {} / {}"),
    "name.symbols": (3, "The names differ in a symbol that may matter: {} / {}", "意味を持ちうる記号の違い: {} / {}"),
    "name.respelt": (4.5, "The same words in another spelling: {} / {}", "同じ語の別表記: {} / {}"),
    "name.hangul": (4.5, "One name is the other in hangul: {} / {}", "ハングル形が対応: {} / {}"),
    "name.exchanged": (3, "Surname and given name are exchanged: {} / {}", "姓と名が逆: {} / {}"),
    "name.transcribed": (3.5, "One foreign name in two transcriptions or scripts: {} / {}", "同じ外国名の別表記: {} / {}"),
    "name.no-forename": (1, "The surnames agree, and a given name is missing: {} / {}", "姓が対応し、名を欠く: {} / {}"),
    "name.one-part": (0.5, "One name is a part of the other: {} / {}", "一方が他方の姓または名と一致: {} / {}"),
    "name.guessed-reading": (3, "A likely reading of {} is {}", "「{}」の推定されるヨミが「{}」と一致"),
    "name.subtitle": (3, "The titles differ in a subtitle: {} / {}", "副題の有無のみの違い: {} / {}"),
    "name.same-sound": (3, "The names differ in characters that are read alike: {} / {}", "同音の文字・送り仮名の違い: {} / {}"),
    "name.slip": (2, "The names differ in one character: {} / {}", "1文字違い（誤記の可能性）: {} / {}"),
    "name.word-missing": (1.5, "Two long names differ in a short word or a few letters: {} / {}", "長い名称のごく一部が異なる: {} / {}"),
    "surname.loose": (-3.5, "The surnames sound only roughly alike: {} / {}", "姓の音の一部が異なる: {} / {}"),
    "forename.equal": (2, "The given names are the same", "名が一致"),
    "forename.differs": (-3, "The surnames agree, but the given names do not: {} / {}", "姓は対応するが名が異なる: {} / {}"),
    "name.unlike": (0, "The names are not alike", "名称は類似していない"),
    "name.other-identity": (5, "A NOTE or SAF gives {} as another name", "NOTE または SAF に別の名称として「{}」がある"),
    "name.surname-only": (-3, "The same surname, with another given name: {} / {}", "姓が同じで名が異なる: {} / {}"),
    "sf.heading": (0, "One record's SF is the other's HDNG: {}", "一方の SF が他方の HDNG と対応: {}"),
    "sf.mutual": (1.5, "Each record has the other's HDNG as an SF", "互いの HDNG を SF に持つ"),
    "sf.shared": (-3.5, "The names meet only in an SF: {}", "SF どうしのみが一致: {}"),
    "sf.both": (1.5, "Both have the SF {}", "同じ SF がある: {}"),
    "name.full": (1.5, "A long name, or one with a middle name", "長い名前、またはミドルネームのある名前"),
    "name.romanised": (-1.5, "Romaji hides the kanji that tell namesakes apart", "ローマ字形のため、漢字の異同がわからない"),
    "name.alone": (0, "Nothing but the name agrees, and namesakes are likely", "一致するのは名称のみ（同名の別人・別団体の可能性）"),
    "name.very-common": (0, "Only the year of birth agrees, and many people have this name", "同姓同名の多い名前で、ほかに一致するのは生年のみ"),
    "sound.rare": (3, "Few records have a name with this sound", "同じ音の名称を持つレコードが少ない"),
    "surname.unique": (3, "No other record has this surname", "同姓のレコードがほかにない"),
    "name.rare": (1.5, "An uncommon name", "珍しい名前"),
    "name.common": (-1, "A common surname", "よくある姓"),
    "name.frequent": (-1.5, "Many records have this surname", "同姓のレコードが多い"),
    "name.crowded": (-3, "{} records have this name", "同名のレコードが{}件ある"),
    "file.small": (1.5, "The file is small, so a chance likeness is less likely", "レコード数が少なく、偶然の類似は起こりにくい"),
    "reading.equal": (0.5, "The readings are the same", "ヨミが一致"),
    "reading.close": (0.25, "The readings differ only in voicing, length or spelling: {} / {}", "ヨミは清濁・長音などのみの違い: {} / {}"),
    "reading.loose": (-1, "The sounds agree only if voicing and length are ignored", "清濁・長音などを無視した場合にのみ音が一致"),
    "reading.differs": (-3, "The readings differ: {} / {}", "ヨミが異なる: {} / {}"),
    "birth.equal": (3.5, "Both born in {}", "生年が一致: {}"),
    "death.equal": (3.5, "Both died in {}", "没年が一致: {}"),
    "start.equal": (2, "Both began in {}", "開始年が一致: {}"),
    "end.equal": (1.5, "Both ended in {}", "終了年が一致: {}"),
    "years.near": (-1, "Years close but not equal: {} / {}", "年がわずかに異なる: {} / {}"),
    "years.slip": (-3, "Years that differ, perhaps by a slip: {} / {}", "年が異なる（誤記・異説の可能性）: {} / {}"),
    "years.one-sided": (-1.5, "The years cannot be compared: one record lacks them", "一方に生没年がなく比較できない"),
    "years.apart": (_DECISIVE, "The years are clearly apart: {} / {}", "年が明らかに異なる: {} / {}"),
    "end.differs": (-7.5, "The years of death or ending differ: {} / {}", "没年・終了年が異なる: {} / {}"),
    "meeting.equal": (1.5, "Both met in {}", "開催年が一致: {}"),
    "meeting.differs": (-4, "The years of meeting differ: {} / {}", "開催年が異なる: {} / {}"),
    "occupation.equal": (2, "The same occupation: {}", "職業・専攻分野が一致: {}"),
    "occupation.overlaps": (-1, "The occupations overlap: {} / {}", "職業・専攻分野が一部一致: {} / {}"),
    "occupation.one-sided": (-1, "Only one heading has an occupation, which may mark a namesake: {}", "一方にのみ職業・専攻分野がある（同名異人の可能性）: {}"),
    "occupation.differs": (_DECISIVE, "The occupations differ: {} / {}", "職業・専攻分野が異なる: {} / {}"),
    "generation.equal": (2, "The same 世系: {}", "世系が一致: {}"),
    "generation.one-sided": (-2, "Only one heading has a 世系: {}", "一方にのみ世系がある: {}"),
    "junior.one-sided": (-1, "Only one heading has {}", "一方にのみ「{}」がある"),
    "generation.differs": (_DECISIVE, "The 世系 differ: {} / {}", "世系が異なる: {} / {}"),
    "fuller-form.differs": (_DECISIVE, "The fuller forms differ: {} / {}", "展開形が異なる: {} / {}"),
    "rank.differs": (-5.5, "The titles differ: {} / {}", "称号が異なる: {} / {}"),
    "qualifier.equal": (2, "The same qualifiers: {}", "識別要素が一致: {}"),
    "qualifier.one-sided": (-1.5, "One heading is qualified further: {}", "一方にのみ識別要素がある: {}"),
    "qualifier.differs": (_DECISIVE, "The qualifiers differ: {} / {}", "識別要素が異なる: {} / {}"),
    "qualifier.fuller": (1.5, "One qualifier is the other with more: {} / {}", "一方の識別要素がより詳しい: {} / {}"),
    "qualifier.other": (-3.5, "The qualifiers differ, perhaps only in language: {} / {}", "識別要素が異なる（言語の違いの可能性）: {} / {}"),
    "subordinate.differs": (-6, "One heading may be a subordinate body: {}", "一方は下部組織の可能性: {}"),
    "legal-form.moved": (-1.5, "The legal form stands before one name and after the other", "法人組織の種類の位置（前株・後株）が異なる"),
    "legal-nature.differs": (-6, "The legal forms are of unlike kinds", "法人の性格が異なる"),
    "legal-form.differs": (-3, "The legal forms differ", "法人組織の種類が異なる"),
    "creator.equal": (2.5, "The same creator: {}", "創作者が一致: {}"),
    "creator.alike": (0, "The creators may be the same: {} / {}", "創作者が同一の可能性: {} / {}"),
    "creator.other-name": (-3, "Hardly any other record has this title, so {} and {} may be one creator", "同じタイトルがほかにほとんどなく、「{}」と「{}」は同じ創作者の別名の可能性"),
    "creator.one-sided": (-2.5, "Only one title names a creator: {}", "一方にのみ創作者がある: {}"),
    "creator.differs": (_DECISIVE, "The creators differ: {} / {}", "創作者が異なる: {} / {}"),
    "kind.differs": (-4, "The kinds differ: {} / {}", "種別が異なる: {} / {}"),
    "place.equal": (1, "The same place: {}", "場所が一致: {}"),
    "place.within": (0.5, "One place lies in the other: {} / {}", "一方の場所が他方に含まれる: {} / {}"),
    "place.differs": (-3, "The places differ: {} / {}", "場所が異なる: {} / {}"),
    "prefecture.differs": (_DECISIVE, "Local governments of two prefectures: {} / {}", "都道府県が異なる自治体: {} / {}"),
    "work.shared": (1.5, "Both cite {}", "同じ資料を情報源とする: {}"),
    "work.cited": (3, "One record cites a book that is under the other: {}", "一方の情報源が他方の書誌にある: {}"),
    "books.title": (4, "Each has a book called {}", "同じタイトルの書誌がある: {}"),
    "books.coauthor": (3, "Each has a book with {}", "共著者が同じ: {}"),
    "books.publisher": (0.5, "Each has a book from {}", "出版者が同じ: {}"),
    "books.together": (-4, "One book is under both, as if they were two authors: {}", "同じ書誌に両方がリンクしている（別の著者の可能性）: {}"),
    "books.before-birth": (-6, "One has a book of {}, and the other was born in {}", "一方に{}年刊の書誌があり、他方は{}年生まれ"),
    "books.years-apart": (-2, "Their books are {} years apart", "書誌の出版年が{}年離れている"),
    "note.birth": (3, "A NOTE gives the same year of birth: {}", "NOTE にある生年が一致: {}"),
    "note.birth.differs": (-6, "A NOTE gives another year of birth: {} / {}", "NOTE にある生年が異なる: {} / {}"),
    "note.institution": (1.5, "The NOTEs of both name {}", "NOTE に同じ機関がある: {}"),
    "note.occupation": (2, "A NOTE gives the other's occupation: {}", "NOTE に他方の職業・専攻分野がある: {}"),
    "saf.shared": (2, "Both have a SAF to {}", "同じレコードへの SAF がある: {}"),
    "identifier.shared": (9, "The same identifier: {}", "外部 ID が一致: {}"),
    "identifier.differs": (-9, "They are two records by their identifiers ({})", "外部 ID（{}）では別のレコード"),
    "identifier.split": (-5.5, "They have different {} identifiers", "外部 ID（{}）が異なる"),
    "ambiguous": (0, "One of them fits another record too, which conflicts with the other", "互いに別と見られる複数のレコードに一致する"),
}
# fmt: on

# With one of these a person must look, however high the total.
DOUBTS = frozenset(code for code in REASONS if code.endswith(".differs")) | {
    "years.apart",
    "years.slip",
    "name.one-character",
    "sf.shared",
    "creator.alike",
    "creator.one-sided",
    "identifier.split",
    "name.symbols",
    "name.no-forename",
    "name.one-part",
    "name.word-missing",
    "name.subtitle",
    "name.same-sound",
    "name.slip",
    "surname.loose",
    "qualifier.other",
    "legal-form.moved",
    "creator.other-name",
    "books.together",
    "books.before-birth",
    "books.years-apart",
}
# And with one of these too, unless the years of death agree or an identifier does.
SLIGHT_DOUBTS = frozenset(code for code in REASONS if code.endswith(".one-sided")) | {
    "years.near",
    "name.look-alike",
    "name.one-letter",
    "reading.loose",
    "occupation.overlaps",
    "name.respelt",
    "name.exchanged",
    "name.transcribed",
    "name.guessed-reading",
}
# What agrees beyond the name. Where namesakes are likely, `same` takes one of these.
CORROBORATION = frozenset(
    (
        "identifier.shared", "birth.equal", "death.equal", "start.equal", "end.equal", "meeting.equal",
        "occupation.equal", "generation.equal", "qualifier.equal", "qualifier.fuller", "place.equal", "work.shared",
        "work.cited", "books.title", "books.coauthor", "note.birth", "note.institution", "saf.shared", "sf.mutual",
        "sf.both",
    )
)  # fmt: skip
# A search shows a name that agrees only so as a near hit.
GUESSES = frozenset(
    (
        "name.guessed-reading", "name.slip", "name.one-letter", "name.one-character", "name.spelling", "name.no-forename",
        "name.one-part", "surname.loose", "forename.differs", "name.initials", "name.word-missing",
    )
)  # fmt: skip
# Too weak to count through an SF.
ONLY_BETWEEN_HEADINGS = frozenset(
    ("name.no-forename", "name.one-part", "name.guessed-reading", "name.slip", "forename.differs")
)


def total_weight(reasons: Iterable[Reason]) -> float:
    return sum(found.weight for found in reasons)


def reason(code: str, *details: object) -> Reason:
    weight, en, ja = REASONS[code]
    if not details:
        return Reason(code, weight, Message(en, ja))
    in_english = (detail.en if isinstance(detail, Message) else detail for detail in details)
    in_japanese = (detail.ja if isinstance(detail, Message) else detail for detail in details)
    return Reason(code, weight, Message(en.format(*in_english), ja.format(*in_japanese)))
