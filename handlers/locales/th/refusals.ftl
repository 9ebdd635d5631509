### Model-translated from the English file of the same name.

## The file that was sent

refused-file-empty = ไฟล์นี้ว่างเปล่า กรุณาสร้างคำขอไลเซนส์ใหม่ในแอปแล้วส่งมาที่นี่
refused-file-unavailable = เราดาวน์โหลดไฟล์นี้จาก Telegram ไม่ได้ กรุณาส่งอีกครั้ง
refused-file-too-large = ไฟล์นี้มีขนาดเกิน 64 KB ซึ่งใหญ่เกินกว่าจะเป็นคำขอไลเซนส์ กรุณาส่งไฟล์ .mlr ขนาดเล็กที่แอปสร้างให้
refused-file-is-archive = นี่เป็นไฟล์บีบอัด กรุณาแตกไฟล์แล้วส่งมาเฉพาะไฟล์ .mlr
refused-file-is-picture = นี่เป็นรูปภาพ แต่เราต้องใช้ตัวไฟล์คำขอ กรุณาสร้างคำขอไลเซนส์ในแอปแล้วแชร์ไฟล์นั้นมาให้เรา
refused-file-is-license = นี่เป็นไฟล์ไลเซนส์ นำเข้าในแอปได้เลย ถ้าต้องการไฟล์ใหม่ ให้ส่งคำขอไลเซนส์มาแทน
refused-file-unknown = ไฟล์นี้ไม่ใช่คำขอไลเซนส์ กรุณาสร้างคำขอในแอปแล้วแชร์ไฟล์ .mlr นั้นมาให้เรา
refused-request-cut = คำขอนี้มีข้อมูลไม่ครบ กรุณาสร้างใหม่ในแอปแล้วส่งมาที่นี่
refused-request-too-new = คำขอนี้อยู่ในรูปแบบที่เรายังไม่รู้จัก กรุณาแจ้งฝ่ายช่วยเหลือของแอป
refused-request-unreadable = เราเปิดคำขอนี้ไม่ได้ ไฟล์อาจเสียหายหรือสร้างจากแอปอื่น กรุณาสร้างใหม่แล้วส่งมาที่นี่
refused-request-expired = คำขอนี้หมดอายุเมื่อวันที่ { $expired_at } กรุณาตรวจสอบว่าวันและเวลาในเครื่องถูกต้อง แล้วสร้างคำขอใหม่ในแอปและส่งมาที่นี่
refused-request-from-future = คำขอนี้ลงวันที่ในอนาคต กรุณาตรวจสอบว่าวันและเวลาในเครื่องถูกต้อง แล้วสร้างคำขอใหม่ในแอปและส่งมาที่นี่
refused-app-mismatch = คำขอนี้มาจาก <code>{ $app_id }</code> ซึ่งเป็นแอปที่เราไม่มีไลเซนส์ให้
refused-new-request-needed = เราต้องใช้คำขอใหม่สำหรับอุปกรณ์นี้ กรุณาสร้างในแอปแล้วส่งมาที่นี่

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

## The sender

refused-rate-limit-exceeded = คุณลองหลายครั้งในเวลาสั้น ๆ กรุณารอ 10 นาทีแล้วส่งอีกครั้ง
refused-account-disabled = เราให้บริการบัญชีนี้ไม่ได้
refused-invalid-token = ลิงก์นี้ถูกใช้ไปแล้วหรือหมดอายุแล้ว กรุณาขอลิงก์ใหม่

## An admin's action

refused-not-found = ไม่พบรายการที่ตรงกับ <code>{ $asked }</code> ลองใช้ /find ตามด้วยชื่อหรืออักขระไม่กี่ตัวแรก
refused-wrong-state = ตอนนี้ทำรายการนี้ไม่ได้ เพราะ<b>{ license-title }</b> { status }
refused-invalid-term = เราอ่าน <code>{ $asked }</code> เป็นระยะเวลาไม่ได้ ลองใช้ <code>30d</code>, <code>2w</code>, <code>6m</code>, <code>1y</code>, <code>-5d</code>, วันที่ในอนาคต (ปี ค.ศ.) เช่น <code>2030-12-31</code> หรือ <code>lifetime</code>
refused-is-admin = บัญชีนั้นเป็นแอดมิน
