### Model-translated from the English file of the same name.

role = { $role ->
    [owner] เจ้าของ
    [support] ฝ่ายช่วยเหลือ
   *[viewer] ผู้ดูข้อมูล
}
menu-staff = ทีมงานและบทบาท
usage-staff = ตัวอย่าง: <code>/staff add ACCOUNT support</code> ใช้เชิญหรือเปลี่ยนบทบาท และ <code>/staff remove ACCOUNT</code> ใช้นำออก ACCOUNT คือ @username, Telegram id หรืออีเมล
    <code>owner</code> ทำได้ทุกอย่าง <code>support</code> ตอบลูกค้า คืนสิทธิ์ ปลดบล็อกอุปกรณ์ และเพิ่มเวลาได้ไม่เกิน 30 วัน <code>viewer</code> ดูตัวเลขและรายการได้ เฉพาะเจ้าของเท่านั้นที่เห็นคีย์เต็ม
staff-line = • { $person }: { role }{ $source ->
    [none] {" "}(เชิญแล้ว)
    [settings] {" "}(ADMIN_IDS)
   *[other] {""}
}
admin-staff-which-role = { $person } ควรมีบทบาทใด
admin-staff-added = { $person }: { role }{ $link ->
    [none] {""}
   *[other] {" "}เราติดต่อเขาไม่ได้ โปรดส่งลิงก์นี้ต่อให้ ใช้ได้ครั้งเดียวภายในสามวัน: { $link }
}
admin-staff-removed = { $person } ไม่ได้อยู่ในทีมงานแล้ว
button-staff-remove = นำออกจากทีมงาน
button-sales = { $hears ->
    [yes] หยุดแจ้งทุกการขาย
   *[no] แจ้งฉันทุกการขาย
}
admin-sales-heard = { $wanted ->
    [yes] เราจะแจ้งคุณทุกการขาย
   *[no] เราจะไม่แจ้งคุณทุกการขาย
}
notice-sale = 💰 { $amount } จาก { $customer } สำหรับ <b>{ license-title }</b>
notice-role = { $role ->
    [none] คุณไม่ได้อยู่ในทีมงานแล้ว
   *[other] บทบาทของคุณตอนนี้คือ { role } ดูคำสั่งได้ที่ /help
}
mail-role = { $role ->
    [none] คุณไม่ได้อยู่ในทีมงานของ { $vendor } แล้ว
   *[other] บทบาทของคุณในทีม { $vendor } ตอนนี้คือ { role } ลิงก์นี้ใช้ได้ครั้งเดียวภายในสามวัน หลังจากนั้นแผงควบคุมจะส่งลิงก์ใหม่ให้ทางอีเมล
        <a href="{ $link }">เข้าสู่แผงควบคุม</a>
}
notice-panel-link = ลิงก์นี้ใช้ได้ครั้งเดียวภายใน 30 นาที
    <a href="{ $link }">เข้าสู่แผงควบคุม</a>
mail-part-panel = <a href="{ $panel }">เปิดแผงควบคุม</a>
mail-part-conversation = <a href="{ $conversation }">อ่านบทสนทนาและตอบกลับ</a>
mail-part-is-file-missing = ข้อความนี้มีไฟล์มาด้วย แต่แนบไม่ได้ โปรดดูในบทสนทนา
button-seen = รับทราบแล้ว
admin-alert-seen = รับทราบแล้ว การแจ้งเตือนที่เหลือใน /panel: { $count }
button-read-all = บทสนทนาทั้งหมด
admin-earlier-remarks = ข้อความก่อนหน้าซึ่งอยู่ใน /panel: { $count }
admin-case-has-news = ลูกค้าเขียนมาอีก เรื่องนี้จึงยังเปิดอยู่
admin-answer-kept = เราติดต่อลูกค้ารายนี้ไม่ได้ทั้งทางแชตและอีเมล คำตอบของคุณถูกเก็บไว้ในบทสนทนา ซึ่งเขาอ่านได้ในพอร์ทัล
case-answer = › { $author }{ $delivery ->
    [failed] {" "}(ส่งไม่ถึง)
    [waiting] {" "}(กำลังส่ง)
   *[delivered] {""}
}:
refused-forbidden = { $days ->
    [none] บทบาทของคุณ ({ role }) ทำสิ่งนี้ไม่ได้ โปรดติดต่อเจ้าของ
   *[other] ฝ่ายช่วยเหลือเพิ่มเวลาให้ไลเซนส์ได้ไม่เกิน 30 วันต่อปี ไลเซนส์นี้เหลือ { $days } วัน หากต้องการแก้ไขอย่างอื่น โปรดติดต่อเจ้าของ
}
refused-last-owner = นี่คือเจ้าของเพียงคนเดียว โปรดเพิ่มอีกคนก่อน
refused-in-admin-ids = เจ้าของคนนี้ถูกระบุใน ADMIN_IDS โปรดนำออกจากที่นั่นแล้วรีสตาร์ต
