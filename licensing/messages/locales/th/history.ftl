### ประวัติเป็นประโยค

case = { $matter ->
    [request] คำขอไลเซนส์
    [claim] คำขอเป็นเจ้าของคีย์
    [move] คำขอย้ายเครื่อง
    [block] การบล็อก
    [question] คำถาม
    [sale] การขายผ่านบัตร
    [payment] การชำระเงินที่ไม่มีใบแจ้งหนี้
   *[appeal] คำอุทธรณ์
}{ $step ->
    [queued] ถูกส่งถึงผู้ดูแล
    [continued] มีข้อความเพิ่ม
    [approved] ได้รับอนุมัติ
    [closed] ปิดแล้ว
   *[declined] ถูกปฏิเสธ
}

reason-same-hardware = ฮาร์ดแวร์เดียวกันเคยทดลองใช้ด้วยแฮชอื่น
reason-same-account = บัญชีนี้เคยทดลองใช้บนอุปกรณ์อื่น { $n } เครื่อง
reason-cooldown = การทดลองใช้ของบัญชีนี้เพิ่งสิ้นสุดไม่ถึง { $n } วัน
reason-same-network = มีอุปกรณ์อื่น { $n } เครื่องเริ่มทดลองใช้จากเครือข่ายนี้
reason-payment = การชำระเงิน { $n }
reason-refund = คืนเงินของการชำระ { $n }
reason-plan-change = เปลี่ยนแพ็กเกจด้วยการชำระ { $n }
reason-second-key = คีย์ที่สอง { $n }
reason-granted-again = ออกให้อีกครั้ง
reason-edited = แก้ไขแล้ว
reason-undone = เลิกทำแล้ว
reason-appeal = ตามคำอุทธรณ์
reason-appeal-after-refund = ตามคำอุทธรณ์ หลังคืนเงิน
reason-refunded = คืนเงินแล้ว
reason-has-days = มีวันใช้งานอีกครั้ง
reason-token-reused = มีการใช้โทเค็นรีเฟรชซ้ำ
reason-not-honoured = ไม่รับรายการ: { $n }

event-account-created = สร้างบัญชีแล้ว
event-account-disabled = ปิดใช้บัญชีแล้ว
event-account-enabled = เปิดใช้บัญชีแล้ว
event-account-linked = เชื่อมอีเมลกับ Telegram แล้ว
event-account-unlinked = เลิกเชื่อมอีเมลกับ Telegram แล้ว
event-admin-added = ได้เป็นผู้ดูแล
event-admin-removed = ไม่ได้เป็นผู้ดูแลแล้ว
event-answered = ผู้ดูแลเขียนถึงลูกค้า
event-api-key-created = สร้างคีย์ API แล้ว
event-api-key-deleted = ลบคีย์ API แล้ว
event-banned = แบนลูกค้าแล้ว
event-unbanned = ยกเลิกการแบนแล้ว
event-blocked = บล็อกอุปกรณ์แล้ว
event-unblocked = ปลดบล็อกอุปกรณ์แล้ว
event-catalog-edited = แก้ไขแค็ตตาล็อกแล้ว
event-catalog-reloaded = อ่านแค็ตตาล็อกใหม่แล้ว
event-domain-attached = ผูกโดเมนแล้ว
event-domain-changed = เปลี่ยนโดเมนแล้ว
event-edited = แก้ไขไลเซนส์แล้ว
event-email-changed = เปลี่ยนอีเมลแล้ว
event-exported = ส่งออกข้อมูลแล้ว
event-extended = เปลี่ยนวันหมดอายุแล้ว
event-fingerprint-cleared = ล้างลายนิ้วมือของโดเมนแล้ว
event-granted = ออกไลเซนส์แล้ว
event-granted-to-address = ออกให้กับอีเมล
event-imported = นำเข้าไลเซนส์แล้ว
event-key-imported = นำเข้าคีย์ลงนามแล้ว
event-key-rotated = สร้างคีย์ลงนามใหม่แล้ว
event-key-replaced = เปลี่ยนคีย์แล้ว
event-key-shown = มีคนที่ไม่ใช่เจ้าของส่งคีย์มา
event-login-ended = ยุติการเข้าสู่ระบบแล้ว
event-login-flagged = มีการใช้การเข้าสู่ระบบจากเครือข่ายอื่น
event-many-networks = มีการใช้คีย์จากหลายเครือข่าย
event-owner-changed = ไลเซนส์มีเจ้าของใหม่
event-paid = ได้รับชำระเงินแล้ว
event-password-reset = รีเซ็ตรหัสผ่านแล้ว
event-password-set = ตั้งรหัสผ่านแล้ว
event-quota-reset = รีเซ็ตโควตาการย้ายแล้ว
event-redeemed = ใช้คีย์แล้ว
event-refund-failed = คืนเงินไม่สำเร็จ
event-refund-ordered = สั่งคืนเงินแล้ว
event-refunded = คืนเงินแล้ว
event-reminded = ส่งการแจ้งเตือนแล้ว
event-renewal-stop-ordered = สั่งหยุดการต่ออายุแล้ว
event-renewal-stopped = หยุดการต่ออายุแล้ว
event-renewal-stop-failed = หยุดการต่ออายุไม่สำเร็จ
event-seat-taken = อุปกรณ์เริ่มใช้สิทธิ์
event-seat-moved = ย้ายสิทธิ์ไปเครื่องอื่นแล้ว
event-seat-freed = ปลดสิทธิ์ของเครื่องแล้ว
event-seat-renamed = เปลี่ยนชื่ออุปกรณ์แล้ว
event-signed-in = ผู้ดูแลเข้าสู่แผงควบคุม
event-terms-applied = ใช้เงื่อนไขใหม่ของแพ็กเกจแล้ว
event-terms-changed = เปลี่ยนเงื่อนไขแล้ว
event-token-created = สร้างโทเค็น API ของผู้ดูแลแล้ว
event-token-revoked = เพิกถอนโทเค็น API ของผู้ดูแลแล้ว
event-trial-allowed = อนุญาตให้ทดลองใช้อีกครั้ง
event-trial-refused = ปฏิเสธการทดลองใช้
event-trial-started = เริ่มทดลองใช้แล้ว
event-undelivered = ส่งข้อความไม่สำเร็จ
event-update-retried = ลองประมวลผลข้อความที่พักไว้อีกครั้ง
event-revoked = เพิกถอนไลเซนส์แล้ว
event-suspended = ระงับไลเซนส์แล้ว
event-cancelled = ยกเลิกไลเซนส์แล้ว
event-resumed = คืนสถานะไลเซนส์แล้ว
event-hold-lifted = ยกเลิกการระงับหนึ่งรายการ แต่ยังมีอีกรายการ
event-unknown-app-id = มีคำขอจากรหัสแอปที่ไม่รู้จัก
event-unknown-pinned-key = โปรแกรมใช้คีย์สาธารณะที่ไม่รู้จัก
event-erased = ลบข้อมูลลูกค้าแล้ว
reason-corrected = แก้ไขโดยการนำเข้า
event-mailed = ส่งอีเมลแล้ว
event-event-resent = จัดคิวเหตุการณ์เว็บฮุกอีกครั้ง
event-partly-refunded = คืนเงินบางส่วน
event-dispute-open = มีการโต้แย้งการชำระเงิน
event-dispute-won = ชนะข้อโต้แย้ง
event-dispute-lost = แพ้ข้อโต้แย้ง
reason-card-dispute = ข้อโต้แย้งบัตร
reason-dispute-won = ชนะข้อโต้แย้งรายการ { $n }
event-updates-moved = เปลี่ยนวันสิ้นสุดการอัปเดต
unnamed-device = อุปกรณ์ { $number }{ $day ->
    [none] {""}
   *[other] {" "}เพิ่มเมื่อ { $day }
}
event-member-added = เพิ่มสมาชิกแล้ว
event-member-removed = นำสมาชิกออกแล้ว
event-key-sent = ส่งคีย์อีกครั้งแล้ว
event-trial-flagged = ให้ทดลองใช้แล้ว และทำเครื่องหมายอุปกรณ์ไว้
event-admin-invited = มีการเชิญเข้าทีมงาน
event-role-changed = บทบาทถูกเปลี่ยน
