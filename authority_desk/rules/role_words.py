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


def _pattern(words: Iterable[str]) -> str:
    return f"(?:責任|総合|総|共同|共|特別|分担)?(?:{'|'.join(sorted(words, key=len, reverse=True))})"


# Patterns. A plain role is one even where nothing sets it off from the name.
PLAIN_ROLE = _pattern(_ONLY_ROLES.split())
ROLE = _pattern((_ONLY_ROLES + _OTHER_ROLES).split()) + "(?:責任|代表|委員)?"
