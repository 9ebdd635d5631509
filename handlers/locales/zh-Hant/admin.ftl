### Model-translated from the English file of the same name.
### Words in square brackets stand for arguments.

admin-welcome = 您現在是這個機器人的管理員了。/help 會列出您的指令，選單裡也找得到。
admin-help =
    <b>管理員指令</b>
    /find [任何內容]：資料卡，附歷史紀錄與操作
    /pending：待審核的案件
    /stats 30d：統計數字
    /grant [產品] [方案]：產生新金鑰
    /extend [授權] 30d
    /edit [授權]：名額、功能、方案、擁有者、備註
    /revoke、/suspend、/resume [授權]
    /rekey [授權]：更換外洩的金鑰
    /unblock、/block [裝置]
    /ban、/unban [帳號]
    /refund [付款]
    /account：電子郵件帳號
    /export：將表格匯出為 CSV
    /reload：重新載入產品目錄
    /apply [產品] [方案]：更新使用中的授權
    /panel：管理後台的連結
    /stuck：我沒能處理的訊息
    /staff：團隊成員與角色

    其中 [授權] 是金鑰或 ID，[裝置] 是雜湊值。輸入前幾個字元即可，也可以用 @username 或 Telegram ID。

menu-find = 搜尋授權、裝置或客戶
menu-pending = 待審核的案件
menu-stats = 統計數字與圖表
menu-grant = 產生金鑰
menu-extend = 調整授權期限
menu-edit = 修改授權
menu-apply = 把方案的新條件套用到授權
menu-revoke = 撤銷授權
menu-suspend = 暫停授權
menu-resume = 恢復授權
menu-rekey = 更換外洩的金鑰
menu-unblock = 解除封鎖裝置
menu-block = 封鎖裝置
menu-ban = 將帳號停權
menu-unban = 解除停權
menu-export = 將表格匯出為 CSV
menu-panel = 開啟管理後台
menu-stuck = 被擱置的訊息
menu-reload = 重新載入產品目錄

## Examples

usage-find = 例如：<code>/find 小明</code>。姓名、電子郵件、網域或備註的任何部分都可以；金鑰或其最後一組、ID、裝置、付款 ID 也行，或直接傳授權檔給我。
usage-revoke = 例如：<code>/revoke 7KQ2-M9XD 信用卡拒付</code>
usage-suspend = 例如：<code>/suspend 7KQ2-M9XD 帳單未付</code>
usage-resume = 例如：<code>/resume 7KQ2-M9XD</code>
usage-rekey = 例如：<code>/rekey 7KQ2-M9XD</code>
usage-extend = 例如：<code>/extend 7KQ2-M9XD 30d</code>
usage-edit = 例如： <code>/edit 7KQ2-M9XD seats 5</code>
usage-apply = 例如： <code>/apply moniplan yearly</code>
usage-block = 例如：<code>/block 1f40fc92 模擬器</code>
usage-unblock = 例如：<code>/unblock 1f40fc92</code>
usage-ban = 例如：<code>/ban @username 垃圾訊息</code>
usage-unban = 例如：<code>/unban @username</code>
usage-stats = 例如：<code>/stats 7d</code>、<code>/stats 30d</code> 或 <code>/stats 1y</code>
usage-export = 例如：<code>/export licenses</code>。目前有：{ $listings }。
usage-grant =
    例如：
    <code>/grant { $example }</code> 產生一組金鑰
    <code>/grant { $example } 50</code> 產生 CSV 檔，最多 { $most } 組
    <code>/grant { $example } @username</code> 把授權發給某人
which-one = 找到 { $count } 筆。{ $more ->
    [yes] 請從中選擇，或多輸入幾個字來縮小範圍。
   *[no] 要選哪一筆？
}
find-cut = 這份清單只列出 { $shown } 筆，並非全部。請從中選擇，或多加一個關鍵字來縮小範圍。
label-waiting-sale = ⏳ 待處理的銷售 · { $buyer }
label-license = 🔑 { $key } · { license-title } · { status }

## Licenses

admin-withdrawn =
    <b>{ license-title }</b> <code>{ $key }</code> { status }，不會再取得新檔案，也無法通過線上驗證。

    { $files_end_at ->
        [none] 這份授權目前沒有仍然有效的檔案。
       *[other] App 離線時不會向任何人查證，所以已發出的檔案仍可離線使用至 { $files_end_at }。
    }
admin-restored = <b>{ license-title }</b>目前的狀態：{ status }。
admin-extended = <b>{ license-title }</b> <code>{ $key }</code> 已更新，{ validity }。
notice-files-sent = 已傳送 { $files } 個新檔案。{ $waiting ->
    [0] {""}
   *[other] {" "}等聯絡得到顧客再傳：{ $waiting } 個。
}
notice-undelivered = { $customer } 沒有收到訊息（{ $what }）：<code>{ $cause }</code>。{ $what ->
    [answered] 回覆已保存在對話中。
   *[other] 授權檔會在對方回來時重送，其餘內容都在對方的 /licenses。
}
admin-edited = <b>{ license-title }</b> <code>{ $key }</code> 已修改。
admin-edit-which = 要修改<b>{ license-title }</b>的哪一項？
edit-field = { $field ->
    [seats] 裝置
    [domains] 網域
    [max_usage] 用量額度
    [features] 功能
    [limits] 上限
    [plan] 方案
    [owner] 擁有者
   *[note] 備註
}
card-term = { edit-field }: { $value }
admin-edit-prompt = { $field ->
    [seats] 要涵蓋幾台裝置？
    [domains] 要涵蓋幾個網站？
    [max_usage] 請傳送含已用量在內的總額度，或 <code>unlimited</code>。
    [features] 請傳送要變更的項目；加上減號表示移除。例如： <code>export, sync=off, -beta</code>
    [limits] 請傳送要變更的項目；加上減號表示移除。例如： <code>projects=50, -users</code>
    [plan] 要改成哪個方案？到期日不變。可選： { $plans }
    [owner] 請傳送新擁有者的 @username、Telegram id 或電子郵件地址。
   *[note] 請傳送備註（只有管理員看得到），或傳 <code>-</code> 移除。
}
button-edit = 編輯
button-redeem = 兌換給我自己
notice-terms-preview =
    <b>{ $product } ({ $plan })</b>
    使用中的授權：{ $running }。方案目前的條件會變更其中 { $changing } 份，有 { $losing } 份會失去裝置或網域。
button-apply = 套用新條件
admin-terms-applied = { $finished ->
    [yes] 授權已套用新條件。擁有者會收到通知和新檔案。
   *[no] 已開始處理，其餘會在幾分鐘內完成。擁有者會收到通知和新檔案。
}
admin-extend-how-long = <b>{ license-title }</b>要延長多久？請選擇，或輸入期限，例如 <code>2w</code>、<code>-5d</code> 或 <code>2030-12-31</code>。
admin-rekey-sure = 要更換 <code>{ $key }</code> 嗎？這組金鑰將永久失效。
admin-rekeyed = <b>{ license-title }</b>的新金鑰是 <code>{ $key }</code>。舊金鑰不能再取得名額。
admin-free-which = 要釋出哪台裝置的名額？
admin-freed = 已釋出 <code>{ $device }</code> 的名額。
admin-granted =
    <b>{ license-title }</b>，{ validity }：
    <code>{ $key }</code>

    兌換連結：{ $link }
admin-granted-many = 這是 <b>{ license-title }</b>的 { $count } 組金鑰，附兌換連結。
admin-given = { $customer } 已取得 <b>{ license-title }</b> <code>{ $key }</code>，{ validity }。
button-extend = 延長
button-suspend = 暫停
button-resume = 恢復
button-revoke = 撤銷
button-undo = 復原
button-ask-rekey = 更換金鑰
button-rekey = 確定更換
button-ask-free = 釋出名額

## Devices and accounts

admin-blocked = 已封鎖 <code>{ $device }</code>。它無法取得試用，也無法取得付費授權檔。
admin-unblocked = { $cleared ->
    [yes] 已解除封鎖 <code>{ $device }</code>，並清除可疑標記與嘗試次數。除非您另外給予試用，否則它仍受試用規則限制。
   *[no] <code>{ $device }</code> 並未被封鎖。
}
admin-trial-granted = { $customer ->
    [none] <code>{ $device }</code> 下次申請時就會取得試用。
   *[other] 已把 <code>{ $device }</code> 的試用授權傳給 { $customer }。
}
admin-banned = 已將 { $customer } 停權。除非您另外撤銷，否則對方的授權仍然有效。
admin-unbanned = { $customer } 可以再次使用機器人了。
button-block = 封鎖
button-unblock = 解除封鎖
button-trial = 給予新試用
button-unban = 解除停權

## Cards

card-license =
    金鑰：<code>{ $key }</code>
    ID：<code>{ $id }</code>
    擁有者：{ $owner ->
        [none] 尚無
       *[other] { $owner }
    }
card-device =
    <b>{ $product } 裝置</b>{ $details ->
        [none] {""}
       *[other] （{ $details }）
    }
    <code>{ $hash }</code>
    首次出現：{ $first_seen_at }
    最近出現：{ $last_seen_at }
    { $block ->
        [admin] 已被管理員封鎖
        [automatic] 已封鎖試用
       *[none] 未封鎖
    }{ $suspicion ->
        [none] {""}
       *[other] {"\u000A"}可疑原因：{ $suspicion }。遭拒次數：{ $attempts }
    }
card-customer =
    <b>{ $customer }</b>{ $banned ->
        [yes] （已停權）
       *[no] {""}
    }{ $id ->
        [none] {""}
       *[other] {"\u000A"}Telegram ID：<code>{ $id }</code>
    }
    首次出現：{ $created_at }
    授權 { $licenses } 份，裝置 { $devices } 台
card-related = 相關裝置：<code>{ $devices }</code>
card-history = <b>歷史紀錄</b>
card-event = • { $happened_at }：<i>{ $action }</i>，{ $actor }{ $reason ->
    [none] {""}
   *[other] （{ $reason }）
}

## Decisions

case-title = { $matter ->
    [request] 授權申請
    [claim] 使用中金鑰的歸屬申請
    [move] 名額移轉
    [block] 裝置遭封鎖
    [question] 問題
    [sale] 信用卡銷售
    [payment] 沒有帳單的付款
   *[appeal] 申訴
}
case-who = { $customer ->
    [none] Telegram 以外的使用者
   *[other] { $customer }
}
notice-approval =
    <b>{ case-title }</b>{ $product ->
        [none] {""}
       *[other] {" "}· { $product }
    }
    來自：{ case-who }
case-device = 裝置：<code>{ $hash }</code>{ $suspicion ->
    [none] {""}
   *[other] {"\u000A"}原因：{ $suspicion }
}
case-seat = 核准後將釋出：<code>{ $device }</code>
case-refunded = 核准不會恢復已退款的部分。
case-owner = 目前的擁有者：{ $owner }{ $gone ->
    [yes] {" "}（聯絡不到）
   *[no] {""}
}
case-message = <blockquote>{ $message }</blockquote>
case-outcome = { $approved ->
    [yes] ✅ 已由 { $decider } 核准
   *[no] ❌ 已由 { $decider } 拒絕
}
notice-decided =
    { case-title }，{ case-who }
    { case-outcome }
label-case = { case-title } · { case-who }
admin-pending = { $count ->
    [0] 目前沒有待審核的案件。
   *[other] 待審核：{ $count } 件
}
admin-pass-key-on = 這位客戶不在 Telegram 上。如果對方需要金鑰，請轉交這組：<code>{ $key }</code>。
admin-answer-prompt = 請輸入回覆，我會代為轉達。
admin-answer-sent = 正在轉交。案件會留在 /pending，直到{ $question ->
    [yes] 結案
   *[no] 做出決定
}。
button-approve-on = 核准：{ $plan }
button-approve = { $block ->
    [yes] 解除封鎖
   *[no] 核准
}
button-decline = { $block ->
    [yes] 維持封鎖
   *[no] 拒絕
}

## Figures

notice-chart = 新授權與營收（{ $monthly ->
    [yes] 按月
   *[no] 按日
}）
notice-stats =
    <b>最近 { $days } 天</b>
    試用：{ $trials }
    試用轉付費：{ $percent }%（{ $converted }）
    新開通的付費授權：{ $paid }
    營收：{ $stars } ⭐（已扣除退款 { $refunded } ⭐）
stats-refusals = 因{ $rule ->
    [same_hardware] 硬體相同
    [same_account] 帳號相同
    [same_network] 網路相同
   *[cooldown] 近期試用過
}而拒絕：{ $count }
stats-now =
    <b>目前</b>
    有效客戶：{ $customers }
    使用中的裝置：{ $devices }
    等待決定：{ $waiting }
stats-ending = 一週內到期：{ $count }
stats-ends = • { $ends_at }：{ $owner }，{ $plan }
stats-product = <b>{ $product }</b>
stats-plan = { $plan }：{ $counts }
stats-count = { status } { $count } 份
notice-export = 匯出：{ $listing }。時間皆為 UTC。{ $more ->
    [yes] 後面還有下一部分。
   *[no] {""}
}
notice-digest =
    <b>每日摘要</b>
    開通試用：{ $trials }
    付款筆數：{ $payments }
    兌換金鑰：{ $redeemed }
    拒絕試用：{ $refused }
    封鎖裝置：{ $blocked }
    撤銷授權：{ $revoked }
    一週內到期：{ $ending }
    在 /pending 待審核：{ $waiting }

## The catalog

admin-catalog-loaded = 產品目錄已是最新版本，共 { $products } 項產品、{ $plans } 個方案。
admin-catalog-kept =
    我會繼續使用舊的產品目錄，原因如下：
    <code>{ $fault }</code>
notice-unknown-app-id = 我拒絕了一份來自應用程式 ID <code>{ $value }</code> 的 <b>{ $product }</b> 申請。如果那是你的應用程式，請在 catalog.toml 的 <code>[products.{ $product_slug }]</code> 下，把這個 ID 加入 <code>app_ids</code>。
notice-unknown-pinned-key = <b>{ $product }</b> 的程式內嵌了金鑰 <code>{ $value }</code>，但這裡沒有這把金鑰，所以它會拒絕我發的檔案。請用 <code>license-desk keys public desk</code> 的輸出重新建置，或用 <code>license-desk keys import desk</code> 加入它的金鑰。

## The panel

admin-panel-link =
    這個連結可登入管理後台，半小時內有效，只能使用一次：
    { $link }

## Updates that were set aside

admin-stuck = { $count ->
    [0] 目前沒有被擱置的訊息。
   *[other] <b>被擱置的訊息：{ $count } 則</b>
}
stuck-line = #{ $number }，{ $received_at }，聊天室 <code>{ $chat }</code>：<code>{ $error }</code>
button-retry = 重試 #{ $number }
admin-retrying = 我正在重試 #{ $number }。如果失敗，它會回到 /stuck。
admin-review-seats = 已用名額：{ $count }。請釋出不屬於擁有者的名額，它們將無法再取得任何授權；保留的名額照常運作，不必輸入任何內容。
review-seat = <b>{ $device }</b>：{ $taken_at } 加入，最近出現於 { $last_seen_at }（{ $who }）
button-not-owners = 不是擁有者的：{ $device }
card-addresses = IP 位址：最初 <code>{ $first }</code>，最近 <code>{ $last }</code>
or-choose = 或從這裡選擇：
notice-question = 客戶傳來了訊息。
support-refusal = 最近一次遭拒於 { $refused_at }：<i>{ $said }</i>
support-no-licenses = 沒有任何授權。
button-close = 結案
button-message = 傳訊息
button-give = 發出授權
button-ask-ban = 停權…
button-ban-sure = 是，停權
admin-ban-sure = 要禁止 { $customer } 使用機器人嗎？其授權仍然有效。
admin-give-which = 要發給 { $customer } 哪個方案？
admin-message-prompt = 寫下要給 { $customer } 的訊息，我會轉交。也可以傳照片或檔案。
case-closed = 由 { $decider } 結案
chart-licenses = { $monthly ->
    [yes] 每月
   *[no] 每日
}新授權
chart-revenue = 營收
chart-series = { $name ->
    [paid] 付費
    [trials] 試用
   *[stars] 星星
}
button-period = { $days } 天
notice-clock-jumped = 這台機器的時鐘是 { $now_at }，而我上次執行是在 { $last_at }。{ $back ->
    [yes] 時鐘被往回調了。如果現在是正確的，提醒、事件和摘要都會準時送出。請檢查時鐘超前期間開始的授權。
   *[no] 如果我確實停了這麼久，就沒有問題。否則請立刻校正時鐘：所有授權都依它判斷。
}
notice-backup = 今天的備份。只有 BACKUP_PASSPHRASE 能開啟，請把它保存在這個對話和伺服器以外的地方。使用方式：<code>license-desk restore FILE</code>
backup-too-large = 今天的備份有 { $size } MB，而 Telegram 只接受機器人傳送 { $most } MB，所以無法傳送。請自行把 <code>{ $path }</code> 複製到伺服器以外。
backup-not-found = 無法傳送每日備份：<code>{ $path }</code> 沒有已加密的檔案。請執行 <code>license-desk doctor</code>。
notice-paid-into = { $payer } 與 { $owner } 已解除連結，而雙方都曾為 <b>{ license-title }</b> 付款。授權仍屬於 { $owner }；另一方仍可使用金鑰，但可能需要補給天數。請見 <code>/find { $key }</code>
