### Model-translated from the English file of the same name.

## Offers

offer-which-product = 要購買哪個 App 的授權？
offer-plans = <b>{ $product } 的方案</b>
offer-days = { $days ->
    [none] 永久
   *[other] { $days } 天
}
offer-seats = { $seats } 台裝置
offer-plan = • { $plan }：
offer-terms = 選擇方案即表示您同意{ $url ->
    [none] {" "}/terms 中的條款
   *[other] <a href="{ $url }">條款</a>
}。
offer-key = 如果您有授權金鑰，請傳到這裡。
button-buy = { $plan }：{ $renews ->
    [yes] 每月{" "}
   *[no] {""}
}{ $stars } ⭐

## Invoices. The first two are plain text, and together hold at most 200 characters.

invoice-terms = { $purpose ->
    [renewal] 續期，沿用原金鑰
    [another] 另一份授權，附專屬金鑰
    [gift] 禮物，以金鑰形式轉贈
   *[plan] 授權
}：{ $covers }。
invoice-change = 這將取代您的 { $old } 方案，尚未用完的 { $stars } ⭐ { $days ->
    [0] 已從價格中折抵
   *[other] 可折換為額外的 { $days } 天
}。
notice-subscribe =
    <b>{ $product }（{ $plan }）</b>
    { $details }

    現在支付 { $stars } ⭐，之後每 30 天扣款一次。您隨時可以到 /licenses 取消。
button-subscribe = 以 { $stars } ⭐ 訂閱

## After paying

notice-paid =
    謝謝！我已收到 { $stars } ⭐（付款 #{ $number }）。您的 <b>{ license-title }</b>已就緒，{ validity }。{ $extra_days ->
        [0] {""}
       *[other] 已從舊方案轉入 { $extra_days } 天。
    }
    金鑰：<code>{ $key }</code>
notice-refunded = 您的付款 #{ $number } 已退款，{ $stars } ⭐ 已退回您的 Telegram 帳號。
payment-line = 💫 #{ $number }：{ paid-amount }，{ $paid_at }{ $outcome ->
    [refunded] （已退款）
    [refunding] （退款中）
    [unmatched] （沒有對應的報價）
   *[granted] {""}
}
license-renews = 將於 { $due_at }自動續訂
renewal-stop-sure = 要取消訂閱嗎？您的 <b>{ license-title }</b>仍可使用，{ validity }。
button-stop-renewal = 取消訂閱
button-stop-renewal-sure = 確定取消訂閱
notice-renewal-stopped = { $product ->
    [none] 這項訂閱已取消，不會再扣款。
   *[other] <b>{ license-title }</b>的訂閱已取消，不會再扣款。
}
renewal-not-stopped = Telegram 不讓我取消你的訂閱，我已通知團隊。請到 Telegram 設定的「我的星星」取消。如果在這之前被扣款，我會退款給你。
notice-stop-failed = Telegram 拒絕停止 { $customer } 的訂閱：<code>{ $cause }</code>。如果再次扣款，我會退款並再試一次。

## Terms and help

terms =
    <b>銷售條款</b>
    付款後可取得授權，期限與裝置數量以方案所列為準。授權會傳到這個聊天室。
    訂閱每 30 天扣款一次，直到您在 /licenses 取消為止。
    退款時，會收回該筆付款所購買的天數。如需協助或退款，請查看 /paysupport。
terms-of = { $product } 另有<a href="{ $url }">專屬條款</a>，同樣適用。
paysupport = 付款遇到問題嗎？請聯絡團隊，並附上付款編號。Telegram 官方客服無法協助處理在這裡購買的項目。
button-write-to-team = 聯絡團隊

## For admins

menu-refund = 辦理退款
usage-refund = 例如：<code>/refund #12</code>。也可以用交易 ID、金鑰或 @username。
button-ask-refund = 退款
admin-refund-which = 要退還哪一筆付款？退款後無法復原。
admin-refunding = 我正在請 Telegram 退還付款 #{ $number } 的 { $stars } ⭐。
notice-refund-made = { $customer } 的付款 #{ $number } 已退款（{ paid-amount }）。
notice-refund-failed = Telegram 拒絕退還 { $customer } 的付款 #{ $number }：<code>{ $cause }</code>。如要重試：<code>/refund #{ $number }</code>
notice-not-honoured = 我正在退還 { $customer } 的付款 #{ $number }（{ $stars } ⭐），因為{ $why ->
    [amount] 金額與價格不符
    [owned] 對方已永久擁有該方案
    [license] 要續訂的授權已結束或已變更
    [stopped] 訂閱先前已停止
   *[offer] 它與我開出的帳單都不相符
}。
notice-unmatched = Telegram 上有 { $count } 筆付款與我開出的帳單都不相符，我沒有為它們發放任何授權。請查看 <code>/export payments</code>，該退還的請用 /refund 處理。
paid-amount = { $shop ->
    [none] { $stars } ⭐
   *[other] { $amount }, { $shop }
}
offer-updates = 包含{ $year ->
    [yes] 一年
   *[no] {" "}{ offer-days }
}的更新。
invoice-updates = 為您的授權增加 { $days } 天更新。
case-lost-invoice = 系統裡沒有這張帳單，還原備份後可能如此。請選擇已付款的方案；若拒絕，Stars 會退回。
notice-payment-waits = 已收到您的 { $stars } ⭐（付款 #{ $number }），但無法確定是哪個方案。我已詢問團隊，授權或退款會送到這裡。如需聯絡團隊，請見 /paysupport。
