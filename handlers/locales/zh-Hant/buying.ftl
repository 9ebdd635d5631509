### Model-translated from the English file of the same name.

offer-comma = ，
offer-renews = ；自動續訂，直到您取消
offer-description = <i>{ $description }</i>
offer-sites = { $count } 個網站
offer-users = { $count } 位同時使用者
offer-units = { $count } 個單位
offer-updates-price = { $year ->
    [yes] 再加一年
   *[no] 續購更新
} { $stars } ⭐。
offer-owned = 您已擁有{ $tail } – { license-summary }
offer-separately = { $gift ->
    [yes] 要贈送哪個方案？您會收到可轉贈的金鑰與連結，期限從兌換時起算。
   *[no] 新授權要用哪個方案？它會有專屬金鑰，您的其他授權維持不變。
}
offer-for-another = 這筆款項將用於一份未與此聊天連結的 <b>{ license-title }</b> 授權。付款不會讓此聊天取得使用權。
offer-renewal = 續期會沿用原金鑰，並保留所有剩餘天數。
offer-more-seats = 要增加多少？只需支付授權剩餘期間的費用。
offer-not-here = 無法在此聊天中為這份授權購買該項目。
purchase-renewal = 續期 { $plan }
purchase-change = 改用 { $plan }
purchase-units = 加購單位 { $plan }
button-renew-fewer = 不含加購席位：{ $stars } ⭐
button-separately = { $gift ->
    [yes] 購買禮物
   *[no] 另一份授權
}{ $stars ->
    [none] …
   *[other] ：{ $stars } ⭐
}
button-more-seats = { $kind ->
    [domains] 加購網站
   *[seats] 加購席位
}
added-seats = { $kind ->
    [domains] { offer-sites }
   *[seats] { $count } 個席位
}
button-add-seats = +{ added-seats }：{ $stars } ⭐
invoice-seats = 為授權增加 { added-seats }，{ $ends_at ->
    [none] 永久有效
   *[other] 至 { $ends_at }
}。
button-all-plans = 所有方案
button-other-apps = 其他 App
privacy-of = { $product } 的<a href="{ $url }">隱私權政策</a>。
first-use = { $first_use ->
    [sites] 接著請在網站的 { $product } 設定中輸入金鑰。
    [units] 接著請為您的程式建立 API 金鑰，或在 { $product } 中輸入授權金鑰。
   *[floating] 接著請在 { $product } 中輸入金鑰，App 開啟期間會占用一個席位。這份授權沒有檔案。
}
notice-gift-bought = 謝謝！我已收到 { $stars } ⭐（付款 #{ $number }）。您的禮物是 <b>{ license-title }</b>，{ validity }。請轉交金鑰或連結，先使用的人即為擁有者。
    <code>{ $key }</code>{ $link ->
        [none] {""}
       *[other] {"\u000A"}{ $link }
    }
notice-added-to = { $by_owner ->
    [yes] 謝謝！我們已收到 { $amount }（付款 #{ $number }）。
   *[no] 有人為您的授權支付了 { $amount }，對方不會因此取得使用權。
}您的 <b>{ license-title }</b>{ validity }。{ $for_seats ->
    [no] {""}
   *[yes] { $kind ->
        [sites] 現在可用於 { $domains } 個網站。
       *[other] 現在有 { $seats } 個席位。
    }
}
notice-paid-for-another = 謝謝！我們已收到 { $amount }（付款 #{ $number }）。連結所指的 <b>{ license-title }</b> 授權已{ $for_seats ->
    [yes] 增加席位
   *[no] 續期
}，其金鑰與擁有者不變。
notice-key = 這是您的 <b>{ license-title }</b> 金鑰：<code>{ $key }</code>
key-by-mail = { license-summary }
    這份授權是以電子郵件地址購買的。若是您的地址，可連結到此聊天，在這裡接收檔案與提醒；否則您可以使用空出的席位，擁有者會收到通知。
button-mail-link = 是我的：寄連結給我
link-mailed = 連結正寄往購買這份授權的地址，請在這台裝置上開啟。每小時最多寄送一次。
notice-late-reference = { $shop } 太晚告知 <code>{ $charge }</code>（{ $amount }）的用途。款項已計入 <code>/find { $given }</code>，但連結指定的是 <code>/find { $meant }</code>。請詢問買家要保留哪一份。
button-send-key = 重新傳送金鑰
admin-key-queued = 正在將金鑰傳送給 { $customer }。
notice-seats-ending = 您的 <b>{ license-title }</b> 正使用 { $in_use } 個席位，但自 { $due_at } 起只付了 { $room } 個。請在那之前加購，否則最久未使用的席位將被釋出。
