### Model-translated from the English file of the same name.
### Words in square brackets stand for arguments.

admin-welcome = คุณเป็นแอดมินของบอทนี้แล้ว ดูคำสั่งของคุณได้ที่ /help หรือในเมนู
admin-help =
    <b>คำสั่งสำหรับแอดมิน</b>
    /find [อะไรก็ได้]: การ์ดข้อมูลพร้อมประวัติและปุ่มจัดการ
    /pending: เรื่องที่รอพิจารณา
    /stats 30d: สถิติ
    /grant [ผลิตภัณฑ์] [แพ็กเกจ]: สร้างคีย์ใหม่
    /extend [ไลเซนส์] 30d
    /edit [ไลเซนส์]: จำนวนเครื่อง ฟีเจอร์ แพ็กเกจ เจ้าของ บันทึก
    /revoke, /suspend, /resume [ไลเซนส์]
    /rekey [ไลเซนส์]: เปลี่ยนคีย์ที่รั่วไหล
    /unblock, /block [อุปกรณ์]
    /ban, /unban [บัญชี]
    /refund [รายการชำระเงิน]
    /account: บัญชีอีเมล
    /export: ส่งออกตารางเป็น CSV
    /reload: โหลดแค็ตตาล็อกใหม่
    /apply [ผลิตภัณฑ์] [แพ็กเกจ]: อัปเดตไลเซนส์ที่ใช้งานอยู่
    /panel: ลิงก์เข้าหน้าแอดมิน
    /stuck: ข้อความที่เราดำเนินการไม่สำเร็จ
    /staff: ทีมงานและบทบาท

    ระบุ [ไลเซนส์] ด้วยคีย์หรือ ID และ [อุปกรณ์] ด้วยแฮช พิมพ์แค่ไม่กี่ตัวแรกก็พอ หรือจะใช้ @username หรือ Telegram ID ก็ได้

menu-find = ค้นหาไลเซนส์ อุปกรณ์ หรือลูกค้า
menu-pending = เรื่องที่รอพิจารณา
menu-stats = สถิติและกราฟ
menu-grant = สร้างคีย์
menu-extend = เปลี่ยนวันหมดอายุไลเซนส์
menu-edit = แก้ไขไลเซนส์
menu-apply = ใช้เงื่อนไขใหม่ของแพ็กเกจกับไลเซนส์
menu-revoke = เพิกถอนไลเซนส์
menu-suspend = ระงับไลเซนส์ชั่วคราว
menu-resume = คืนสถานะไลเซนส์
menu-rekey = เปลี่ยนคีย์ที่รั่วไหล
menu-unblock = ปลดบล็อกอุปกรณ์
menu-block = บล็อกอุปกรณ์
menu-ban = แบนบัญชี
menu-unban = ปลดแบนบัญชี
menu-export = ส่งออกตารางเป็น CSV
menu-panel = เปิดหน้าแอดมิน
menu-stuck = ข้อความที่พักไว้
menu-reload = โหลดแค็ตตาล็อกใหม่

## Examples

usage-find = ตัวอย่าง: <code>/find สมชาย</code> ค้นได้ด้วยส่วนใดก็ได้ของชื่อ อีเมล โดเมน หรือบันทึก รวมถึงคีย์หรือกลุ่มสุดท้ายของคีย์ ID อุปกรณ์ และ ID การชำระเงิน หรือจะส่งไฟล์ไลเซนส์มาก็ได้
usage-revoke = ตัวอย่าง: <code>/revoke 7KQ2-M9XD ถูกเรียกเงินคืน</code>
usage-suspend = ตัวอย่าง: <code>/suspend 7KQ2-M9XD ค้างชำระ</code>
usage-resume = ตัวอย่าง: <code>/resume 7KQ2-M9XD</code>
usage-rekey = ตัวอย่าง: <code>/rekey 7KQ2-M9XD</code>
usage-extend = ตัวอย่าง: <code>/extend 7KQ2-M9XD 30d</code>
usage-edit = ตัวอย่าง: <code>/edit 7KQ2-M9XD seats 5</code>
usage-apply = ตัวอย่าง: <code>/apply moniplan yearly</code>
usage-block = ตัวอย่าง: <code>/block 1f40fc92 อีมูเลเตอร์</code>
usage-unblock = ตัวอย่าง: <code>/unblock 1f40fc92</code>
usage-ban = ตัวอย่าง: <code>/ban @username สแปม</code>
usage-unban = ตัวอย่าง: <code>/unban @username</code>
usage-stats = ตัวอย่าง: <code>/stats 7d</code>, <code>/stats 30d</code> หรือ <code>/stats 1y</code>
usage-export = ตัวอย่าง: <code>/export licenses</code> ตารางที่มีคือ { $listings }
usage-grant =
    ตัวอย่าง:
    <code>/grant { $example }</code> สร้าง 1 คีย์
    <code>/grant { $example } 50</code> สร้างเป็นไฟล์ CSV ได้สูงสุด { $most } คีย์
    <code>/grant { $example } @username</code> มอบไลเซนส์ให้ผู้ใช้คนนั้น
which-one = พบ { $count } รายการ { $more ->
    [yes] เลือกจากรายการนี้ หรือพิมพ์เพิ่มให้เจาะจงขึ้น
   *[no] ต้องการรายการไหน
}
find-cut = รายการนี้แสดงไม่ครบ แสดงเพียง { $shown } รายการ เลือกจากรายการนี้ หรือเพิ่มคำค้นให้เจาะจงขึ้น
label-waiting-sale = ⏳ การขายที่รอดำเนินการ · { $buyer }
label-license = 🔑 { $key } · { license-title } · { status }

## Licenses

admin-withdrawn =
    <b>{ license-title }</b> <code>{ $key }</code> { status }แล้ว จะไม่ได้รับไฟล์ใหม่และไม่ผ่านการตรวจสอบออนไลน์

    { $files_end_at ->
        [none] ไม่มีไฟล์ของไลเซนส์นี้ที่ยังใช้ได้
       *[other] แอปที่ออฟไลน์จะไม่ตรวจสอบกับใคร ไฟล์ที่ออกไปแล้วจึงยังใช้แบบออฟไลน์ได้ถึงวันที่ { $files_end_at }
    }
admin-restored = สถานะของ<b>{ license-title }</b> ตอนนี้: { status }
admin-extended = ตอนนี้<b>{ license-title }</b> <code>{ $key }</code> ใช้ได้{ validity }
notice-files-sent = ส่งไฟล์ใหม่แล้ว { $files } ไฟล์{ $waiting ->
    [0] {""}
   *[other] {" "}รอจนกว่าจะติดต่อลูกค้าได้ { $waiting } ไฟล์
}
notice-undelivered = { $customer } ไม่ได้รับข้อความ ({ $what }): <code>{ $cause }</code> { $what ->
    [answered] คำตอบถูกเก็บไว้ในบทสนทนา
   *[other] ไฟล์ไลเซนส์จะถูกส่งอีกครั้งเมื่อลูกค้ากลับมา และข้อมูลทั้งหมดอยู่ใน /licenses ของลูกค้า
}
admin-edited = แก้ไข<b>{ license-title }</b> <code>{ $key }</code> แล้ว
admin-edit-which = จะแก้ไขอะไรของ<b>{ license-title }</b>
edit-field = { $field ->
    [seats] อุปกรณ์
    [domains] โดเมน
    [max_usage] โควตาการใช้งาน
    [features] ฟีเจอร์
    [limits] ขีดจำกัด
    [plan] แพ็กเกจ
    [owner] เจ้าของ
   *[note] บันทึก
}
card-term = { edit-field }: { $value }
admin-edit-prompt = { $field ->
    [seats] ให้ใช้ได้กี่เครื่อง
    [domains] ให้ใช้ได้กี่เว็บไซต์
    [max_usage] ส่งโควตาทั้งหมดรวมส่วนที่ใช้ไปแล้ว หรือ <code>unlimited</code>
    [features] ส่งรายการที่จะเปลี่ยน เครื่องหมายลบคือเอาออก เช่น <code>export, sync=off, -beta</code>
    [limits] ส่งรายการที่จะเปลี่ยน เครื่องหมายลบคือเอาออก เช่น <code>projects=50, -users</code>
    [plan] แพ็กเกจไหน วันสิ้นสุดจะคงเดิม มีให้เลือก: { $plans }
    [owner] ส่ง @username, Telegram id หรืออีเมลของเจ้าของใหม่
   *[note] ส่งบันทึก (แอดมินเท่านั้นที่เห็น) หรือ <code>-</code> เพื่อลบ
}
button-edit = แก้ไข
button-redeem = ใช้คีย์นี้เอง
notice-terms-preview =
    <b>{ $product } ({ $plan })</b>
    ไลเซนส์ที่ใช้งานอยู่ { $running } รายการ เงื่อนไขปัจจุบันของแพ็กเกจจะเปลี่ยน { $changing } รายการ ในจำนวนนี้ { $losing } รายการจะเสียอุปกรณ์หรือโดเมน
button-apply = ใช้เงื่อนไขใหม่
admin-terms-applied = { $finished ->
    [yes] ไลเซนส์ได้เงื่อนไขใหม่แล้ว เจ้าของจะได้รับแจ้งและได้ไฟล์ใหม่
   *[no] เริ่มแล้ว ที่เหลือจะตามมาในไม่กี่นาที เจ้าของจะได้รับแจ้งและได้ไฟล์ใหม่
}
admin-extend-how-long = จะต่ออายุ<b>{ license-title }</b> นานเท่าไร เลือกด้านล่าง หรือพิมพ์ระยะเวลา เช่น <code>2w</code>, <code>-5d</code> หรือ <code>2030-12-31</code>
admin-rekey-sure = เปลี่ยนคีย์ <code>{ $key }</code> ใช่ไหม คีย์นี้จะใช้ไม่ได้อีกเลย
admin-rekeyed = คีย์ใหม่ของ<b>{ license-title }</b> คือ <code>{ $key }</code> คีย์เดิมใช้เพิ่มเครื่องไม่ได้อีก
admin-free-which = จะปลดสิทธิ์ของเครื่องไหน
admin-freed = ปลดสิทธิ์ของ <code>{ $device }</code> แล้ว
admin-granted =
    <b>{ license-title }</b> ใช้ได้{ validity }:
    <code>{ $key }</code>

    ลิงก์เปิดใช้คีย์: { $link }
admin-granted-many = นี่คือคีย์ของ<b>{ license-title }</b> จำนวน { $count } คีย์ พร้อมลิงก์เปิดใช้
admin-given = { $customer } ได้รับ<b>{ license-title }</b> <code>{ $key }</code> แล้ว ใช้ได้{ validity }
button-extend = ต่ออายุ
button-suspend = ระงับ
button-resume = คืนสถานะ
button-revoke = เพิกถอน
button-undo = เลิกทำ
button-ask-rekey = คีย์ใหม่
button-rekey = ใช่ เปลี่ยนเลย
button-ask-free = ปลดสิทธิ์อุปกรณ์

## Devices and accounts

admin-blocked = บล็อก <code>{ $device }</code> แล้ว เครื่องนี้จะไม่ได้รับทั้งสิทธิ์ทดลองใช้และไฟล์ไลเซนส์แบบชำระเงิน
admin-unblocked = { $cleared ->
    [yes] ปลดบล็อก <code>{ $device }</code> พร้อมล้างข้อสงสัยและจำนวนครั้งที่ลองแล้ว กฎการทดลองใช้ยังมีผลกับเครื่องนี้ เว้นแต่คุณจะให้สิทธิ์ทดลองใช้เอง
   *[no] <code>{ $device }</code> ไม่ได้ถูกบล็อก
}
admin-trial-granted = { $customer ->
    [none] <code>{ $device }</code> จะได้สิทธิ์ทดลองใช้เมื่อส่งคำขอครั้งถัดไป
   *[other] ส่งไลเซนส์ทดลองใช้สำหรับ <code>{ $device }</code> ให้ { $customer } แล้ว
}
admin-banned = แบน { $customer } แล้ว ไลเซนส์ของบัญชีนี้ยังใช้ได้ เว้นแต่คุณจะเพิกถอน
admin-unbanned = { $customer } กลับมาใช้บอทได้แล้ว
button-block = บล็อก
button-unblock = ปลดบล็อก
button-trial = ให้ทดลองใช้ใหม่
button-unban = ปลดแบน

## Cards

card-license =
    คีย์: <code>{ $key }</code>
    ID: <code>{ $id }</code>
    เจ้าของ: { $owner ->
        [none] ยังไม่มี
       *[other] { $owner }
    }
card-device =
    <b>อุปกรณ์ที่ใช้ { $product }</b>{ $details ->
        [none] {""}
       *[other] {" "}({ $details })
    }
    <code>{ $hash }</code>
    พบครั้งแรก: { $first_seen_at }
    พบล่าสุด: { $last_seen_at }
    { $block ->
        [admin] ถูกแอดมินบล็อก
        [automatic] ถูกบล็อกไม่ให้ทดลองใช้
       *[none] ไม่ได้ถูกบล็อก
    }{ $suspicion ->
        [none] {""}
       *[other] {"\u000A"}ข้อสงสัย: { $suspicion } ถูกปฏิเสธ { $attempts } ครั้ง
    }
card-customer =
    <b>{ $customer }</b>{ $banned ->
        [yes] {" "}(ถูกแบน)
       *[no] {""}
    }{ $id ->
        [none] {""}
       *[other] {"\u000A"}Telegram ID: <code>{ $id }</code>
    }
    อยู่ในระบบตั้งแต่วันที่ { $created_at }
    ไลเซนส์ { $licenses } รายการ อุปกรณ์ { $devices } เครื่อง
card-related = อุปกรณ์ที่เกี่ยวข้อง: <code>{ $devices }</code>
card-history = <b>ประวัติ</b>
card-event = • { $happened_at }: <i>{ $action }</i> โดย { $actor }{ $reason ->
    [none] {""}
   *[other] {" "}({ $reason })
}

## Decisions

case-title = { $matter ->
    [request] คำขอไลเซนส์
    [claim] คำขอเป็นเจ้าของคีย์ที่ใช้อยู่
    [move] ย้ายเครื่อง
    [block] อุปกรณ์ถูกบล็อก
    [question] คำถาม
    [sale] การขายผ่านบัตร
    [payment] การชำระเงินที่ไม่มีใบแจ้งหนี้
   *[appeal] คำอุทธรณ์
}
case-who = { $customer ->
    [none] ผู้ใช้นอก Telegram
   *[other] { $customer }
}
notice-approval =
    <b>{ case-title }</b>{ $product ->
        [none] {""}
       *[other] {" "}· { $product }
    }
    จาก: { case-who }
case-device = อุปกรณ์: <code>{ $hash }</code>{ $suspicion ->
    [none] {""}
   *[other] {"\u000A"}สาเหตุ: { $suspicion }
}
case-seat = เครื่องที่จะถูกปลดสิทธิ์: <code>{ $device }</code>
case-refunded = การอนุมัติไม่คืนสิ่งที่คืนเงินไปแล้ว
case-owner = เจ้าของปัจจุบัน: { $owner }{ $gone ->
    [yes] {" "}(ติดต่อไม่ได้)
   *[no] {""}
}
case-message = <blockquote>{ $message }</blockquote>
case-outcome = { $approved ->
    [yes] ✅ อนุมัติโดย { $decider }
   *[no] ❌ ปฏิเสธโดย { $decider }
}
notice-decided =
    { case-title } · { case-who }
    { case-outcome }
label-case = { case-title } · { case-who }
admin-pending = { $count ->
    [0] ไม่มีเรื่องรอพิจารณา
   *[other] รอพิจารณา { $count } เรื่อง
}
admin-pass-key-on = ลูกค้ารายนี้ไม่ได้อยู่ใน Telegram ถ้าลูกค้าต้องใช้คีย์ คีย์คือ <code>{ $key }</code>
admin-answer-prompt = พิมพ์คำตอบมาได้เลย เราจะส่งต่อให้
admin-answer-sent = กำลังส่งต่อ เรื่องจะอยู่ใน /pending จนกว่าจะ{ $question ->
    [yes] ปิดเรื่อง
   *[no] ตัดสิน
}
button-approve-on = อนุมัติ: { $plan }
button-approve = { $block ->
    [yes] ปลดบล็อก
   *[no] อนุมัติ
}
button-decline = { $block ->
    [yes] บล็อกต่อไป
   *[no] ปฏิเสธ
}

## Figures

notice-chart = ไลเซนส์ใหม่และรายได้ { $monthly ->
    [yes] รายเดือน
   *[no] รายวัน
}
notice-stats =
    <b>{ $days } วันที่ผ่านมา</b>
    ทดลองใช้: { $trials }
    ทดลองใช้แล้วซื้อ: { $percent }% ({ $converted })
    ไลเซนส์แบบชำระเงินที่เริ่มใช้: { $paid }
    รายได้: { $stars } ⭐ หลังหักยอดคืนเงิน { $refunded } ⭐
stats-refusals = ปฏิเสธเพราะ{ $rule ->
    [same_hardware] ฮาร์ดแวร์เดียวกัน
    [same_account] บัญชีเดียวกัน
    [same_network] เครือข่ายเดียวกัน
   *[cooldown] เพิ่งทดลองใช้ไป
}: { $count }
stats-now =
    <b>ตอนนี้</b>
    ลูกค้าที่ใช้งานอยู่: { $customers }
    อุปกรณ์ที่ใช้งานอยู่: { $devices }
    รอการตัดสิน: { $waiting }
stats-ending = จะหมดอายุใน 7 วัน: { $count }
stats-ends = • { $ends_at }: { $owner }, { $plan }
stats-product = <b>{ $product }</b>
stats-plan = { $plan }: { $counts }
stats-count = { status } { $count }
notice-export = ข้อมูลที่ส่งออก: { $listing } (เวลาเป็น UTC){ $more ->
    [yes] {" "}ยังมีส่วนถัดไปตามมา
   *[no] {""}
}
notice-digest =
    <b>สรุปประจำวัน</b>
    เริ่มทดลองใช้: { $trials }
    การชำระเงิน: { $payments }
    คีย์ที่เปิดใช้: { $redeemed }
    ปฏิเสธการทดลองใช้: { $refused }
    อุปกรณ์ที่ถูกบล็อก: { $blocked }
    ไลเซนส์ที่ถูกเพิกถอน: { $revoked }
    จะหมดอายุใน 7 วัน: { $ending }
    รออยู่ใน /pending: { $waiting }

## The catalog

admin-catalog-loaded = แค็ตตาล็อกเป็นปัจจุบันแล้ว มี { $products } ผลิตภัณฑ์ และ { $plans } แพ็กเกจ
admin-catalog-kept =
    เรายังใช้แค็ตตาล็อกเดิม เพราะพบปัญหานี้:
    <code>{ $fault }</code>
notice-unknown-app-id = ฉันปฏิเสธคำขอสำหรับ <b>{ $product }</b> จากรหัสแอป <code>{ $value }</code> หากเป็นแอปของคุณ ให้เพิ่มรหัสนี้ใน <code>app_ids</code> ใต้ <code>[products.{ $product_slug }]</code> ใน catalog.toml
notice-unknown-pinned-key = โปรแกรม <b>{ $product }</b> ฝังกุญแจ <code>{ $value }</code> ซึ่งระบบนี้ไม่มี จึงจะไม่รับไฟล์ของฉัน ให้สร้างโปรแกรมด้วยผลลัพธ์ของ <code>license-desk keys public desk</code> หรือเพิ่มกุญแจนั้นด้วย <code>license-desk keys import desk</code>

## The panel

admin-panel-link =
    ใช้ลิงก์นี้เข้าสู่ระบบหน้าแอดมิน ใช้ได้ครั้งเดียวภายในครึ่งชั่วโมง:
    { $link }

## Updates that were set aside

admin-stuck = { $count ->
    [0] ไม่มีข้อความที่พักไว้
   *[other] <b>ข้อความที่พักไว้: { $count }</b>
}
stuck-line = #{ $number } วันที่ { $received_at } แชท <code>{ $chat }</code>: <code>{ $error }</code>
button-retry = ลองใหม่ #{ $number }
admin-retrying = เรากำลังลอง #{ $number } อีกครั้ง ถ้าไม่สำเร็จ ข้อความจะกลับไปอยู่ใน /stuck
admin-review-seats = ใช้อยู่ { $count } เครื่อง ให้ปลดเครื่องที่ไม่ใช่ของเจ้าของออก เครื่องนั้นจะไม่ได้อะไรอีก ส่วนเครื่องที่เหลือใช้ต่อได้โดยไม่ต้องกรอกอะไร
review-seat = <b>{ $device }</b>: เพิ่มเมื่อ { $taken_at } พบล่าสุด { $last_seen_at } ({ $who })
button-not-owners = ไม่ใช่ของเจ้าของ: { $device }
card-addresses = ที่อยู่ IP: ครั้งแรก <code>{ $first }</code> ล่าสุด <code>{ $last }</code>
or-choose = หรือเลือกจากรายการนี้:
notice-question = ลูกค้าส่งข้อความมา
support-refusal = ถูกปฏิเสธล่าสุดเมื่อ { $refused_at }: <i>{ $said }</i>
support-no-licenses = ยังไม่มีไลเซนส์
button-close = ปิดเรื่อง
button-message = ส่งข้อความ
button-give = ออกไลเซนส์
button-ask-ban = แบน…
button-ban-sure = ใช่ แบนเลย
admin-ban-sure = จะไม่ให้ { $customer } ใช้บอตอีกใช่ไหม ไลเซนส์ยังใช้ได้ตามเดิม
admin-give-which = จะออกแพ็กเกจใดให้ { $customer }
admin-message-prompt = พิมพ์ข้อความถึง { $customer } แล้วจะส่งต่อให้ ส่งรูปหรือไฟล์ก็ได้
case-closed = ปิดเรื่องโดย { $decider }
chart-licenses = ไลเซนส์ใหม่{ $monthly ->
    [yes] รายเดือน
   *[no] รายวัน
}
chart-revenue = รายได้
chart-series = { $name ->
    [paid] ชำระเงิน
    [trials] ทดลองใช้
   *[stars] ดาว
}
button-period = { $days } วัน
notice-clock-jumped = นาฬิกาของเครื่องนี้บอกเวลา { $now_at } แต่ระบบทำงานครั้งล่าสุดเมื่อ { $last_at } { $back ->
    [yes] นาฬิกาถูกตั้งย้อนหลัง หากตอนนี้ถูกต้องแล้ว การแจ้งเตือน เหตุการณ์ และสรุปรายวันจะมาตามกำหนด โปรดตรวจไลเซนส์ที่เริ่มใช้ขณะนาฬิกาเดินล่วงหน้า
   *[no] หากระบบหยุดไปนานเท่านั้นจริงก็ไม่มีปัญหา มิฉะนั้นโปรดตั้งนาฬิกาให้ถูกทันที เพราะใช้ตัดสินทุกไลเซนส์
}
notice-backup = ข้อมูลสำรองของวันนี้ เปิดได้ด้วย BACKUP_PASSPHRASE เท่านั้น โปรดเก็บรหัสนี้ไว้นอกแชตนี้และนอกเซิร์ฟเวอร์ วิธีใช้: <code>license-desk restore FILE</code>
backup-too-large = ข้อมูลสำรองของวันนี้มีขนาด { $size } MB แต่ Telegram รับจากบอตได้ { $most } MB จึงส่งไม่ได้ โปรดคัดลอก <code>{ $path }</code> ออกจากเซิร์ฟเวอร์เอง
backup-not-found = ส่งข้อมูลสำรองรายวันไม่ได้ เพราะไม่มีไฟล์ที่เข้ารหัสที่ <code>{ $path }</code> โปรดรัน <code>license-desk doctor</code>
notice-paid-into = { $payer } และ { $owner } ไม่ได้เชื่อมกันแล้ว และทั้งสองเคยชำระเงินให้ <b>{ license-title }</b> ไลเซนส์ยังเป็นของ { $owner } อีกฝ่ายยังใช้คีย์ได้ และอาจควรได้วันคืน ดู <code>/find { $key }</code>
