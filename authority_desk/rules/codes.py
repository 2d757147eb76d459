"""Every rule: its code, usual level, clause of the coding manual, and what it asks."""

from authority_desk.messages import Message
from authority_desk.rules.finding import Level, Rule

# Raise this when a rule's verdict on any record changes: files then check their records again.
RULES_VERSION = 8
RULES: dict[str, Rule] = {}


def _rule(code: str, level: str, clause: str, en: str, ja: str) -> Rule:
    """A `*` after the level marks a rule that rests on a guess."""
    RULES[code] = Rule(code, Level(level[0]), clause, Message(en, ja), level.endswith("*"))
    return RULES[code]


# fmt: off
SYNTAX = _rule("syntax", "E", "App. 6.5, 6.6",
    "The value does not follow the field's grammar.",
    "記述文法に合っていません。")
FIELD_UNKNOWN = _rule("field.unknown", "E", "App. 6.6",
    "This kind of record has no such field.",
    "このレコードにはないフィールドです。")
FIELD_REPEAT = _rule("field.repeat", "E", "each field's A",
    "The field is repeated too often.",
    "繰り返し数の上限を超えています。")
FIELD_LENGTH = _rule("field.length", "W", "each field's A",
    "The value is too long.",
    "フィールド長の上限を超えています。")
ID_CHECK = _rule("id.check", "W", "8.1.1.1",
    "The ID's check character is wrong.",
    "ID のチェック文字が合いません。")
TYPE_MISSING = _rule("type.missing", "W", "8.1.3.1",
    "A name needs a TYPE: p, f, c or m.",
    "TYPE（p, f, c, m のいずれか）がありません。")
TYPE_INVALID = _rule("type.invalid", "E", "8.1.3.1",
    "TYPE must be p, f, c or m.",
    "TYPE は p, f, c, m のいずれかです。")
HDNG_MISSING = _rule("hdng.missing", "E", "8.1.2.1A",
    "The record has no HDNG.",
    "典拠形アクセス・ポイント（HDNG）がありません。")
HDNG_NOT_UNIQUE = _rule("hdng.not-unique", "E", "8.1.2.1C, D2.5, F5.1",
    "Another record has this HDNG.",
    "同じ HDNG のレコードがほかにあります。")
HDNG_IS_VARIANT = _rule("hdng.is-variant", "W", "8.1.4.1C",
    "The HDNG is another record's SF.",
    "この HDNG は、別のレコードのから見よ参照（SF）と同じです。")
HDNG_OLD_FORM = _rule("hdng.old-form", "N", "8.1.2.1 D2.2",
    "Since NCR2018, identifying elements follow a comma, without brackets.",
    "NCR2018 では、識別要素は丸がっこに入れず、コンマに続けます。")
HDNG_PUNCTUATION = _rule("hdng.punctuation", "W", "8.1.2.1 D1.5, D2.2",
    "Punctuation, width or spacing is irregular.",
    "区切り記号、文字幅、スペースのいずれかが規定と異なります。")
HDNG_SPACE = _rule("hdng.space", "E", "8.1.2.1, FAQ Q4",
    "A half-width space comes before a qualifier's bracket.",
    "識別要素の丸がっこの前には半角スペースを入れます。")
HDNG_GAIJI = _rule("hdng.gaiji", "W*", "8.1.2.1, 基準 11.2",
    "A character outside the set stands between two ◆, and one is missing.",
    "外字は 2 つの ◆ で挟みます。片方がありません。")
HDNG_NUMERALS = _rule("hdng.numerals", "E", "8.1.2.1 D2.1",
    "A generation (世系) or a year is not in Arabic numerals.",
    "世系または年が、算用数字（年は西暦）になっていません。")
HDNG_GENERATION = _rule("hdng.generation", "W", "8.1.2.1 D1.4",
    "The generation (世系) belongs at the end of the preferred name.",
    "世系は優先名称の末尾に置きます。")
HDNG_HONORIFIC = _rule("hdng.honorific", "W*", "8.1.2.1 D1.11, D1.12",
    "The name has a title that the manual leaves out.",
    "採用しない尊称・称号が含まれています。")
HDNG_STRAY_WORD = _rule("hdng.stray-word", "W*", "8.1.2.1 D1",
    "A role such as 著, a slash or a label such as 本名 is no part of a person's name.",
    "「著」などの役割表示、スラッシュ、「本名」などの説明は、個人の名称に含めません。")
HDNG_ONE_WORD = _rule("hdng.one-word", "W", "8.1.2.1 D1.11.2, D1.12.2",
    "The name of an emperor or a nun is one word.",
    "天皇・皇族や尼僧の名称は、区切らず一語にします。")
HDNG_SCRIPT = _rule("hdng.script", "N", "8.1.0.2A",
    "Names in this script are romanised (ALA-LC).",
    "この文字種の名称は ALA-LC の翻字形にします。")
HDNG_BIRTH_MISSING = _rule("hdng.birth-missing", "W", "8.1.2.1 D2.5",
    "DATE has the birth year, and the HDNG lacks it.",
    "DATE にある生年が HDNG にありません。")
HDNG_OCCUPATION_UNNEEDED = _rule("hdng.occupation-unneeded", "W", "8.1.2.1 D2.7",
    "No namesake in this file calls for the occupation.",
    "このファイルには、職業・専攻分野で区別すべき同姓同名がいません。")
HDNG_DEATH_ADDED = _rule("hdng.death-added", "W", "8.1.2.1 F5.2",
    "A later death goes in DATE; the HDNG stays as it is.",
    "作成後に判明した没年は DATE に入れ、HDNG は変えません。")
YOMI_MISSING = _rule("yomi.missing", "E", "8.1.2.1 D3.1, E",
    "A name or title with kanji or hiragana needs a reading.",
    "漢字やひらがなを含む名称・タイトルにはヨミが必要です。")
YOMI_SCRIPT = _rule("yomi.script", "E", "8.1.2.1 D3.1",
    "Write the reading in full-width katakana.",
    "ヨミは全角カタカナにしてください。")
YOMI_SPELLING = _rule("yomi.spelling", "W", "8.1.2.1 D1.6.1",
    "A reading spells ヂ, ヅ, ヲ, ヰ, ヱ as ジ, ズ, オ, イ, エ.",
    "ヨミでは ヂ・ヅ・ヲ・ヰ・ヱ を ジ・ズ・オ・イ・エ と書きます。")
YOMI_SHAPE = _rule("yomi.shape", "W", "8.1.2.1 D1.6.1",
    "The reading is not divided by a comma as the name is.",
    "名称とヨミで、コンマによる区切り方が異なります。")
YOMI_IDENTIFIER = _rule("yomi.identifier", "E", "8.1.2.1 D2.4",
    "Years and other identifying elements have no reading.",
    "年などの識別要素はヨミに含めません。")
YOMI_NO = _rule("yomi.no", "W*", "8.1.2.1 D1.13",
    "The ノ that links surname and given name is left out.",
    "姓と名をつなぐ「ノ」はヨミに含めません。")
YOMI_DIVISION = _rule("yomi.division", "W*", "8.1.2.1 D1.8.2, D1.11-D1.13",
    "The reading is not divided into words as the manual asks.",
    "ヨミの分かち書きが規定と異なります。")
YOMI_LATIN = _rule("yomi.latin", "W*", "8.1.2.1 D3.1",
    "Latin letters and digits of the name stay as they are in the reading.",
    "名称中の英数字は、ヨミにもそのまま書きます。")
YOMI_IMPLAUSIBLE = _rule("yomi.implausible", "W*", "8.1.2.1 D3.1",
    "The name's characters are not read this way.",
    "名称の文字からは、このヨミになりません。")
YOMI_QUALIFIER = _rule("yomi.qualifier", "W*", "8.1.2.1",
    "A qualifier is not part of the reading.",
    "丸がっこ内の識別要素はヨミに含めません。")
YOMI_PINYIN = _rule("yomi.pinyin", "W*", "8.1.2.1 F3, 基準 8.3.1",
    "Pinyin is an other reading, written a syllable a word.",
    "ピンインは「その他のヨミ」とし、1 音節ごとに分かち書きします。")
YOMI_HANGUL = _rule("yomi.hangul", "W", "8.1.2.1 F3, 基準 8.3.1",
    "A name in hanja has hangul as its reading, divided by the comma as the name is.",
    "漢字形の韓国・朝鮮名はハングルをヨミとし、名称と同じ位置をコンマで区切ります。")
PLACE_KOREA = _rule("place.korea", "N*", "8.1.3.3 D4",
    "For a birth in colonial Korea, the region is written 朝鮮.",
    "植民地期の朝鮮半島の出生地は、地域名を「朝鮮」とします。")
DATE_FORM = _rule("date.form", "E", "8.1.3.4, App. 6.5",
    "DATE is not in a form for this TYPE.",
    "DATE がこの TYPE の形式に合っていません。")
DATE_ORDER = _rule("date.order", "E", "8.1.3.4, App. 6.5",
    "A later year stands before an earlier one.",
    "年の順序が逆になっています。")
DATE_MISMATCH = _rule("date.mismatch", "W", "8.1.2.1 F5.2",
    "HDNG and DATE disagree.",
    "HDNG と DATE の年が一致しません。")
SF_SURNAME_ONLY = _rule("sf.surname-only", "E*", "8.1.4.1 F3",
    "A reference from the surname alone is not made.",
    "姓だけのから見よ参照は作りません。")
SF_READING_ONLY = _rule("sf.reading-only", "E*", "8.1.4.1 F4",
    "Another reading needs the written name before it.",
    "ヨミだけのから見よ参照は作りません。表記形と組にしてください。")
SF_NO_READING = _rule("sf.no-reading", "E", "8.1.4.1 F5",
    "A reference in kanji needs its reading.",
    "漢字形の SF にはヨミが必要です。")
SF_SAME = _rule("sf.same", "W", "8.1.4.1A",
    "The SF repeats the HDNG or another SF.",
    "HDNG またはほかの SF と重複しています。")
SF_FLAG = _rule("sf.flag", "N", "8.1.4.1A",
    "The flag * is no longer used.",
    "統一標目形フラグ（*）は現在は使いません。")
SAF_VARIANT_ONLY = _rule("saf.variant-only", "E", "8.1.4.2 F2",
    "A difference of character form belongs in SF.",
    "字体が違うだけの形は SAF ではなく SF に入れます。")
SAF_EXPLAINED = _rule("saf.explained", "E*", "8.1.4.2 F3",
    "Words of explanation belong in a NOTE.",
    "説明の語句は SAF ではなく NOTE に入れます。")
SAF_SELF = _rule("saf.self", "E", "8.1.4.2",
    "The SAF refers to this record itself.",
    "からも見よ参照がこのレコード自身を指しています。")
SAF_SAME = _rule("saf.same", "W", "8.1.4.2E, 8.1.4.1 F1",
    "The SAF repeats another SAF or an SF.",
    "ほかの SAF または SF と重複しています。")
SAF_ROLE = _rule("saf.role", "W*", "8.1.4.2",
    "The SAF's role does not fit the kinds of the two records.",
    "SAF の関係が、2 件のレコードの種別に合いません。")
SAF_DANGLING = _rule("saf.dangling", "N", "8.1.4.2",
    "The SAF's ID is not in this file.",
    "参照先の ID がこのファイルにありません。")
NOTE_MISSING = _rule("note.missing", "E", "8.1.5.1A",
    "The record needs a NOTE that names its source.",
    "情報源を示す NOTE が必要です。")
NOTE_SOURCE_MISSING = _rule("note.source-missing", "W*", "8.1.5.1 F1, F4",
    "No NOTE names the source of the HDNG.",
    "HDNG の根拠とした情報源を示す NOTE がありません。")
FAMILY_TYPE = _rule("family.type", "W*", "5.2.2.1, App. 6.5",
    "A family's type follows its name in brackets: 徳川 (家).",
    "家族のタイプは、「徳川 (家)」のように丸がっこに入れて名称に続けます。")
FAMILY_DATES = _rule("family.dates", "W", "5.2.3.3",
    "DATE has the family's dates, and the HDNG lacks them.",
    "DATE にある家族の日付が HDNG にありません。")
BODY_PLACE = _rule("body.place", "W*", "5.3, CAT2020 9.3.3",
    "A body's PLACE is the name of the city, town or village.",
    "団体の PLACE には市町村名を記録します。")
BODY_RENAMED = _rule("body.renamed", "N", "5.3.4.2, 基準 第5版 8.5",
    "A renamed body gets a new record, linked by SAF.",
    "改称した団体は新しいレコードにし、SAF で結びます。")
CONFERENCE_SERIES = _rule("conference.series", "N*", "5.4, 基準 8.2.2",
    "A series of meetings has one record. The number, year and place go in the book's AL.",
    "回を重ねる会議は 1 件のレコードにします。回次・開催年・開催地は書誌の AL に記録します。")
WORK_READING = _rule("work.reading", "W", "6.2.1, 基準 9.3.1",
    "A work's reading begins with its creator's, without years, and “ -- ”.",
    "著作のヨミは、創作者のヨミ（生没年を除く）に「 -- 」でタイトルのヨミを続けます。")
WORK_OLD_FORM = _rule("work.old-form", "W*", "6.2.1",
    "In a work created under NCR2018, the creator's years follow a comma.",
    "NCR2018 適用後の著作では、創作者の生没年は丸がっこに入れず、コンマに続けます。")
WORK_CLASSIC = _rule("work.classic", "W*", "6.2.1, ニュースレター 34",
    "A Japanese classic is its title, with the work ID as a qualifier: (KOTEN:657).",
    "日本語の古典作品は、タイトルに著作 ID を「(KOTEN:657)」の形で付けます。")
WORK_CREATOR = _rule("work.creator", "W*", "6.2.1",
    "The creator is not written as their own record has it.",
    "創作者の形が、その創作者のレコードの HDNG と異なります。")
WORK_CREATOR_MISSING = _rule("work.creator-missing", "N*", "6.2.1",
    "The creator has no record in this file.",
    "創作者のレコードがこのファイルにありません。")
PRIVACY_DATE = _rule("privacy.date", "E", "8.1.3.4 F4, 8.1.2.1 F5.1",
    "Give a birth or death by its year only.",
    "生没年は年までとし、月日は記録しません。")
PRIVACY_PLACE = _rule("privacy.place", "E*", "8.1.3.3E",
    "PLACE must stop at the municipality.",
    "PLACE は市区町村までとし、それより細かい地名は記録しません。")
PRIVACY_PHONE = _rule("privacy.phone", "E*", "8.1.5.1 F3",
    "A telephone number must not be recorded.",
    "電話番号は記録できません。")
PRIVACY_ADDRESS = _rule("privacy.address", "E*", "8.1.5.1 F3",
    "An address or postal code must not be recorded.",
    "住所や郵便番号は記録できません。")
PRIVACY_CONTACT = _rule("privacy.contact", "E*", "8.1.5.1 F3",
    "An e-mail address must not be recorded.",
    "メールアドレスは記録できません。")
PRIVACY_SCHOOLING = _rule("privacy.schooling", "W*", "8.1.5.1 D3.3",
    "Schooling below university is not recorded.",
    "大学より前の学歴は記録しません。")
# fmt: on

# In free text, only the words around a date say that it is a birth or a death.
PRIVACY_DATE_IN_NOTE = PRIVACY_DATE._replace(level=Level.WARNING, is_guess=True)
# In a kept column, only the head or the neighbouring columns say so.
PRIVACY_DATE_IN_COLUMN = PRIVACY_DATE._replace(is_guess=True)
