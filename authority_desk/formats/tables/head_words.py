"""The words that heads are made of, by what each one says.

Hiragana and katakana count as the same, as do upper and lower case. English words are listed without spaces.
"""

from enum import Enum, auto


class Word(Enum):
    UNKNOWN = auto()
    FILLER = auto()
    # How a name is written.
    READING = auto()
    ROMAJI = auto()
    NATIVE = auto()
    SORTING = auto()
    # Whom or what the column is about.
    AGENT = auto()  # a person or a body
    PERSON = auto()
    BODY = auto()
    WORK = auto()
    RELATED_PERSON = auto()  # not the one that the row is about
    RELATED_BODY = auto()
    # What the column holds.
    NAME = auto()
    PERSONAL_NAME = auto()
    SURNAME = auto()
    MEI = auto()  # 名: a given name alone, and "the name of" after another word
    GIVEN = auto()
    MIDDLE = auto()
    SUFFIX = auto()
    VARIANT = auto()
    FORMER = auto()
    TITLE = auto()
    UNIFORM = auto()
    ID = auto()
    NUMBER = auto()
    ROW_NUMBER = auto()
    BOOK_NUMBER = auto()
    BIRTH = auto()
    DEATH = auto()
    FOUNDING = auto()
    LIFE = auto()
    ERA = auto()
    DATE = auto()
    YEAR = auto()
    MONTH_OR_DAY = auto()
    PLACE = auto()
    BIRTHPLACE = auto()
    PREFECTURE = auto()
    MUNICIPALITY = auto()
    CONTACT = auto()
    TYPE = auto()
    NOTE = auto()
    SOURCE = auto()
    SEE_ALSO = auto()
    OTHER = auto()  # usual in a row of heads, and of no use to a record


WORDS = {
    Word.FILLER: """の お ご 御 あなた 必須 任意 全角 半角 表記 形 西暦 和暦 正式 等 など 情報 又は または 及び
        用 本人 を 入力 記入 して ください 下さい 教えて で は ですか your the or and full value text
        required optional official preferred display primary main dc dcterms dcndl foaf rdfs skos schema
        what is please enter""",
    Word.READING: """読み よみ 読み方 よみかた 読みがな よみがな 読み仮名 ふりがな 振り仮名 振仮名 かな
        仮名 かたかな ひらがな 片仮名 平仮名 るび reading yomi yomigana kana furigana hiragana katakana
        ruby phonetic transcription pronunciation hdngr""",
    Word.ROMAJI: """ローマ字 英字 英語 英文 欧文 英 アルファベット 原綴 原綴り 原語 原名 romaji roman romanized
        romanised romanization english en eng latin alphabet""",
    Word.NATIVE: "漢字 和文 日本語 和 邦文 kanji japanese ja jp jpn",
    Word.SORTING: "ソート 並べ替え 並び替え 排列 配列 検索 五十音 sort sortkey collation",
    Word.AGENT: """著者 著作者 作者 編著者 著編者 編者 責任表示 著者標目 作成者 典拠 レコード 項目 受賞者
        寄贈者 受章者 著作権者 author authors creator creators item agent entity record authority
        contributor contributors""",
    Word.PERSON: """人物 個人 作家 議員 職員 教員 教職員 社員 会員 委員 役員 研究者 研究代表者 執筆者
        候補者 当選者 講師 選手 学生 生徒 参加者 回答者 申込者 発表者 講演者 利用者 画家 作曲者 作曲家
        作詞者 監督 医師 構成員 メンバー person persons people human personal member staff researcher
        writer employee student faculty artist composer patron speaker candidate player""",
    Word.BODY: """団体 機関 組織 法人 会社 企業 商号 学校 大学 高校 小学校 中学校 高等学校 図書館 博物館
        美術館 館 施設 病院 事業所 事業者 自治体 地方公共団体 学会 協会 学協会 寺院 神社 店舗 サークル
        会議 社 校 園 organization organisation org corporate corporation company institution school
        university library museum body facility conference meeting""",
    Word.WORK: """作品 著作 図書 資料 書誌 論文 記事 雑誌 底本 シリーズ 叢書 課題 研究課題 work book
        article paper series biblio manifestation journal""",
    Word.RELATED_PERSON: """代表者 代表 担当者 担当 責任者 保護者 配偶者 紹介者 推薦者 入力者 校正者
        登録者 更新者 記入者 訳者 翻訳者 監修者 共著者 指導教員 館長 校長 学長 会長 社長 理事長 首長 市長
        父 母 世帯主 緊急 representative president director ceo spouse father mother manager assistant
        translator illustrator editor supervisor emergency""",
    Word.RELATED_BODY: """所属 所属先 勤務先 部署 部局 学部 学科 研究科 専攻 会派 政党 党派 出版者 出版社
        発行者 発行所 設置者 出身校 affiliation department dept division employer party publisher""",
    Word.NAME: "名称 正式名 正式名称 標目 典拠形アクセスポイント アクセスポイント name names label heading headings",
    Word.PERSONAL_NAME: "氏名 姓名 人名 名前 なまえ しめい フルネーム fullname shimei namae",
    Word.SURNAME: "姓 氏 名字 苗字 せい みょうじ surname lastname familyname last family sei lname",
    Word.MEI: "名 めい mei",
    Word.GIVEN: "下の名前 givenname firstname forename forenames first given fname",
    Word.MIDDLE: "ミドルネーム middlename middle additionalname",
    Word.SUFFIX: "suffix",
    Word.VARIANT: """から見よ参照 を見よ参照 別名 別称 異形 異名 筆名 ペンネーム 本名 戸籍名 通称 雅号 芸名 略称
        旧称 旧名 別表記 sf seefrom variant variants alias aliases pseudonym penname realname altlabel
        alternative alternate othernames abbreviation abbr acronym shortname aka
        略名 略号 短縮名 愛称 別号 俳号 画号 筆号 法号 俳名 幼名 法名 実名 別名義 別筆名""",
    Word.FORMER: "旧姓 maiden maidenname",
    Word.TITLE: "書名 タイトル 題名 標題 表題 受賞作 著書 題目 演題 論題 篇名 曲名 title titles",
    Word.UNIFORM: "統一 uniform",
    Word.ID: "id ids 識別子 管理番号 典拠番号 identifier identifiers ident uri authid qid",
    Word.NUMBER: "番号 コード no number code num",
    Word.ROW_NUMBER: "連番 通番 通し番号 一連番号 整理番号 項番 行番号 順位 順 seq index row sequence",
    Word.BOOK_NUMBER: "isbn issn ncid doi 請求記号 biblionumber",
    Word.BIRTH: """生 生まれ 生まれた 生れた 生まれになった 生誕 出生 誕生 birth born dob yob birthday
        birthdate birthyear bday""",
    Word.DEATH: """没 歿 死亡 死没 逝去 命日 亡くなった 亡くなられた 亡くなりになった 没した 物故
        death died dod yod deathdate deathyear""",
    Word.FOUNDING: "設立 創立 創設 創業 開校 開館 founded established inception",
    Word.LIFE: "生没 生歿 lifespan lifedates dates",
    Word.ERA: "元号 年号 era",
    Word.DATE: "年月日 年月 日付 date",
    Word.YEAR: "年 year years",
    Word.MONTH_OR_DAY: "月 日 月日 month day",
    Word.PLACE: "場所 所在地 place location",
    Word.BIRTHPLACE: "出生地 生地 生誕地 出身地 出身 birthplace",
    Word.PREFECTURE: "都道府県 県 pref prefecture state province region",
    Word.MUNICIPALITY: "市区町村 市町村 区市町村 市区郡 市区 市 city municipality town",
    Word.CONTACT: """住所 現住所 居住地 自宅 本籍 本籍地 郵便番号 郵便 〒 町域 町名 大字 丁目 番地 建物
        マンション 方書 部屋番号 電話 携帯 内線 ファックス ファクス メール メアド アドレス 連絡先
        マイナンバー address addr street zip zipcode postcode postal postalcode pobox phone telephone tel
        mobile cell fax email mail pager apartment""",
    Word.TYPE: "タイプ 種別 区分 種類 type kind",
    Word.NOTE: "注記 備考 メモ note notes remarks",
    Word.SOURCE: "出典 情報源 典拠資料 source",
    Word.SEE_ALSO: "からも見よ参照 をも見よ参照 saf seealso",
    Word.OTHER: """役職 職名 職位 職業 肩書 肩書き 役割 性別 年齢 選挙区 専門 分野 経歴 敬称 写真
        タイムスタンプ 出版年 発行年 ページ url role position job gender sex age occupation description
        件名 subject timestamp prefix country user file nick""",
}
