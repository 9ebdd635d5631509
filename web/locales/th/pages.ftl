### Model-translated from the English file of the same name.

language = ภาษา

## When a page cannot be shown

trouble-title = ทำรายการไม่สำเร็จ
trouble-link = ลิงก์นี้ถูกใช้ไปแล้วหรือหมดอายุแล้ว กรุณาขอลิงก์ใหม่
trouble-not-found = ไม่พบหน้าเว็บตามที่อยู่นี้
trouble-too-large = ไฟล์นี้ใหญ่เกินไป กรุณาย้อนกลับแล้วเลือกไฟล์อื่น
trouble-too-often = คุณลองหลายครั้งในเวลาสั้น ๆ กรุณารอ 10 นาทีแล้วลองอีกครั้ง
trouble-form = แบบฟอร์มมีข้อมูลไม่ครบหรือหมดอายุแล้ว กรุณาย้อนกลับ โหลดหน้าใหม่ แล้วลองอีกครั้ง
trouble-other = ระบบของเราขัดข้อง กรุณาลองใหม่ในอีกสักครู่

## Setting a password

password-title = ตั้งรหัสผ่าน
password-email = บัญชี
password-new = รหัสผ่านใหม่ (อย่างน้อย { $least } ตัวอักษร)
password-again = ยืนยันรหัสผ่าน
password-save = บันทึกรหัสผ่าน
password-differs = รหัสผ่านทั้งสองช่องไม่ตรงกัน กรุณาพิมพ์อีกครั้ง
password-length = รหัสผ่านต้องยาว { $least } ถึง { $most } ตัวอักษร
password-set-title = ตั้งรหัสผ่านเรียบร้อยแล้ว
password-set = ตอนนี้คุณเข้าสู่ระบบในแอปด้วย <b>{ $email }</b> ได้แล้ว
password-telegram = ต้องการให้เราเตือนทาง Telegram ก่อนสมาชิกหมดอายุไหม
password-new-link = ขอลิงก์ใหม่
password-ask-sender = กรุณาติดต่อผู้ที่ส่งลิงก์นี้ให้คุณ หรือฝ่ายสนับสนุนของผู้ขาย เพื่อขอลิงก์ใหม่
password-already-set = ตั้งรหัสผ่านไว้แล้วใช่ไหม <a href="{ $url }">เข้าสู่ระบบ</a>ได้เลย
password-link-telegram = เชื่อมกับ Telegram

## The activation page

activation-title = เปิดใช้ไลเซนส์ของคุณ
activation-intro = สำหรับ { $products } สร้างคำขอไลเซนส์ในแอป แล้วอัปโหลดไฟล์นั้นที่นี่
activation-file = ไฟล์คำขอ
activation-file-hint = เลือกหรือลากไฟล์ .mlr หรือ hardware-id.txt มาวาง
activation-file-kept = ไฟล์คำขอของคุณยังอยู่ ไม่ต้องเลือกใหม่
activation-text = หรือวางข้อความคำขอ
open-app = เปิดใน { $product }
open-app-hint = หากแอปไม่เปิด ให้บันทึกไฟล์จากแชต แล้วนำเข้าที่หน้าไลเซนส์ของแอป
activation-product = โปรแกรม
activation-key = คีย์ไลเซนส์ (ถ้ามี)
activation-submit = รับไลเซนส์
activation-without-key = ดำเนินการต่อโดยไม่ใช้คีย์
activation-bot = หรือจะทำ<a href="{ $url }">ใน Telegram</a> ก็ได้
activation-portal = ดูคีย์ อุปกรณ์ และไฟล์ไลเซนส์ได้ใน<a href="{ $url }">บัญชีของคุณ</a>
activation-buy = ดูแพ็กเกจ
activation-support = มีคำถามไหม ติดต่อได้ที่ { $support }

activation-not-a-request = ไฟล์นี้ไม่ใช่คำขอไลเซนส์ กรุณาสร้างคำขอในแอปแล้วเลือกไฟล์นั้น
activation-damaged = คำขอนี้ว่างเปล่า เสียหาย หรือสร้างจากแอปอื่น กรุณาสร้างใหม่แล้วลองอีกครั้ง
activation-too-large = ไฟล์นี้มีขนาดเกิน 64 KB ซึ่งใหญ่เกินกว่าจะเป็นคำขอไลเซนส์
activation-archive = นี่เป็นไฟล์บีบอัด กรุณาแตกไฟล์แล้วเลือกตัวไฟล์คำขอ
activation-is-license = นี่เป็นไฟล์ไลเซนส์ นำเข้าในแอปได้เลย ถ้าต้องการไฟล์ใหม่ ให้อัปโหลดคำขอไลเซนส์แทน
activation-clock = คำขอนี้หมดอายุแล้วหรือลงวันที่ในอนาคต กรุณาตรวจสอบวันและเวลาในเครื่อง แล้วสร้างคำขอใหม่
activation-other-app = คำขอนี้มาจากแอปที่เราไม่มีไลเซนส์ให้
activation-which-product = ไฟล์นี้ไม่ได้ระบุว่าเป็นของโปรแกรมไหน กรุณาเลือกโปรแกรม
activation-dongle = ไลเซนส์นี้ผูกกับไดรฟ์ USB กรุณาเสียบไดรฟ์นั้นเพียงอันเดียว แล้วสร้างคำขอใหม่
activation-unknown-key = คีย์นี้ไม่ใช่คีย์ของแอปนี้ กรุณาตรวจดูว่าพิมพ์ถูกต้อง
activation-withdrawn = ไลเซนส์นี้ถูกเพิกถอนหรือถูกระงับชั่วคราว
activation-ended = ไลเซนส์นี้หมดอายุแล้ว
activation-full = ไลเซนส์นี้ใช้ครบจำนวนเครื่องแล้ว
activation-blocked = เราออกไลเซนส์ให้อุปกรณ์นี้ไม่ได้
activation-trial-over = ช่วงทดลองใช้บนอุปกรณ์นี้สิ้นสุดแล้ว ถ้าต้องการใช้ต่อ กรุณากรอกคีย์ไลเซนส์
activation-no-trial = อุปกรณ์นี้เริ่มทดลองใช้ฟรีจากหน้านี้ไม่ได้ กรุณากรอกคีย์ไลเซนส์
activation-has-paid-seat = อุปกรณ์นี้มีไลเซนส์แบบชำระเงินอยู่แล้ว กรุณากรอกคีย์เพื่อรับไลเซนส์นั้น หากไม่มีคีย์จะรับได้เพียงรุ่นทดลองใช้
activation-pending = เราส่งคำขอของคุณให้ทีมงานแล้ว กรุณากลับมาภายหลังพร้อมคำขอใหม่ หรือคีย์ที่ทีมงานส่งให้

activated-title = ไลเซนส์ของคุณพร้อมแล้ว
activated-what = <b>{ $trial ->
    [yes] ไลเซนส์ทดลองใช้ { $product }
   *[no] ไลเซนส์ { $product } ({ $plan })
}</b> ใช้ได้{ $ends_at ->
    [none] ตลอดชีพ
   *[other] ถึงวันที่ { $ends_at }
}
activated-download = ดาวน์โหลด { $name }
activated-next = { $for_kit ->
    [yes] บันทึกไฟล์นี้ไว้ในตำแหน่งที่โปรแกรมระบุ ซึ่งปกติคือโฟลเดอร์เดียวกับ hardware-id.txt
   *[no] บันทึกไฟล์ แล้วนำเข้าที่หน้าไลเซนส์ของแอป
}
activated-again = ไฟล์นี้ใช้ได้ถึงวันที่ { $file_ends_at } กรุณากลับมารับไฟล์ถัดไปก่อนวันนั้น
activated-another = เปิดใช้บนอุปกรณ์อื่น
activation-move-which = เครื่องนี้ใช้แทนเครื่องที่คุณไม่ได้ใช้แล้วได้ ย้ายได้อีก { $left } ครั้ง
activation-move = ใช้แทน { $device } พบล่าสุด { $seen_at }
activation-no-moves = ตอนนี้ไลเซนส์นี้ย้ายเครื่องครบจำนวนแล้ว
activation-again-at = ย้ายได้อีกครั้งวันที่ { $again_at }
activation-online-only = สิทธิ์ของไลเซนส์นี้เป็นแบบลอยตัวจึงไม่มีไฟล์ไลเซนส์ โปรดป้อนคีย์ในแอป
password-portal = ดูไลเซนส์ของคุณ
