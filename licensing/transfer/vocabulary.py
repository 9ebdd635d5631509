"""What the usual headings and statuses of a license table mean, in the desk's four languages."""

import re

from licensing.formats.text import normalized

IGNORE = "ignore"
EMPTY = "(empty)"  # stands for the status of a row that has none, where others have one
# Each field, and what else a heading may call it, in order of preference.
_HEADINGS = {
    "key": """licensekey licencekey serial serialnumber productkey activationkey activationcode
        licensecode license licence ключ лицензионныйключ ключлицензии ключактивации серийныйномер
        คีย์ คีย์ไลเซนส์ รหัสไลเซนส์ ซีเรียล 金鑰 授權金鑰 序號 授權碼 密钥""",
    "product": "productname app продукт программа приложение ผลิตภัณฑ์ สินค้า โปรแกรม 產品 產品名稱",
    "plan": """planname policy licensetype tier edition type тариф план типлицензии แพ็กเกจ แผน
        方案 授權類型""",
    "status": "licensestatus state статус состояние สถานะ 狀態",
    "start": """startsat starts startdate activated activatedat validfrom purchased purchasedate
        начало датаначала действуетс датапокупки датаактивации วันที่เริ่ม วันเริ่มต้น วันที่ซื้อ
        開始 開始日 開始日期 啟用日期 購買日期""",
    "end": """endsat ends enddate expires expiresat expireson expiry expirydate expiration
        expirationdate validuntil validtill validto validthrough действуетдо окончание
        датаокончания срокдействия истекает วันหมดอายุ หมดอายุ ใช้ได้ถึง วันสิ้นสุด
        到期 到期日 到期日期 有效期限 結束日期""",
    "days": "validfor validdays дней จำนวนวัน 天數",
    "email": """emailaddress customeremail mail почта электроннаяпочта элпочта емейл อีเมล อีเมล์
        電子郵件 信箱 電子信箱""",
    "name": """owner customer customername fullname имя клиент владелец покупатель фио ชื่อ ลูกค้า
        ชื่อลูกค้า 姓名 客戶 客戶名稱""",
    "telegram_id": "",
    "seats": """maxdevices maxmachines maxactivations activationlimit мест устройств
        количествоустройств จำนวนเครื่อง 裝置數 名額""",
    "machines": "machineid machineids",
    "domains": "domain sites домен домены сайты โดเมน 網域",
    "refunded": "возврат คืนเงิน 已退款",
    "disabled": "",
    "enabled": "isactive isenabled активен активна",
}
COLUMNS = {field: tuple(names.split()) for field, names in _HEADINGS.items()}

STATUSES = ("active", "unused", "expired", "suspended", "cancelled", "revoked")
_STATUS_WORDS = {
    "active": "valid enabled expiring активна активен активный действует ใช้งาน ใช้งานอยู่ 有效 使用中",
    "unused": "неиспользован неиспользована ยังไม่ใช้ 未使用",
    "expired": "истекла истёк истек просрочена หมดอายุ 已過期 過期",
    "suspended": "disabled приостановлена отключена ระงับ 已暫停 已停用",
    "cancelled": "canceled refunded отменена возврат ยกเลิก คืนเงิน 已取消 已退款",
    "revoked": "banned отозвана заблокирована เพิกถอน 已撤銷",
}
NO_END = {"lifetime", "never", "perpetual", "unlimited", "forever", "∞"} | {
    *("бессрочно", "навсегда", "ตลอดชีพ", "ไม่มีวันหมดอายุ", "永久", "無期限")
}
YES = {"1", "1.0", "yes", "y", "true", "да", "истина", "ใช่", "是", "x"}
NO = {"", "0", "0.0", "no", "n", "false", "нет", "ложь", "ไม่", "ไม่ใช่", "否"}
# A column under such a heading may say whether, or until when, a key is good.
TELLING = re.compile(
    "date|expir|valid|until|till|renew|durat|period|status|state|refund|chargeback|disput|cancel"
    "|revok|disabl|enabl|suspend|block|ban|дата|срок|статус|возврат|отмен|วันที่|อายุ|สถานะ|คืนเงิน"
    "|ยกเลิก|日期|期限|狀態|退款|取消"
)
# In a table from no known tool, these headings may also bear on validity, or say what was sold.
SUGGESTIVE = re.compile(
    "active$|paid$|delet|trial|lifetime|perpetual|month|year|^term$|days|devices|seats|quantity"
    "|^qty|оплачен|удал|месяц|пробн|бессроч|количеств|เดือน|ทดลอง|จำนวน|月數|試用|數量"
)
# One remark such as this, anywhere in a column, is enough to ask about it.
ALARMING = re.compile(
    r"refund|charge ?back|revoked|cancell?ed|возврат|отозван|คืนเงิน|退款", re.IGNORECASE
)
_UNITS = r"[^()]*(?:months|years|weeks|мес|лет|недел|เดือน|月)"


def plain(cell: str) -> str:
    """The cell case-folded, with full-width letters turned into ordinary ones."""
    return normalized(cell).casefold()


def bare(words: str) -> str:
    """A heading without punctuation, spaces and any remark in brackets that is not its unit."""
    return _letters(re.sub(rf"\((?!{_UNITS}).*\)", "", plain(words[:200])))


def status_word(words: str) -> str:
    """A status in the form that it is looked up in.

    Unlike in a heading, a remark counts, as in `active (refunded)`. So does a sign that stands
    alone.
    """
    return _letters(plain(words[:60])) or words[:60]


def _letters(words: str) -> str:
    return re.sub(r"[^\w\u0e31-\u0e4e]|_", "", words)  # Thai keeps its marks


STATUS_OF = {
    status_word(word): status
    for status, words in _STATUS_WORDS.items()
    for word in (status, *words.split())
} | {"": "active"}
