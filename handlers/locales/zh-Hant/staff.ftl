### Model-translated from the English file of the same name.

role = { $role ->
    [owner] 擁有者
    [support] 客服
   *[viewer] 檢視者
}
menu-staff = 團隊成員與角色
usage-staff = 例如：<code>/staff add 帳號 support</code> 可邀請成員或變更角色，<code>/staff remove 帳號</code> 可移除成員。帳號是 @username、Telegram id 或電子郵件地址。
    <code>owner</code> 能做所有事。<code>support</code> 能回覆客戶、釋出名額、解除裝置封鎖，並延長最多 30 天。<code>viewer</code> 能查看數據與清單。只有擁有者看得到完整金鑰。
staff-line = • { $person }：{ role }{ $source ->
    [none] （已邀請）
    [settings] （ADMIN_IDS）
   *[other] {""}
}
admin-staff-which-role = 要給 { $person } 哪個角色？
admin-staff-added = { $person }：{ role }。{ $link ->
    [none] {""}
   *[other] 我無法聯絡對方，請轉交這個連結。連結只能用一次，三天內有效：{ $link }
}
admin-staff-removed = { $person } 已不在團隊中。
button-staff-remove = 從團隊移除
button-sales = { $hears ->
    [yes] 不再通知每筆銷售
   *[no] 每筆銷售都通知我
}
admin-sales-heard = { $wanted ->
    [yes] 每筆銷售我都會通知你。
   *[no] 我不會再通知你每筆銷售。
}
notice-sale = 💰 { $customer } 為 <b>{ license-title }</b> 支付了 { $amount }。
notice-role = { $role ->
    [none] 你已不在團隊中。
   *[other] 你現在的角色是：{ role }。/help 會列出你的指令。
}
mail-role = { $role ->
    [none] 你已不在 { $vendor } 的團隊中。
   *[other] 你在 { $vendor } 團隊的角色現在是：{ role }。此連結只能用一次，三天內有效；之後管理後台會寄新的連結給你。
        <a href="{ $link }">登入管理後台</a>
}
notice-panel-link = 此連結只能用一次，30 分鐘內有效。
    <a href="{ $link }">登入管理後台</a>
mail-part-panel = <a href="{ $panel }">開啟管理後台</a>
mail-part-conversation = <a href="{ $conversation }">查看對話並回覆</a>
mail-part-is-file-missing = 這則訊息附有檔案，但無法隨信附上。請到對話中查看。
button-seen = 標為已讀
admin-alert-seen = 已標為已讀。/panel 中剩餘的通知：{ $count }。
button-read-all = 完整對話
admin-earlier-remarks = 較早的訊息在 /panel 中，共 { $count } 則。
admin-case-has-news = 客戶又來訊了，所以案件保持開啟。
admin-answer-kept = 我無法透過聊天或電子郵件聯絡這位客戶。你的回覆已保存在對話中，對方可在客戶入口查看。
case-answer = › { $author }{ $delivery ->
    [failed] （未送達）
    [waiting] （傳送中）
   *[delivered] {""}
}：
refused-forbidden = { $days ->
    [none] 你的角色（{ role }）不能這麼做，請洽擁有者。
   *[other] 客服每年最多能為一個授權延長 30 天，這個授權還剩 { $days } 天。其他變更請洽擁有者。
}
refused-last-owner = 這是唯一的擁有者，請先新增另一位。
refused-in-admin-ids = 這位擁有者列在 ADMIN_IDS 中。請從那裡移除，然後重新啟動。
