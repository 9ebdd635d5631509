### Model-translated from the English file of the same name.

## Parts that other messages are built from

license-title = { $trial ->
    [yes] ไลเซนส์ทดลองใช้ { $product }
   *[no] ไลเซนส์ { $product } ({ $plan })
}
# Follows "ใช้ได้" directly; a number brings its own space.
validity = { $unused_days ->
    [none] { $ends_at ->
        [none] { for-life }
       *[other] ถึงวันที่ { $ends_at }{ grace }
    }
   *[other] {" "}{ $unused_days } วันนับจากเริ่มใช้ครั้งแรก
}
grace = { $grace_ends_at ->
    [none] {""}
   *[other] {" "}และยังใช้ต่อได้ถึงวันที่ { $grace_ends_at }
}
support = มีคำถามไหม ติดต่อได้ที่ { $support }

## Greetings

welcome =
    สวัสดี! รับไลเซนส์สำหรับ { $products } ได้ที่นี่

    สร้างคำขอไลเซนส์ในแอป แล้วแชร์ไฟล์นั้นมาให้เรา ถ้ามีคีย์ไลเซนส์ก็ส่งมาด้วยได้เลย
help =
    <b>วิธีรับไลเซนส์</b>
    1. สร้างคำขอไลเซนส์ในแอป จะได้ไฟล์ขนาดเล็ก เป็น .mlr หรือ hardware-id.txt
    2. แชร์ไฟล์นั้นมาที่แชทนี้
    3. นำเข้าไฟล์ที่เราส่งกลับไป

    ถ้ามีคีย์ ส่งมาที่นี่ได้เลย จะส่งก่อนหรือหลังไฟล์ก็ได้

    /licenses: ไลเซนส์ อุปกรณ์ และไฟล์ของคุณ
    /buy: แพ็กเกจและราคา
    /support: เขียนถึงทีมงาน
    /language: เปลี่ยนภาษา
not-understood = เราอ่านได้เฉพาะไฟล์คำขอไลเซนส์จากแอปและคีย์ไลเซนส์ ส่งอย่างใดอย่างหนึ่งมาได้เลย หรือดูที่ /help
unknown-command = เราไม่รู้จักคำสั่งนี้ ดูว่าเราช่วยอะไรได้บ้างที่ /help
stale-button = ปุ่มนี้ใช้ไม่ได้แล้ว ดูว่าเราช่วยอะไรได้บ้างที่ /help
private-only = ไลเซนส์เป็นข้อมูลส่วนตัว กรุณาทักเรามาทางแชทส่วนตัว
set-aside = ขออภัย เราดำเนินการกับข้อความนี้ไม่สำเร็จ กรุณาส่งอีกครั้ง
language-which = ต้องการใช้ภาษาอะไร
language-chosen = จากนี้ไปเราจะตอบเป็นภาษาไทย

menu-start = รับไลเซนส์
menu-licenses = ไลเซนส์ของฉัน
menu-buy = แพ็กเกจและราคา
menu-terms = เงื่อนไขการขาย
menu-paysupport = ช่วยเหลือเรื่องการชำระเงิน
menu-language = เปลี่ยนภาษา
menu-help = วิธีใช้งาน

## Keys

key-yours = ขอบคุณ! <b>{ license-title }</b> เป็นของคุณแล้ว ใช้ได้{ validity }
key-extended = ขอบคุณ! คีย์นี้ต่ออายุ<b>{ license-title }</b> ของคุณแล้ว ตอนนี้ใช้ได้{ validity }
key-already-yours = คีย์นี้เป็นของคุณอยู่แล้ว: <b>{ license-title }</b> ใช้ได้{ validity }
key-shared = คีย์ของ<b>{ license-title }</b> นี้เป็นของบัญชีอื่น คุณใช้สิทธิ์ที่ยังว่างอยู่ได้ โดยเราจะแจ้งให้เจ้าของทราบ
key-claimed = คีย์ของ<b>{ license-title }</b> นี้มีการใช้งานอยู่แล้ว เราจึงขอให้ทีมงานยืนยันว่าเป็นของคุณ ระหว่างนี้คุณใช้สิทธิ์ที่ยังว่างอยู่ได้
key-which = คุณมี<b>{ license-title }</b> อยู่แล้ว คีย์นี้ใช้เพื่ออะไร ถ้าใช้ต่ออายุ คนอื่นที่มีคีย์นี้จะใช้ไลเซนส์ของคุณได้ด้วย
key-kept-apart = คีย์นี้เป็น<b>{ license-title }</b> ใบที่สอง จะเริ่มนับอายุเมื่อคุณส่งคำขอจากอีกเครื่อง หรือกรอกคีย์ที่เครื่องนั้น
button-key-extend = ต่ออายุไลเซนส์ของฉัน
button-key-apart = ไลเซนส์ใบที่สอง สำหรับอีกเครื่อง
button-claim = เป็นของฉัน: แจ้งทีมงาน
notice-request-needed = ต่อไปให้สร้างคำขอไลเซนส์ใน { $product } แล้วแชร์ไฟล์นั้นมา เราจะส่งไฟล์ไลเซนส์กลับไปให้

## Files

notice-file =
    { $occasion ->
        [fresh] นี่คือไฟล์ใหม่สำหรับอุปกรณ์ <code>{ $device }</code> ของคุณ: <b>{ license-title }</b> ใช้ได้{ validity }
       *[asked] นี่คือ<b>{ license-title }</b> ของคุณ ใช้ได้{ validity }
    }{ $file_ends_at ->
        [none] {""}
       *[other] {" "}ส่วนไฟล์นี้ใช้ได้ถึงวันที่ { $file_ends_at } เราจะส่งไฟล์ถัดไปให้ก่อนหมดอายุ
    }

    { $for_kit ->
        [yes] บันทึกไฟล์นี้ไว้ในตำแหน่งที่โปรแกรมระบุ ซึ่งปกติคือโฟลเดอร์เดียวกับ hardware-id.txt
       *[no] บันทึกไฟล์นี้ แล้วนำเข้าที่หน้าไลเซนส์ของแอป
    }
button-open-app = เปิดใน { $product }
notice-seat-taken = มีอุปกรณ์ใหม่ <code>{ $device }</code> เริ่มใช้<b>{ license-title }</b> ของคุณแล้ว
near-command = ไม่รู้จักคำสั่งนี้ หมายถึง { $command } ใช่ไหม
menu-support = เขียนถึงทีมงาน
button-support = ถามทีมงาน
support-prompt = พิมพ์คำถามมาได้เลย แล้วจะส่งต่อให้ทีมงาน ส่งรูปหรือไฟล์มาด้วยก็ได้
support-too-often = ข้อความเยอะเกินไป จึงยังไม่ได้ส่งข้อความนี้ต่อ ทีมงานได้รับข้อความก่อนหน้าแล้ว โปรดส่งอีกครั้งในสิบนาที
start-button = { $name ->
    [licenses] ไลเซนส์ของฉัน
    [buy] แพ็กเกจและราคา
    [support] ถามทีมงาน
    [language] ภาษา
    [pending] รอดำเนินการ: { $waiting }
    [find] ลูกค้า
    [grant] คีย์ใหม่
    [stats] สถิติ
    [panel] แผงควบคุม
   *[help] คำสั่งทั้งหมด
}
