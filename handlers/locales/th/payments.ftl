### Model-translated from the English file of the same name.

## Offers

offer-which-product = ต้องการซื้อสำหรับแอปไหน
offer-plans = <b>แพ็กเกจของ { $product }</b>
offer-days = { $days ->
    [none] ตลอดชีพ
   *[other] { $days } วัน
}
offer-seats = ใช้ได้ { $seats } เครื่อง
offer-plan = • { $plan }:{" "}
offer-terms = เมื่อเลือกแพ็กเกจ ถือว่าคุณยอมรับ{ $url ->
    [none] เงื่อนไขใน /terms
   *[other] <a href="{ $url }">เงื่อนไข</a>
}
offer-key = ถ้ามีคีย์ไลเซนส์ ส่งมาที่นี่ได้เลย
button-buy = { $plan }: { $stars } ⭐{ $renews ->
    [yes] {" "}ต่อเดือน
   *[no] {""}
}

## Invoices. The first two are plain text, and together hold at most 200 characters.

invoice-terms = { $purpose ->
    [renewal] ต่ออายุโดยใช้คีย์เดิม
    [another] ไลเซนส์เพิ่มพร้อมคีย์ใหม่
    [gift] ของขวัญเป็นคีย์สำหรับส่งต่อ
   *[plan] ไลเซนส์
}: { $covers }
invoice-change = ใช้แทนแพ็กเกจ { $old } ของคุณ โดยยอดที่ยังไม่ได้ใช้ { $stars } ⭐ { $days ->
    [0] หักออกจากราคาให้แล้ว
   *[other] จะแปลงเป็นวันใช้งานเพิ่ม { $days } วัน
}
notice-subscribe =
    <b>{ $product } ({ $plan })</b>
    { $details }

    ชำระ { $stars } ⭐ ตอนนี้และทุก 30 วัน ยกเลิกได้ทุกเมื่อที่ /licenses
button-subscribe = สมัครสมาชิก { $stars } ⭐

## After paying

notice-paid =
    ขอบคุณ! เราได้รับ { $stars } ⭐ แล้ว (รายการชำระเงิน #{ $number }) <b>{ license-title }</b> ของคุณใช้ได้{ validity }{ $extra_days ->
        [0] {""}
       *[other] {" "}รวมวันที่ยกมาจากแพ็กเกจเดิม { $extra_days } วัน
    }
    คีย์: <code>{ $key }</code>
notice-refunded = เราคืนเงินรายการ #{ $number } ให้แล้ว { $stars } ⭐ กลับเข้าบัญชี Telegram ของคุณเรียบร้อย
payment-line = 💫 #{ $number }: { paid-amount } วันที่ { $paid_at }{ $outcome ->
    [refunded] {" "}(คืนเงินแล้ว)
    [refunding] {" "}(กำลังคืนเงิน)
    [unmatched] {" "}(ไม่ตรงกับข้อเสนอใด)
   *[granted] {""}
}
license-renews = ต่ออายุอัตโนมัติในวันที่ { $due_at }
renewal-stop-sure = ยกเลิกสมาชิกใช่ไหม <b>{ license-title }</b> ของคุณจะยังใช้ได้{ validity }
button-stop-renewal = ยกเลิกสมาชิก
button-stop-renewal-sure = ใช่ ยกเลิกเลย
notice-renewal-stopped = { $product ->
    [none] ยกเลิกสมาชิกแล้ว และจะไม่มีการเรียกเก็บเงินอีก
   *[other] ยกเลิกสมาชิกสำหรับ<b>{ license-title }</b> แล้ว และจะไม่มีการเรียกเก็บเงินอีก
}
renewal-not-stopped = Telegram ไม่ให้ฉันยกเลิกการสมัครของคุณ ฉันแจ้งทีมงานแล้ว โปรดยกเลิกในการตั้งค่าของ Telegram ที่เมนู My Stars หากถูกเรียกเก็บระหว่างนี้ ฉันจะคืนให้
notice-stop-failed = Telegram ปฏิเสธการหยุดการสมัครของ { $customer }: <code>{ $cause }</code> หากมีการเรียกเก็บอีก ฉันจะคืนเงินและลองอีกครั้ง

## Terms and help

terms =
    <b>เงื่อนไขการขาย</b>
    เมื่อชำระเงิน คุณจะได้รับไลเซนส์ตามระยะเวลาและจำนวนอุปกรณ์ที่ระบุในแพ็กเกจ โดยเราจะส่งให้ในแชทนี้
    การสมัครสมาชิกจะเรียกเก็บเงินทุก 30 วัน จนกว่าคุณจะยกเลิกที่ /licenses
    เมื่อคืนเงิน วันใช้งานที่ได้จากการชำระเงินครั้งนั้นจะถูกหักออก ขอความช่วยเหลือหรือขอคืนเงินได้ที่ /paysupport
terms-of = { $product } มี<a href="{ $url }">เงื่อนไขเฉพาะ</a>ซึ่งมีผลด้วยเช่นกัน
paysupport = มีปัญหาเรื่องการชำระเงินใช่ไหม ติดต่อทีมงานพร้อมแจ้งหมายเลขรายการได้เลย ฝ่ายช่วยเหลือของ Telegram ช่วยเรื่องการซื้อผ่านบอทนี้ไม่ได้
button-write-to-team = ติดต่อทีมงาน

## For admins

menu-refund = คืนเงิน
usage-refund = ตัวอย่าง: <code>/refund #12</code> หรือจะใช้ ID ธุรกรรม คีย์ หรือ @username ก็ได้
button-ask-refund = คืนเงิน
admin-refund-which = จะคืนเงินรายการไหน คืนแล้วจะย้อนกลับไม่ได้
admin-refunding = เรากำลังขอให้ Telegram คืน { $stars } ⭐ ของรายการ #{ $number }
notice-refund-made = คืนเงินรายการ #{ $number } ของ { $customer } แล้ว ({ paid-amount })
notice-refund-failed = Telegram ปฏิเสธการคืนเงินรายการ #{ $number } ของ { $customer }: <code>{ $cause }</code> ลองใหม่ได้ด้วย <code>/refund #{ $number }</code>
notice-not-honoured = เรากำลังคืนเงินรายการ #{ $number } ของ { $customer } ({ $stars } ⭐) เพราะ{ $why ->
    [amount] ยอดเงินไม่ตรงกับราคา
    [owned] ลูกค้ามีแพ็กเกจนั้นแบบตลอดชีพอยู่แล้ว
    [license] ไลเซนส์ที่จะต่ออายุสิ้นสุดหรือเปลี่ยนไปแล้ว
    [stopped] การสมัครถูกยกเลิกไปแล้ว
   *[offer] ไม่ตรงกับใบแจ้งหนี้ใดของเรา
}
notice-unmatched = Telegram มีการชำระเงิน { $count } รายการที่ไม่ตรงกับใบแจ้งหนี้ใดของเรา เราจึงไม่ได้ออกไลเซนส์ให้ ดูได้ที่ <code>/export payments</code> แล้วใช้ /refund กับรายการที่ควรคืนเงิน
paid-amount = { $shop ->
    [none] { $stars } ⭐
   *[other] { $amount }, { $shop }
}
offer-updates = รวมการอัปเดต { $year ->
    [yes] 1 ปี
   *[no] { offer-days }
}
invoice-updates = เพิ่มวันอัปเดตให้ไลเซนส์ของคุณ { $days } วัน
case-lost-invoice = ระบบไม่มีใบแจ้งหนี้นี้ ซึ่งเกิดได้หลังกู้คืนข้อมูล โปรดเลือกแผนที่ชำระไว้ หากปฏิเสธจะคืน Stars
notice-payment-waits = ได้รับ { $stars } ⭐ ของคุณแล้ว (การชำระเงิน #{ $number }) แต่ไม่ทราบว่าเป็นของแผนใด ได้สอบถามทีมงานแล้ว ไลเซนส์หรือเงินคืนจะส่งมาที่นี่ ติดต่อทีมงานได้ที่ /paysupport
