### Model-translated from the English file of the same name.

offer-comma = {" "}·{" "}
offer-renews = {" "}ต่ออายุอัตโนมัติจนกว่าจะยกเลิก
offer-description = <i>{ $description }</i>
offer-sites = { $count } เว็บไซต์
offer-users = ใช้พร้อมกันได้ { $count } คน
offer-units = { $count } หน่วย
offer-updates-price = { $year ->
    [yes] ปีถัดไป
   *[no] ต่ออายุการอัปเดต
} { $stars } ⭐
offer-owned = ของคุณ{ $tail } – { license-summary }
offer-separately = { $gift ->
    [yes] จะให้แพ็กเกจไหนเป็นของขวัญ คุณจะได้คีย์และลิงก์สำหรับส่งต่อ อายุการใช้งานเริ่มเมื่อผู้รับใช้คีย์
   *[no] ไลเซนส์ใหม่ใช้แพ็กเกจไหน ไลเซนส์นี้จะมีคีย์ของตัวเอง ส่วนไลเซนส์อื่นของคุณไม่เปลี่ยนแปลง
}
offer-for-another = การชำระเงินนี้เป็นของไลเซนส์ <b>{ license-title }</b> ที่ไม่ได้เชื่อมกับแชทนี้ การชำระเงินไม่ได้ให้สิทธิ์แชทนี้เข้าถึงไลเซนส์
offer-renewal = การต่ออายุใช้คีย์เดิม และวันที่เหลือยังอยู่ครบ
offer-more-seats = ต้องการเพิ่มเท่าไร จ่ายเฉพาะช่วงเวลาที่ไลเซนส์ยังเหลืออยู่
offer-not-here = ซื้อรายการนี้ให้ไลเซนส์นี้ในแชทนี้ไม่ได้
purchase-renewal = ต่ออายุ { $plan }
purchase-change = เปลี่ยนเป็น { $plan }
purchase-units = เพิ่มหน่วย { $plan }
button-renew-fewer = ไม่รวมที่ซื้อเพิ่ม: { $stars } ⭐
button-separately = { $gift ->
    [yes] ซื้อเป็นของขวัญ
   *[no] ซื้อไลเซนส์เพิ่ม
}{ $stars ->
    [none] …
   *[other] : { $stars } ⭐
}
button-more-seats = { $kind ->
    [domains] เพิ่มเว็บไซต์
   *[seats] เพิ่มที่นั่ง
}
added-seats = { $kind ->
    [domains] { offer-sites }
   *[seats] { $count } ที่นั่ง
}
button-add-seats = +{ added-seats }: { $stars } ⭐
invoice-seats = เพิ่ม { added-seats } ให้ไลเซนส์ { $ends_at ->
    [none] ตลอดชีพ
   *[other] ถึง { $ends_at }
}
button-all-plans = ทุกแพ็กเกจ
button-other-apps = แอปอื่น
privacy-of = { $product } มี<a href="{ $url }">นโยบายความเป็นส่วนตัว</a>
first-use = { $first_use ->
    [sites] ต่อไปให้ใส่คีย์ในการตั้งค่า { $product } บนเว็บไซต์ของคุณ
    [units] ต่อไปให้สร้างคีย์ API สำหรับโปรแกรมของคุณ หรือใส่คีย์ไลเซนส์ใน { $product }
   *[floating] ต่อไปให้ใส่คีย์ใน { $product } ซึ่งจะใช้ที่นั่งขณะเปิดอยู่ ไลเซนส์นี้ไม่มีไฟล์
}
notice-gift-bought = ขอบคุณ! เราได้รับ { $stars } ⭐ แล้ว (รายการ #{ $number }) ของขวัญของคุณคือ <b>{ license-title }</b> ใช้ได้{ validity } ส่งคีย์หรือลิงก์ให้ผู้รับได้เลย ผู้ที่ใช้ก่อนจะเป็นเจ้าของ
    <code>{ $key }</code>{ $link ->
        [none] {""}
       *[other] {"\u000A"}{ $link }
    }
notice-added-to = { $by_owner ->
    [yes] ขอบคุณ! เราได้รับ { $amount } แล้ว (รายการ #{ $number })
   *[no] มีผู้ชำระ { $amount } ให้ไลเซนส์ของคุณ โดยไม่ได้สิทธิ์เข้าถึงไลเซนส์
} <b>{ license-title }</b> ของคุณใช้ได้{ validity }{ $for_seats ->
    [no] {""}
   *[yes] {" "}{ $kind ->
        [sites] ตอนนี้ใช้ได้ { $domains } เว็บไซต์
       *[other] ตอนนี้มี { $seats } ที่นั่ง
    }
}
notice-paid-for-another = ขอบคุณ! เราได้รับ { $amount } แล้ว (รายการ #{ $number }) และได้{ $for_seats ->
    [yes] เพิ่มที่นั่งให้
   *[no] ต่ออายุ
}ไลเซนส์ <b>{ license-title }</b> ตามลิงก์ของคุณ คีย์และเจ้าของยังคงเดิม
notice-key = นี่คือคีย์ของ <b>{ license-title }</b> ของคุณ: <code>{ $key }</code>
key-by-mail = { license-summary }
    ไลเซนส์นี้ซื้อด้วยอีเมล หากเป็นอีเมลของคุณ เชื่อมกับแชทนี้เพื่อรับไฟล์และการแจ้งเตือนที่นี่ หากไม่ใช่ คุณใช้ที่นั่งที่ว่างได้ และเจ้าของจะได้รับแจ้ง
button-mail-link = ของฉัน: ส่งลิงก์ทางอีเมล
link-mailed = ลิงก์กำลังส่งไปยังอีเมลที่ซื้อไลเซนส์นี้ โปรดเปิดบนอุปกรณ์นี้ เราส่งได้ชั่วโมงละหนึ่งครั้ง
notice-late-reference = { $shop } แจ้งช้าเกินไปว่า <code>{ $charge }</code> ({ $amount }) จ่ายเพื่ออะไร ยอดนี้เข้า <code>/find { $given }</code> แต่ลิงก์ระบุ <code>/find { $meant }</code> โปรดถามผู้ซื้อว่าจะเก็บไลเซนส์ใด
button-send-key = ส่งคีย์อีกครั้ง
admin-key-queued = กำลังส่งคีย์ถึง { $customer }
notice-seats-ending = <b>{ license-title }</b> ของคุณใช้อยู่ { $in_use } ที่นั่ง แต่ตั้งแต่ { $due_at } ชำระไว้เพียง { $room } ที่นั่ง โปรดเพิ่มที่นั่งก่อนเวลานั้น มิฉะนั้นที่นั่งที่ไม่ได้ใช้นานที่สุดจะถูกปล่อย
