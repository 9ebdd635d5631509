notice-sold = 謝謝！我們已收到 { $amount }。您的 <b>{ license-title }</b>，{ validity }。
    金鑰：<code>{ $key }</code>
notice-renewed = 謝謝！我們已收到 { $amount }。您的 <b>{ license-title }</b>已續期，{ validity }。
notice-card-refunded = 您的付款 #{ $number }（{ $amount }）已退款。
renewal-stop-passed-on = 此訂閱由 { $shop } 收費，我無法直接取消，已請團隊處理。取消之前，訂閱仍會繼續。
case-sale = { $shop }：{ $amount }，<code>{ $charge }</code>
    { $sold ->
    [none] 沒有對應的方案。請選擇方案，或將其中一個 id 加入方案的 <code>shop_ids</code>：<code>{ $ids }</code>
   *[other] 購買 { $sold }
}
    { $buyer ->
    [none] 目前沒有買家資料。若現在核准，金鑰會交由您轉交。
   *[other] 買家：{ $buyer }
}
notice-test-sale = 收到 { $shop } 的測試銷售：{ $amount }。{ $sold ->
    [none] 沒有對應的方案，其 id 為 <code>{ $ids }</code>。
   *[other] 若為正式交易，將售出 { $sold }。
}因 SHOP_TEST_SALES 未開啟，未建立授權。
notice-pass-key-on = { $customer } 透過 { $shop } 購買了 <b>{ license-title }</b>，但我無法聯絡對方。請轉交金鑰：<code>{ $key }</code>。設定 SMTP_URL 後，我會自行寄送。
notice-money-moved = { $shop }，{ $customer } 的 { $amount }：{ $what ->
    [partly-refunded] 已退款 { $refunded }，授權不變。
    [inquiry] 購買者的銀行查詢了這筆付款，請到商店回覆。授權不變。
    [refund-failed] 退款失敗，購買者沒有收到款項。所購內容已恢復。
    [dispute-open] 付款有爭議，所購內容已暫停。
    [dispute-won] 爭議已結束，所購內容已恢復。
    [dispute-lost] 爭議敗訴，所購內容已收回。
   *[paid] 這筆款項屬於未啟用的授權。請恢復授權或退款。
}
notice-cancel-in-shop = { $customer } 的 <b>{ license-title }</b> 訂閱應該結束，但我無法取消。請在 { $shop } 取消 <code>{ $subscription }</code>，否則會再次扣款。
notice-shop-event-failed = 無法讀取 { $shop } 的事件 <code>{ $event }</code>：<code>{ $cause }</code>。事件已保留並會重試。若是銷售，請到商店查詢並用 /grant 發出授權。
refused-refund-in-shop = 這筆是信用卡付款。請在 { $shop } 為 <code>{ $charge }</code> 退款，授權會隨之調整。
stats-revenue = 信用卡：{ $amount }（已扣除退款與爭議款 { $refunded }）
notice-disputed = 您的<b>{ license-title }</b>已暫停，因為這筆付款在銀行有爭議。爭議撤回或判定我們勝訴後，授權就會恢復。
notice-pays-twice = 您可能重複付款：<b>{ license-title }</b>的訂閱仍在繼續，而您另有同一產品的授權。若不需要兩者，請{ $billing_url ->
    [none] 在 { $shop } 取消訂閱。
   *[other] <a href="{ $billing_url }">到帳單頁面</a>取消訂閱。
}
notice-customer-pays-twice = { $customer } 可能重複付款：{ $shop } 的<b>{ license-title }</b>訂閱仍在繼續，而對方另有同一產品的授權。我已通知對方。
button-attach-sale = 加到 { $key }
button-ignore-sale = 不是我們的：不再詢問
mail-part-billing = <a href="{ $billing }">管理或取消訂閱</a>
