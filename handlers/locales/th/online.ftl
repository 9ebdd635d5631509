### Model-translated from the English file of the same name.
### Words in square brackets stand for arguments.

button-back = ‹ กลับ

## Domains

button-domains = โดเมน
domains-of =
    <b>{ license-title }</b>
    โดเมน: { $used } จาก { $most } เปลี่ยนได้อีก { $left } ครั้ง
button-add-domain = เพิ่มโดเมน
button-change-domain = เปลี่ยน { $domain }
domain-change-drops = { $wildcard ->
    [yes] <code>{ $domain }</code> และโดเมนย่อยทั้งหมดจะใช้งานไม่ได้อีก ไวลด์การ์ดจะหายไป และมีเพียงทีมงานเท่านั้นที่เพิ่มให้ได้
   *[no] <code>{ $domain }</code> จะใช้กับไลเซนส์นี้ไม่ได้อีก
}
domain-change-costs = การเปลี่ยนนี้ใช้สิทธิ์เปลี่ยนโดเมนหนึ่งครั้ง ตอนนี้เหลือ { $left } จาก { $most } ครั้ง
domain-change-cooldown = หลังจากนั้นต้องรอ { $hours } ชั่วโมงจึงจะเปลี่ยนได้อีก
domain-prompt = { $old ->
    [none] ส่งโดเมนมาได้เลย เช่น <code>example.com</code>
   *[other] ส่งโดเมนที่จะใช้แทน <code>{ $old }</code> มาได้เลย
}
notice-domain-attached = <code>{ $domain }</code> เริ่มใช้<b>{ license-title }</b> ของคุณแล้ว

## API keys

button-api-keys = คีย์ API
api-keys-of =
    <b>{ license-title }</b>
    ใช้ไปแล้ว: { $usage }{ $most ->
        [none] {""}
       *[other] {" "}จาก { $most }
    }
button-new-api-key = สร้างคีย์ API
button-delete-api-key = ลบ …{ $hint }
button-delete-sure = ใช่ ลบเลย
api-key-delete-sure = ลบคีย์ API นี้ใช่ไหม ทุกระบบที่ใช้คีย์นี้อยู่จะถูกปฏิเสธ
api-key-choose-again = ปุ่มนั้นเก่าแล้ว จึงยังไม่ได้ลบอะไร กรุณาเลือกคีย์จากรายการอีกครั้ง
api-key-made =
    นี่คือคีย์ API ใหม่ของคุณ คัดลอกเก็บไว้ตอนนี้เลย เพราะเราแสดงให้ดูอีกไม่ได้:
    <code>{ $key }</code>

## Accounts

account-linked = เชื่อมบัญชี { $email } ของคุณกับแชทนี้แล้ว เราจะเตือนคุณก่อนสมาชิกหมดอายุ ดูได้ที่ /licenses
notice-password-link = รหัสผ่านของ { $email } ถูกรีเซ็ตแล้ว กรุณา<a href="{ $link }">ตั้งรหัสผ่านใหม่</a>ภายใน 3 วัน และอย่าส่งรหัสผ่านทางแชทเด็ดขาด

## For admins

menu-account = จัดการบัญชีอีเมล
usage-account =
    ตัวอย่าง:
    <code>/account create name@example.com</code>
    <code>/account grant name@example.com [ผลิตภัณฑ์] [แพ็กเกจ]</code>
    <code>/account extend name@example.com 30d</code> หรือ <code>shorten</code>
    <code>/account cancel name@example.com</code>
    <code>/account email name@example.com new@example.com</code>
    <code>/account reset name@example.com</code> หรือ <code>disable</code>, <code>enable</code>, <code>unlink</code>
admin-password-link =
    ส่งลิงก์นี้ต่อให้ { $email } เพื่อตั้งรหัสผ่าน ใช้ได้ครั้งเดียวภายใน 3 วัน:
    <code>{ $link }</code>
admin-account-set = { $disabled ->
    [yes] ปิดใช้งาน { $email } และให้ออกจากระบบทุกที่แล้ว
   *[no] { $email } กลับมาเข้าสู่ระบบได้แล้ว
}
admin-no-subscription = { $email } ไม่ได้สมัครสมาชิกไว้
admin-email-changed = ตอนนี้บัญชีนี้คือ { $email } รหัสผ่านและการเข้าสู่ระบบยังคงเดิม
card-account = บัญชี: { $email }{ $disabled ->
    [yes] {" "}(ปิดใช้งานอยู่)
   *[no] {""}
}
button-reset = รีเซ็ตรหัสผ่าน
button-disable = ปิดใช้งาน
button-enable = เปิดใช้งาน
button-attach = ผูกโดเมน
button-reset-quota = รีเซ็ตโควตา
admin-attach-prompt = ส่งโดเมนมาได้เลย หรือจะใช้ไวลด์การ์ด เช่น <code>*.example.com</code> ก็ได้
admin-attached = ผูก <code>{ $domain }</code> กับ<b>{ license-title }</b> แล้ว
admin-quota-reset = <b>{ license-title }</b> ได้โควตาย้ายเครื่องและเปลี่ยนโดเมนคืนครบแล้ว
notice-many-networks = วันนี้มีการใช้<b>{ license-title }</b> จาก { $count } เครือข่าย คีย์จึงอาจถูกแชร์ให้ผู้อื่น ดูได้ที่ <code>/find { $key }</code>
account-link-sure =
    จะเชื่อม <b>{ $email }</b> กับแชตนี้ไหม

    ใครที่มีรหัสผ่านของบัญชีนั้นจะเข้าใช้ไลเซนส์ทั้งหมดของคุณได้ และคุณจะได้รับไลเซนส์กับการแจ้งเตือนของบัญชีนั้นที่นี่ ตอบตกลงเฉพาะเมื่อเป็นอีเมลของคุณเอง
button-link-yes = ใช่ เป็นอีเมลของฉัน
button-link-no = ไม่ต้องเชื่อม
account-not-linked = ไม่ได้เชื่อมบัญชีใด และลิงก์นั้นใช้ไม่ได้แล้ว
button-unlink-address = เลิกเชื่อม { $email }
account-unlink-sure = จะเลิกเชื่อม <b>{ $email }</b> ไหม รหัสผ่านของบัญชีนั้นจะเปิดไลเซนส์ของคุณไม่ได้อีก ไลเซนส์ที่จะไปกับอีเมล: { $count }
button-unlink-yes = ใช่ เลิกเชื่อม
notice-unlinked = { $email } ไม่ได้เชื่อมกับแชตนี้แล้ว ไลเซนส์ของคุณเองยังอยู่ ดูได้ที่ /licenses
refused-not-linked = บัญชี Telegram นั้นไม่ได้เชื่อมกับอีเมลใด
button-unlink = เลิกเชื่อมอีเมล
admin-unlinked = { $email } ไม่ได้เชื่อมกับ { $customer } แล้ว แต่ละฝ่ายยังมีไลเซนส์ของตนเอง
notice-both-paid = { $email } เลิกเชื่อมกับ { $customer } แล้ว และทั้งสองฝ่ายเคยจ่ายค่า<b>{ license-title }</b> ไลเซนส์ยังอยู่กับบัญชี Telegram จึงอาจต้องชดเชยวันให้อีเมลนั้น ดู <code>/find { $key }</code>
menu-data = ส่งออกข้อมูลของลูกค้า
menu-erase = ลบข้อมูลของลูกค้า
usage-data = ตัวอย่าง: <code>/data @username</code>
usage-erase = ตัวอย่าง: <code>/erase @username</code>
button-data = ส่งออกข้อมูล
button-erase = ลบข้อมูล…
button-erase-sure = { $revoke ->
    [yes] ลบและเพิกถอนไลเซนส์
   *[no] ลบ แต่ให้คีย์ใช้ต่อได้
}
admin-data = ข้อมูลทั้งหมดที่เก็บไว้เกี่ยวกับ { $customer }
admin-erase-sure = จะลบชื่อ ที่อยู่ และข้อความของ { $customer } ไหม ย้อนกลับไม่ได้ และการสมัครสมาชิกด้วยดาวจะหยุดลง
admin-erased = ลบแล้ว ไลเซนส์{ $revoke ->
    [yes] ถูกเพิกถอนแล้ว
   *[no] ยังใช้ด้วยคีย์ได้
} ข้อมูลยังอยู่ในไฟล์สำรองเก่าและในแชตนี้
admin-catalog-warning = โปรดตรวจสอบ: <code>{ $warning }</code>
refused-payer-erased = ข้อมูลผู้ชำระเงินถูกลบแล้ว ต้องให้เขาทักบอตก่อนจึงจะคืนเงินได้
refused-refund-under-way = กำลังคืนเงินอยู่ โปรดลองใหม่เมื่อเสร็จแล้ว
menu-portal = เปิดไลเซนส์ในเบราว์เซอร์
portal-link = ลิงก์นี้เปิดไลเซนส์ของคุณในเบราว์เซอร์ ใช้ได้ครั้งเดียวภายใน 30 นาที อย่าส่งต่อให้ผู้อื่น
    { $link }
