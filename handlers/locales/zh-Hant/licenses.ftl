### Model-translated from the English file of the same name.

status = { $status ->
    [active] 使用中
    [unused] 尚未使用
    [expired] 已到期
    [suspended] 已暫停
    [cancelled] 已取消
   *[revoked] 已撤銷
}

## /licenses

licenses-none = 您還沒有授權。請把 App 建立的授權申請檔分享給我，或傳金鑰給我。
licenses-choose = 請選擇一份授權來取得檔案。
license-summary = <b>{ license-title }</b>：{ $status ->
    [active] { validity }
    [expired] 已於 { $ends_at }到期
   *[other] { status }
}
license-key = 金鑰：<code>{ $key }</code>
license-seats = 裝置：{ $used } 台（上限 { $seats } 台）
license-seat = • <code>{ $device }</code>，自 { $taken_at }起
button-send-file = 取得 { $device } 的檔案
button-all-licenses = ‹ 所有授權

## Moving a seat

move-which = 這台裝置可以接手舊裝置的名額。哪一台您已經不用了？
button-move = 取代 { $device }
button-ask-team = 請團隊協助轉移
move-done = 完成了，名額已轉移給 <code>{ $device }</code>。

## Appeals

button-appeal = 申訴
button-reply = 回覆
appeal-prompt = 請用一則訊息告訴我發生了什麼事，我會轉交給團隊。
appeal-sent = 我已轉交給團隊，回覆會傳到這裡。
notice-answered =
    團隊的回覆：
    <blockquote>{ $message }</blockquote>
notice-approved = { $matter ->
    [request] 好消息！您的 { $product } 申請已通過。
    [claim] 團隊已確認這份 { $product } 授權屬於您。請查看 /licenses。
    [move] 團隊已核准這次轉移。
    [block] 團隊已解除對您裝置的封鎖。
   *[appeal] 您的申訴已獲團隊同意。
}
notice-declined = { $matter ->
    [request] 抱歉，您的 { $product } 申請沒有通過。
    [claim] 抱歉，團隊無法確認這份 { $product } 授權屬於您。
    [move] 抱歉，團隊沒有核准這次轉移。
   *[appeal] 抱歉，團隊看過您的申訴後，仍維持原本的決定。
}

## Reminders

notice-reminder = 您的 <b>{ license-title }</b>將在 { $days } 天後（{ $ends_at }）到期。
notice-ended = 您的 <b>{ license-title }</b>已於 { $ends_at }到期{ grace }。
button-renew = { $trial ->
    [yes] 查看方案
   *[no] 續購
}
button-mute = { $muted ->
    [yes] 開啟提醒
   *[no] 關閉提醒
}
reminders-set = { $muted ->
    [yes] 授權快到期時，我不會再提醒您。
   *[no] 我會在授權到期前提醒您。
}

## What an admin did

notice-granted = 您獲得了 <b>{ license-title }</b>，{ validity }。
notice-extended = 您的 <b>{ license-title }</b>已延長，{ validity }。
notice-shortened = 您的 <b>{ license-title }</b>期限已變更，{ validity }。
notice-terms-changed = 你的<b>{ license-title }</b>條件已變更，可用裝置數：{ $seats }。
notice-owner-changed = 你的<b>{ license-title }</b>已轉給另一個帳號。如果有誤，請用 /paysupport 聯絡團隊。
notice-revoked = 您的 <b>{ license-title }</b>已被撤銷。
notice-suspended = 您的 <b>{ license-title }</b>已暫停使用。
notice-cancelled = 您的 <b>{ license-title }</b>已取消。
notice-resumed = 您的 <b>{ license-title }</b>已恢復。請查看 /licenses。
notice-key-replaced = 您的 <b>{ license-title }</b>有了新金鑰：<code>{ $key }</code>。舊金鑰已失效，您的裝置仍保有名額。
notice-seat-freed = <code>{ $device }</code> 已不在您的 <b>{ license-title }</b>使用名單中。
notice-blocked = 您的裝置 <code>{ $device }</code> 已被封鎖，無法取得 { $product } 的授權。
notice-unblocked = 您的裝置 <code>{ $device }</code> 已解除封鎖，可以再取得 { $product } 的授權。
notice-banned = 團隊已停止您的帳號使用這個機器人。
notice-unbanned = 您的帳號可以再次使用這個機器人了。
license-device = • <b>{ $device }</b>，最近出現於 { $seen_at }
button-rename = 重新命名 { $device }
rename-prompt = 請傳來 <b>{ $device }</b> 的新名稱，例如「公司筆電」。
renamed = 它現在叫做 <b>{ $device }</b>。
license-floats = 席位為浮動：應用程式關閉 { $minutes } 分鐘後即釋出。
notice-reminder-updates = 您的 <b>{ license-title }</b>更新將於 { $updates_end_at }結束。在此之前發行的版本可永久使用。
notice-ended-updates = 您的 <b>{ license-title }</b>更新已於 { $updates_end_at }結束。先前發行的版本可永久使用，續購即可取得新版本。
for-life = { $updates_end_at ->
    [none] 永久有效
   *[other] 永久有效，可更新至 { $updates_end_at }
}
