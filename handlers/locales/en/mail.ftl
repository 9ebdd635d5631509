mail-subject = { $notice ->
    [panel-link] Your link to the { $vendor } panel
    [role] Your role at { $vendor }
    [question] A customer has written
    [approval] A case waits for a decision
    [sale] A sale
    [digest] The daily digest
    [alert] Your license desk needs attention
    [sign-in-link] Your link to sign in to { $vendor }
    [choose-password] Choose your password for { $vendor }
    [sold] Your { $product } license key
    [paid] Your { $product } license key
    [granted] Your { $product } license key
    [key] Your { $product } license key
    [member-added] Your { $product } license key
    [gift-bought] Your { $product } license key
    [paid-for-another] Your payment for { $product }
    [link-chat] Your link to { $vendor } in Telegram
    [key-replaced] Your new { $product } license key
    [file] Your { $product } license file
    [renewed] Your { $product } license has been renewed
    [reminder] A reminder about your { $product } license
    [ended] It's time to renew { $product }
    [reminder-updates] Updates for { $product } are ending
    [ended-updates] Updates for { $product } have ended
    [refunded] Your refund from { $vendor }
    [card-refunded] Your refund from { $vendor }
    [answered] An answer from { $vendor }
    [approved] An answer from { $vendor }
    [declined] An answer from { $vendor }
   *[other] A change to your { $product } license
}
notice-sign-in-link = This link works once, for 30 minutes.
    <a href="{ $link }">Sign in to your account</a>
notice-choose-password = This link for { $email } works once, for three days.
    <a href="{ $link }">Choose your password</a>
mail-not-you = If you did not expect this message, you can ignore it. Do not pass the link on.
mail-paid = Thank you! We have received { $stars } ⭐. Your <b>{ license-title }</b> is valid { validity }.
mail-file = The attached file is your <b>{ license-title }</b> for <code>{ $device }</code>, valid { validity }.{ $file_ends_at ->
    [none] {""}
   *[other] {" "}This file lasts until { $file_ends_at }; we'll send the next one in good time.
} { $for_kit ->
    [yes] Save it on that device, in place of the old license.lic.
   *[no] Save it on that device, then import it on the app's license screen.
}
mail-key-replaced = Your <b>{ license-title }</b> has a new key. The old key no longer works; your devices keep their seats.
mail-resumed = Your <b>{ license-title }</b> has been restored.
mail-owner-changed = Your <b>{ license-title }</b> now belongs to another account. If that is a mistake, please tell us.
mail-part-key = Your key: <code>{ $key }</code>
mail-part-bot = <a href="{ $bot }">Use the key in Telegram</a>
mail-part-password-link = <a href="{ $password_link }">Choose a password for your account, within three days</a>
mail-part-shop = <a href="{ $shop }">Renew</a>
mail-part-portal = <a href="{ $portal }">See your licenses, files and devices</a>
mail-part-support = Questions? Write to { $support }
mail-part-mute = <a href="{ $mute }">Turn reminders off</a>
notice-channel-down = { $channel ->
    [mail] E-mail
   *[event] The webhook at EVENTS_URL
} has been failing: <code>{ $cause }</code>. I'll keep trying for three days. <code>license-desk doctor</code> says more.
notice-event-failed = I have given up on sending <code>{ $kind }</code> to EVENTS_URL: <code>{ $cause }</code>. The /panel lists such events, and can send them again.
mail-sold = Thank you! We have received { $amount }. Your <b>{ license-title }</b> is valid { validity }.
mail-key = Here is the key of your <b>{ license-title }</b>.
mail-member-added = You have been added to a team's <b>{ license-title }</b>, with a key of your own.
mail-part-next = { $first_use ->
    [devices] Enter the key in { $product }. If the app makes a license request instead, bring that and the key to <a href="{ $activation }">the activation page</a>
   *[other] { first-use }
}
notice-link-chat = Somebody who has your license key has asked to see your licenses in Telegram. If that was you, open this link there within an hour. It links your account to the chat of whoever opens it.
    <a href="{ $link }">Link my Telegram</a>
mail-part-seats-link = <a href="{ $seats_link }">Keep the added seats</a>
