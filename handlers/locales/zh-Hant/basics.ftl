### Model-translated from the English file of the same name.

## Parts that other messages are built from

license-title = { $trial ->
    [yes] { $product } 試用授權
   *[no] { $product }（{ $plan }）授權
}
# A whole clause: it stands after a comma.
validity = { $unused_days ->
    [none] { $ends_at ->
        [none] { for-life }
       *[other] 有效期限至 { $ends_at }{ grace }
    }
   *[other] 自首次使用起 { $unused_days } 天內有效
}
grace = { $grace_ends_at ->
    [none] {""}
   *[other] ，仍可使用至 { $grace_ends_at }
}
support = 有問題嗎？歡迎聯絡 { $support }。

## Greetings

welcome =
    您好！我負責發放 { $products } 的授權。

    請在 App 中建立授權申請檔，再分享給我。如果您有授權金鑰，也請一併傳來。
help =
    <b>如何取得授權</b>
    1. 在 App 中建立授權申請檔，這是一個小檔案：.mlr 檔或 hardware-id.txt。
    2. 把檔案分享到這個聊天室。
    3. 匯入我回傳的檔案。

    有金鑰嗎？直接傳到這裡，在檔案之前或之後傳都可以。

    /licenses：您的授權、裝置與檔案
    /buy：方案與價格
    /support：聯絡客服
    /language：變更語言
not-understood = 我看得懂 App 建立的授權申請檔和授權金鑰。請傳其中一種給我，或查看 /help。
unknown-command = 我不認得這個指令。請用 /help 看看我能幫什麼忙。
stale-button = 這個按鈕已經失效了。請用 /help 看看我能幫什麼忙。
private-only = 授權是私人資料，請直接私訊我。
set-aside = 抱歉，我沒能處理這則訊息。請再傳一次。
language-which = 您想使用哪種語言？
language-chosen = 接下來我會使用繁體中文。

menu-start = 取得授權
menu-licenses = 我的授權
menu-buy = 方案與價格
menu-terms = 銷售條款
menu-paysupport = 付款協助
menu-language = 變更語言
menu-help = 使用說明

## Keys

key-yours = 謝謝！您已取得 <b>{ license-title }</b>，{ validity }。
key-extended = 謝謝！這組金鑰已延長您的 <b>{ license-title }</b>，{ validity }。
key-already-yours = 這組金鑰已經是您的了：<b>{ license-title }</b>，{ validity }。
key-shared = 這組 <b>{ license-title }</b>的金鑰屬於另一個帳號。您可以使用剩餘的裝置名額，我會通知金鑰的擁有者。
key-claimed = 這組 <b>{ license-title }</b>的金鑰已在使用中，所以我已請團隊確認它是否屬於您。等候期間，您可以先使用剩餘的裝置名額。
key-which = 你已經有<b>{ license-title }</b>。這組金鑰要用來做什麼？若用來延長期限，持有這組金鑰的其他人也能使用你的授權。
key-kept-apart = 這組金鑰是第二份<b>{ license-title }</b>。從另一台裝置傳來申請，或在那台裝置輸入金鑰時，才開始計算期限。
button-key-extend = 延長我的授權
button-key-apart = 第二份授權，給另一台裝置
button-claim = 這是我的：請團隊確認
notice-request-needed = 接著請在 { $product } 中建立授權申請檔，再分享給我。我會回傳您的授權檔。

## Files

notice-file =
    { $occasion ->
        [fresh] 這是給您的裝置 <code>{ $device }</code> 的新檔案：<b>{ license-title }</b>，{ validity }。
       *[asked] 這是您的 <b>{ license-title }</b>，{ validity }。
    }{ $file_ends_at ->
        [none] {""}
       *[other] 這個檔案可使用至 { $file_ends_at }，我會在到期前傳新的給您。
    }

    { $for_kit ->
        [yes] 請將這個檔案存到程式指定的位置，通常與 hardware-id.txt 在同一個資料夾。
       *[no] 請儲存這個檔案，再到 App 的授權畫面匯入。
    }
button-open-app = 在 { $product } 中開啟
notice-seat-taken = 新裝置 <code>{ $device }</code> 已開始使用您的 <b>{ license-title }</b>。
near-command = 我不認得這個指令。你是指 { $command } 嗎？
menu-support = 聯絡客服
button-support = 詢問客服
support-prompt = 請寫下你的問題，我會轉交給團隊。也可以附上照片或檔案。
support-too-often = 訊息太多了，這一則我沒有轉交。團隊已收到其他訊息，請十分鐘後再傳一次。
start-button = { $name ->
    [licenses] 我的授權
    [buy] 方案與價格
    [support] 詢問客服
    [language] 語言
    [pending] 待處理：{ $waiting }
    [find] 客戶
    [grant] 新金鑰
    [stats] 統計
    [panel] 後台
   *[help] 所有指令
}
