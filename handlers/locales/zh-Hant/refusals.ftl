### Model-translated from the English file of the same name.

## The file that was sent

refused-file-empty = 這個檔案是空的。請在 App 中重新建立授權申請檔，再傳到這裡。
refused-file-unavailable = 我無法從 Telegram 下載這個檔案。請再傳一次。
refused-file-too-large = 這個檔案超過 64 KB，比授權申請檔大太多了。請傳送 App 建立的小檔案。
refused-file-is-archive = 這是壓縮檔。請先解壓縮，再單獨傳送申請檔。
refused-file-is-picture = 這是圖片，我需要的是申請檔本身。請在 App 中建立授權申請檔，再分享給我。
refused-file-is-license = 這是授權檔，請在 App 中匯入。如果想取得新的授權檔，請改傳授權申請檔給我。
refused-file-unknown = 這不是授權申請檔。請在 App 中建立一份，再把那個檔案分享給我。
refused-request-cut = 這份申請檔不完整。請在 App 中重新建立，再傳到這裡。
refused-request-too-new = 我還不認得這份申請檔的格式。請告知 App 的客服。
refused-request-unreadable = 我打不開這份申請檔，它可能已損毀，或是由其他 App 建立的。請重新建立，再傳到這裡。
refused-request-expired = 這份申請檔已於 { $expired_at }過期。請確認裝置的日期與時間正確，在 App 中重新建立後傳到這裡。
refused-request-from-future = 這份申請檔標示的是未來的日期。請確認裝置的日期與時間正確，在 App 中重新建立後傳到這裡。
refused-app-mismatch = 這份申請檔來自 <code>{ $app_id }</code>，我沒有這個 App 的授權可以發放。
refused-new-request-needed = 我需要這台裝置的新申請檔。請在 App 中建立，再傳到這裡。

refused-hardware-id-damaged = 這份硬體 ID 不完整，或混入了兩台電腦的資料。請將程式產生的 hardware-id.txt 原封不動地傳來。
refused-product-needed = 這台電腦需要哪個程式的授權？
refused-dongle-needed = 這份授權與 USB 隨身碟綁定。請只插上那一支隨身碟，讓程式重新產生 hardware-id.txt，再傳到這裡。

## The catalog

refused-product-not-found = 沒有名為 <code>{ $asked }</code> 的產品。目前有：{ $known }。
refused-plan-not-found = 沒有名為 <code>{ $asked }</code> 的方案。目前有：{ $known }。

## The license

refused-invalid-license = 我找不到這組金鑰。請檢查有沒有打錯，再傳一次。
refused-license-revoked = 這份 { $product } 授權已被撤銷。
refused-license-suspended = 這份 { $product } 授權目前暫停使用。
refused-license-expired = <b>{ license-title }</b>已到期。
refused-license-is-lifetime = <b>{ license-title }</b>永久有效。如果要設定期限，請指定日期。
refused-max-activations = <b>{ license-title }</b>可供 { $seats } 台裝置使用，目前名額已滿。
refused-device-mismatch = 那台裝置已不在這份授權的使用名單中。
refused-transfer-limit = { $why ->
    [trial] 試用授權只能留在開始試用的那台裝置上。
    [approval] 這份授權已在多台裝置上用過，所以我已請團隊審核這次轉移，回覆會傳到這裡。
    [declined] 團隊已拒絕這次轉移。若有需要，請用 /support 聯絡他們。
   *[quota] 這份授權的轉移次數已用完{ $again_at ->
        [none] {""}
       *[other] ，{ $again_at }起可以再次轉移
    }。
}

## The device and its trial

refused-device-blocked = 我無法為這台裝置發放授權。
refused-trial-expired = 您的 { $product } 試用已於 { $ends_at }結束。希望您喜歡！
refused-trial-taken = 已經有一台和這台很像的裝置試用過 { $product }。同型號的手機有時會遇到這種情況。
refused-trial-abuse-detected = 我無法在這台裝置上開通 { $product } 的免費試用。
refused-trial-not-available = { $product } 需要付費授權才能使用。
refused-approval-pending = 我已把您的 { $product } 申請轉交給團隊，回覆會傳到這裡。

## Domains and API keys

refused-invalid-domain = <code>{ $asked }</code> 無法當作網域使用。請傳送像 <code>example.com</code> 這樣的網域。
refused-domain-limit = <b>{ license-title }</b>的網域名額已滿。您可以到 /licenses 更換網域。
refused-domain-not-licensed = <code>{ $domain }</code> 已不在這份授權的使用名單中。
refused-domain-change-quota = 這份授權的網域更換次數已用完{ $again_at ->
    [none] {""}
   *[other] ，{ $again_at }起可以再次更換
}。
refused-domain-change-cooldown = 最近才更換過網域。請在 { $hours } 小時後再試。
refused-api-key-limit = 這份授權的 API 金鑰已達方案上限。請先刪除一組。

## An e-mail account

refused-invalid-email = <code>{ $asked }</code> 不是電子郵件地址，或在這裡沒有帳號。
refused-account-exists = 這裡已經有帳號了：{ $email }。

## A purchase. These also appear as plain text in Telegram's payment window.

refused-offer-changed = 這份報價已失效，或是提供給其他人的。請用 /buy 取得新的報價。
refused-already-bought = { $renews ->
    [yes] 您已經訂閱這個方案了。請查看 /licenses。
   *[no] 您已經永久擁有這個方案了。請查看 /licenses。
}
refused-already-refunded = 這筆付款已經退款了。

## The sender

refused-unavailable = 我暫時無法處理。請過一分鐘再試。
refused-rate-limit-exceeded = 短時間內嘗試太多次了。請等十分鐘後再傳一次。
refused-account-disabled = 我無法為這個帳號提供服務。
refused-invalid-token = 這個連結已被使用或已過期。請索取新的連結。

## An admin's action

refused-not-found = 找不到符合 <code>{ $asked }</code> 的項目。請用 /find 加上姓名或電子郵件的一部分試試。
refused-wrong-state = 現在無法這麼做：<b>{ license-title }</b>的狀態是「{ status }」。
refused-invalid-term = 我看不懂 <code>{ $asked }</code> 這個期限。請試試 <code>30d</code>、<code>2w</code>、<code>6m</code>、<code>1y</code>、<code>-5d</code>、未來的日期（例如 <code>2030-12-31</code>）或 <code>lifetime</code>。
refused-is-admin = 那個帳號是管理員。
refused-license-refunded = <b>{ license-title }</b>已退款，沒有可恢復的內容。要給對方新授權，請用 /grant。
refused-license-disputed = 這個授權的付款有爭議。若爭議勝訴，授權會自動恢復；在那之前，您可以發給新的授權。
refused-invalid-edit = 無法這樣修改 <code>{ $field }</code>：{ $cause }。
refused-edited-meanwhile = 有人剛剛改過這項內容，請再看一次。
refused-online-only = 此授權的席位為浮動，因此沒有授權檔。請在 { $product } 輸入金鑰，程式開啟期間會佔用一個席位。
refused-updates-expired = 此版本的 { $product } 在您的更新期限結束後才發行。舊版本仍可使用。
refused-member-limit = { $trial ->
    [yes] 試用授權無法建立團隊。
   *[no] { $most ->
        [none] 今天新增的成員太多了，其餘請明天再加入。
       *[other] 團隊最多可有 { $most } 位成員，請先移除一位。
    }
}
refused-unreachable = 這份授權沒有可透過聊天或電子郵件聯絡的擁有者，請自行轉交金鑰。
