"""What the usual headings and statuses of a license table mean, in the desk's four languages."""

import re

from licensing.formats.text import normalized

IGNORE = "ignore"
# Each field, and what else a heading may call it, in order of preference.
_HEADINGS = {
    "key": """licensekey licencekey serial serialnumber productkey activationkey activationcode
        licensecode license licence ключ лицензионныйключ ключлицензии ключактивации серийныйномер
        คีย์ คีย์ไลเซนส์ รหัสไลเซนส์ ซีเรียล 金鑰 授權金鑰 序號 授權碼 密钥""",
    "product": "productname app продукт программа приложение ผลิตภัณฑ์ สินค้า โปรแกรม 產品 產品名稱",
    "plan": "planname policy licensetype tier type тариф план типлицензии แพ็กเกจ แผน 方案 授權類型",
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
    "enabled": "",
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
YES = {"1", "yes", "y", "true", "да", "истина", "ใช่", "是", "x"}
NO = {"", "0", "no", "n", "false", "нет", "ложь", "ไม่", "ไม่ใช่", "否"}
# A column under such a heading may say whether, or until when, a key is good.
TELLING = re.compile(
    "date|expir|valid|until|till|renew|durat|period|status|state|refund|chargeback|disput|cancel"
    "|revok|disabl|enabl|suspend|block|ban|дата|срок|статус|возврат|отмен|วันที่|อายุ|สถานะ|คืนเงิน"
    "|ยกเลิก|日期|期限|狀態|退款|取消"
)


def plain(cell: str) -> str:
    """Whatever its case, and whether or not it was typed in full-width letters."""
    return normalized(cell).casefold()


def bare(words: str) -> str:
    """Without punctuation, spaces and any remark in brackets. Thai keeps its marks."""
    return re.sub(r"\(.*\)|[^\w\u0e31-\u0e4e]|_", "", plain(words[:200]))


STATUS_OF = {
    bare(word): status
    for status, words in _STATUS_WORDS.items()
    for word in (status, *words.split())
} | {"": "active"}
