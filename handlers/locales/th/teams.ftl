### Model-translated from the English file of the same name.

button-team = ทีม
team-of = <b>{ license-title }</b>
    สมาชิก: { $count } คน แต่ละคนมีคีย์ของตัวเองซึ่งใช้ที่นั่งจากไลเซนส์นี้ เมื่อมีคนออกจากทีม ให้นำออก คีย์จะใช้ไม่ได้และที่นั่งจะว่าง
button-add-member = เพิ่มสมาชิก
member-prompt = ส่งชื่อสมาชิกมา{ $by_mail ->
    [yes] {" "}ใส่อีเมลด้วย แล้วเราจะส่งคีย์ให้ทางอีเมล: <code>Ann Lee ann@example.com</code>
   *[no] {""}
}
member-line = • <b>{ $name }</b>: { $devices ->
    [none] ยังไม่ใช้ที่นั่ง
   *[other] { $devices }
}
member-key = คีย์ของ { $name } สำหรับส่งต่อ: <code>{ $key }</code>{ $link ->
    [none] {""}
   *[other] {"\u000A"}{ $link }
}
button-remove-member = นำออก
button-remove-sure = ใช่ นำออก
member-remove-sure = นำ <b>{ $name }</b> ออกไหม คีย์จะใช้ไม่ได้ทันทีและที่นั่งจะว่าง โดยไม่นับเป็นการย้ายเครื่อง
member-removed = นำ <b>{ $name }</b> ออกแล้ว และคีย์ใช้ไม่ได้แล้ว{ $withheld ->
    [0] {""}
   *[other] {" "}ยังมี { $withheld } ที่นั่งที่ไม่ว่าง เพราะอุปกรณ์เดิมหลายเครื่องยังมีไฟล์ที่ใช้ได้ ที่นั่งจะว่างเมื่อไฟล์หมดอายุหรือผู้ขายอนุมัติ
}
seat-of-member = {" "}({ $name }{ $withheld ->
    [yes] {" "}นำออกแล้ว
   *[no] {""}
})
key-member = นี่คือคีย์ของคุณในไลเซนส์ทีม <b>{ license-title }</b> ใช้ได้{ validity }
notice-member-added = คุณถูกเพิ่มในไลเซนส์ทีม <b>{ license-title }</b> คีย์ของคุณคือ <code>{ $key }</code> ส่งคีย์มาที่นี่เพื่อรับไฟล์ไลเซนส์
notice-member-removed = คุณไม่ได้อยู่ในไลเซนส์ทีม <b>{ license-title }</b> แล้ว และคีย์ของคุณใช้ไม่ได้แล้ว หากผิดพลาด โปรดติดต่อผู้ดูแลทีม
