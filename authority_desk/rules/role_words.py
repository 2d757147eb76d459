"""The words that say what someone did for a work, as they stand beside a name: 著, 監修, 責任編集."""

from collections.abc import Iterable

_ONLY_ROLES = """
    著作 編集 編輯 編纂 編修 編著 編訳 編注 編述 翻訳 翻案 訳注 訳註 訳編 訳著 校注 校註 校訂 監修 監訳
    原作 原案 原著 作詞 作曲 作画 挿絵 写真 撮影 解説 執筆 編者 著者 訳者 イラスト 著 編 訳 撰
"""
# These are rarer, or also end names and ordinary words: 日本漫画, 波企画, 秋の語り.
_OTHER_ROLES = """
    校閲 校正 校点 注釈 註釈 注解 監督 監著 監編 原画 原編 脚本 脚色 演出 振付 振り付け 指揮 指導 演奏 出演
    主演 朗読 講演 講述 口述 筆記 編曲 訳詞 挿画 装画 漫画 まんが マンガ 解題 企画 制作 製作 構成 協力 再話
    補訂 改訂 増補 増訂 補注 集注 選訳 抄訳 対訳 英訳 現代語訳 主編 纂 聞き手 語り 取材 作者
    イラストレーション キャラクター原案 キャラクターデザイン プロデュース ナレーション 譯 註 注 述 画
"""
# These count only where a space or a mark sets them off. Picture books write them in kana.
_SET_OFF_ROLES = """
    さく ぶん え やく へん ちょ かんしゅう げんさく げんあん さいわ さくが しゃしん こうせい ことば おはなし
    ほんやく へんしゅう きゃくほん 作 文 絵 詩 曲 歌 選 書 唄 詞 案 図 訓読 評釈 訳詩 訳文 版画 切り絵
    きりえ 挿し絵 さし絵 さしえ カット デザイン 著述 原文 原詩 文章 発行 口演 料理 聞き書き 共作 校 補
"""


def _pattern(words: Iterable[str]) -> str:
    return f"(?:責任|総合|総|共同|共|特別|分担)?(?:{'|'.join(sorted(words, key=len, reverse=True))})"


# Patterns. A plain role is one even where nothing sets it off from the name.
PLAIN_ROLE = _pattern(_ONLY_ROLES.split())
ROLE = _pattern((_ONLY_ROLES + _OTHER_ROLES).split()) + "(?:責任|代表|委員)?"
SET_OFF_ROLE = f"(?:{ROLE}|{_pattern(_SET_OFF_ROLES.split())})"
# Every role has one of these characters, and most names have none.
ROLE_LETTERS = frozenset(word[-1] for word in (_ONLY_ROLES + _OTHER_ROLES + _SET_OFF_ROLES).split())
# These say which of someone's names it is.
NAME_LABEL = (
    "本名|実名|筆名|別名|別称|通称名?|戸籍名|旧姓|旧氏|旧名|旧称|略称|愛称|芸名|幼名|初名|法名|俗名|俳名|諱|ペンネーム"
    "|[雅俳別画筆法]?号"
)
