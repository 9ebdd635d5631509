notice-sold = ขอบคุณ! เราได้รับ { $amount } แล้ว <b>{ license-title }</b> ของคุณใช้ได้{ validity }
    คีย์: <code>{ $key }</code>
notice-renewed = ขอบคุณ! เราได้รับ { $amount } แล้ว ตอนนี้ <b>{ license-title }</b> ของคุณใช้ได้{ validity }
notice-card-refunded = คืนเงินรายการ #{ $number } จำนวน { $amount } ให้คุณแล้ว
renewal-stop-passed-on = การสมัครนี้เรียกเก็บเงินผ่าน { $shop } ซึ่งเรายกเลิกเองไม่ได้ เราแจ้งทีมงานแล้ว การสมัครจะดำเนินต่อจนกว่าทีมงานจะยกเลิก
case-sale = { $shop }: { $amount }, <code>{ $charge }</code>
    { $sold ->
    [none] ไม่ตรงกับแพ็กเกจใด เลือกแพ็กเกจ หรือใส่รหัสเหล่านี้ใน <code>shop_ids</code> ของแพ็กเกจ: <code>{ $ids }</code>
   *[other] สำหรับ { $sold }
}
    { $buyer ->
    [none] ยังไม่ทราบผู้ซื้อ หากอนุมัติตอนนี้ คุณจะได้คีย์ไปส่งต่อเอง
   *[other] ผู้ซื้อ: { $buyer }
}
notice-test-sale = มีการขายทดสอบจาก { $shop }: { $amount } { $sold ->
    [none] ไม่ตรงกับแพ็กเกจใด รหัสคือ <code>{ $ids }</code>
   *[other] หากเป็นรายการจริงจะได้ { $sold }
} ไม่ได้ออกไลเซนส์เพราะ SHOP_TEST_SALES ปิดอยู่
notice-pass-key-on = { $customer } ซื้อ <b>{ license-title }</b> ผ่าน { $shop } แต่เราติดต่อไม่ได้ โปรดส่งคีย์ให้: <code>{ $key }</code> หากตั้งค่า SMTP_URL เราจะส่งอีเมลให้เอง
notice-money-moved = { $shop } { $amount } จาก { $customer }: { $what ->
    [partly-refunded] คืนเงินแล้ว { $refunded } ไลเซนส์ยังคงเดิม
    [inquiry] ธนาคารของผู้ซื้อสอบถามเรื่องการชำระเงิน โปรดตอบที่ร้าน ไลเซนส์ยังคงเดิม
    [refund-failed] การคืนเงินล้มเหลวและผู้ซื้อไม่ได้รับเงิน สิ่งที่ซื้อกลับมาใช้ได้
    [dispute-open] มีการโต้แย้งการชำระเงิน สิ่งที่ซื้อถูกระงับไว้
    [dispute-won] ข้อโต้แย้งสิ้นสุดแล้ว สิ่งที่ซื้อกลับมาใช้ได้
    [dispute-lost] แพ้ข้อโต้แย้ง สิ่งที่ซื้อถูกเรียกคืน
   *[paid] เป็นการชำระสำหรับไลเซนส์ที่ไม่ได้ใช้งาน โปรดเปิดใช้ไลเซนส์หรือคืนเงิน
}
notice-cancel-in-shop = การสมัคร <b>{ license-title }</b> ของ { $customer } ควรสิ้นสุด แต่เรายกเลิกเองไม่ได้ โปรดยกเลิก <code>{ $subscription }</code> ใน { $shop } มิฉะนั้นจะมีการเรียกเก็บเงินอีก
notice-shop-event-failed = อ่านเหตุการณ์ <code>{ $event }</code> จาก { $shop } ไม่ได้: <code>{ $cause }</code> เราเก็บไว้และจะลองใหม่ หากเป็นการขาย โปรดตรวจสอบที่ร้านแล้วใช้ /grant
refused-refund-in-shop = รายการนี้ชำระด้วยบัตร โปรดคืนเงิน <code>{ $charge }</code> ใน { $shop } แล้วไลเซนส์จะเปลี่ยนตาม
stats-revenue = ผ่านบัตร: { $amount } หลังหักเงินคืนและข้อโต้แย้ง { $refunded }
notice-disputed = <b>{ license-title }</b> ของคุณถูกระงับ เนื่องจากมีการโต้แย้งการชำระเงินกับธนาคาร และจะใช้ได้อีกครั้งเมื่อถอนข้อโต้แย้งหรือผลตัดสินเป็นของเรา
notice-pays-twice = คุณอาจจ่ายซ้ำซ้อน: การสมัคร <b>{ license-title }</b> ยังดำเนินอยู่ ขณะที่คุณมีไลเซนส์อื่นของผลิตภัณฑ์เดียวกัน หากไม่ต้องการทั้งสอง โปรดยกเลิกการสมัคร{ $billing_url ->
    [none] ใน { $shop }
   *[other] <a href="{ $billing_url }">ที่หน้าการเรียกเก็บเงิน</a>
}
notice-customer-pays-twice = { $customer } อาจจ่ายซ้ำซ้อน: การสมัคร <b>{ license-title }</b> ใน { $shop } ยังดำเนินอยู่ ขณะที่มีไลเซนส์อื่นของผลิตภัณฑ์เดียวกัน เราแจ้งลูกค้าแล้ว
button-attach-sale = เพิ่มให้ { $key }
button-ignore-sale = ไม่ใช่ของเรา: ไม่ต้องถามอีก
mail-part-billing = <a href="{ $billing }">จัดการหรือยกเลิกการสมัคร</a>
