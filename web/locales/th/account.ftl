### Model-translated from the English file of the same name.

portal-device = { $device }
portal-more-seats = { $kind ->
    [sites] เพิ่มเว็บไซต์
   *[other] เพิ่มที่นั่ง
}
portal-more-units = { $renewable ->
    [yes] ต่ออายุและเพิ่มหน่วย
   *[no] ซื้อหน่วยเพิ่ม
}
portal-privacy = นโยบายความเป็นส่วนตัว
portal-payments = การชำระเงิน
portal-payment = { $purpose ->
    [renewal] ต่ออายุ
    [updates] การอัปเดต
    [seats] เพิ่มที่นั่ง
    [gift] ของขวัญ
   *[other] การชำระเงิน
} #{ $number } วันที่ { $paid_at }
portal-payment-refund = { $outcome ->
    [refunded] คืนเงินแล้ว
    [refunding] กำลังคืนเงิน
   *[other] คืนเงินแล้ว { $refunded }
}
portal-gift-key = ยังไม่มีผู้ใช้ คีย์สำหรับส่งต่อ:
portal-team = ทีม: { $count } คน
portal-team-hint = ให้แต่ละคนมีคีย์ของตัวเอง และเก็บคีย์ของไลเซนส์ไว้กับคุณ คีย์ของสมาชิกใช้ที่นั่งจากไลเซนส์นี้
portal-member-name = ชื่อสมาชิกใหม่
portal-member-email = อีเมลสำหรับส่งคีย์ (ไม่บังคับ)
portal-member-add = เพิ่มสมาชิก
portal-member-added = { $name } อยู่ในทีมแล้ว คีย์คือ:
portal-member-no-seat = ยังไม่ใช้ที่นั่ง
portal-member-remove = นำออก
portal-member-remove-hint = คีย์จะใช้ไม่ได้ทันทีและที่นั่งจะว่าง โดยไม่นับเป็นการย้ายเครื่อง
portal-member-remove-sure = นำสมาชิกนี้ออก
portal-member-removed = นำ { $name } ออกแล้ว และคีย์ใช้ไม่ได้แล้ว{ $withheld ->
    [0] {""}
   *[other] {" "}มี { $withheld } ที่นั่งที่จะว่างเมื่อไฟล์หมดอายุหรือผู้ขายอนุมัติ
}
portal-seat-of = { $name }{ $withheld ->
    [yes] {" "}(นำออกแล้ว)
   *[no] {""}
}
portal-membership = คุณอยู่ในทีมของไลเซนส์นี้
portal-refused-member-limit = { $most ->
    [none] วันนี้เพิ่มสมาชิกมากแล้ว โปรดเพิ่มที่เหลือพรุ่งนี้
   *[other] ไลเซนส์นี้เพิ่มสมาชิกอีกไม่ได้
}
move-declined = ทีมงานไม่อนุมัติการย้ายนี้ หากจำเป็น โปรดติดต่อทีมงาน
