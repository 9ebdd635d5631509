### Model-translated from the English file of the same name.
### Words in square brackets stand for arguments.

button-back = ‹ 返回

## Domains

button-domains = 網域
domains-of =
    <b>{ license-title }</b>
    網域：{ $used } 個（上限 { $most } 個），還可更換 { $left } 次
button-add-domain = 新增網域
button-change-domain = 更換 { $domain }
domain-change-drops = { $wildcard ->
    [yes] <code>{ $domain }</code> 及其所有子網域將無法再使用。萬用字元網域會失效，只有我們的團隊能重新加入。
   *[no] <code>{ $domain }</code> 將無法再使用這份授權。
}
domain-change-costs = 這會用掉一次網域變更。剩餘變更次數：{ $left }／{ $most }。
domain-change-cooldown = 之後須等候 { $hours } 小時才能再次變更。
domain-prompt = { $old ->
    [none] 請把網域傳給我，例如 <code>example.com</code>。
   *[other] 請把要取代 <code>{ $old }</code> 的網域傳給我。
}
notice-domain-attached = <code>{ $domain }</code> 已開始使用您的 <b>{ license-title }</b>。

## API keys

button-api-keys = API 金鑰
api-keys-of =
    <b>{ license-title }</b>
    用量：{ $usage }{ $most ->
        [none] {""}
       *[other] （上限 { $most }）
    }
button-new-api-key = 產生 API 金鑰
button-delete-api-key = 刪除 …{ $hint }
button-delete-sure = 確定刪除
api-key-delete-sure = 要刪除這組 API 金鑰嗎？之後使用它的請求都會被拒絕。
api-key-choose-again = 該按鈕已過時，因此沒有刪除任何金鑰。請從清單中重新選擇。
api-key-made =
    這是您的新 API 金鑰。我無法再次顯示，請現在就複製：
    <code>{ $key }</code>

## Accounts

account-linked = 您的帳號 { $email } 已連結到這個聊天室。我會在訂閱到期前提醒您。請查看 /licenses。
notice-password-link = { $email } 的密碼已重設。請在三天內<a href="{ $link }">設定新密碼</a>，切勿在聊天室中傳送密碼。

## For admins

menu-account = 管理電子郵件帳號
usage-account =
    例如：
    <code>/account create name@example.com</code>
    <code>/account grant name@example.com [產品] [方案]</code>
    <code>/account extend name@example.com 30d</code>，或 <code>shorten</code>
    <code>/account cancel name@example.com</code>
    <code>/account email name@example.com new@example.com</code>
    <code>/account reset name@example.com</code>，或 <code>disable</code>、<code>enable</code>、<code>unlink</code>
admin-password-link =
    請把這個連結轉交給 { $email } 來設定密碼。三天內有效，只能使用一次：
    <code>{ $link }</code>
admin-account-set = { $disabled ->
    [yes] { $email } 已停用，並已從所有裝置登出。
   *[no] { $email } 可以再次登入了。
}
admin-no-subscription = { $email } 沒有任何訂閱。
admin-email-changed = 帳號已改為 { $email }。密碼和登入狀態不變。
card-account = 帳號：{ $email }{ $disabled ->
    [yes] （已停用）
   *[no] {""}
}
button-reset = 重設密碼
button-disable = 停用
button-enable = 啟用
button-attach = 綁定網域
button-reset-quota = 重設額度
admin-attach-prompt = 請把網域傳給我，也可以用萬用字元，例如 <code>*.example.com</code>。
admin-attached = 已將 <code>{ $domain }</code> 綁定到 <b>{ license-title }</b>。
admin-quota-reset = <b>{ license-title }</b>的名額轉移與網域更換次數已全數恢復。
notice-many-networks = <b>{ license-title }</b>今天已在 { $count } 個網路上使用，金鑰可能被多人共用。請查看 <code>/find { $key }</code>
account-link-sure =
    要將 <b>{ $email }</b> 連結到這個對話嗎？

    連結後，持有該帳號密碼的人可以登入你所有的授權，你也會在這裡收到該帳號的授權與提醒。只有在這是你自己的信箱時才同意。
button-link-yes = 是，這是我的信箱
button-link-no = 不，不要連結
account-not-linked = 沒有連結任何帳號，該連結也已失效。
button-unlink-address = 解除連結 { $email }
account-unlink-sure = 要解除與 <b>{ $email }</b> 的連結嗎？它的密碼將無法再開啟你的授權。歸該信箱所有的授權：{ $count }
button-unlink-yes = 是，解除連結
notice-unlinked = { $email } 已不再連結到這個對話。你自己的授權不受影響，請見 /licenses。
refused-not-linked = 該 Telegram 帳號沒有連結任何信箱。
button-unlink = 解除信箱連結
admin-unlinked = { $email } 已不再連結到 { $customer }。雙方各自保留原有的授權。
notice-both-paid = { $email } 已與 { $customer } 解除連結，而雙方都曾為<b>{ license-title }</b>付費。授權留在 Telegram 帳號，因此可能需要補天數給該信箱。請見 <code>/find { $key }</code>
menu-data = 匯出客戶資料
menu-erase = 清除客戶資料
usage-data = 例如：<code>/data @username</code>
usage-erase = 例如：<code>/erase @username</code>
button-data = 匯出資料
button-erase = 清除…
button-erase-sure = { $revoke ->
    [yes] 清除並撤銷授權
   *[no] 清除，但保留金鑰效力
}
admin-data = 系統保存的 { $customer } 的所有資料。
admin-erase-sure = 要清除 { $customer } 的姓名、位址與訊息嗎？此操作無法復原，星星訂閱也會停止。
admin-erased = 已清除。其授權{ $revoke ->
    [yes] 已撤銷
   *[no] 仍可憑金鑰使用
}。較舊的備份與這個對話中仍留有其資料。
admin-catalog-warning = 請檢查：<code>{ $warning }</code>
refused-payer-erased = 付款人的資料已清除，須請對方先傳訊息給機器人才能退款。
refused-refund-under-way = 退款正在進行中，完成後請再試一次。
menu-portal = 在瀏覽器開啟我的授權
portal-link = 此連結會在瀏覽器開啟您的授權，30 分鐘內可使用一次，請勿轉傳。
    { $link }
