### Model-translated from the English file of the same name.

status = { $status ->
    [active] ใช้งานอยู่
    [unused] ยังไม่ได้ใช้
    [expired] หมดอายุ
    [suspended] ถูกระงับชั่วคราว
    [cancelled] ถูกยกเลิก
   *[revoked] ถูกเพิกถอน
}

## /licenses

licenses-none = คุณยังไม่มีไลเซนส์ แชร์คำขอไลเซนส์จากแอปหรือส่งคีย์มาให้เราได้เลย
licenses-choose = เลือกไลเซนส์เพื่อรับไฟล์
license-summary = <b>{ license-title }</b>: { $status ->
    [active] ใช้ได้{ validity }
    [expired] หมดอายุเมื่อวันที่ { $ends_at }
   *[other] { status }
}
license-key = คีย์: <code>{ $key }</code>
license-seats = อุปกรณ์: { $used } จาก { $seats } เครื่อง
license-seat = • <code>{ $device }</code> ตั้งแต่วันที่ { $taken_at }
button-send-file = รับไฟล์ของ { $device }
button-all-licenses = ‹ ไลเซนส์ทั้งหมด

## Moving a seat

move-which = อุปกรณ์นี้ใช้สิทธิ์แทนเครื่องเก่าได้ คุณเลิกใช้เครื่องไหนแล้ว
button-move = ใช้แทน { $device }
button-ask-team = ขอให้ทีมงานย้ายให้
move-done = เรียบร้อย ย้ายสิทธิ์ไปที่ <code>{ $device }</code> แล้ว

## Appeals

button-appeal = ขอให้ทบทวน
button-reply = ตอบกลับ
appeal-prompt = เล่ามาในข้อความเดียวว่าเกิดอะไรขึ้น แล้วเราจะส่งต่อให้ทีมงาน
appeal-sent = เราส่งเรื่องให้ทีมงานแล้ว รอรับคำตอบที่แชทนี้ได้เลย
notice-answered =
    ข้อความจากทีมงาน:
    <blockquote>{ $message }</blockquote>
notice-approved = { $matter ->
    [request] ข่าวดี! คำขอสำหรับ { $product } ของคุณได้รับอนุมัติแล้ว
    [claim] ทีมงานยืนยันแล้วว่าไลเซนส์ { $product } เป็นของคุณ ดูได้ที่ /licenses
    [move] ทีมงานอนุมัติการย้ายแล้ว
    [block] ทีมงานปลดบล็อกอุปกรณ์ของคุณแล้ว
   *[appeal] ทีมงานทบทวนแล้วและอนุมัติตามที่คุณขอ
}
notice-declined = { $matter ->
    [request] ขออภัย คำขอสำหรับ { $product } ของคุณไม่ได้รับอนุมัติ
    [claim] ขออภัย ทีมงานยืนยันไม่ได้ว่าไลเซนส์ { $product } เป็นของคุณ
    [move] ขออภัย ทีมงานไม่อนุมัติการย้าย
   *[appeal] ขออภัย ทีมงานทบทวนเรื่องของคุณแล้วและยังคงยืนยันผลเดิม
}

## Reminders

notice-reminder = <b>{ license-title }</b> ของคุณจะหมดอายุในอีก { $days } วัน คือวันที่ { $ends_at }
notice-ended = <b>{ license-title }</b> ของคุณหมดอายุแล้วเมื่อวันที่ { $ends_at }{ grace }
button-renew = { $trial ->
    [yes] ดูแพ็กเกจ
   *[no] ต่ออายุ
}
button-mute = { $muted ->
    [yes] เปิดการเตือน
   *[no] ปิดการเตือน
}
reminders-set = { $muted ->
    [yes] เราจะไม่เตือนเมื่อไลเซนส์ใกล้หมดอายุ
   *[no] เราจะเตือนคุณก่อนไลเซนส์หมดอายุ
}

## What an admin did

notice-granted = คุณได้รับ<b>{ license-title }</b> ใช้ได้{ validity }
notice-extended = <b>{ license-title }</b> ของคุณได้รับการต่ออายุแล้ว ตอนนี้ใช้ได้{ validity }
notice-shortened = <b>{ license-title }</b> ของคุณมีการเปลี่ยนอายุการใช้งาน ตอนนี้ใช้ได้{ validity }
notice-terms-changed = เงื่อนไขของ<b>{ license-title }</b> เปลี่ยนแล้ว ใช้ได้ { $seats } เครื่อง
notice-owner-changed = <b>{ license-title }</b> ของคุณถูกโอนไปยังบัญชีอื่นแล้ว หากไม่ถูกต้อง โปรดแจ้งทีมงานผ่าน /paysupport
notice-revoked = <b>{ license-title }</b> ของคุณถูกเพิกถอนแล้ว
notice-suspended = <b>{ license-title }</b> ของคุณถูกระงับชั่วคราว
notice-cancelled = <b>{ license-title }</b> ของคุณถูกยกเลิกแล้ว
notice-resumed = <b>{ license-title }</b> ของคุณได้รับการคืนสถานะแล้ว ดูได้ที่ /licenses
notice-key-replaced = <b>{ license-title }</b> ของคุณมีคีย์ใหม่: <code>{ $key }</code> คีย์เดิมใช้ไม่ได้แล้ว แต่อุปกรณ์ของคุณยังมีสิทธิ์ใช้เหมือนเดิม
notice-seat-freed = <code>{ $device }</code> ไม่มีสิทธิ์ใช้<b>{ license-title }</b> ของคุณแล้ว
notice-blocked = อุปกรณ์ <code>{ $device }</code> ของคุณถูกบล็อกไม่ให้รับไลเซนส์ { $product }
notice-unblocked = อุปกรณ์ <code>{ $device }</code> ของคุณได้รับการปลดบล็อกสำหรับไลเซนส์ { $product } แล้ว
notice-banned = ทีมงานปิดไม่ให้บัญชีของคุณใช้บอทนี้แล้ว
notice-unbanned = บัญชีของคุณกลับมาใช้บอทนี้ได้แล้ว
license-device = • <b>{ $device }</b> พบล่าสุด { $seen_at }
button-rename = เปลี่ยนชื่อ { $device }
rename-prompt = ส่งชื่อใหม่ของ <b>{ $device }</b> มาได้เลย เช่น “โน้ตบุ๊กที่ทำงาน”
renamed = ตอนนี้ชื่อว่า <b>{ $device }</b>
license-floats = สิทธิ์เป็นแบบลอยตัว จะว่างหลังปิดแอป { $minutes } นาที
notice-reminder-updates = การอัปเดตของ <b>{ license-title }</b> จะสิ้นสุดวันที่ { $updates_end_at } รุ่นที่ออกก่อนหน้านั้นใช้ได้ตลอดไป
notice-ended-updates = การอัปเดตของ <b>{ license-title }</b> สิ้นสุดเมื่อ { $updates_end_at } รุ่นที่ออกก่อนหน้านั้นใช้ได้ตลอดไป ต่ออายุเพื่อรับรุ่นใหม่
for-life = { $updates_end_at ->
    [none] ตลอดชีพ
   *[other] ตลอดชีพ อัปเดตได้ถึงวันที่ { $updates_end_at }
}
