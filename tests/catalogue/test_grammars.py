import re

import pytest

from authority_desk.catalogue.check.checker import check_text
from authority_desk.rules.finding import Level
from tests.catalogue.examples import SHARED, needs_shared

ACCEPTED = """
TR:川霧の町 : 随筆集 / 霧島朝子著 ; 野原一平絵||カワギリ ノ マチ : ズイヒツシュウ
TR:Ports = Häfen : ein Bildband / Ann Example = / Anna Beispiel
TR:朝 / 甲野一郎著 . 夜 / 乙野次郎著||アサ . ヨル
TR:Гавань / Анна Пример||||Gavanʹ
TR:港湾||コウワン||gang wan||항만
TR:Re:ゼロからの港づくり / 甲野一郎著||Re:ゼロ カラ ノ ミナトズクリ
TR:Fate/stay night
TR:TCP/IP入門
TR:The U.S./U.K. Harbour Treaty
TR:入門/応用編
TR:方丈記 原文/現代語訳
TR:1:25000地形図の読み方
TR:Steins;Gate
TR:ジャン=ポールの冒険 / ジャン=リュック・例著
TR:Inside the /proc file system
TR:Coffee w/ friends
TR:And then . . . silence / by Ann Example ... [et al.]
TR:E = mc2
TR:|x|の話
TR:地域論<テーマ巻1>
ED:2nd ed. / revised by A. Example, 3rd impression / with notes by B. Example
ED:改訂版 = Rev. ed
VT:OR:Harbour lights : a history
VT: CV : 港の灯||ミナト ノ アカリ
CW:第2巻: 港の成立 / 甲野一郎||ミナト ノ セイリツ
CW:v. 1. Tides / A. Example -- v. 2. Winds / B. Example
PUB:Leith ; Oban : Quay Press : Pier Books , 1999, c1998
PUB:Cambridge, Mass. : Example, Sample & Co. , [19--]
PUB:[出版地不明] : [出版者不明] , [江戸後期]
PUB:松江 : みずうみ書房 (発売) , 2001.4-
PUB:東京 : Re:Books , 2010
PUB:(松江 : 湖畔印刷 , 1980)
PUB:(1980印刷)
PUB:c2020
PHYS:xi, 200 p. : ill. (some col.) ; 24 cm. + 1 map (1:5000 ; 30 cm)
PHYS:地図1枚 ; 46×58cm
PHYS:; 26cm
VOL:第3巻 : 新装版
PRICE:900円(税別)
PTBL:みずうみ叢書 / 湖畔会編||ミズウミ ソウショ <BN90000011> 第2期 . { 歴史篇 ; 上 } ; 4//ab
PTBL:Quay papers <>//a
AL:*Example, Ann, 1960- <> editor
AL:魯, 例||ロ, レイ||lu, li <DA00089161>
AL:<DA00089161>
UTL:川霧物語||カワギリ モノガタリ <EA00008747> 英語
CLS:NDC10:683.9
SH:BSH:港湾 -- 歴史 -- 19--||コウワン -- レキシ -- 19--//K
SH:FREE:TCP/IP//K
VLYR:1巻1号 (平2.4)-9巻4号 (平11.1) ; 復刊1号 ([2001.5])- = 通巻37号 (2001.5)-
VLYR:No. 1/2 (1984-85)-
VLYR:-12(3) (1990)
VLYR:[1号 (1990)]-
HLYR:1971-1980;1981-1981
HLYR:*
HLV:1-3,4(1-2,5),6()-9();1-20
CONT:+
CLN:683||||Ko
CPYR:c1999
YEAR:198- 1995
ISSN:0378-5955
ISBN:080442957X
XISBN:12345
OTHN:JLA:12345
TXTL:jpnengchi
"""
REFUSED = """
TR:川霧の町/霧島朝子著
TR:川霧の町／霧島朝子著||カワギリ ノ マチ
TR:川霧の町 /霧島朝子
TR:川霧の町/ 霧島朝子
TR:Harbour lights/edited by Ann Example
TR:Harbour lights/A.B. Example
TR:Harbour lights :a history
TR:川霧の町 / 霧島朝子著;野原一平絵
TR:Harbour lights / Ann Example; translated by B. Sample
TR:川霧の町 /
TR:/ 霧島朝子著
TR:川霧の町 : : 随筆集
TR:川霧の町 / 霧島朝子 / 野原一平
TR:川霧の町||
TR:||カワギリ
TR:川霧の町|カワギリ ノ マチ
TR:川霧||カワギリ||a||b||c
ED:改訂版/甲野一郎著
ED:2nd ed. =
VT:Harbour lights
VT:OR:
CW:潮/甲野一郎著
PUB:松江:みずうみ書房,2019
PUB:松江: みずうみ書房 , 2019
PUB:松江 : みずうみ書房, 2019.10
PUB:松江 : みずうみ書房 ,2019
PUB:松江 : みずうみ書房，平成3
PUB:Leith; Oban : Quay Press , 1999
PUB:みずうみ書房 , 2019
PUB:松江 : みずうみ書房 ,
PUB:(松江:湖畔印刷)
PHYS:212p;19cm
PHYS:212p; 19cm
PHYS:212p:挿図 ; 19cm
PHYS:212p ; 19cm : 挿図
PHYS:212p ; 19cm+CD1枚
PHYS:212p (図版 ; 19cm
VOL:v. 1: pbk
PRICE:900円 (税別
PTBL:みずうみ叢書 4//a
PTBL:みずうみ叢書<BN90000011> 4//a
PTBL:みずうみ叢書 <> . { 歴史篇 ; 4//ab
PTBL:みずうみ叢書 <> 4//1
AL:霧島, 朝子||キリシマ, アサコ
AL:霧島, 朝子<DA00089161>
AL:霧島, 朝子 <DA0008>
AL:霧島, 朝子 <EA00008747>
AL:霧島, 朝子 <DA00089161
AL:<>
UTL:川霧物語 <DA00089161>
CLS:683.9
CLS:NDC10:
SH:港湾//K
SH:BSH:港湾--歴史//K
SH:BSH:港湾 --//K
VLYR:1号(平2.4)-
VLYR:1号 (平2.4-
VLYR:1号 (平2.4)-4号 (平3.1);2巻1号 (平3.4)-
VLYR:1号 (平2.4) - 4号 (平3.1)
HLYR:1971
HLYR:1971-
HLYR:1971-1980,1982-1990
HLV:1-
HLV:1, 3
HLV:1巻-3巻
HLV:4(1-2
HLV:1-3;
CONT:yes
CLN:683|Ko
CPYR:平成3
YEAR:平成3
YEAR:90
CNTRY:JA
TTLL:jpneng
TXTL:jp
GMD:ab
REPRO:x
PSTAT:x
ISBN:978030640615
ISSN:0378-595
XISSN:none
CODEN:AB
LCCN:８５０１
OTHN:12345
NOTE:a\x07b
"""


def findings(field):
    (record,) = check_text(field)
    return record.findings


@pytest.mark.parametrize("field", ACCEPTED.strip().split("\n"))
def test_a_sound_field_has_no_finding(field):
    assert [(finding.code, str(finding.message)) for finding in findings(field)] == []


@pytest.mark.parametrize("field", REFUSED.strip().split("\n"))
def test_a_broken_field_is_refused_at_a_place(field):
    (finding,) = findings(field)
    assert (finding.code, finding.level, finding.field) == ("syntax", Level.ERROR, field.partition(":")[0])
    assert 0 <= finding.span[0] < finding.span[1] <= len(finding.value)


def test_a_refusal_says_where_and_what_was_expected():
    (finding,) = findings("PUB:松江 : みずうみ書房, 2019")
    assert finding.value[slice(*finding.span)] == ","
    assert "“ , ” with its spaces" in finding.message.en
    assert "12文字目" in finding.message.ja


# The lines of Appendix 6.1-6.4 that hold each field's examples. Extraction has moved some away from their fields.
APPENDIX = """GMD 55-57 718, SMD 58-60 723, CNTRY 61-63 735-737, YEAR 64-66 728-730, TTLL 67-69 743-745,
TXTL 70-72 750-752, ORGL 73-75 757-759, REPRO 76 764, VOL 90-94 661-664, PRICE 103-106 1074-1076, XISBN 128-130,
ISSN 131-133 801-803, ISBN 134-136, NBN 137-139, LCCN 140-142 816-818, NDLCN 163-165, GPON 166-168 844-846,
OTHN 169-171, TR 193-205 218-222 233-241 250-253 257-259 265-269 281-283 870-874 890-894 903-905 919-920 924-926,
ED 302-306 314 322-324 944-947 950 956, PUB 342-344 345 346-348 349 360-361 369-370 391 399-401 1011-1012,
PHYS 402-407 1044, VT 418-420 1058 1059 1060, CW 437-439 448-450, NOTE 458-460 1066-1069, IDENT 466-467,
PTBL 495-497 522-526, AL 543-545 566-568 1093-1094 1108-1109, UTL 585-586 608, CLS 614-617,
SH 626-627 633-634 1122-1125, LOC 650-652 1131-1133, CLN 670-673 1179-1182, RGTN 678-680, CPYR 685-686,
CPYNT 691-692, LDF 698-700 1189-1191, LTR 708-710 1197-1199, PSTAT 769-771, FREQ 776-778, REGL 785-787,
TYPE 793-795, XISSN 809-811, NDLPN 823-825, CODEN 830-832, ULPN 837-839, VLYR 974-979 982-984 987-989 998-999,
HLYR 1140-1143, HLV 1147-1148 1161-1164 1175-1177, CONT 1178"""


@needs_shared
def test_every_example_of_the_appendix_passes():
    lines = (SHARED / "manual" / "input-grammars.txt").read_text(encoding="utf-8").split("\n")
    mark = re.compile("[(（]例[)）]")
    fields, covered = [], set()
    for tag, *ranges in map(str.split, APPENDIX.split(",")):
        for numbers in ranges:
            first, _, last = numbers.partition("-")
            covered.update(range(int(first), int(last or first) + 1))
            examples = mark.split(
                " ".join(line.strip() for line in lines[int(first) - 1 : int(last or first)])
            )
            fields += [f"{tag}:{example.strip()}" for example in examples if example.strip()]
    # One example has a piece of its diagram run into it.
    assert {n for n, line in enumerate(lines[:1200], 1) if mark.search(line)} - covered == {1045}
    found = [(field, finding.code) for field in fields for finding in findings(field)]
    assert [item for item in found if item[1] != "pub.date-missing"] == []
