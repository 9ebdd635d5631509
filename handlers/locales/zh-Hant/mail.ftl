mail-subject = { $notice ->
    [panel-link] { $vendor } 管理後台的連結
    [role] 你在 { $vendor } 的角色
    [question] 客戶來訊
    [approval] 有案件等待決定
    [sale] 一筆銷售
    [digest] 每日摘要
    [alert] 授權系統需要你處理
    [sign-in-link] { $vendor } 的登入連結
    [choose-password] 設定您在 { $vendor } 的密碼
    [sold] 您的 { $product } 授權金鑰
    [paid] 您的 { $product } 授權金鑰
    [granted] 您的 { $product } 授權金鑰
    [key] 您的 { $product } 授權金鑰
    [member-added] 您的 { $product } 授權金鑰
    [gift-bought] 您的 { $product } 授權金鑰
    [paid-for-another] 您的 { $product } 付款
    [link-chat] { $vendor } 的 Telegram 連結
    [key-replaced] 您的 { $product } 新金鑰
    [file] 您的 { $product } 授權檔
    [renewed] 您的 { $product } 授權已續期
    [reminder] { $product } 授權提醒
    [ended] 該為 { $product } 續期了
    [reminder-updates] { $product } 的更新即將結束
    [ended-updates] { $product } 的更新已結束
    [refunded] 來自 { $vendor } 的退款
    [card-refunded] 來自 { $vendor } 的退款
    [answered] 來自 { $vendor } 的回覆
    [approved] 來自 { $vendor } 的回覆
    [declined] 來自 { $vendor } 的回覆
   *[other] 您的 { $product } 授權有變更
}
notice-sign-in-link = 此連結在 30 分鐘內可使用一次。
    <a href="{ $link }">登入您的帳戶</a>
notice-choose-password = { $email } 的連結在三天內可使用一次。
    <a href="{ $link }">設定密碼</a>
mail-not-you = 若您並未要求此郵件，可以忽略。請勿轉寄此連結。
mail-paid = 謝謝！我們已收到 { $stars } ⭐。您的 <b>{ license-title }</b> { validity }。
mail-file = 附件是 <code>{ $device }</code> 的 <b>{ license-title }</b> 授權檔，{ validity }。{ $file_ends_at ->
    [none] {""}
   *[other] 此檔案可用至 { $file_ends_at }，我們會及時寄出下一份。
}{ $for_kit ->
    [yes] 請存到該裝置，取代舊的 license.lic。
   *[no] 請存到該裝置，再於 App 的授權畫面匯入。
}
mail-key-replaced = 您的 <b>{ license-title }</b> 有了新金鑰。舊金鑰已失效，您的裝置仍保有席位。
mail-resumed = 您的 <b>{ license-title }</b> 已恢復。
mail-owner-changed = 您的 <b>{ license-title }</b> 現已屬於另一個帳戶。若有誤，請告訴我們。
mail-part-key = 您的金鑰：<code>{ $key }</code>
mail-part-bot = <a href="{ $bot }">在 Telegram 使用金鑰</a>
mail-part-password-link = <a href="{ $password_link }">請在三天內設定帳戶密碼</a>
mail-part-shop = <a href="{ $shop }">續期</a>
mail-part-portal = <a href="{ $portal }">查看您的授權、檔案與裝置</a>
mail-part-support = 有疑問嗎？請聯絡 { $support }
mail-part-mute = <a href="{ $mute }">關閉提醒</a>
notice-channel-down = { $channel ->
    [mail] 電子郵件
   *[event] EVENTS_URL 的 webhook
} 傳送失敗：<code>{ $cause }</code>。我會持續重試三天。詳情請執行 <code>license-desk doctor</code>。
notice-event-failed = 已放棄將 <code>{ $kind }</code> 傳送到 EVENTS_URL：<code>{ $cause }</code>。可在 /panel 查看並重新傳送。
mail-sold = 謝謝！我們已收到 { $amount }。您的 <b>{ license-title }</b>，{ validity }。
mail-key = 這是您的 <b>{ license-title }</b> 金鑰。
mail-member-added = 您已加入團隊授權 <b>{ license-title }</b>，並擁有專屬金鑰。
mail-part-next = { $first_use ->
    [devices] 請在 { $product } 中輸入金鑰。若 App 產生的是授權申請檔，請將它與金鑰帶到<a href="{ $activation }">啟用頁面</a>
   *[other] { first-use }
}
notice-link-chat = 持有您金鑰的人要求在 Telegram 查看您的授權。若是您本人，請在一小時內開啟此連結；它會把帳戶連結到開啟者的聊天。
    <a href="{ $link }">連結我的 Telegram</a>
mail-part-seats-link = <a href="{ $seats_link }">保留加購的席位</a>
