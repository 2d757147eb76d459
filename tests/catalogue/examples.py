"""Made-up records, and the folder of real ones if it is there."""

from pathlib import Path

import pytest

SHARED = Path(__file__).parents[3] / "shared"
needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the manual and samples are not beside the project"
)

CATP_BOOK = """_DBNAME_=BOOK
ID=BB90000011
CRTDT=20200401
<VOLG>
VOL=上巻
ISBN=9780306406157
PRICE=1800円+税
</VOLG>
<VOLG>
VOL=: [セット]
ISBN=0-306-40615-2
</VOLG>
<YEAR>
YEAR1=2019
</YEAR>
CNTRY=ja
<TR>
TRD=川霧の町 : 随筆集 / 霧島朝子著 ; 野原一平絵
TRR=カワギリ ノ マチ : ズイヒツシュウ
</TR>
<PUB>
PUBP=松江
PUBL=みずうみ書房
PUBDT=2019.10
</PUB>
<PHYS>
PHYSP=212p
PHYSS=19cm
</PHYS>
<AL>
AFLG=*
AID=DA00089161
AHDNG=霧島, 朝子(1950-)
AHDNGR=キリシマ, アサコ
AF=著
</AL>
<AL>
AHDNG=野原, 一平
AHDNGR=ノハラ, イッペイ
</AL>
<UTL>
UTID=EA00008747
UTHDNG=川霧物語
UTHDNGR=カワギリ モノガタリ
UTINFO=現代語訳
</UTL>
<SH>
SHT=BSH
SHD=島根県 -- 紀行
SHR=シマネケン -- キコウ
SHK=F
</SH>
AUTHKEY=霧島
"""

DISPLAYED_BOOK = """<BB90000022> CRTDT:20210105 RNWDT:20210106
GMD: SMD: YEAR:2020 CNTRY:uk TTLL:eng TXTL:engfre ORGL:
ISSN: NBN: LCCN:2019000001 NDLCN: REPRO: GPON: OTHN: LCCN:85000001
VOL:: pbk ISBN:9780306406157 PRICE:£12.00 XISBN:
TR: Harbour lights : a history / edited by Ann
   Example and 霧島朝子
PUB:Leith : Quay Press , 2020
AL:*Example, Ann, 1960- < > editor
AL: 霧島, 朝子(1950-)∥ｷﾘｼﾏ, ｱｻｺ
   <DA00089161> 編
CLS: DC23 : 387.1/55
SH: LCSH : Lighthouses -- History // K
"""
