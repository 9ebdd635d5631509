### Model-translated from the English file of the same name.

button-team = 團隊
team-of = <b>{ license-title }</b>
    成員：{ $count } 位。每人都有專屬金鑰，使用這份授權的席位。有人離開時請將其移除，金鑰即失效，席位也會釋出。
button-add-member = 新增成員
member-prompt = 請傳送成員的名字。{ $by_mail ->
    [yes] 附上電子郵件地址，我就會把金鑰寄給對方：<code>Ann Lee ann@example.com</code>
   *[no] {""}
}
member-line = • <b>{ $name }</b>：{ $devices ->
    [none] 未使用席位
   *[other] { $devices }
}
member-key = { $name } 的金鑰，請轉交：<code>{ $key }</code>{ $link ->
    [none] {""}
   *[other] {"\u000A"}{ $link }
}
button-remove-member = 移除
button-remove-sure = 確定移除
member-remove-sure = 要移除 <b>{ $name }</b> 嗎？金鑰會立即失效，席位也會釋出，且不計入轉移次數。
member-removed = 已移除 <b>{ $name }</b>，其金鑰已失效。{ $withheld ->
    [0] {""}
   *[other] 仍有 { $withheld } 個席位暫不釋出：許多舊裝置的授權檔仍有效，席位會在檔案到期或廠商核准後釋出。
}
seat-of-member = （{ $name }{ $withheld ->
    [yes] ，已移除
   *[no] {""}
}）
key-member = 這是您在團隊授權 <b>{ license-title }</b> 中的金鑰，{ validity }。
notice-member-added = 您已加入團隊授權 <b>{ license-title }</b>。您的專屬金鑰是 <code>{ $key }</code>，傳到這裡即可取得授權檔。
notice-member-removed = 您已不在團隊授權 <b>{ license-title }</b> 中，金鑰已失效。若有誤，請洽團隊管理者。
