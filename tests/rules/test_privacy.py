"""Every address and number here is made up."""

import gzip
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_desk.records.record import Dismissal, Extra, Record, SeeAlso
from authority_desk.resources import resource
from authority_desk.rules.check import check_alone, dismiss, fix_all, introduced
from authority_desk.rules.finding import Level
from authority_desk.rules.privacy import private_texts, withhold
from tests.rules.private_notes import PERSON, SOURCE, marked, noted, private, table


@pytest.mark.parametrize(
    "number",
    table("""
03-5550-0123|0355500123|090-5550-0123|09055500123|０３－５５５０－０１２３|03ー5550ー0123|03(5550)0123|(03)5550-0123
03.5550.0123|03 5550 0123|03・5550・0123|03/5550/0123|〇三-五五五〇-〇一二三|03の5550の0123|0120-555-012|03-555-0123
01456-5-0123|+81-3-5550-0123|+81 (0)3 5550 0123|+44 20 7946 0958|(212) 555-0123|212-555-0123|01 99 00 12 34
+819055500123|03 - 5550 - 0123|（０３）５５５０－０１２３|03−5550−0123|020 7946 0958|(+81) 3-5550-0123
"""),
)
def test_telephone_numbers(number):
    for form in number:
        for frame in (
            "{}",
            "電話:{}",
            "TEL{}",
            "自宅 {} (1990年現在)",
            "1990 {}",
            "連絡は{}まで",
            "画家({})",
        ):
            assert private_texts(noted(frame.format(form))) == {form}, frame.format(form)


@pytest.mark.parametrize(
    ("note", "code", "datum", "left"),
    table(f"""
電話 555-0123|phone|555-0123|
{SOURCE}。自宅電話:03-5550-0123|phone|03-5550-0123|{SOURCE}
TEL 03-5550-0123 (内線12), 本人回答による|phone|03-5550-0123|本人回答による
本人回答(電話 03-5550-0123)による|phone|03-5550-0123|本人回答による
ISBN 4-00-310101-4 03-5550-0123|phone|03-5550-0123|ISBN 4-00-310101-4
画家, E-mail: aoki@example.jp, 本人回答による|contact|aoki@example.jp|画家, 本人回答による
メールはａｏｋｉ＠ｅｘａｍｐｌｅ．ｊｐ|contact|ａｏｋｉ＠ｅｘａｍｐｌｅ．ｊｐ|
aoki[at]example.co.jp|contact|aoki[at]example.co.jp|
住所:〒113-0033 文京区本郷99-3 青荘2号室; {SOURCE}|address|〒113-0033 文京区本郷99-3 青荘2号室|{SOURCE}
文京区本郷九丁目三番一号 文化人名録 1990 年版による|address|文京区本郷九丁目三番一号|文化人名録 1990 年版による
横浜市港北区日吉に在住|address|横浜市港北区日吉|横浜市港北区に在住
東京都世田谷区成城生まれ|address|東京都世田谷区成城|東京都世田谷区生まれ
画家、鎌倉市雪ノ下|address|鎌倉市雪ノ下|画家
現住所 長野県北佐久郡軽井沢町大字長倉9999|address|長野県北佐久郡軽井沢町大字長倉9999|
埼玉県浦和市高砂9-15-1|address|埼玉県浦和市高砂9-15-1|
埼玉県浦和市高砂在住|address|埼玉県浦和市高砂|埼玉県浦和市在住
京都市中京区烏丸通三条上る場之町999|address|京都市中京区烏丸通三条上る場之町999|
札幌市北区北10条西99丁目|address|札幌市北区北10条西99丁目|
札幌市 北区 北10条西99丁目1|address|札幌市 北区 北10条西99丁目1|
岩手県花巻市石鳥谷町好地第99地割1|address|岩手県花巻市石鳥谷町好地第99地割1|
東京都 文京区 本郷 99-3-1|address|東京都 文京区 本郷 99-3-1|
自宅は本郷99-3-1|address|本郷99-3-1|
西早稲田9-6-1|address|西早稲田9-6-1|
自由が丘9丁目2番1号|address|自由が丘9丁目2番1号|
住所: 銀座9丁目|address|銀座9丁目|
〒113-0033|address|〒113-0033|
郵便番号 1130033|address|郵便番号 1130033|
113-0033|address|113-0033|
住所「文京区本郷99-3-1」|address|文京区本郷99-3-1|
Address: 999 Maple Street, Springfield, IL 62701|address|999 Maple Street, Springfield, IL 62701|
99-3-1 Hongo, Bunkyo-ku, Tokyo|address|99-3-1 Hongo, Bunkyo-ku, Tokyo|
Lindenstraße 999, 10115 Berlin|address|Lindenstraße 999, 10115 Berlin|
1930年3月1日生まれ|date|1930年3月1日|1930年生まれ
昭和五年三月一日、東京に生まれる|date|昭和五年三月一日|昭和五年、東京に生まれる
生年月日: S5.3.1 ({SOURCE})|date|S5.3.1|生年月日: S5 ({SOURCE})
1995年4月没|date|1995年4月|1995年没
1995.4.2死去|date|1995.4.2|1995死去
2001年5月3日、肺炎のため死去|date|2001年5月3日|2001年、肺炎のため死去
生没年:1930.3.1〜2001.5.3|date|1930.3.1〜2001.5.3|生没年:1930〜2001
画家 (1930.3.1-)|date|1930.3.1|画家 (1930-)
文京区本郷99-3青潮会館別館内に在住|address|文京区本郷99-3青潮会館別館内|文京区に在住
文京区本郷99-3本人回答による|address|文京区本郷99-3|本人回答による
武蔵野市吉祥寺|address|武蔵野市吉祥寺|
自宅 富山県中新川郡上市町若杉9-9-2|address|富山県中新川郡上市町若杉9-9-2|
住所は大阪市中央区上町A-99である|address|大阪市中央区上町A-99|
001-1-212-555-0123|phone|001-1-212-555-0123|
b. Mar. 1/14, 1900|date|Mar. 1/14, 1900|b. 1900
誕生日は3月1日|date|3月1日|
His Poems, 1987: t.p. (b. Mar. 1, 1930)|date|Mar. 1, 1930|His Poems, 1987: t.p. (b. 1930)
青潮高等学校卒業, 画家|schooling|青潮高等学校卒業|画家
最終学歴:県立青潮高校|schooling|最終学歴:県立青潮高校|
青潮中学校を中退して上京|schooling|青潮中学校を中退|青潮中学校を中退して上京
高卒|schooling|高卒|
"""),
)
def test_a_note_is_marked_whole_and_keeps_its_source(note, code, datum, left):
    (finding,) = private(noted(note))
    assert (finding.code, marked(finding)) == (f"privacy.{code}", datum)
    assert finding.level is (Level.WARNING if code in ("date", "schooling") else Level.ERROR)
    assert finding.rule.is_guess
    assert fix_all(noted(note), finding.code).notes == (SOURCE, *filter(None, [left]))


@pytest.mark.parametrize(
    "note",
    table("""
「海辺の記録」(青潮社, 1989.9)|ISBN 0-19-852663-6|ISBN0198526636|978-4-00-310101-8|0-19-852663-6|ISSN 0385-4000
0385-4000|ORCID 0000-0002-1825-0097|ISNI 0000 0001 2146 438X|https://id.ndl.go.jp/auth/ndlna/0012345678
NDL 00054222|研究者番号 0123456789|1985-1990 青潮大学教授|794-1185|p. 123-2456|電話回答による(1990.5.12)
本人に電話 1990.5.12|「携帯電話 1985-1990」による|DA00089161 と同一人物|滋賀県八日市市立青潮中学校教諭
横浜市港北区役所勤務|四日市市在住|東京都文京区生まれ|住所:横浜市|住所不明|東京大学本郷キャンパス勤務
青潮大学(東京都文京区本郷)教授|「海」(東京都千代田区神田神保町 : 青潮社, 1986)|『東京都北区赤羽』の作者
「三丁目の夕日」による|「本郷三丁目」(青潮社, 1990)|横浜市史 3-2 による|京都市立芸術大学研究紀要 12-3
横浜市会議員 1985-1990|神戸市長 1969-89|東京都港区教育委員会, 1990|文京区本郷の出版社に勤務|京都市美術館学芸員
千葉市中央図書館長|第3回大会 (1984.5.3-5)|1990年5月12日の本人回答による|1990年4月生活科学部教授
1990年4月、学生部長に就任|1930年生まれ|1930-1995|在任 1960.4.1-1990.3.31|2024年10月31日 生年を追加
青潮高等学校校長|青潮高校教諭を経て作家|青潮大学卒業|青潮大学在学中卒業論文を発表|「高校卒業」(青潮社, 1990)
中学校の卒業式の歌を作詞|His 84 Charing Cross Road, 1970|1985 Wall Street Journal|@aoki_ichiro|背番号 3
武蔵国多摩郡上石原村出身|東京市本郷区生まれ|東京都立大学出身|大阪市立大学経済学部出身|十日町市出身|第2番
市町村アカデミー 3-2|中村一郎 12-3|中村市郎と同一人物|ベートーヴェン交響曲第9番|国道246号|北区在住の作家
八王子市1985年市民文化賞|川崎市 2 期|芥川賞 (第123回, 2000)|北海道新聞 2001-05-03 朝刊|文化人名録 第21版
千代田区神田神保町, 青潮社, 1986|没年は2001年5月の出版社回答による|大阪市大出身|京都市北部在住
大町市立山岳博物館|東京市長|町田市在住|北九州市小倉北区出身|住所は非公開|自宅で開業|連絡先は出版社
"""),
)
def test_ordinary_notes_draw_nothing(note):
    assert [text for text in note if private(noted(text))] == []


@pytest.mark.parametrize(
    ("place", "left"),
    table("""
東京都文京区本郷|東京都文京区
文京区本郷9丁目3番1号|文京区
〒113-0033 東京都文京区本郷９－３－１|東京都文京区
四日市市諏訪町|四日市市
北海道上川郡東川町東町|北海道上川郡東川町
横浜市港北区日吉|横浜市港北区
札幌市 中央区 北1条西2丁目|札幌市 中央区
新宿区若松町|新宿区
東村山市本町|東村山市
大和郡山市北郡山町|大和郡山市
富山県中新川郡上市町法音寺|富山県中新川郡上市町
神崎郡市川町浅野|神崎郡市川町
北海道余市郡余市町黒川町|北海道余市郡余市町
埼玉県浦和市高砂|埼玉県浦和市
東京市本郷区森川町|東京市本郷区
東京府豊多摩郡渋谷町大字中渋谷|東京府豊多摩郡渋谷町
草津市野路(滋賀県)|草津市(滋賀県)
本郷(東京都文京区)|東京都文京区
文京区(本郷)|文京区
江戸(現・東京都文京区本郷)|江戸(現・東京都文京区)
桜村;つくば市天王台|桜村;つくば市
茅ケ崎市東海岸北|茅ケ崎市
本郷9丁目|
東京都本郷9-3-1|東京都
999 Maple Street, Springfield|Springfield
"""),
)
def test_place_is_cut_at_the_municipality(place, left):
    record = replace(PERSON, place=place)
    assert [finding.code for finding in check_alone(record)] == ["privacy.place"]
    assert fix_all(record, "privacy.place").place == left


@pytest.mark.parametrize(
    "places",
    table("""
四日市市|十日町市|大町市|余市町|北海道上川郡東川町|杵島郡大町町|野々市市|市川市|廿日市市|東村山|四日市|町田|大村
草津(滋賀県)|伊予国|武蔵国多摩郡上石原村|東京市本郷区|東京府北多摩郡武蔵野町|浦和市|八日市市|八日市場市|今市市
中村市|東村山郡|山形県東村山郡|北村山郡|高市郡|余市郡|田無市(現・西東京市)|安塚町(上越市)|伏見(京都市)|浜松市中区
大阪市南区|京城(韓国 ソウル市)|ハルビン(中国東北部)|中国遼寧省大連市|台湾台北市大安区|パリ16区|Praha 6|満州
Frankfurt am Main|ニューヨーク市ブルックリン|横浜市, 神奈川県|横浜市・川崎市|京都市近郊|横浜市?|東京都渋谷
東京・文京区|日本 東京都|広島県芦品郡新市町|山梨県西八代郡市川大門町|新潟県南魚沼郡六日町|東京都八丈町|檮原町
江戸|神奈川県高座郡田村|滋賀県神崎郡八日市町|東京都北多摩郡東村山町|北海道|三重県四日市|九十九里町|大和郡山
郡山|大和国高市郡|近江国蒲生郡市原村|ソウル特別市|北京市海淀区|和歌山県田辺町|鹿児島県川内市|横浜市緑区
"""),
)
def test_municipalities_provinces_and_foreign_places_are_valid(places):
    assert [place for place in places if check_alone(replace(PERSON, place=place))] == []


def test_no_municipality_of_the_gazetteer_is_private():
    lines = gzip.decompress(resource("data", "places.tsv.gz").read_bytes()).decode().splitlines()[2:]
    rows = [line.split("\t") for line in lines]
    names = {
        text
        for prefecture, above, name, _ in rows
        for text in (name, above, above + name, prefecture + name, prefecture + above + name, name[:-1])
    }
    assert len(rows) > 1800
    assert sorted(name for name in names if private(replace(PERSON, place=name))) == []


@pytest.mark.parametrize(
    ("date", "left"),
    table("""
1930.3.1|1930
1930-05-03|1930
1930-05|1930
19300503|1930
1930/5/3-1995/4/2|1930-1995
1930-05-03-1995-04-02|1930-1995
1930.3-1995.4|1930-1995
-1995.4.2|-1995
１９３０年３月|1930
一九三〇年三月一日生|1930
昭和五年三月一日|1930
S5.3.1-H7.4.2|1930-1995
天保12年閏正月3日|1841
March 1, 1930|1930
1 Mar. 1930|1930
3/1/1930|1930
3月1日|
"""),
)
def test_date_keeps_the_year(date, left):
    record = replace(PERSON, date=date)
    findings = check_alone(record)
    assert {(f.code, f.level, f.rule.is_guess) for f in findings} == {("privacy.date", Level.ERROR, False)}
    assert fix_all(record, "privacy.date").date == left
    assert left not in private_texts(record)


@pytest.mark.parametrize(
    "date", ["1930", "1930-1995", "782-837", "1918?-1995", "106-12 B.C.", "1918-19", "昭和5-10"]
)
def test_years_are_not_private(date):
    assert not private(replace(PERSON, date=date))


@pytest.mark.parametrize(
    "access_point", ["青木, 一郎, 1930.3.1-", "青木, 一郎, 昭和5年3月1日生", "青木, 一郎, 1930-03-01"]
)
def test_a_heading_keeps_the_year(access_point):
    record = replace(PERSON, hdng=f"{access_point}||アオキ, イチロウ")
    assert [finding.code for finding in check_alone(record)] == ["privacy.date"]
    assert withhold(record)[0].hdng == "青木, 一郎, 1930-||アオキ, イチロウ"


@pytest.mark.parametrize(
    "hdng",
    [
        "青木, 三月||アオキ, ミツキ",
        "四月一日, 明||ワタヌキ, アキラ",
        "Smith, May, 1930-",
        "April, June 1930-",
    ],
)
def test_a_name_like_a_date_is_a_name(hdng):
    assert not private(replace(PERSON, hdng=hdng))


@pytest.mark.parametrize(
    ("kind", "holds"), [("p", True), ("f", True), ("", True), ("c", False), ("m", False)]
)
def test_whom_privacy_protects(kind, holds):
    record = Record("青木||アオキ", kind, "文京区本郷", "1984.5.3", notes=("電話 03-5550-0123",))
    assert len(private(record)) == 3 * holds


EXPOSED = replace(
    PERSON,
    place="文京区本郷9-3-1",
    date="1930.3.1",
    see_also=(SeeAlso("青井, 一, 1931.4.2-||アオイ, ハジメ", "DA00089161"),),
    notes=(f"{SOURCE}。TEL 03-5550-0123, aoki@example.jp", "住所 横浜市港北区日吉9-1-1"),
    extras=(
        Extra("table", "電話", "555-0199"),
        Extra("text", "DATE", "1930.3.2"),
        Extra("table", "棚", "A-3"),
    ),
    dismissals=(Dismissal("privacy.phone", "090-5550-0177", "an office"),),
)
SECRETS = {
    "文京区本郷9-3-1",
    "1930.3.1",
    "1931.4.2",
    "03-5550-0123",
    "aoki@example.jp",
    "横浜市港北区日吉9-1-1",
    "555-0199",
    "1930.3.2",
}


def test_withholding_leaves_nothing_private_and_says_what_went():
    public, withheld = withhold(EXPOSED)
    assert private_texts(EXPOSED) == {marked(finding) for finding in withheld} == SECRETS
    assert not [secret for secret in (*SECRETS, "090-5550-0177") if secret in repr(public)]
    assert (public.place, public.date, public.notes) == ("文京区", "1930", (SOURCE,))
    assert public.see_also == (SeeAlso("青井, 一, 1931-||アオイ, ハジメ", "DA00089161"),)
    assert Extra("table", "棚", "A-3") in public.extras
    assert withhold(public) == (public, [])


def test_no_message_or_fix_quotes_private_text():
    record = replace(
        EXPOSED,
        hdng="青木，一郎, 1930.3.1-||あおき, イチロウ",
        extras=(Extra("text", "TEL", "03-5550-0123"),),
    )
    said = "".join("".join((*f.message, *(f.fix.label if f.fix else ()))) for f in check_alone(record))
    assert not [secret for secret in SECRETS if secret in said]


def test_a_linked_saf_is_withheld_even_on_a_body_but_is_its_targets_to_mend():
    body = Record("青潮会||セイチョウカイ", "c", see_also=EXPOSED.see_also, notes=(SOURCE,))
    assert check_alone(body) == []
    assert "1931.4.2" not in repr(withhold(body)[0])


def test_a_kept_marc_field_goes_whole_and_its_numbers_are_no_telephones():
    harmless = (
        Extra("marc", "035", "##$a0355500123"),
        Extra("marc", "670@0a1b2c3d", "##$a{0:12}$w0355500123"),
    )
    address = Extra("marc", "371", "##$aRose Cottage$bSpringfield")
    mail = Extra("marc", "371", "##$maoki@example.jp")
    assert withhold(replace(PERSON, extras=(*harmless, address, mail)))[0].extras == harmless


def test_a_dismissed_guess_is_exported():
    record = noted("事務所 03-5550-0123")
    record = dismiss(record, private(record)[0], "a published office number")
    assert withhold(record) == (record, [])


PIECES = (
    "文京区|本郷|東村|山|市|郡|町|丁目|番地|〒|住所|電話|在住|生|没|年|月|日|昭和|03|5550|0123"
    "|1930|3|一|-|.|(|)|「|」| |,|;|@|a.jp|+"
)
TEXTS = st.lists(st.sampled_from(PIECES.split("|")), min_size=1, max_size=12).map("".join)


@settings(max_examples=300)
@given(TEXTS)
def test_withholding_any_text_ends_clean(text):
    record = Record(f"青木, {text}", "p", text, text, notes=(text,))
    assert all(0 <= f.span[0] < f.span[1] <= len(f.value) for f in private(record))
    assert private_texts(withhold(record)[0]) == set()


@pytest.mark.parametrize(
    "notes",
    table("""
Wikidata (+2021-11-05T00:00:00Z)|2021-11-05T09:30:00+09:00 取得|20211105T093000+0900|05/11/2021 09:30|05-11-2021 0930
DOI: 10.5555/0355-5001-23|doi:10.5555/03-5550-0123|10.55555/jjs.0355500123|https://doi.org/10.5555/0355500123
example.jp/authors/0355500123|urn:nbn:de:0355-500123|hdl:2433/0355500123|ark:/12148/0355500123|ndlna/0355500123
ISBN-10: 0198526636|「海」(青潮社, 1986) 0198526636|ISBN(上) 0198526636|eISSN 0385-4000 12|0385-4000-12
S0385-4000(99)00123-4
ORCID: 0000-0003-5550-0123|ISNI 0000000355500123|PMID: 0355500123|Scopus Author ID 0355500123|VIAF ID: 0355500123
請求記号 023-555-0123|請求記号: KH-035-550-0123|NDC 023.1-555-0123|全国書誌番号 0355500123|受入 No. 03-5550-0123
科研費 03-5550-0123|課題番号:0355500123|Grant No. 035-555-0123|助成番号 03-5550-0123|特願 03-5550-0123|第03-5550-0123号
+35.689512|+35.6895+139.6917|035-555-0123A|#0355500123|pp. 0123-0145, 2001
"""),
)
def test_identifiers_and_timestamps_are_no_telephones(notes):
    assert [note for note in notes if withhold(noted(note)) != (noted(note), [])] == []


@pytest.mark.parametrize(
    "frame",
    table("""
電話番号 {}|携帯番号:{}|連絡先番号 {}|Tel. No. {}|TEL/FAX {}|Phone #{}|{} FAX|{}FAX|{} 9:00-17:00|2021-11-05 {}
DOI: 10.5555/abc {}|https://example.jp/ {}|ID 12, {}|「海」(青潮社, 1986) {}|事務局 {}|Tokyo {}|{}x12
"""),
)
def test_a_telephone_beside_them_is_still_found(frame):
    number = "03-5550-0123"
    assert [text for text in frame if private_texts(noted(text.format(number))) != {number}] == []


def test_thousands_of_data_in_one_note_all_go_and_the_rest_stays():
    note = "。".join(f"画家{n}、電話 03-5550-{n:04}、文京区本郷9-{n + 1}-1に在住" for n in range(2000))
    record = noted(note)
    assert len(private(record)) == 4000
    assert withhold(record)[0].notes[1] == "。".join(f"画家{n}、文京区に在住" for n in range(2000))
    fixed = fix_all(record, "privacy.phone")
    assert fixed.notes[1] == "。".join(f"画家{n}、文京区本郷9-{n + 1}-1に在住" for n in range(2000))
    assert introduced(private(record), private(fixed)) == []
    assert len(introduced(private(fixed), private(record))) == 2000


def test_thousands_of_notes_are_all_fixed():
    record = replace(PERSON, notes=tuple(f"画家{n}\x01 (03-5550-{n:04})" for n in range(2000)))
    fixed = fix_all(fix_all(record, "privacy.phone"), "syntax")
    assert fixed.notes == tuple(f"画家{n}" for n in range(2000))
