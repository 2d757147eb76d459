"""Each rule, on both sides of its line. A case is the fields that differ from a clean record."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_desk.records.record import Extra, Record
from authority_desk.records.tagged import field_lines, parse_record
from authority_desk.rules import check as checking
from authority_desk.rules.check import RULES, check_alone, fix_all
from authority_desk.rules.finding import Level, Options

CLEAN = {"HDNG": "青木, 一郎||アオキ, イチロウ", "TYPE": "p", "NOTE": "文化人名録による"}


def record(case):
    lines = case.split(" // ") if case else []
    tags = {line.partition(":")[0] for line in lines}
    return parse_record([*(f"{tag}:{text}" for tag, text in CLEAN.items() if tag not in tags), *lines])


# code  case  =>  the same case after its fix, if there is one
FAULTS = """
syntax HDNG:青木, 一郎, 1936- 英語学)||アオキ, イチロウ => HDNG:青木, 一郎, 1936- 英語学||アオキ, イチロウ
syntax HDNG:青潮会 (東京||セイチョウカイ // TYPE:c
syntax SF:青井, 一 (1930-||アオイ, ハジメ
syntax PLACE:草津(滋賀県
syntax DATE:不詳
syntax NOTE:文化人名録\x07による => NOTE:文化人名録による
field.unknown MEMO:画家 => NOTE:文化人名録による // NOTE:MEMO: 画家
field.unknown KIND:title // HDNG:海物語||ウミ モノガタリ => KIND:title // HDNG:海物語||ウミ モノガタリ // TYPE:
field.repeat TYPE:p // TYPE:p => TYPE:p
field.repeat PLACE:北海道 // PLACE:青森県
field.repeat HDNG:青木, 一郎||アオキ, イチロウ||a||b||c
id.check ID:DA00089162
id.check SAF:青井, 一||アオイ, ハジメ <DA00089162>
type.missing TYPE: => TYPE:p
type.invalid TYPE:P => TYPE:p
type.invalid TYPE:x
hdng.missing HDNG:
hdng.old-form HDNG:青木, 一郎(1924-)||アオキ, イチロウ => HDNG:青木, 一郎, 1924-||アオキ, イチロウ
hdng.old-form HDNG:青木, 一郎 (1924- 工学)||アオキ, イチロウ => HDNG:青木, 一郎, 1924- 工学||アオキ, イチロウ
hdng.old-form HDNG:青木, 一郎(2世 1691-1756)||アオキ, イチロウ => HDNG:青木, 一郎 2世, 1691-1756||アオキ, イチロウ
hdng.old-form SF:青井, 一(1924-)||アオイ, ハジメ => SF:青井, 一, 1924-||アオイ, ハジメ
hdng.punctuation HDNG:青木，一郎，１９２４－||アオキ，イチロウ => HDNG:青木, 一郎, 1924-||アオキ, イチロウ
hdng.punctuation HDNG:青木,一郎||アオキ, イチロウ => HDNG:青木, 一郎||アオキ, イチロウ
hdng.punctuation HDNG:青木,  一郎 1924-||アオキ, イチロウ => HDNG:青木, 一郎, 1924-||アオキ, イチロウ
hdng.punctuation HDNG:青木, 一郎, 1936-, 教員||アオキ, イチロウ => HDNG:青木, 一郎, 1936- 教員||アオキ, イチロウ
hdng.punctuation HDNG:青木, 一郎8代目||アオキ, イチロウ => HDNG:青木, 一郎 8代目||アオキ, イチロウ
hdng.punctuation HDNG:Green,Ann, 1900 - 1980 => HDNG:Green, Ann, 1900-1980
hdng.punctuation HDNG:Green, Ann 1900-1980 => HDNG:Green, Ann, 1900-1980
hdng.punctuation HDNG:青潮会 （東京）||セイチョウカイ // TYPE:c => HDNG:青潮会 (東京)||セイチョウカイ // TYPE:c
hdng.numerals HDNG:青木, 一郎, 一九二四-||アオキ, イチロウ => HDNG:青木, 一郎, 1924-||アオキ, イチロウ
hdng.numerals HDNG:青木, 一郎, 昭和5-平成7||アオキ, イチロウ => HDNG:青木, 一郎, 1930-1995||アオキ, イチロウ
hdng.numerals HDNG:青木, 一郎, 昭和五年生||アオキ, イチロウ => HDNG:青木, 一郎, 1930-||アオキ, イチロウ
hdng.numerals HDNG:青木, 一郎(S5-)||アオキ, イチロウ => HDNG:青木, 一郎(1930-)||アオキ, イチロウ
hdng.numerals HDNG:円海, 天保十二年-||エンカイ => HDNG:円海, 1841-||エンカイ
hdng.numerals HDNG:青木, 一郎, 昭和99-||アオキ, イチロウ
hdng.numerals HDNG:青木, 一郎 八代目||アオキ, イチロウ => HDNG:青木, 一郎 8代目||アオキ, イチロウ
hdng.numerals DATE:昭和5-60 => DATE:1930-1985
hdng.numerals DATE:-令和元年 => DATE:-2019
hdng.numerals DATE:一九六四-一九八一 // TYPE:c => DATE:1964-1981 // TYPE:c
hdng.generation HDNG:青木, 一郎, 8代目, 1895-||アオキ, イチロウ => HDNG:青木, 一郎 8代目, 1895-||アオキ, イチロウ
hdng.generation HDNG:青木, 一郎, 1895-1983 8代目||アオキ, イチロウ => HDNG:青木, 一郎 8代目, 1895-1983||アオキ, イチロウ
hdng.generation HDNG:青木, 一郎, 1895-1983, 8代目||アオキ, イチロウ => HDNG:青木, 一郎 8代目, 1895-1983||アオキ, イチロウ
hdng.generation HDNG:8代目 青木, 一郎||アオキ, イチロウ => HDNG:青木, 一郎 8代目||アオキ, イチロウ
hdng.generation HDNG:青木 8代目, 一郎||アオキ, イチロウ => HDNG:青木, 一郎 8代目||アオキ, イチロウ
hdng.honorific HDNG:今上天皇||キンジョウ テンノウ
hdng.honorific HDNG:後青河上皇, 1127-1192||ゴアオカワ ジョウコウ
hdng.honorific HDNG:青海法親王||セイカイ ホッシンノウ
hdng.honorific HDNG:青海大師||セイカイ ダイシ
hdng.honorific HDNG:青海国師||セイカイ コクシ
hdng.honorific HDNG:青海上人||セイカイ ショウニン
hdng.honorific HDNG:青海阿闍梨||セイカイ アジャリ
hdng.honorific HDNG:釈円海||シャク エンカイ
hdng.stray-word HDNG:青木, 一郎/著||アオキ, イチロウ/チョ => HDNG:青木, 一郎||アオキ, イチロウ
hdng.stray-word HDNG:青木みよ子/ぶん||アオキ ミヨコ/ブン => HDNG:青木みよ子||アオキ ミヨコ
hdng.stray-word HDNG:青木一郎/||アオキ イチロウ/ => HDNG:青木一郎||アオキ イチロウ
hdng.stray-word HDNG:青木, 一郎著||アオキ, イチロウチョ
hdng.stray-word HDNG:青木, 一郎 さく||アオキ, イチロウ
hdng.stray-word HDNG:青木, 一郎 (著)||アオキ, イチロウ
hdng.stray-word SF:青井, 一(本名)||アオイ, ハジメ => SF:青井, 一||アオイ, ハジメ // NOTE:文化人名録による // NOTE:本名:青井, 一
hdng.stray-word SF:旧姓：青井||アオイ
hdng.one-word HDNG:青和, 天皇||セイワ, テンノウ => HDNG:青和天皇||セイワ テンノウ
hdng.one-word HDNG:妙海, 尼||ミョウカイ, ニ => HDNG:妙海尼||ミョウカイニ
hdng.script HDNG:Иванов, Иван
hdng.birth-missing DATE:1930 => HDNG:青木, 一郎, 1930-||アオキ, イチロウ // DATE:1930
hdng.birth-missing HDNG:Green, Ann, -1990 // DATE:1930-1990 => HDNG:Green, Ann, 1930-1990 // DATE:1930-1990
hdng.birth-missing ID:DA00089161 // HDNG:Ann // DATE:1930-1990 => ID:DA00089161 // HDNG:Ann, 1930- // DATE:1930-1990
yomi.missing HDNG:青木, 一郎
yomi.missing HDNG:あおき, いちろう
yomi.missing HDNG:周, 伟明, 1893-1976
yomi.missing HDNG:王, 青山||||wang, qing shan
yomi.missing HDNG:청조大學校 // TYPE:c
yomi.hangul HDNG:金, 青洙||||김, 청수 => HDNG:金, 青洙||김, 청수
yomi.missing HDNG:青潮会 // TYPE:c
yomi.missing SAF:青井, 一 <>
yomi.script HDNG:青木, 一郎||あおき, いちろう => HDNG:青木, 一郎||アオキ, イチロウ
yomi.script HDNG:青木, 一郎||アオキ, 一郎
yomi.spelling HDNG:青木, しづゑ||アオキ, シヅヱ => HDNG:青木, しづゑ||アオキ, シズエ
yomi.shape HDNG:青木, 一郎||アオキ イチロウ => HDNG:青木, 一郎||アオキ, イチロウ
yomi.shape HDNG:青木, 一郎||アオキイチロウ
yomi.shape HDNG:円海||エン, カイ
yomi.identifier HDNG:青木, 一郎, 1930-||アオキ, イチロウ, 1930- => HDNG:青木, 一郎, 1930-||アオキ, イチロウ
yomi.identifier HDNG:青木, 一郎||アオキ, イチロウ(1930-) => HDNG:青木, 一郎||アオキ, イチロウ
yomi.identifier HDNG:青木, 一郎, 工学||アオキ, イチロウ, コウガク => HDNG:青木, 一郎, 工学||アオキ, イチロウ
yomi.identifier HDNG:円海, 774-835||エンカイ, 774-835 => HDNG:円海, 774-835||エンカイ
yomi.identifier HDNG:青木 (家)||アオキ (ケ) // TYPE:f => HDNG:青木 (家)||アオキ // TYPE:f
yomi.no HDNG:藤原, 青任||フジワラノ, アオトウ => HDNG:藤原, 青任||フジワラ, アオトウ
yomi.no HDNG:小野, 青風||オノノ, アオカゼ => HDNG:小野, 青風||オノ, アオカゼ
yomi.no HDNG:源, 青之||ミナモトノ, アオユキ => HDNG:源, 青之||ミナモト, アオユキ
yomi.no HDNG:安倍, 青明||アベノ, セイメイ => HDNG:安倍, 青明||アベ, セイメイ
yomi.no HDNG:蘇我, 青子||ソガノ, アオコ => HDNG:蘇我, 青子||ソガ, アオコ
yomi.no HDNG:山部, 青人||ヤマベノ, アオヒト => HDNG:山部, 青人||ヤマベ, アオヒト
yomi.no HDNG:高市, 青人||タケチノ, アオヒト => HDNG:高市, 青人||タケチ, アオヒト
yomi.division HDNG:青和天皇||セイワテンノウ => HDNG:青和天皇||セイワ テンノウ
yomi.division HDNG:青子内親王||セイシナイシンノウ => HDNG:青子内親王||セイシ ナイシンノウ
yomi.division HDNG:妙海尼||ミョウカイ ニ => HDNG:妙海尼||ミョウカイニ
yomi.division HDNG:藤原青綱母||フジワラ アオツナノハハ => HDNG:藤原青綱母||フジワラ アオツナ ノ ハハ
yomi.division HDNG:ジョージ青木||ジョージアオキ => HDNG:ジョージ青木||ジョージ アオキ
yomi.latin HDNG:覆面作家 Z||フクメン サッカ ゼット
place.korea HDNG:Aoki, Ichiro, 1930- // PLACE:韓国 => HDNG:Aoki, Ichiro, 1930- // PLACE:朝鮮(韓国)
date.form HDNG:Ann, 1930- // DATE:1930 - 1995 => HDNG:Ann, 1930- // DATE:1930-1995
date.form HDNG:Ann, 1930- // DATE:１９３０年〜 => HDNG:Ann, 1930- // DATE:1930-
date.form HDNG:Ann, 1930- // DATE:1930-不詳 => HDNG:Ann, 1930- // DATE:1930-
date.form DATE:1984;1985
date.form DATE:1984-1985 // TYPE:m
date.form DATE:1984.5.3 // TYPE:m
date.order DATE:1981-1964 // TYPE:c
date.order HDNG:青木, 一郎, 1995-1930||アオキ, イチロウ
date.mismatch HDNG:Green, Ann, 1930- // DATE:1931
date.mismatch HDNG:Green, Ann, 1930-1990 // DATE:1930-1991
sf.surname-only SF:青木||オオキ => SF:青木, 一郎||オオキ, イチロウ
sf.surname-only SF:アオキ
sf.reading-only SF:アオキ, カズオ => SF:青木, 一郎||アオキ, カズオ
sf.reading-only SF:オオキ, イチロウ => SF:青木, 一郎||オオキ, イチロウ
sf.reading-only SF:アオキ, イチロウ => SF:
sf.no-reading SF:靑木, 一郎 => SF:靑木, 一郎||アオキ, イチロウ
sf.no-reading SF:青井, 一
sf.no-reading HDNG:Aoki, Ichirō // SF:青木, 一郎
sf.same SF:青木, 一郎||アオキ, イチロウ => SF:
sf.same SF:Aoki, I. // SF:Aoki, I. => SF:Aoki, I.
sf.flag SF:*Aoki, Ichiro => SF:Aoki, Ichiro
saf.variant-only SAF:靑木, 一郎||アオキ, イチロウ <> => SF:靑木, 一郎||アオキ, イチロウ
saf.variant-only SAF:靑木, 一郎, 1930-||アオキ, イチロウ <DA00089161> => SF:靑木, 一郎, 1930-||アオキ, イチロウ
saf.explained SAF:Green, Ann (旧姓) => SAF:Green, Ann // NOTE:文化人名録による // NOTE:SAF「Green, Ann」: 旧姓
saf.explained SAF:本名:Green, Ann => SAF:Green, Ann // NOTE:文化人名録による // NOTE:SAF「Green, Ann」: 本名
saf.explained SAF:Ann をも見よ => SAF:Ann // NOTE:文化人名録による // NOTE:SAF「Ann」: をも見よ
saf.explained SAF:Ann <DA00089161> 詩で => SAF:Ann <DA00089161> // NOTE:文化人名録による // NOTE:SAF「Ann」: 詩で
saf.self ID:DA00089161 // SAF:青井, 一||アオイ, ハジメ <DA00089161> => ID:DA00089161
saf.self SAF:青木, 一郎||アオキ, イチロウ <> => SAF:
saf.same SAF:Green, Ann // SAF:Green, Ann => SAF:Green, Ann
saf.same SF:Green, Ann // SAF:Green, Ann
note.missing NOTE:
note.source-missing NOTE:青潮大学文学部助教授, 文学博士 // NOTE:旧姓:青井 // NOTE:専攻:精神医学
hdng.generation HDNG:青木, 一郎, 二十四世||アオキ, イチロウ => HDNG:青木, 一郎 二十四世||アオキ, イチロウ
hdng.generation HDNG:二十四世 青木, 一郎||アオキ, イチロウ => HDNG:青木, 一郎 二十四世||アオキ, イチロウ
hdng.generation HDNG:青木, 一郎, 1895-1939, 二世||アオキ, イチロウ => HDNG:青木, 一郎 二世, 1895-1939||アオキ, イチロウ
hdng.space HDNG:青潮町立図書館(奈良県)||セイチョウ // TYPE:c => HDNG:青潮町立図書館 (奈良県)||セイチョウ // TYPE:c
hdng.space HDNG:青潮会（東京）||セイチョウカイ // TYPE:c => HDNG:青潮会 (東京)||セイチョウカイ // TYPE:c
hdng.space HDNG:青木(家)(紀州藩)||アオキ // TYPE:f => HDNG:青木 (家) (紀州藩)||アオキ // TYPE:f
hdng.space HDNG:海記(KOTEN:5298)||カイキ // KIND:title // TYPE: => HDNG:海記 (KOTEN:5298)||カイキ // KIND:title // TYPE:
hdng.space HDNG:Tide(State). Guard // TYPE:c => HDNG:Tide (State). Guard // TYPE:c
hdng.space HDNG:Green, Ann -- Tide(Opera) // TYPE: => HDNG:Green, Ann -- Tide (Opera) // TYPE:
hdng.space HDNG:Green, A. B.(Ann Beth) => HDNG:Green, A. B. (Ann Beth)
hdng.space HDNG:Tide // TYPE:c // SF:Tide(Firm) => HDNG:Tide // TYPE:c // SF:Tide (Firm)
hdng.space SAF:青潮座(東京)||セイチョウザ <> => SAF:青潮座 (東京)||セイチョウザ <>
hdng.gaiji HDNG:◆D12345田会||ヨシダカイ // TYPE:c
yomi.qualifier HDNG:青木 (家)||アオキケ // TYPE:f => HDNG:青木 (家)||アオキ // TYPE:f
yomi.qualifier HDNG:青潮会 (東京)||セイチョウカイ (トウキョウ) // TYPE:c => HDNG:青潮会 (東京)||セイチョウカイ // TYPE:c
yomi.qualifier HDNG:青潮会 (奈良県)||セイチョウカイ ナラケン // TYPE:c => HDNG:青潮会 (奈良県)||セイチョウカイ // TYPE:c
yomi.qualifier HDNG:青潮会 (1949)||セイチョウカイ 1949 // TYPE:c => HDNG:青潮会 (1949)||セイチョウカイ // TYPE:c
yomi.pinyin HDNG:周, 伟明||シュウ, イメイ||zhou, weiming => HDNG:周, 伟明||シュウ, イメイ||zhou, wei ming
yomi.pinyin HDNG:青海大学||セイカイ ダイガク||qinghai daxue // TYPE:c => HDNG:青海大学||セイカイ ダイガク||qing hai da xue // TYPE:c
yomi.pinyin HDNG:周, 伟明||zhou, weiming => HDNG:周, 伟明||||zhou, wei ming
yomi.hangul HDNG:金, 青洙||김청수 => HDNG:金, 青洙||김, 청수
yomi.hangul HDNG:金, 青洙||김 청수 => HDNG:金, 青洙||김, 청수
yomi.hangul HDNG:金, 青洙||김수
date.form DATE:195X // TYPE:c => DATE:195- // TYPE:c
date.form DATE:1952-196? // TYPE:c => DATE:1952-196- // TYPE:c
date.form DATE:1980年代 // TYPE:m => DATE:198- // TYPE:m
date.form DATE:1984, 1985 // TYPE:m => DATE:1984;1985 // TYPE:m
date.order DATE:1985;1984 // TYPE:m => DATE:1984;1985 // TYPE:m
date.order DATE:1985;197- // TYPE:m => DATE:197-;1985 // TYPE:m
date.order DATE:1972-196- // TYPE:c
date.mismatch HDNG:Tide (1949) // TYPE:c // DATE:1950
date.mismatch HDNG:Green (Family : 1613-1917) // TYPE:f // DATE:1613-1918
sf.same HDNG:青潮会||セイチョウ カイ // TYPE:c // SF:青潮会||セイチョウ カイ => HDNG:青潮会||セイチョウ カイ // TYPE:c
sf.same SF:青木, 一郎||アオキ, イチ ロウ => SF:
family.type HDNG:青木家||アオキケ // TYPE:f => HDNG:青木 (家)||アオキ // TYPE:f
family.type HDNG:青木家 (紀州藩)||アオキ ケ // TYPE:f => HDNG:青木 (家) (紀州藩)||アオキ // TYPE:f
family.type HDNG:Green family // TYPE:f => HDNG:Green (Family) // TYPE:f
family.type HDNG:氏家||ウジイエ // TYPE:f
family.type HDNG:青木||アオキ // TYPE:f
family.dates HDNG:Green (Dynasty) // TYPE:f // DATE:1613-1917 => HDNG:Green (Dynasty : 1613-1917) // TYPE:f // DATE:1613-1917
family.dates HDNG:青 (家) (青, 一, 1862-1922)||アオ // TYPE:f // DATE:1613- => HDNG:青 (家) (1613-) (青, 一, 1862-1922)||アオ // TYPE:f // DATE:1613-
body.place TYPE:c // PLACE:斑鳩町 => TYPE:c // PLACE:斑鳩町(奈良県)
body.place TYPE:c // PLACE:奈良県生駒郡斑鳩町 => TYPE:c // PLACE:斑鳩町(奈良県)
body.place TYPE:c // PLACE:北海道阿寒町 => TYPE:c // PLACE:阿寒町(北海道)
body.place TYPE:c // PLACE:阿寒町
body.place TYPE:c // PLACE:池田町
body.place TYPE:c // PLACE:千代田区 => TYPE:c // PLACE:東京都
body.place TYPE:c // PLACE:大分市;東京都港区 => TYPE:c // PLACE:大分市;東京都
body.place TYPE:c // PLACE:中央区
body.place TYPE:c // PLACE:横浜市港北区 => TYPE:c // PLACE:横浜市
body.place TYPE:c // PLACE:三重県四日市市 => TYPE:c // PLACE:四日市市
body.place TYPE:c // PLACE:広島県府中市 => TYPE:c // PLACE:府中市(広島県)
conference.series HDNG:第3回青潮会議||ダイ3カイ セイチョウ カイギ // TYPE:m => HDNG:青潮会議||セイチョウ カイギ // TYPE:m // NOTE:文化人名録による // NOTE:第3回青潮会議
conference.series HDNG:Tide (3rd : 1984 : Kobe) // TYPE:m => HDNG:Tide // TYPE:m // NOTE:文化人名録による // NOTE:Tide (3rd : 1984 : Kobe)
conference.series HDNG:青潮学会第3回大会||セイチョウ ガッカイ ダイ3カイ タイカイ // TYPE:m
conference.series HDNG:Tide (1984 : Kobe) // TYPE:m
work.reading HDNG:青木, 一郎, 1941- -- 海||ウミ // TYPE:
work.reading HDNG:青, 一, 1941- -- 海||アオ, イチ, 1941- -- ウミ // TYPE: => HDNG:青, 一, 1941- -- 海||アオ, イチ -- ウミ // TYPE:
work.old-form ID:EB00006556 // HDNG:Green, Ann (1941-) -- Tide // TYPE: => ID:EB00006556 // HDNG:Green, Ann, 1941- -- Tide // TYPE:
work.classic HDNG:海記 (koten: 657)||カイキ // KIND:title // TYPE: => HDNG:海記 (KOTEN:657)||カイキ // KIND:title // TYPE:
work.classic HDNG:海記 (KOTEN:)||カイキ // KIND:title // TYPE:
work.classic HDNG:円海 -- 海記 (KOTEN:657)||エンカイ -- カイキ // TYPE:
"""  # noqa: E501
CASES = [
    (*line.partition(" => ")[0].split(" ", 1), line.partition(" => ")[2])
    for line in FAULTS.strip().split("\n")
]

VALID = """
ID:DA0304459X // MARCID:123 // PLACE:草津(滋賀県)
HDNG:青木, 一郎, 1930- 工学||アオキ, イチロウ // DATE:1930-1995
HDNG:青木, 一郎, 生物学||アオキ, イチロウ
HDNG:青木, 一郎 8代目, 1895-1983||アオキ, イチロウ 8ダイメ
HDNG:青木, 一郎 8 代目||アオキ, イチロウ
HDNG:青木, 一郎 初代||アオキ, イチロウ ショダイ
HDNG:青木, 一郎, 1696?-1772?||アオキ, イチロウ // DATE:[1696?]-1772
HDNG:青木, 一郎, -1000||アオキ, イチロウ // DATE:-1000
HDNG:青木, 一郎, 9世紀||アオキ, イチロウ
HDNG:青木, 一郎, 天保頃||アオキ, イチロウ
HDNG:青木, 一郎 (架空の人物)||アオキ, イチロウ
HDNG:青木, 一郎||アオキ, イチロウ||Aoki, Ichiro||b
DATE:1918?-1995
DATE:-1995
HDNG:Green, Ann, 1918- // DATE:1918-19
HDNG:青木, 一二三||アオキ, ヒフミ // SF:青木, 五十六, 1884-1943||アオキ, イソロク
HDNG:三代, 一世||ミシロ, カズヨ // SF:八代, 正三||ヤシロ, ショウゾウ
HDNG:青木, 大師||アオキ, ダイシ
HDNG:釈, 青空||シャク, セイクウ // SF:釈青空||シャク セイクウ // SF:青空上人||セイクウ ショウニン
HDNG:天皇陛下||テンノウ ヘイカ // DATE:1960
HDNG:青子内親王, -1201||セイシ ナイシンノウ
HDNG:妙海尼||ミョウカイニ
HDNG:円海, 僧侶||エンカイ
HDNG:紀, 青雄||キノ, アオオ // SF:藤原, 青雄||フジワラノ, アオオ
HDNG:小野, 青||オノ, アオ
HDNG:多, 青麻呂||オオノ, アオマロ
HDNG:青潮, 文化, 連合会||セイチョウ, ブンカ, レンゴウカイ
HDNG:McCoy, Ann // SF:Mc Coy, Ann
NOTE:Blue tide [SR] p1989: label
HDNG:上野, 青||ウエノ, アオ
HDNG:中園, 青||ナカゾノ, アオ
HDNG:狩野, 青||カノ, アオ
HDNG:日下野, 青||クサカノ, アオ
HDNG:信濃, 青||シナノ, アオ
HDNG:大角, 青||オオツノ, アオ
HDNG:青野々, 一||アオノノ, ハジメ
HDNG:覆面作家 Z||フクメン サッカ Z
HDNG:ルビー
HDNG:カザノ, マリオ||カザノ, マリオ
HDNG:グリーン, メアリー、アン||グリーン, メアリー、アン
HDNG:Green, A. B. (Ann Beth), 1947- // SF:Green // SF:グリーン, アン
HDNG:Green, Ann, Mrs., 1814-1887 // SF:Грин, Анна
HDNG:Paulus IX, Pope, ca. 1500-1550
HDNG:Philon, 384-322 B.C. // DATE:384-322 B.C.
HDNG:フィロン, 前427-前347 // DATE:前427-前347
HDNG:周, 伟明||シュウ, イメイ
HDNG:王, 青山||オウ, セイザン||wang, qing shan // SF:王, 靑山
HDNG:金, 青洙||김, 청수 // SF:金, 靑洙
HDNG:김, 청수
HDNG:Wang, Qingshan // SF:王, 青山
HDNG:青木, 一郎, 1950-||アオキ, イチロウ // PLACE:韓国
HDNG:青木 (家) (1613-1917) (紀州藩)||アオキ // TYPE:f // DATE:1613-1917
HDNG:青潮町立図書館 (奈良県)||セイチョウ チョウリツ トショカン // TYPE:c // DATE:1967-1967
HDNG:青海大師||セイカイ ダイシ // TYPE:c // SF:セイカイ ダイシ // DATE:1986
HDNG:青潮会議 (東京)||セイチョウ カイギ // TYPE:m // DATE:1984;1985
HDNG:Green, Brown & Co. // TYPE:c
HDNG:青木, 一郎(1941-) -- 青海上人||アオキ, イチロウ -- セイカイ ショウニン // TYPE:
SF:青木, 一郎||アオキ, カズオ // SF:靑木, 一郎||アオキ, イチロウ // SF:Aoki, Ichiro
SF:グリーン, ジョージ // SF:ルビー // SF:あおき, いちろう||アオキ, イチロウ // SF:青木亭||アオキテイ
SAF:青井, 一(1930-)||あおい <DA00089161>
SAF:青潮座 (東京)||セイチョウザ <>
SAF:本名, 一||ホンナ, ハジメ <> // SAF:青潮改名研究会||セイチョウ カイメイ ケンキュウカイ <>
SAF:青木, 一郎||アオキ, カズオ <>
NOTE:『海』（青潮社, 1984）
NOTE:ヨミは本人回答
NOTE:ヨミは推量形
NOTE:SRC:海 / 青木一郎著
NOTE:画家 // NOTE:Her Blue tide, 1955
HDNG:青木, 一世, 1930-||アオキ, カズヨ // SF:青木, 八十世||アオキ, ヤソヨ
HDNG:(株)青潮||セイチョウ // TYPE:c // SF:青潮(抄)の会||セイチョウ (ショウ) ノ カイ
HDNG:青潮会 (阿寒町(北海道))||セイチョウカイ // TYPE:c // PLACE:阿寒町(北海道) // DATE:195-
HDNG:◆D12345◆田会||ヨシダカイ // TYPE:c // PLACE:桜村;つくば市 // DATE:1952-196-
HDNG:青潮会||セイチョウ カイ // TYPE:c // SF:青潮会||セイチョウカイ // PLACE:府中市(東京都) // DATE:195--1953
HDNG:青潮会奈良県 (奈良県)||セイチョウカイ ナラケン // TYPE:c // PLACE:沖縄県 // DATE:-1968
HDNG:Tide (1949) // TYPE:c // PLACE:Venezia (Venice) // DATE:1949-1960
TYPE:c // PLACE:東京都;四日市市;十日町市;東村山市;郡山市;大和郡山市;浦和市;上海市;新疆ウイグル自治区
PLACE:斑鳩町
HDNG:三宅 (家)||ミヤケ // TYPE:f // SF:三宅家||ミヤケケ
HDNG:青木 (氏)||アオキ // TYPE:f
HDNG:Green (Dynasty : 1613-1917) // TYPE:f // DATE:1613-1917
HDNG:Conference on 21st Century Tides // TYPE:m // DATE:198-;1985;1985
HDNG:第二次世界大戦研究集会||ダイニジ セカイ タイセン ケンキュウ シュウカイ // TYPE:m // DATE:198-
HDNG:青木, 一郎, 1941- -- Tide||アオキ, イチロウ -- Tide // TYPE:
HDNG:Green, Ann, 1900-1980 -- 海||ウミ // TYPE:
ID:EA00008747 // HDNG:Green, Ann(1941-) -- Tide // TYPE:
HDNG:海記 (円海著 KOTEN:657)||カイキ // KIND:title // TYPE:
HDNG:周, 伟明||シュウ, イメイ||zhou, wei ming
HDNG:◆D12345◆田, 茂||ヨシダ, シゲル // SF:青木, ◆U20BB7◆郎||アオキ, キチロウ
HDNG:森, 仁||モリ, ジン||Mori, Jin
"""


def codes(record, **options):
    return [finding.code for finding in check_alone(record, Options(**options))]


@pytest.mark.parametrize(("code", "case", "mended"), CASES)
def test_a_fault_draws_its_finding_alone(code, case, mended):
    faulty = record(case)
    (finding,) = check_alone(faulty)
    assert finding.code == code
    assert 0 <= finding.span[0] <= finding.span[1] <= len(finding.value)
    assert (finding.fix is not None) == bool(mended)
    if mended:
        assert field_lines(fix_all(faulty, code)) == field_lines(record(mended))


@pytest.mark.parametrize("case", VALID.strip().split("\n"))
def test_a_valid_record_draws_nothing(case):
    assert codes(record(case)) == []


def test_every_rule_of_a_lone_record_has_a_case():
    elsewhere = {
        *checking.RELATED_CODES,
        "hdng.death-added",
        "body.renamed",
        "saf.role",
        "field.length",
        "yomi.implausible",
    }
    assert {code for code, _, _ in CASES} == {c for c in RULES if not c.startswith("privacy.")} - elsewhere


@pytest.mark.parametrize(
    ("case", "text"),
    [
        ("HDNG:青木, 一郎(1924-)||アオキ, イチロウ", "(1924-)"),
        ("HDNG:青木, 一郎||アオキ, いちろう", "いちろう"),
        ("HDNG:青木, 一郎, 1930-||アオキ, イチロウ, 1930-", ", 1930-"),
        ("HDNG:青木, 一郎, 昭和5-||アオキ, イチロウ", "昭和5"),
        ("SF:*青井, しづ||アオイ, シヅ", "ヅ"),
    ],
)
def test_the_span_marks_the_fault(case, text):
    finding = check_alone(record(case))[-1]
    assert finding.value[slice(*finding.span)] == text


@pytest.mark.parametrize(
    ("record_id", "created", "level"),
    [
        ("", "", "N"),
        ("", "20241030", "N"),
        ("", "20241031", "E"),
        ("DB00314527", "", "N"),
        ("DB00314538", "", "E"),
        ("LA00000011", "", "N"),
    ],
)
def test_the_old_form_is_an_error_under_ncr2018(record_id, created, level):
    old = replace(record("HDNG:Green, Ann (1924-)"), id=record_id, created=created)
    assert [f.level for f in check_alone(old) if f.code == "hdng.old-form"] == [Level(level)]


@pytest.mark.parametrize(("tag", "most"), [("SF", 32), ("SAF", 32), ("NOTE", 128)])
def test_repeats(tag, most):
    values = tuple(f"Green, Ann, {1800 + n}" for n in range(most + 1))
    assert codes(record("").with_values(tag, values[:most])) == []
    assert codes(record("").with_values(tag, values)) == ["field.repeat"]


def test_length_is_counted_in_the_chosen_encoding():
    assert codes(record("NOTE:SRC:" + "あ" * 340)) == []
    assert codes(record("NOTE:SRC:" + "あ" * 341)) == ["field.length"]
    assert codes(record("NOTE:SRC:" + "あ" * 341), length_encoding="euc-jp") == []
    assert codes(record("HDNG:Ao||" + "ア" * 84)) == []
    assert codes(record("HDNG:Ao||" + "ア" * 85)) == ["field.length"]
    assert codes(record("PLACE:" + "a" * 255)) == ["field.length"]


def test_what_tagged_text_would_have_tidied():
    assert codes(replace(record(""), hdng="Green, Ann ")) == ["hdng.punctuation"]
    assert codes(replace(record(""), hdng="青木, 一郎||ｱｵｷ, ｲﾁﾛｳ")) == ["yomi.script"]
    assert codes(replace(record(""), extras=(Extra("marc", "670", "a"),))) == []


def test_without_a_type_a_body_is_not_taken_for_a_person():
    assert codes(
        record("HDNG:青潮町立図書館 (奈良県)||セイチョウ チョウリツ トショカン // TYPE: // DATE:1950")
    ) == ["type.missing"]
    assert codes(record("HDNG:青木, 一郎(1924-)||アオキ, イチロウ // TYPE:")) == [
        "hdng.old-form",
        "type.missing",
    ]


def test_a_record_that_awaits_deletion_names_nobody():
    assert codes(record("HDNG:削除予定データ 2024103112")) == []


def joined(pieces, most):
    return st.lists(st.sampled_from(pieces.split("/")), min_size=1, max_size=most).map("".join)


WRITTEN = joined(
    "青/野/小野/藤原/八/代目/天皇/今上/尼/上人/大師/釈/親王/昭和/五/年/三月/一日/丁目/番地/女/ー/ルビー/の", 3
)
READ = joined("アオ/オノ/ノ/フジワラ/キ/テンノウ/ニ", 3)


@settings(max_examples=400)
@given(
    WRITTEN,
    WRITTEN,
    st.sampled_from(["", ", 1930-", ", 1930-1995", ", 1995-1930", "(1930-)", " (1930-1995)"]),
    READ,
    READ,
)
def test_the_short_cut_for_ordinary_headings_misses_nothing(surname, forename, years, first, second):
    hdng = f"{surname}, {forename}{years}||{first}, {second}"
    person = Record(hdng, "p", see_from=(hdng,))

    def outcome():
        return [(f.code, f.level, f.span, f.fix and f.fix.apply(person)) for f in check_alone(person)]

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checking, "regular_text", lambda *_: "")
        assert outcome() == quick


ANY = joined("青木/一郎/Ann/, /，/ /(/)/||/アオキ/あ/ヅ/1930/-/昭和5/8代目/*/<>/旧姓/ -- /./;/?/\x00", 8)


@settings(max_examples=250)
@given(ANY, ANY, st.sampled_from(["p", "f", "c", "m", "", "title"]))
def test_any_text_is_checked_and_every_fix_changes_something(one, other, kind):
    odd = Record(one, kind, other, other, (other,), is_title=kind == "title").adding("SAF", other)
    for finding in check_alone(odd):
        assert 0 <= finding.span[0] <= finding.span[1] <= len(finding.value)
        assert finding.fix is None or finding.fix.apply(odd) != odd


@pytest.mark.parametrize(
    "name", ["中川, さく", "幸田, 文", "山田, 耕作", "津軽, 信著", "本名, 陽子", "田中, 実, 写真"]
)
def test_a_name_like_a_role_or_a_label_is_no_stray_word(name):
    assert "hdng.stray-word" not in codes(record(f"HDNG:{name}"))


def test_a_label_is_not_taken_for_an_old_qualifier():
    assert codes(record("SF:青井, 一(本名)||アオイ, ハジメ")) == ["hdng.stray-word"]


def test_a_note_on_the_reading_is_told_what_it_lacks():
    [finding] = check_alone(record("NOTE:ヨミは目録対象資料による"))
    assert (finding.code, "Add its title" in finding.message.en) == ("note.source-missing", True)
    assert codes(record("NOTE:ヨミは「岬の灯」による")) == []
