### Model-translated from the English file of the same name.

## Signing in

portal-sign-in-title = 登入您的帳號
portal-sign-in-intro = 查看您的授權與金鑰，並管理您的裝置。
portal-email = 電子郵件地址
portal-password = 密碼
portal-sign-in = 登入
portal-mail-link = 寄送登入連結給我
portal-by-password = 改用密碼登入
portal-by-bot = 使用 Telegram 嗎？傳送 /portal 給<a href="{ $url }">我們的機器人</a>即可取得登入連結。
portal-wrong-password = 無法以這組地址與密碼登入。請檢查後再試一次。
portal-not-an-address = 這不是電子郵件地址。請檢查是否打錯字。
portal-sign-in-as = 以 { $account } 登入
portal-not-yours = 如果這不是您的帳號，關閉此頁即可。
portal-forgot = 忘記密碼？
portal-forgot-title = 重設密碼
portal-forgot-intro = 我們會寄出設定新密碼的連結。在您完成設定前，目前的密碼仍然有效。
portal-forgot-send = 寄送連結給我
portal-check-mail-title = 請查看信箱
portal-check-mail = 如果該地址在這裡有帳號，請到收件匣尋找我們寄出的連結。
portal-check-mail-hint = 幾分鐘後仍沒有新郵件？請查看垃圾郵件匣。我們只會連續寄出少數幾個連結，請使用您最近收到的那一個。
portal-back-to-sign-in = 返回登入頁
portal-account = 您的帳號
portal-signed-in-as = 目前以 { $account } 登入
portal-sign-out = 登出
portal-signed-out = 您已登出。
portal-sign-in-first = 請先登入，我們會帶您前往該頁面。
portal-session-ended = 您已登出，因此沒有任何變更。請登入後再試一次。

## Licenses

portal-licenses = 您的授權
portal-no-licenses = 這個帳號還沒有授權。
portal-license = { $trial ->
    [yes] { $product } 試用
   *[no] { $product }（{ $plan }）
}
portal-status = { $status ->
    [active] 有效
    [expired] 已到期
    [suspended] 已暫停
    [cancelled] 已取消
   *[revoked] 已撤銷
}
portal-valid = { $ends_at ->
    [none] 永久有效
   *[other] 有效至 { $ends_at }
}
portal-unused = 自首次使用起 { $unused_days } 天內有效
portal-ended = 有效期已於 { $ends_at } 結束
portal-grace = 期限已過，但仍可使用至 { $grace_ends_at }
portal-renews = 將於 { $due_at } 自動續訂
portal-usage = 已用單位：{ $used } / { $most }
portal-key = 授權金鑰
portal-copy = 複製
portal-copied = 已複製
portal-copy-failed = 已選取，請自行複製。
portal-manage = 管理
portal-renew = { $trial ->
    [yes] 查看方案
   *[no] 續訂
}
portal-previous = 上一頁
portal-next = 下一頁
portal-save = 儲存

## Devices

portal-devices = 裝置：{ $used } / { $most }
portal-leases = 租用名額：{ $used } / { $most }
portal-leases-hint = 裝置會在 App 執行期間佔用名額，之後自動釋出，不需要檔案。
portal-last-seen = 最近出現於 { $seen_at }
portal-download = 下載檔案
portal-new-device = 若要加入新裝置，請帶著它的授權請求與您的金鑰前往<a href="{ $url }">啟用頁面</a>。
portal-rename = 重新命名
portal-device-name = 方便您辨認的名稱
portal-renamed = 現在名稱是 { $device }。
portal-release = 釋出
portal-release-move = 名額將可供其他裝置使用，並計為一次移轉。剩餘移轉次數：{ $left }。
portal-release-free = 名額將可供其他裝置使用。
portal-release-sure = 釋出這個名額
portal-released = { $device } 已不再佔用名額。

## Domains and API keys

portal-domains = 網域：{ $used } / { $most }
portal-added = 新增於 { $added_at }
portal-change = 變更
portal-domain-instead = 要改用的網域
portal-changes-left = 剩餘變更次數：{ $left }。
portal-change-drops = { $wildcard ->
    [yes] <b>{ $domain }</b> 及其所有子網域將無法再使用。萬用字元網域會失效，只有我們的團隊能重新加入。
   *[no] <b>{ $domain }</b> 將無法再使用這份授權。
}
portal-change-costs = 這會用掉一次網域變更。剩餘變更次數：{ $left }／{ $most }。
portal-change-cooldown = 之後須等候 { $hours } 小時才能再次變更。
portal-new-domain = 新網域
portal-add-domain = 新增網域
portal-domain-set = 這份授權涵蓋 { $domain }。
portal-api-keys = API 金鑰：{ $used } / { $most }
portal-new-api-key = 建立 API 金鑰
portal-api-key-made = 這是您的新 API 金鑰。請立即複製，之後不會再顯示。
portal-delete = 刪除
portal-delete-hint = 所有使用這把金鑰的程式都會立即停止運作。
portal-delete-sure = 刪除這把金鑰
portal-api-key-deleted = 這份授權已沒有該 API 金鑰。

## Reminders

portal-reminders = 提醒
portal-reminders-state = { $muted ->
    [yes] 提醒已關閉。授權即將到期時，我們不會通知您。
   *[no] 提醒已開啟。我們會在授權到期前通知您。
}
portal-reminders-switch = { $muted ->
    [yes] 重新開啟提醒
   *[no] 關閉提醒
}

## Refusals

portal-refused-no-seat = 該裝置在這份授權中已沒有名額。
portal-refused-new-request = 這台裝置需要新的授權請求。請在 App 中建立，再帶到啟用頁面。
portal-refused-move = { $why ->
    [trial] 試用只能留在開始試用的裝置上。
    [approval] 這份授權曾用於多台裝置，因此我們已請團隊審核。
    [declined] { move-declined }
   *[quota] { portal-no-moves }
}
portal-no-moves = { $again_at ->
    [none] 這份授權的名額無法移轉。
   *[other] 這份授權在 { $again_at } 之前已沒有移轉次數。
}
portal-refused-domain = 無法使用這個網域。請輸入像 example.com 這樣的網域。
portal-refused-domain-limit = 這份授權無法再新增網域。您可以改為變更現有網域。
portal-refused-domain-gone = 該網域已不在這份授權中。
portal-refused-domain-change = { $again_at ->
    [none] 這份授權的網域無法變更。
   *[other] 下次可於 { $again_at } 變更網域。
}
portal-refused-api-key-limit = 這份授權的 API 金鑰已達方案上限。請先刪除一把。
portal-refused-form-used = 該按鈕已建立過金鑰，無法再次顯示。您可以在下方另外建立一個。
portal-updates = 涵蓋 { $updates_end_at }之前發行的版本
portal-billing = 管理或取消訂閱
portal-help-title = 需要協助嗎？
portal-help = 詢問團隊
portal-help-you = 你
portal-help-message = 你的訊息
portal-help-send = 傳送
portal-help-asked = 團隊已收到你的訊息。
portal-help-too-often = 訊息太多了，這則尚未轉交。請十分鐘後再傳送。
portal-help-where = { $where ->
    [chat] 回覆會傳到 Telegram，也會顯示在這裡。
    [mail] 回覆會寄到你的信箱，也會顯示在這裡。
   *[here] 回覆會顯示在這裡。
}
