### Model-translated from the English file of the same name.

language = 語言

## When a page cannot be shown

trouble-title = 操作沒有成功
trouble-link = 這個連結已被使用或已過期。請索取新的連結。
trouble-not-found = 找不到這個網址的頁面。
trouble-too-large = 這個檔案太大了。請返回並選擇其他檔案。
trouble-too-often = 短時間內嘗試太多次了。請等十分鐘後再試一次。
trouble-form = 表單不完整或已過期。請返回並重新整理頁面，再試一次。
trouble-other = 我們這邊出了點問題。請過一分鐘再試。

## Setting a password

password-title = 設定密碼
password-email = 帳號
password-new = 新密碼（至少 { $least } 個字元）
password-again = 再輸入一次
password-save = 儲存密碼
password-differs = 兩次輸入的密碼不同。請重新輸入。
password-length = 密碼長度須為 { $least } 到 { $most } 個字元。
password-set-title = 密碼設定完成
password-set = 您現在可以用 <b>{ $email }</b> 登入 App 了。
password-telegram = 想在訂閱到期前收到 Telegram 提醒嗎？
password-new-link = 取得新連結
password-ask-sender = 請聯絡提供這個連結的人或賣家的客服，他們可以為您產生新的連結。
password-already-set = 已經設定過密碼？請直接<a href="{ $url }">登入</a>。
password-link-telegram = 連結我的 Telegram

## The activation page

activation-title = 啟用您的授權
activation-intro = 適用於 { $products }。請在 App 中建立授權申請檔，再上傳到這裡。
activation-file = 申請檔
activation-file-hint = 請選擇或拖放 .mlr 檔案或 hardware-id.txt。
activation-file-kept = 您的申請檔已保留，不必重新選擇。
activation-text = 或貼上申請內容
open-app = 在 { $product } 中開啟
open-app-hint = 如果應用程式沒有開啟，請儲存對話中的檔案，再到應用程式的授權畫面匯入。
activation-product = 程式
activation-key = 授權金鑰（如果有的話）
activation-submit = 取得授權
activation-without-key = 不輸入金鑰並繼續
activation-bot = 您也可以<a href="{ $url }">在 Telegram 中</a>完成。
activation-portal = 您的金鑰、裝置和授權檔都在<a href="{ $url }">您的帳號</a>中。
activation-buy = 查看方案
activation-support = 有問題嗎？歡迎聯絡 { $support }。

activation-not-a-request = 這不是授權申請檔。請在 App 中建立一份，再選擇那個檔案。
activation-damaged = 這份申請檔是空的、已損毀，或是由其他 App 建立的。請重新建立，再試一次。
activation-too-large = 這個檔案超過 64 KB，比授權申請檔大太多了。
activation-archive = 這是壓縮檔。請先解壓縮，再選擇申請檔本身。
activation-is-license = 這是授權檔，請在 App 中匯入。如果想取得新的授權檔，請改上傳授權申請檔。
activation-clock = 這份申請檔已過期，或標示的是未來的日期。請確認裝置的日期與時間正確，再重新建立。
activation-other-app = 這裡沒有提供這份申請檔所屬 App 的授權。
activation-which-product = 這個檔案沒有註明是哪個程式的。請選擇程式。
activation-dongle = 這份授權與 USB 隨身碟綁定。請只插上那一支隨身碟，再重新建立申請檔。
activation-unknown-key = 這組金鑰不適用於這個 App。請檢查有沒有打錯。
activation-withdrawn = 這份授權已被撤銷或暫停使用。
activation-ended = 這份授權已到期。
activation-full = 這份授權的裝置名額已滿。
activation-blocked = 無法為這台裝置發放授權。
activation-trial-over = 這台裝置的試用已結束。如要繼續使用，請輸入授權金鑰。
activation-no-trial = 無法在這裡為這台裝置開通免費試用。請輸入授權金鑰。
activation-has-paid-seat = 這台裝置已有付費授權。請輸入金鑰以取得該授權；沒有金鑰只能取得試用版。
activation-pending = 您的申請已轉交給團隊。請稍後再回來上傳新的申請檔，或輸入團隊傳給您的金鑰。

activated-title = 您的授權準備好了
activated-what = <b>{ $trial ->
    [yes] { $product } 試用授權
   *[no] { $product }（{ $plan }）授權
}</b>，{ $ends_at ->
    [none] 永久有效
   *[other] 有效期限至 { $ends_at }
}。
activated-download = 下載 { $name }
activated-next = { $for_kit ->
    [yes] 請將這個檔案存到程式指定的位置，通常與 hardware-id.txt 在同一個資料夾。
   *[no] 請儲存檔案，再到 App 的授權畫面匯入。
}
activated-again = 這個檔案可使用至 { $file_ends_at }，請在到期前回來取得新的檔案。
activated-another = 啟用另一台裝置
activation-move-which = 這台裝置可以接替你不再使用的裝置。剩餘移轉次數：{ $left }。
activation-move = 取代 { $device }（最近出現於 { $seen_at }）
activation-no-moves = 這份授權目前已沒有移轉次數。
activation-again-at = { $again_at } 起可再次移轉。
activation-online-only = 此授權的席位為浮動，因此沒有授權檔。請直接在應用程式輸入金鑰。
password-portal = 查看您的授權
