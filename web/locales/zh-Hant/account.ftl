### Model-translated from the English file of the same name.

portal-device = { $device }
portal-more-seats = { $kind ->
    [sites] 加購網站
   *[other] 加購席位
}
portal-more-units = { $renewable ->
    [yes] 續期並加購單位
   *[no] 加購單位
}
portal-privacy = 隱私權政策
portal-payments = 付款紀錄
portal-payment = { $purpose ->
    [renewal] 續期
    [updates] 更新
    [seats] 加購席位
    [gift] 禮物
   *[other] 付款
} #{ $number }，{ $paid_at }
portal-payment-refund = { $outcome ->
    [refunded] 已退款
    [refunding] 退款中
   *[other] 已退 { $refunded }
}
portal-gift-key = 尚未兌換。可轉交的金鑰：
portal-team = 團隊：{ $count } 位
portal-team-hint = 給每個人一把專屬金鑰，授權金鑰則由您自己保管。成員的金鑰會使用這份授權的席位。
portal-member-name = 新成員的名字
portal-member-email = 用來寄送金鑰的電子郵件地址（選填）
portal-member-add = 新增成員
portal-member-added = { $name } 已加入團隊，金鑰是：
portal-member-no-seat = 未使用席位
portal-member-remove = 移除
portal-member-remove-hint = 金鑰會立即失效，席位也會釋出，且不計入轉移次數。
portal-member-remove-sure = 移除這位成員
portal-member-removed = 已移除 { $name }，其金鑰已失效。{ $withheld ->
    [0] {""}
   *[other] 有 { $withheld } 個席位要等檔案到期或廠商核准後才會釋出。
}
portal-seat-of = { $name }{ $withheld ->
    [yes] （已移除）
   *[no] {""}
}
portal-membership = 您是這份授權的團隊成員。
portal-refused-member-limit = { $most ->
    [none] 今天新增的成員太多了，其餘請明天再加入。
   *[other] 這份授權無法再新增成員。
}
move-declined = 團隊已拒絕這次轉移。若有需要，請與他們聯絡。
