### Model-translated from the English file of the same name.

## The file that was sent

refused-file-empty = ไฟล์นี้ว่างเปล่า กรุณาสร้างคำขอไลเซนส์ใหม่ในแอปแล้วส่งมาที่นี่
refused-file-unavailable = เราดาวน์โหลดไฟล์นี้จาก Telegram ไม่ได้ กรุณาส่งอีกครั้ง
refused-file-too-large = ไฟล์นี้มีขนาดเกิน 64 KB ซึ่งใหญ่เกินกว่าจะเป็นคำขอไลเซนส์ กรุณาส่งไฟล์ขนาดเล็กที่แอปสร้างให้
refused-file-is-archive = นี่เป็นไฟล์บีบอัด กรุณาแตกไฟล์แล้วส่งมาเฉพาะไฟล์คำขอ
refused-file-is-picture = นี่เป็นรูปภาพ แต่เราต้องใช้ตัวไฟล์คำขอ กรุณาสร้างคำขอไลเซนส์ในแอปแล้วแชร์ไฟล์นั้นมาให้เรา
refused-file-is-license = นี่เป็นไฟล์ไลเซนส์ นำเข้าในแอปได้เลย ถ้าต้องการไฟล์ใหม่ ให้ส่งคำขอไลเซนส์มาแทน
refused-file-unknown = ไฟล์นี้ไม่ใช่คำขอไลเซนส์ กรุณาสร้างคำขอในแอปแล้วแชร์ไฟล์นั้นมาให้เรา
refused-request-cut = คำขอนี้มีข้อมูลไม่ครบ กรุณาสร้างใหม่ในแอปแล้วส่งมาที่นี่
refused-request-too-new = คำขอนี้อยู่ในรูปแบบที่เรายังไม่รู้จัก กรุณาแจ้งฝ่ายช่วยเหลือของแอป
refused-request-unreadable = เราเปิดคำขอนี้ไม่ได้ ไฟล์อาจเสียหายหรือสร้างจากแอปอื่น กรุณาสร้างใหม่แล้วส่งมาที่นี่
refused-request-expired = คำขอนี้หมดอายุเมื่อวันที่ { $expired_at } กรุณาตรวจสอบว่าวันและเวลาในเครื่องถูกต้อง แล้วสร้างคำขอใหม่ในแอปและส่งมาที่นี่
refused-request-from-future = คำขอนี้ลงวันที่ในอนาคต กรุณาตรวจสอบว่าวันและเวลาในเครื่องถูกต้อง แล้วสร้างคำขอใหม่ในแอปและส่งมาที่นี่
refused-app-mismatch = คำขอนี้มาจาก <code>{ $app_id }</code> ซึ่งเป็นแอปที่เราไม่มีไลเซนส์ให้
refused-new-request-needed = เราต้องใช้คำขอใหม่สำหรับอุปกรณ์นี้ กรุณาสร้างในแอปแล้วส่งมาที่นี่

refused-hardware-id-damaged = ID ฮาร์ดแวร์นี้มีข้อมูลไม่ครบ หรือมีข้อมูลของคอมพิวเตอร์สองเครื่องปนกัน กรุณาส่งไฟล์ hardware-id.txt ตามที่โปรแกรมสร้างไว้โดยไม่แก้ไข
refused-product-needed = ต้องการไลเซนส์ของโปรแกรมไหนสำหรับคอมพิวเตอร์เครื่องนี้
refused-dongle-needed = ไลเซนส์นี้ผูกกับไดรฟ์ USB กรุณาเสียบไดรฟ์นั้นเพียงอันเดียว ให้โปรแกรมสร้าง hardware-id.txt ใหม่ แล้วส่งมาที่นี่

## The catalog

refused-product-not-found = ไม่มีผลิตภัณฑ์ชื่อ <code>{ $asked }</code> ผลิตภัณฑ์ที่มีคือ { $known }
refused-plan-not-found = ไม่มีแพ็กเกจชื่อ <code>{ $asked }</code> แพ็กเกจที่มีคือ { $known }

## The license

refused-invalid-license = เราไม่พบคีย์นี้ กรุณาตรวจดูว่าพิมพ์ถูกต้องแล้วส่งอีกครั้ง
refused-license-revoked = ไลเซนส์ { $product } นี้ถูกเพิกถอนแล้ว
refused-license-suspended = ไลเซนส์ { $product } นี้ถูกระงับชั่วคราว
refused-license-expired = <b>{ license-title }</b> หมดอายุแล้ว
refused-license-is-lifetime = <b>{ license-title }</b> ไม่มีวันหมดอายุ ถ้าต้องการกำหนดวันสิ้นสุด กรุณาระบุวันที่
refused-max-activations = <b>{ license-title }</b> ใช้ได้ { $seats } เครื่อง และตอนนี้ใช้ครบแล้ว
refused-device-mismatch = อุปกรณ์นั้นไม่มีสิทธิ์ใช้ไลเซนส์นี้แล้ว
refused-transfer-limit = { $why ->
    [trial] ไลเซนส์ทดลองใช้จะใช้ได้เฉพาะบนอุปกรณ์ที่เริ่มทดลองเท่านั้น
    [approval] ไลเซนส์นี้เคยใช้กับอุปกรณ์มาแล้วหลายเครื่อง เราจึงขอให้ทีมงานอนุมัติการย้าย รอรับคำตอบที่แชทนี้ได้เลย
    [declined] ทีมงานไม่อนุมัติการย้ายนี้ หากจำเป็น โปรดติดต่อด้วย /support
   *[quota] ไลเซนส์นี้ย้ายเครื่องครบจำนวนครั้งแล้ว{ $again_at ->
        [none] {""}
       *[other] {" "}ย้ายได้อีกครั้งในวันที่ { $again_at }
    }
}

## The device and its trial

refused-device-blocked = เราออกไลเซนส์ให้อุปกรณ์นี้ไม่ได้
refused-trial-expired = ช่วงทดลองใช้ { $product } ของคุณสิ้นสุดแล้วเมื่อวันที่ { $ends_at } หวังว่าคุณจะชอบนะ!
refused-trial-taken = สิทธิ์ทดลองใช้ { $product } ถูกใช้ไปแล้วบนอุปกรณ์ที่คล้ายกับเครื่องนี้ ซึ่งอาจเกิดขึ้นได้กับโทรศัพท์รุ่นเดียวกัน
refused-trial-abuse-detected = เราเปิดให้ทดลองใช้ { $product } ฟรีบนอุปกรณ์นี้ไม่ได้
refused-trial-not-available = { $product } ต้องใช้ไลเซนส์แบบชำระเงิน
refused-approval-pending = เราส่งคำขอสำหรับ { $product } ของคุณให้ทีมงานแล้ว รอรับคำตอบที่แชทนี้ได้เลย

## Domains and API keys

refused-invalid-domain = เราใช้ <code>{ $asked }</code> เป็นโดเมนไม่ได้ กรุณาส่งโดเมนในรูปแบบ <code>example.com</code>
refused-domain-limit = <b>{ license-title }</b> มีโดเมนครบจำนวนแล้ว คุณเปลี่ยนโดเมนได้ที่ /licenses
refused-domain-not-licensed = <code>{ $domain }</code> ไม่ได้อยู่ในไลเซนส์นี้แล้ว
refused-domain-change-quota = ไลเซนส์นี้เปลี่ยนโดเมนครบจำนวนครั้งแล้ว{ $again_at ->
    [none] {""}
   *[other] {" "}เปลี่ยนได้อีกครั้งในวันที่ { $again_at }
}
refused-domain-change-cooldown = เพิ่งมีการเปลี่ยนโดเมนไป กรุณาลองใหม่ในอีก { $hours } ชั่วโมง
refused-api-key-limit = ไลเซนส์นี้มีคีย์ API ครบตามที่แพ็กเกจกำหนดแล้ว กรุณาลบออกหนึ่งคีย์ก่อน

## An e-mail account

refused-invalid-email = <code>{ $asked }</code> ไม่ใช่ที่อยู่อีเมล หรือไม่มีบัญชีอยู่ที่นี่
refused-account-exists = มีบัญชีอยู่ที่นี่แล้ว: { $email }

## A purchase. These also appear as plain text in Telegram's payment window.

refused-offer-changed = ข้อเสนอนี้ใช้ไม่ได้แล้ว หรือเป็นของผู้ใช้คนอื่น ส่ง /buy เพื่อรับข้อเสนอใหม่
refused-already-bought = { $renews ->
    [yes] คุณสมัครสมาชิกแพ็กเกจนี้อยู่แล้ว ดูได้ที่ /licenses
   *[no] คุณมีแพ็กเกจนี้แบบตลอดชีพอยู่แล้ว ดูได้ที่ /licenses
}
refused-already-refunded = รายการนี้คืนเงินไปแล้ว

## The sender

refused-unavailable = ตอนนี้เรายังทำรายการนี้ไม่ได้ กรุณาลองใหม่ในอีกสักครู่
refused-rate-limit-exceeded = คุณลองหลายครั้งในเวลาสั้น ๆ กรุณารอ 10 นาทีแล้วส่งอีกครั้ง
refused-account-disabled = เราให้บริการบัญชีนี้ไม่ได้
refused-invalid-token = ลิงก์นี้ถูกใช้ไปแล้วหรือหมดอายุแล้ว กรุณาขอลิงก์ใหม่

## An admin's action

refused-not-found = ไม่พบรายการที่ตรงกับ <code>{ $asked }</code> ลองใช้ /find ตามด้วยบางส่วนของชื่อหรืออีเมล
refused-wrong-state = ตอนนี้ทำรายการนี้ไม่ได้ เพราะ<b>{ license-title }</b> { status }
refused-invalid-term = เราอ่าน <code>{ $asked }</code> เป็นระยะเวลาไม่ได้ ลองใช้ <code>30d</code>, <code>2w</code>, <code>6m</code>, <code>1y</code>, <code>-5d</code>, วันที่ในอนาคต (ปี ค.ศ.) เช่น <code>2030-12-31</code> หรือ <code>lifetime</code>
refused-is-admin = บัญชีนั้นเป็นแอดมิน
refused-license-refunded = <b>{ license-title }</b> คืนเงินไปแล้ว และไม่เหลืออะไรให้กู้คืน หากต้องการให้ไลเซนส์ใหม่ ใช้ /grant
refused-license-disputed = การชำระเงินของไลเซนส์นี้อยู่ระหว่างข้อพิพาท หากชนะ ไลเซนส์จะกลับมาใช้ได้เอง ระหว่างนี้คุณออกไลเซนส์ใหม่ให้ได้
refused-invalid-edit = เปลี่ยน <code>{ $field }</code> แบบนั้นไม่ได้: { $cause }
refused-edited-meanwhile = มีคนแก้ไขสิ่งนี้ไปแล้ว โปรดตรวจดูอีกครั้ง
refused-online-only = สิทธิ์ของไลเซนส์นี้เป็นแบบลอยตัวจึงไม่มีไฟล์ไลเซนส์ โปรดป้อนคีย์ใน { $product } ซึ่งจะใช้สิทธิ์ขณะเปิดอยู่
refused-updates-expired = { $product } รุ่นนี้ออกหลังจากการอัปเดตของไลเซนส์คุณสิ้นสุด รุ่นเก่ายังใช้ได้
refused-member-limit = { $trial ->
    [yes] ไลเซนส์ทดลองใช้ไม่มีทีม
   *[no] { $most ->
        [none] วันนี้เพิ่มสมาชิกมากแล้ว โปรดเพิ่มที่เหลือพรุ่งนี้
       *[other] ทีมมีสมาชิกได้ { $most } คน โปรดนำบางคนออกก่อน
    }
}
refused-unreachable = ไลเซนส์นี้ไม่มีเจ้าของที่มีแชทหรืออีเมลที่เราส่งถึงได้ โปรดส่งคีย์ให้เอง
