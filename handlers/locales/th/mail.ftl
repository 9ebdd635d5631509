mail-subject = { $notice ->
    [panel-link] ลิงก์เข้าแผงควบคุม { $vendor }
    [role] บทบาทของคุณใน { $vendor }
    [question] มีข้อความจากลูกค้า
    [approval] มีเรื่องรอการตัดสินใจ
    [sale] มีการขาย
    [digest] สรุปประจำวัน
    [alert] ระบบไลเซนส์ต้องการการดูแล
    [sign-in-link] ลิงก์เข้าสู่ระบบ { $vendor }
    [choose-password] ตั้งรหัสผ่านสำหรับ { $vendor }
    [sold] คีย์ไลเซนส์ { $product } ของคุณ
    [paid] คีย์ไลเซนส์ { $product } ของคุณ
    [granted] คีย์ไลเซนส์ { $product } ของคุณ
    [key] คีย์ไลเซนส์ { $product } ของคุณ
    [member-added] คีย์ไลเซนส์ { $product } ของคุณ
    [gift-bought] คีย์ไลเซนส์ { $product } ของคุณ
    [paid-for-another] การชำระเงินสำหรับ { $product }
    [link-chat] ลิงก์ Telegram ของ { $vendor }
    [key-replaced] คีย์ใหม่ของ { $product }
    [file] ไฟล์ไลเซนส์ { $product } ของคุณ
    [renewed] ต่ออายุไลเซนส์ { $product } แล้ว
    [reminder] แจ้งเตือนเรื่องไลเซนส์ { $product }
    [ended] ถึงเวลาต่ออายุ { $product }
    [reminder-updates] การอัปเดต { $product } ใกล้สิ้นสุด
    [ended-updates] การอัปเดต { $product } สิ้นสุดแล้ว
    [refunded] การคืนเงินจาก { $vendor }
    [card-refunded] การคืนเงินจาก { $vendor }
    [answered] คำตอบจาก { $vendor }
    [approved] คำตอบจาก { $vendor }
    [declined] คำตอบจาก { $vendor }
   *[other] ไลเซนส์ { $product } ของคุณมีการเปลี่ยนแปลง
}
notice-sign-in-link = ลิงก์นี้ใช้ได้ครั้งเดียว ภายใน 30 นาที
    <a href="{ $link }">เข้าสู่บัญชีของคุณ</a>
notice-choose-password = ลิงก์สำหรับ { $email } นี้ใช้ได้ครั้งเดียว ภายในสามวัน
    <a href="{ $link }">ตั้งรหัสผ่าน</a>
mail-not-you = หากคุณไม่ได้ขออีเมลนี้ ไม่ต้องทำอะไร และอย่าส่งต่อลิงก์ให้ผู้อื่น
mail-paid = ขอบคุณ! เราได้รับ { $stars } ⭐ แล้ว <b>{ license-title }</b> ของคุณใช้ได้{ validity }
mail-file = ไฟล์แนบคือ <b>{ license-title }</b> สำหรับ <code>{ $device }</code> ใช้ได้{ validity }{ $file_ends_at ->
    [none] {""}
   *[other] {" "}ไฟล์นี้ใช้ได้ถึง { $file_ends_at } เราจะส่งไฟล์ถัดไปให้ก่อนหมดอายุ
} { $for_kit ->
    [yes] บันทึกไว้บนอุปกรณ์นั้นแทน license.lic เดิม
   *[no] บันทึกไว้บนอุปกรณ์นั้น แล้วนำเข้าที่หน้าไลเซนส์ของแอป
}
mail-key-replaced = <b>{ license-title }</b> ของคุณมีคีย์ใหม่ คีย์เดิมใช้ไม่ได้แล้ว แต่อุปกรณ์ของคุณยังใช้งานได้ต่อ
mail-resumed = <b>{ license-title }</b> ของคุณกลับมาใช้งานได้แล้ว
mail-owner-changed = <b>{ license-title }</b> ของคุณถูกย้ายไปยังบัญชีอื่นแล้ว หากเป็นความผิดพลาด โปรดแจ้งเรา
mail-part-key = คีย์ของคุณ: <code>{ $key }</code>
mail-part-bot = <a href="{ $bot }">ใช้คีย์ใน Telegram</a>
mail-part-password-link = <a href="{ $password_link }">ตั้งรหัสผ่านของบัญชีภายในสามวัน</a>
mail-part-shop = <a href="{ $shop }">ต่ออายุ</a>
mail-part-portal = <a href="{ $portal }">ดูไลเซนส์ ไฟล์ และอุปกรณ์ของคุณ</a>
mail-part-support = มีคำถาม? ติดต่อ { $support }
mail-part-mute = <a href="{ $mute }">ปิดการแจ้งเตือน</a>
notice-channel-down = { $channel ->
    [mail] อีเมล
   *[event] เว็บฮุกที่ EVENTS_URL
} ส่งไม่สำเร็จ: <code>{ $cause }</code> จะลองต่ออีกสามวัน ดูรายละเอียดด้วย <code>license-desk doctor</code>
notice-event-failed = เลิกส่ง <code>{ $kind }</code> ไปยัง EVENTS_URL แล้ว: <code>{ $cause }</code> ดูและส่งใหม่ได้ใน /panel
mail-sold = ขอบคุณ! เราได้รับ { $amount } แล้ว <b>{ license-title }</b> ของคุณใช้ได้{ validity }
mail-key = นี่คือคีย์ของ <b>{ license-title }</b> ของคุณ
mail-member-added = คุณถูกเพิ่มในไลเซนส์ทีม <b>{ license-title }</b> พร้อมคีย์ของคุณเอง
mail-part-next = { $first_use ->
    [devices] ใส่คีย์ใน { $product } หากแอปสร้างคำขอไลเซนส์แทน ให้นำคำขอและคีย์ไปที่<a href="{ $activation }">หน้าเปิดใช้งาน</a>
   *[other] { first-use }
}
notice-link-chat = ผู้ที่มีคีย์ของคุณขอดูไลเซนส์ของคุณใน Telegram หากเป็นคุณ ให้เปิดลิงก์นี้ภายในหนึ่งชั่วโมง ลิงก์จะเชื่อมบัญชีกับแชทของผู้ที่เปิด
    <a href="{ $link }">เชื่อม Telegram ของฉัน</a>
mail-part-seats-link = <a href="{ $seats_link }">ต่ออายุที่นั่งที่ซื้อเพิ่ม</a>
