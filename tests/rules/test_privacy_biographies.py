"""Birthdays and schooling in the prose of biographies. Every person here is made up."""

from dataclasses import replace

import pytest

from authority_desk.rules.check import dismiss, fix_all
from authority_desk.rules.privacy import withhold
from tests.rules.private_notes import SOURCE, noted, private, table


@pytest.mark.parametrize(
    ("note", "left"),
    table("""
1941年6月8日、新潟県高田市（現上越市）生まれ|1941年、新潟県高田市（現上越市）生まれ
昭和16年6月8日茨城県ひたちなか市生まれ|昭和16年茨城県ひたちなか市生まれ
カバーに「1941年6月8日生まれ」とある|カバーに「1941年生まれ」とある
「昭和16年6月8日生」(奥付)|「昭和16年生」(奥付)
奥付に「6月8日生まれ、画家」との記載あり|奥付に「画家」との記載あり
1941年6月8日福岡市博多区生。|1941年福岡市博多区生。
1941年6月8日東京生。青潮大学卒|1941年東京生。青潮大学卒
1941.6.8 大阪生|1941 大阪生
1941年6月、パリ生|1941年、パリ生
1941年6月8日、北海道出身。|1941年、北海道出身。
1941年6月8日、父・太郎、母・はなの三男として、瀬戸内の小さな島に生まれる|1941年、父・太郎、母・はなの三男として、瀬戸内の小さな島に生まれる
明治20（1887）年6月8日、出版業を営む家に生れた|明治20（1887）年、出版業を営む家に生れた
一八八七（明治二〇）年六月八日、信州の山村に生る|一八八七（明治二〇）年、信州の山村に生る
1941年の6月8日に、港町で生を受けた|1941年に、港町で生を受けた
1941年6月8日の朝、長崎で産声をあげる|1941年の朝、長崎で産声をあげる
1941年6月8日、京都の生まれ|1941年、京都の生まれ
1941年6月8日うまれ|1941年うまれ
1941年6月8日（日）生まれ|1941年（日）生まれ
1941年6月8日（旧暦5月14日）生まれ|1941年生まれ
昭和16年(1941年6月8日)、金沢に生まれる|昭和16年(1941年)、金沢に生まれる
1941年生まれ(6月8日)|1941年生まれ
東京生まれ、1941年6月8日。|東京生まれ、1941年。
【生年月日】1941年6月8日|【生年月日】1941年
生まれたのは1941年6月8日である|生まれたのは1941年である
1941年生まれ。誕生日は6月8日。|1941年生まれ
生年月日 +1941-06-08T00:00:00Z|生年月日 +1941
生年月日は戸籍では「1941年6月8日」|生年月日は戸籍では「1941年」
享保5年3月2日卒|享保5年卒
昭和16年 ∼ 平成21年3月2日|昭和16年 ∼ 平成21年
1941.6.8(昭和16)-2009.3.2(平成21)|1941(昭和16)-2009(平成21)
41.6.8生, 画家|画家
青木（あおき、1941年6月8日 - ）は、青潮大学教授|青木（あおき、1941年 - ）は、青潮大学教授
青木 一郎（あおき いちろう、1941年6月 - ）は、画家|青木 一郎（あおき いちろう、1941年 - ）は、画家
（1941年〈昭和16年〉6月8日[1] - 2009年3月2日）は、教授|（1941年〈昭和16年〉[1] - 2009年）は、教授
青木一郎（1860年6月8日（万延元年4月19日） - 1921年3月2日）は、画家|青木一郎（1860年（万延元年） - 1921年）は、画家
青木一郎（1941年 - 2009年3月2日）は、画家|青木一郎（1941年 - 2009年）は、画家
青木一郎（1941年6月8日 - 2009年）は、画家|青木一郎（1941年 - 2009年）は、画家
青木一郎（生年不詳 - 1621年3月2日）は、武将|青木一郎（生年不詳 - 1621年）は、武将
(1941年6月8日 東京 - 2009年3月2日 パリ)|(1941年 東京 - 2009年 パリ)
2009年3月2日、心不全のため都内の病院で67歳で死去|2009年、心不全のため都内の病院で67歳で死去
2009年3月2日、転地先の海辺でその生涯を閉じた|2009年、転地先の海辺でその生涯を閉じた
1945年3月2日、ルソン島にて戦死|1945年、ルソン島にて戦死
2009年3月2日、享年67|2009年、享年67
He was born in Otaru, Japan, on June 8, 1941|He was born in Otaru, Japan, on 1941
b. Otaru, 8 June 1941|b. Otaru, 1941
geb. 08.06.1941 in Otaru|geb. 1941 in Otaru
née le 8 juin 1941|née le 1941
"""),
)
def test_a_birthday_is_found_and_an_export_keeps_only_its_year(note, left):
    assert {finding.code for finding in private(noted(note))} == {"privacy.date"}
    assert withhold(noted(note))[0].notes == (SOURCE, left)
    assert fix_all(noted(note), "privacy.date").notes == (SOURCE, left)


@pytest.mark.parametrize(
    "notes",
    table("""
「海」(青潮社, 1989.9)の著者紹介に東京で生まれたとある|「海」(1989年9月刊)によれば東京生まれ|「海」(1989.9) 東京生まれ
1941年生まれ、1964年3月青潮大学卒業|東京生まれ 1964年3月青潮大学卒業|東京生まれ。1964年3月卒|1941年生まれ(2020.4.1)
1964年3月青潮大学卒業、東京生まれ|1990年4月1日教授に就任し、2009年に死去|1990年4月、青潮大学研究生|1990年4月から一期生
『7月4日に生まれて』の訳者|「1945年8月15日に生まれて」(青潮社, 1990)による|「4月1日生まれの君へ」による
2020年4月1日付の本人回答により東京生まれと判明|2020年4月1日参照、東京生まれ|生年は2020年4月1日に確認|東京生まれ (2020.4.1)
1975年5月、長男が生まれる|1960年3月、父死去|1975年5月、新しい劇団が誕生|2041年6月、生誕100年展|1995年4月、没後の全集
第3回大会(1984年5月3日-5日)で講演|1984年5月3日〜1984年5月5日 京都|青潮市長(1960年4月1日 - 1990年3月31日)|理事 (1990.4.1-)
「海」1950年4月-1990年3月|三月書房の創業者の子として生まれる|1990年4月、青潮大学出身者の会を設立|* 1990.4 教授就任
2009年3月2日の朝刊に死去の記事|1990年4月、生まれ故郷に戻る|1990年4月生き物の会に入る|2001年9月11日 戦没者追悼式で朗読
Born in Otaru; viewed June 8, 2020|Wikipedia, June 8, 2020 (born 1941 in Otaru)|Ph.D. June 1970|1990年4月 先生と渡欧
"""),
)
def test_other_dates_draw_nothing(notes):
    assert [note for note in notes if private(noted(note))] == []


@pytest.mark.parametrize(
    ("note", "left"),
    table("""
1941年6月8日、小樽。|1941年、小樽。
画家 (昭和16年6月8日)|画家 (昭和16年)
青潮大学教授 1941.6-2009.3|青潮大学教授 1941-2009
2009.3.2|2009
「海」(青潮社, 2009.3.2)|「海」(青潮社, 2009.3.2)
青潮会 (1960.4.1-1990.3.31)|青潮会 (1960.4.1-1990.3.31)
"""),
)
def test_the_records_own_years_tell_a_birthday_from_another_day(note, left):
    assert withhold(replace(noted(note), date="1941-2009"))[0].notes == (SOURCE, left)


def test_a_dismissed_birthday_is_exported_when_a_number_beside_it_is_not():
    record = noted("1941年6月8日生まれ。電話 03-5550-0123")
    record = dismiss(record, private(record)[0], "published by the author")
    public, withheld = withhold(record)
    assert public.notes == (SOURCE, "1941年6月8日生まれ")
    assert [finding.code for finding in withheld] == ["privacy.phone"]
    assert "5550" not in repr(public)


@pytest.mark.parametrize(
    ("note", "left"),
    table("""
青潮高校、湖北大学教育学部卒業|湖北大学教育学部卒業
画家。県立青潮高等学校・湖北大学卒|画家。湖北大学卒
青潮高校を経て、湖北大学大学院文学研究科博士課程修了|湖北大学大学院文学研究科博士課程修了
青潮高校から湖北大学へ進学|湖北大学へ進学
青潮中学、青潮高校、湖北大学を卒業|湖北大学を卒業
府立一中、一高、湖北帝大卒|湖北帝大卒
青潮高、湖北大卒|湖北大卒
青潮高校(定時制)、湖北大学 文学部中退|湖北大学 文学部中退
学歴: 青潮高校→湖北大学|学歴: 湖北大学
青潮商業学校卒, 画家|画家
出身高校:青潮高校|
青潮高校に学び、のち渡仏|青潮高校に学び、のち渡仏
略歴に「青潮高校卒」とあり|略歴に「青潮高校卒」とあり
"""),
)
def test_schooling_in_a_list_is_found_and_the_university_stays(note, left):
    assert {finding.code for finding in private(noted(note))} == {"privacy.schooling"}
    assert fix_all(noted(note), "privacy.schooling").notes == (SOURCE, *filter(None, [left]))


@pytest.mark.parametrize(
    "notes",
    table("""
青潮高校、湖北大学で教える|青潮高校教諭、湖北大学卒業|湖北大学卒業後、青潮高校、湖北高校に勤務|青潮高校を経て湖北大学教授
青潮高校、湖北大学の講師を歴任|青潮高校入学試験委員|飛騨日高出身|埼玉県日高出身|中学校卒業生の進路を研究|青潮高校で学ぶ生徒を撮る
"""),
)
def test_teaching_at_a_school_is_no_schooling(notes):
    assert [note for note in notes if private(noted(note))] == []
