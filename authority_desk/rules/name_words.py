"""The words and characters that show whose name a name is. `name_type` weighs them."""

from authority_desk.text.patterns import deferred


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


LEGAL_FORM = (
    r"(?:株式|有限|合同|合資|合名|相互)会社|(?:一般|公益|特例)?[社財]団法人|(?:地方)?独立行政法人|国立研究開発法人"
    r"|(?:国立|公立)大学法人|大学共同利用機関法人|(?:認定)?(?:特定非営利活動|NPO)法人|(?:学校|宗教|社会福祉|特殊|弁護士|税理士)法人"
    r"|医療法人(?:社団|財団)?|\((?:株|有|財|社|独|学|医|福|宗|[一公][社財])\)|[㈱㈲㈶㈳]"
)

# No person's name has one of these anywhere in it.
IN_A_BODY = deferred(
    LEGAL_FORM
    + "|会社|法人|委員会|研究会|審議会|協議会|学会|協会|組合|大学|学校|学園|学院|研究所|図書館|博物館|美術館"
    "|財団|機構|連盟|銀行|新聞|出版|病院|劇団|楽団|有限公司|ホールディングス|(?<=..)[都道府県市区町村]立(?=..)|^国立..."
    "|대학교|협회|학회|연구[소원]|위원회|주식회사|도서관|박물관|재단"
)
# Nor does one end in these.
BODY_ENDINGS = _words("""
    会議 議会 連合 同盟 連合会 総連 労連 学連 機関 基金 金庫 公庫 公団 公社 本社 支社 政府 内閣 内閣府
    総理府 幕府 官房 警察 役所 役場 事務所 事業所 営業所 出張所 製作所 製造所 製鋼所 製鉄所 造船所 発行所
    印刷所 編纂所 裁判所 保健所 診療所 療養所 試験所 実験所 観測所 研修所 養成所 教習所 訓練所 相談所
    取引所 会議所 発電所 刑務所 撮影所 調査所 鉄工所 支所 総研 試験場 工場 農場 牧場 劇場 市場 道場
    天文台 気象台 高校 中学 高専 短大 学舎 学館 学群 学類 学系 学府 学科 研究科 専攻 講座 教室 部門
    幼稚園 保育園 保育所 こども園 動物園 植物園 公園 文庫 書店 書房 書院 書林 書肆 書籍 書館 図書 工房
    画廊 商店 商会 商事 商船 本舗 医院 議院 棋院 研究院 科学院 人事院 検査院 地理院 芸術院 学士院 学習院
    修道院 少年院 神社 神宮 大社 八幡宮 天満宮 東照宮 教会 教団 公会堂 聖堂 食堂 放送 通信 日報 新報
    鉄道 電鉄 交通 航空 汽船 郵船 海運 運輸 通運 運送 急便 倉庫 観光 旅行 工業 産業 興業 鉱業 企業
    実業 漁業 林業 興産 物産 水産 不動産 地所 建設 建築 建物 住宅 土木 設計 開発 電機 電器 電気 電子
    電工 電線 電力 電話 瓦斯 石油 化学 化成 化工 科学 製薬 薬品 製紙 製鉄 製鋼 製菓 製粉 製糖 製作
    製造 食品 乳業 酒造 醸造 飲料 紡績 繊維 硝子 金属 鉄鋼 鉄工 機械 機器 機工 精機 精工 重工 技研
    光学 造船 車輌 車両 自動車 印刷 製本 証券 保険 生命 火災 海上 信託 信金 農協 漁協 生協 貿易 販売
    興行 企画 映画 映像 音楽 楽器 芸能 広告 計画 技術 同人 有志 一同 一座 部屋 倶楽部 事務局 編集室
    センター グループ チーム プロジェクト クラブ ネットワーク フォーラム オーケストラ スタジオ プロダクション
    エンタテインメント エンターテインメント エンタテイメント エンターテイメント コーポレーション カンパニー
    システム システムズ サービス テクノロジー テクノロジーズ エンジニアリング コンサルタント コンサルタンツ
    コンサルティング コミュニケーションズ インターナショナル ジャパン ミュージアム ギャラリー ライブラリー
    アーカイブ アーカイブズ アカデミー カレッジ スクール ゼミナール ラボラトリー インスティテュート ソサエティ
    アソシエーション コンソーシアム ユニオン ボランティア サークル アンサンブル カルテット フィルハーモニー シアター テレビ
    テレビジョン ラジオ レコード ミュージック ピクチャーズ フィルム ブックス パブリッシング メディア ホテル
    クリニック オフィス リサーチ ソリューションズ パートナーズ アソシエイツ フーズ セメント ケミカル
    エレクトロニクス モーターズ キャンパス プラザ 記念ホール
""")
# One character that ends a body's name, after the characters that keep it from being 服部, 春日局 or 三省.
BODY_SUFFIX = deferred(
    r"(?:..[会社庁課団店党隊署係班館塾]|.[^検]校|.{4}公司|.[のる]会|...[室座組寮]|....科"
    r"|[学本支集報務業究査画術化育理事生設木産林済政道水境祉康防察軍送信版作伝売発造計令楽芸]部"
    r"|[務学働産通境衛信設輸生蔵部治軍道林業法内工]省|[務理業道通送信便査計報画設政育済境祉康防刷幣版集成備輸働支薬]局"
    r"|.{5}[部局所園]|.{7}院)$"
)
# Endings that bodies share with persons (綺堂, 天璋院, 一茶園): enough for a guess, never for a proposal.
BODY_HINT = deferred(r"..[省局室院]$|[^田]所$|山.+寺$|[都阪]府$|県$|^[A-Z]{3,}$")
JOB_TITLE = deferred(
    "(?:教授|講師|助教|博士|[学校館所会社部課局院室員事]長|理事|知事|議員|研究員|司書)[ ,]+[^ ,]"
)
# Given names that are also words for a body, as in 堀口大学.
ALSO_GIVEN_NAMES = _words("大学 大社 図書 化成 通信 実業 硝子 科学")

MEETING_ENDINGS = _words("""
    シンポジウム シンポジューム シンポジアム ワークショップ コロキウム コロキアム カンファレンス コンファレンス
    サミット フェスティバル ビエンナーレ トリエンナーレ 大会 総会 年会 集会 講演会 討論会 発表会 報告会
    講習会 研修会 博覧会 展覧会 国際会議 世界会議 映画祭 音楽祭 芸術祭 演劇祭
""")
# These are meetings when they are numbered or called international, and otherwise may be standing bodies.
MEETING_OR_BODY = _words("会議 セミナー フォーラム")

WESTERN_LEGAL_FORM = deferred(
    r"[ ,](?:Inc|INC|Incorporated|Ltd|LTD|Limited|LLC|LLP|PLC|plc|GmbH|Corp|Pty|& Co|and Co|& Sons?|e\. ?V)\b"
    r"|\w,? (?:Co\.|AG)$|\(Firm\)"
)
WESTERN_BODY = deferred(
    r"(?i)\b(?:univer[sz]i[td]\w+|institu[tc]\w*|istituto|society|soci[ée]t[éeà]|sociedade?|association|asociaci[oó]n"
    r"|associazione|department|dept|ministry|minist[eè]r(?:e|io|ium|o)|council|conseil|committee|comit[ée]|commission"
    r"|library|libraries|biblioth?[eè]\w+|museum|mus[ée]e|museo|company|corporation|agency|organi[sz]ation|foundation"
    r"|fondation|fundaci[oó]n|college|academy|acad[ée]mi[ae]|akademie|orchestra|orchest(?:re|er)|nations|federation"
    r"|laborator(?:y|ies)|observatory|hospital|archives|administration|government|parliament|consortium|publish(?:ing|ers)"
    r"|publications|verlag|[ée]ditions|\w*gesellschaft|\w*verein|\w*verband|stiftung|bundes\w{3,}|industries|holdings"
    r"|associates|studios?|productions|entertainment|technologies|systems|gallery|theat(?:re|er)|ensemble|quartet|choir"
    r"|school|group|division|office|project|team|club|network|international|national|daigaku|gakkai|ky[oō]kai"
    r"|kenky[uū](?:jo|kai)|iinkai|toshokan|kabushiki|[kg]aisha)\b"
)
# Surnames too: Frank Press, Alonzo Church.
WESTERN_BODY_OR_SURNAME = deferred(
    r"\b(?:Bank|Board|Press|Union|Church|Cent(?:er|re|ro)|Bureau|Trust|Fund|League|Party|Service|Survey|Congress)\b"
)
WESTERN_MEETING = deferred(
    r"(?i)\b(?:symposium|symposion|colloquium|colloque|\w*tagung|olympic games|biennale"
    r"|(?:conference|workshop|congress|seminar|meeting|summit) on"
    r"|(?:international|annual|world|\d+(?:st|nd|rd|th)) (?:[\w-]+ ){0,4}(?:conference|workshop|congress|meeting))\b"
)

_LONG_SURNAME = deferred(
    ".々.|.久[保間]|久保.|長谷[川部]|五十嵐|小野[寺田]|小[笠田]原|宇(?:都宮|佐[美見]|田川|野木)|大(?:河[内原]|和田|田原)"
    "|.{1,2}[小大]路|勅使河原|長[宗曽]我部|日比野|波多野|海老[原沢名]|[早五][乙月]女|小早川|二階堂|東海林|伊集院|西園寺"
    "|喜多[川村]|[谷矢]田部|日下部|二葉亭|[三古][遊今]亭|与謝野|国木田|加賀[谷美]|阿久津|小山[田内]|[一三]ノ[瀬宮]"
)
ONE_CHARACTER_SURNAMES = "源平橘紀伴林森原菅堀辻関岡谷南東西星岸沖泉柳秦王李張劉陳楊黄趙周呉徐孫朱金朴崔鄭"
SURNAME_ENDINGS = frozenset(
    "田藤村川野山木本井原島嶋崎沢澤口谷岡橋林辺邊邉部瀬下上中内尾浦森松倉永塚池石西江宮戸屋坂保間元地城垣"
    "越波葉賀津根見目居場羽沼堀浜濱畑端平岩泉﨑嶌渕淵脇丸月出代条條柳杉関久住角海河熊馬里佐利"
)
GIVEN_NAME_ENDINGS = frozenset(
    "郎朗子美夫雄男彦助介輔佑祐之也哉司志史士治二次三一七八吉蔵造平太人仁樹紀己巳生行幸明昭弘宏博浩裕寛広"
    "江恵枝代世奈菜香花華佳加里理梨織絵衣乃穂帆希貴季喜輝義良吾悟五作策信伸進真馬磨麿丸門衛彌弥則典範徳孝"
    "隆高敬忠正政雅昌和秀英栄久寿康泰保安茂繁重成誠清潔実稔豊勇武剛毅健賢憲俊敏利智知哲聡聖勝克功勲修淳純"
    "順潤翔斗登春夏秋冬晴光充満道通直尚友朋文彰章晃亮涼遼翼愛舞葵咲音緒央歩優悠結臣親盛朝経綱宗氏長房継時"
    "頼石外風村"
)


def is_long_surname(text: str) -> bool:
    return _LONG_SURNAME.fullmatch(text) is not None


def is_surname(text: str) -> bool:
    """Whether a run of kanji is short enough, or well enough known, to be a surname alone."""
    return len(text) <= 2 or is_long_surname(text)
