### 以文字敘述的歷史紀錄。

case = { $matter ->
    [request] 授權申請
    [claim] 金鑰歸屬申請
    [move] 名額移轉申請
    [block] 封鎖案件
    [question] 問題
    [sale] 信用卡銷售
    [payment] 沒有帳單的付款
   *[appeal] 申訴
}{ $step ->
    [queued] 已送交管理員
    [continued] 有新訊息
    [approved] 已核准
    [closed] 已結案
   *[declined] 已駁回
}

reason-same-hardware = 同一硬體曾以另一個雜湊值試用過
reason-same-account = 此帳號曾在另外 { $n } 台裝置試用
reason-cooldown = 此帳號的試用在 { $n } 天內才結束
reason-same-network = 另有 { $n } 台裝置從此網路開始試用
reason-payment = 付款 { $n }
reason-refund = 付款 { $n } 的退款
reason-plan-change = 因付款 { $n } 而更換方案
reason-second-key = 第二組金鑰 { $n }
reason-granted-again = 再次發出
reason-edited = 已編輯
reason-undone = 已復原
reason-appeal = 因申訴
reason-appeal-after-refund = 因申訴（已退款）
reason-refunded = 已退款
reason-has-days = 又有可用天數
reason-token-reused = 更新權杖被重複使用
reason-not-honoured = 未受理：{ $n }

event-account-created = 帳號已建立
event-account-disabled = 帳號已停用
event-account-enabled = 帳號已啟用
event-account-linked = 信箱已連結到 Telegram
event-account-unlinked = 信箱已與 Telegram 解除連結
event-admin-added = 已成為管理員
event-admin-removed = 已不再是管理員
event-answered = 管理員傳訊息給客戶
event-api-key-created = 已建立 API 金鑰
event-api-key-deleted = 已刪除 API 金鑰
event-banned = 客戶已被停權
event-unbanned = 已解除停權
event-blocked = 裝置已封鎖
event-unblocked = 裝置已解除封鎖
event-catalog-edited = 目錄已編輯
event-catalog-reloaded = 目錄已重新讀取
event-domain-attached = 已綁定網域
event-domain-changed = 網域已更換
event-edited = 授權已編輯
event-email-changed = 信箱已變更
event-exported = 資料已匯出
event-extended = 到期日已變更
event-fingerprint-cleared = 網域指紋已清除
event-granted = 已發出授權
event-granted-to-address = 已發給該信箱
event-imported = 授權已匯入
event-key-imported = 已匯入簽章金鑰
event-key-rotated = 已建立新的簽章金鑰
event-key-replaced = 金鑰已更換
event-key-shown = 擁有者以外的人傳來了金鑰
event-login-ended = 登入已終止
event-login-flagged = 登入在另一個網路被使用
event-many-networks = 金鑰在許多網路被使用
event-owner-changed = 授權已換擁有者
event-paid = 已收到付款
event-password-reset = 密碼已重設
event-password-set = 密碼已設定
event-quota-reset = 移轉額度已重設
event-redeemed = 金鑰已兌換
event-refund-failed = 退款失敗
event-refund-ordered = 已要求退款
event-refunded = 款項已退回
event-reminded = 提醒已送達
event-renewal-stop-ordered = 已要求停止訂閱
event-renewal-stopped = 訂閱已停止
event-renewal-stop-failed = 無法停止訂閱
event-seat-taken = 一台裝置取得了名額
event-seat-moved = 名額已移轉
event-seat-freed = 名額已釋出
event-seat-renamed = 裝置已重新命名
event-signed-in = 管理員登入了後台
event-terms-applied = 已套用方案的新條件
event-terms-changed = 條件已變更
event-token-created = 已建立管理 API 權杖
event-token-revoked = 已撤銷管理 API 權杖
event-trial-allowed = 已允許新的試用
event-trial-refused = 試用遭拒
event-trial-started = 試用已開始
event-undelivered = 訊息無法送達
event-update-retried = 已重試被擱置的訊息
event-revoked = 授權已撤銷
event-suspended = 授權已暫停
event-cancelled = 授權已取消
event-resumed = 授權已恢復
event-hold-lifted = 已解除一項限制，但仍有另一項
event-unknown-app-id = 收到來自未知 App ID 的申請
event-unknown-pinned-key = 程式內含未知的公鑰
event-erased = 客戶資料已清除
reason-corrected = 由匯入更正
event-mailed = 已寄出電子郵件
event-event-resent = Webhook 事件已重新排入佇列
event-partly-refunded = 付款已部分退款
event-dispute-open = 付款發生爭議
event-dispute-won = 爭議勝訴
event-dispute-lost = 爭議敗訴
reason-card-dispute = 信用卡爭議
reason-dispute-won = 付款 { $n } 的爭議勝訴
event-updates-moved = 更新期限已變更
unnamed-device = 裝置 { $number }{ $day ->
    [none] {""}
   *[other] ，{ $day }加入
}
event-member-added = 已新增成員
event-member-removed = 已移除成員
event-key-sent = 已重新傳送金鑰
event-trial-flagged = 已提供試用，並標記此裝置
event-admin-invited = 已邀請團隊成員
event-role-changed = 角色已變更
