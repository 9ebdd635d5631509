### Model-translated from the English file of the same name.

## Signing in

portal-sign-in-title = เข้าสู่ระบบบัญชีของคุณ
portal-sign-in-intro = ดูไลเซนส์และคีย์ของคุณ และจัดการอุปกรณ์
portal-email = อีเมล
portal-password = รหัสผ่าน
portal-sign-in = เข้าสู่ระบบ
portal-mail-link = ส่งลิงก์เข้าสู่ระบบทางอีเมล
portal-by-password = ใช้รหัสผ่านแทน
portal-by-bot = ใช้ Telegram อยู่ใช่ไหม ส่ง /portal ถึง<a href="{ $url }">บอทของเรา</a>เพื่อรับลิงก์เข้าสู่ระบบ
portal-wrong-password = เข้าสู่ระบบด้วยอีเมลและรหัสผ่านนี้ไม่ได้ กรุณาตรวจสอบแล้วลองอีกครั้ง
portal-not-an-address = ข้อมูลนี้ไม่ใช่อีเมล กรุณาตรวจสอบว่าพิมพ์ถูกต้อง
portal-sign-in-as = เข้าสู่ระบบด้วย { $account }
portal-not-yours = หากนี่ไม่ใช่บัญชีของคุณ ปิดหน้านี้ได้เลย
portal-forgot = ลืมรหัสผ่านใช่ไหม
portal-forgot-title = ตั้งรหัสผ่านใหม่
portal-forgot-intro = เราจะส่งลิงก์สำหรับตั้งรหัสผ่านใหม่ทางอีเมล รหัสผ่านเดิมยังใช้ได้จนกว่าคุณจะตั้งใหม่
portal-forgot-send = ส่งลิงก์ทางอีเมล
portal-check-mail-title = ตรวจสอบอีเมลของคุณ
portal-check-mail = หากอีเมลนั้นมีบัญชีอยู่ที่นี่ กรุณามองหาลิงก์จากเราในกล่องจดหมาย
portal-check-mail-hint = ผ่านไปสักพักแล้วยังไม่มีอีเมลใหม่ ลองดูในโฟลเดอร์สแปม เราส่งลิงก์ติดต่อกันได้เพียงไม่กี่ครั้ง จึงควรใช้ลิงก์ล่าสุดที่คุณได้รับ
portal-back-to-sign-in = กลับไปหน้าเข้าสู่ระบบ
portal-account = บัญชีของคุณ
portal-signed-in-as = เข้าสู่ระบบด้วย { $account }
portal-sign-out = ออกจากระบบ
portal-signed-out = คุณออกจากระบบแล้ว
portal-sign-in-first = กรุณาเข้าสู่ระบบ แล้วเราจะพาคุณไปยังหน้านั้น
portal-session-ended = คุณออกจากระบบไปแล้ว จึงยังไม่มีอะไรเปลี่ยนแปลง กรุณาเข้าสู่ระบบแล้วลองอีกครั้ง

## Licenses

portal-licenses = ไลเซนส์ของคุณ
portal-no-licenses = บัญชีนี้ยังไม่มีไลเซนส์
portal-license = { $trial ->
    [yes] { $product } รุ่นทดลองใช้
   *[no] { $product } ({ $plan })
}
portal-status = { $status ->
    [active] ใช้งานอยู่
    [expired] หมดอายุ
    [suspended] ระงับอยู่
    [cancelled] ยกเลิกแล้ว
   *[revoked] เพิกถอนแล้ว
}
portal-valid = { $ends_at ->
    [none] ใช้ได้ตลอดชีพ
   *[other] ใช้ได้ถึง { $ends_at }
}
portal-unused = ใช้ได้ { $unused_days } วันนับจากการใช้ครั้งแรก
portal-ended = ใช้ได้จนถึง { $ends_at }
portal-grace = หมดอายุแล้ว แต่ยังใช้ได้ถึง { $grace_ends_at }
portal-renews = ต่ออายุอัตโนมัติในวันที่ { $due_at }
portal-usage = ใช้ไปแล้ว { $used } จาก { $most } หน่วย
portal-key = คีย์ไลเซนส์
portal-copy = คัดลอก
portal-copied = คัดลอกแล้ว
portal-copy-failed = เลือกข้อความแล้ว กรุณาคัดลอกเอง
portal-manage = จัดการ
portal-renew = { $trial ->
    [yes] ดูแพ็กเกจ
   *[no] ต่ออายุ
}
portal-previous = ก่อนหน้า
portal-next = ถัดไป
portal-save = บันทึก

## Devices

portal-devices = อุปกรณ์: { $used } จาก { $most }
portal-leases = สิทธิ์ที่ยืมใช้: { $used } จาก { $most }
portal-leases-hint = อุปกรณ์จะถือสิทธิ์ไว้ขณะที่แอปทำงาน และคืนสิทธิ์เองหลังจากนั้น ไม่ต้องใช้ไฟล์
portal-last-seen = พบล่าสุด { $seen_at }
portal-download = ดาวน์โหลดไฟล์
portal-new-device = สำหรับอุปกรณ์ใหม่ ให้นำคำขอไลเซนส์ของเครื่องนั้นและคีย์ของคุณไปที่<a href="{ $url }">หน้าเปิดใช้งาน</a>
portal-rename = เปลี่ยนชื่อ
portal-device-name = ชื่อที่คุณจำได้
portal-renamed = เปลี่ยนชื่อเป็น { $device } แล้ว
portal-release = คืนสิทธิ์
portal-release-move = สิทธิ์นี้จะว่างให้อุปกรณ์อื่น และนับเป็นการย้ายหนึ่งครั้ง ย้ายได้อีก { $left } ครั้ง
portal-release-free = สิทธิ์นี้จะว่างให้อุปกรณ์อื่น
portal-release-sure = คืนสิทธิ์นี้
portal-released = { $device } ไม่ได้ใช้สิทธิ์แล้ว

## Domains and API keys

portal-domains = โดเมน: { $used } จาก { $most }
portal-added = เพิ่มเมื่อ { $added_at }
portal-change = เปลี่ยน
portal-domain-instead = โดเมนที่จะใช้แทน
portal-changes-left = เปลี่ยนได้อีก { $left } ครั้ง
portal-change-drops = { $wildcard ->
    [yes] <b>{ $domain }</b> และโดเมนย่อยทั้งหมดจะใช้งานไม่ได้อีก ไวลด์การ์ดจะหายไป และมีเพียงทีมงานเท่านั้นที่เพิ่มให้ได้
   *[no] <b>{ $domain }</b> จะใช้กับไลเซนส์นี้ไม่ได้อีก
}
portal-change-costs = การเปลี่ยนนี้ใช้สิทธิ์เปลี่ยนโดเมนหนึ่งครั้ง ตอนนี้เหลือ { $left } จาก { $most } ครั้ง
portal-change-cooldown = หลังจากนั้นต้องรอ { $hours } ชั่วโมงจึงจะเปลี่ยนได้อีก
portal-new-domain = โดเมนใหม่
portal-add-domain = เพิ่มโดเมน
portal-domain-set = ไลเซนส์นี้ครอบคลุม { $domain }
portal-api-keys = คีย์ API: { $used } จาก { $most }
portal-new-api-key = สร้างคีย์ API
portal-api-key-made = นี่คือคีย์ API ใหม่ของคุณ กรุณาคัดลอกตอนนี้ เพราะจะไม่แสดงอีก
portal-delete = ลบ
portal-delete-hint = ทุกอย่างที่ใช้คีย์นี้จะหยุดทำงานทันที
portal-delete-sure = ลบคีย์นี้
portal-api-key-deleted = คีย์ API นั้นไม่อยู่ในไลเซนส์นี้แล้ว

## Reminders

portal-reminders = การแจ้งเตือน
portal-reminders-state = { $muted ->
    [yes] ปิดการแจ้งเตือนอยู่ เราจะไม่แจ้งเมื่อไลเซนส์ใกล้หมดอายุ
   *[no] เปิดการแจ้งเตือนอยู่ เราจะแจ้งก่อนไลเซนส์หมดอายุ
}
portal-reminders-switch = { $muted ->
    [yes] เปิดการแจ้งเตือนอีกครั้ง
   *[no] ปิดการแจ้งเตือน
}

## Refusals

portal-refused-no-seat = อุปกรณ์นั้นไม่มีสิทธิ์ในไลเซนส์นี้แล้ว
portal-refused-new-request = อุปกรณ์นี้ต้องใช้คำขอไลเซนส์ใหม่ กรุณาสร้างในแอปแล้วนำไปที่หน้าเปิดใช้งาน
portal-refused-move = { $why ->
    [trial] รุ่นทดลองใช้ใช้ได้เฉพาะบนอุปกรณ์ที่เริ่มต้นเท่านั้น
    [approval] ไลเซนส์นี้เคยใช้บนหลายอุปกรณ์ เราจึงส่งเรื่องให้ทีมงานอนุมัติแล้ว
    [declined] { move-declined }
   *[quota] { portal-no-moves }
}
portal-no-moves = { $again_at ->
    [none] สิทธิ์ของไลเซนส์นี้ย้ายไม่ได้
   *[other] ไลเซนส์นี้ย้ายเครื่องไม่ได้อีกจนถึง { $again_at }
}
portal-refused-domain = ใช้โดเมนนี้ไม่ได้ กรุณากรอกโดเมนในรูปแบบ example.com
portal-refused-domain-limit = ไลเซนส์นี้เพิ่มโดเมนอีกไม่ได้ แต่คุณเปลี่ยนโดเมนที่มีอยู่ได้
portal-refused-domain-gone = โดเมนนั้นไม่อยู่ในไลเซนส์นี้แล้ว
portal-refused-domain-change = { $again_at ->
    [none] โดเมนของไลเซนส์นี้เปลี่ยนไม่ได้
   *[other] เปลี่ยนโดเมนได้อีกครั้งในวันที่ { $again_at }
}
portal-refused-api-key-limit = ไลเซนส์นี้มีคีย์ API ครบตามแพ็กเกจแล้ว กรุณาลบคีย์เดิมก่อน
portal-refused-form-used = ปุ่มนั้นสร้างคีย์ไปแล้ว และแสดงคีย์นั้นอีกไม่ได้ คุณสร้างคีย์ใหม่ได้ด้านล่าง
portal-updates = ครอบคลุมรุ่นที่ออกถึงวันที่ { $updates_end_at }
portal-billing = จัดการหรือยกเลิกการสมัคร
portal-help-title = ต้องการความช่วยเหลือไหม
portal-help = ถามทีมงาน
portal-help-you = คุณ
portal-help-message = ข้อความของคุณ
portal-help-send = ส่ง
portal-help-asked = ทีมงานได้รับข้อความของคุณแล้ว
portal-help-too-often = ข้อความมากเกินไป จึงยังไม่ได้ส่งข้อความนี้ โปรดส่งอีกครั้งในสิบนาที
portal-help-where = { $where ->
    [chat] คำตอบจะส่งไปที่ Telegram และแสดงที่นี่
    [mail] คำตอบจะส่งไปทางอีเมลและแสดงที่นี่
   *[here] คำตอบจะแสดงที่นี่
}
