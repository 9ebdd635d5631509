### One message for each refusal code: what happened, then the one thing to do next.

## The file that was sent

refused-file-empty = This file is empty. Make a new license request in the app and send it here.
refused-file-unavailable = Telegram wouldn't let me fetch this file. Please send it once more.
refused-file-too-large = This file is over 64 KB, far too big for a license request. Please send the small file that the app makes.
refused-file-is-archive = This is an archive. Please unpack it and send the request file by itself.
refused-file-is-picture = This is a picture, and I need the request file itself. In the app, make a license request and share that file with me.
refused-file-is-license = This is a license file: import it in the app. To get a new one, send me a license request instead.
refused-file-unknown = This isn't a license request. In the app, make one and share that file with me.
refused-request-cut = Part of this request is missing. Make a new one in the app and send it here.
refused-request-too-new = This request is in a format that I don't know yet. Please tell the app's support.
refused-request-unreadable = I can't open this request. It may be damaged, or made by another app. Make a new one and send it here.
refused-request-expired = This request ran out on { $expired_at }. Check that your device's clock is right, make a new one in the app and send it here.
refused-request-from-future = This request is dated in the future. Check that your device's clock is right, make a new one in the app and send it here.
refused-app-mismatch = This request comes from <code>{ $app_id }</code>, an app that I have no licenses for.
refused-new-request-needed = I need a new request for this device. Make one in the app and send it here.

refused-hardware-id-damaged = Part of this hardware id is missing, or it mixes two computers. Please send the hardware-id.txt file just as the app wrote it.
refused-product-needed = Which app is this computer's license for?
refused-dongle-needed = This license is tied to a USB drive. Plug in that one drive alone, have the app write hardware-id.txt again, and send it here.

## The catalog

refused-product-not-found = There is no product called <code>{ $asked }</code>. There is: { $known }.
refused-plan-not-found = There is no plan called <code>{ $asked }</code>. There is: { $known }.

## The license

refused-invalid-license = I don't know this key. Please check it for typos and send it again.
refused-license-revoked = This license for { $product } has been revoked.
refused-license-suspended = This license for { $product } is on hold.
refused-license-expired = <b>{ license-title }</b> has ended.
refused-license-is-lifetime = <b>{ license-title }</b> never ends. To give it an end, name a date.
refused-max-activations = <b>{ license-title }</b> covers { $seats ->
    [one] { $seats } device, and that seat is taken
   *[other] { $seats } devices, and all those seats are taken
}.
refused-device-mismatch = That device no longer has a seat on this license.
refused-transfer-limit = { $why ->
    [trial] A trial stays on the device where it began.
    [approval] This license has been on many devices, so I've asked the team to approve the move. Their answer will come here.
    [declined] The team has declined this move. If you need it, write to them with /support.
   *[quota] This license has no moves left{ $again_at ->
        [none] {""}
       *[other] {" "}until { $again_at }
    }.
}

## The device and its trial

refused-device-blocked = I can't issue a license for this device.
refused-trial-expired = Your { $product } trial ended on { $ends_at }. I hope you liked it!
refused-trial-taken = A trial of { $product } has already been used on a device that looks like this one. That can happen with phones of the same model.
refused-trial-abuse-detected = I can't start a free trial of { $product } on this device.
refused-trial-not-available = { $product } needs a paid license.
refused-approval-pending = I've passed your request for { $product } to the team. Their answer will come here.

## Domains and API keys

refused-invalid-domain = I can't use <code>{ $asked }</code> as a domain. Please send one such as <code>example.com</code>.
refused-domain-limit = <b>{ license-title }</b> has no room for another domain. You can change one in /licenses.
refused-domain-not-licensed = <code>{ $domain }</code> is no longer on this license.
refused-domain-change-quota = This license has no domain changes left{ $again_at ->
    [none] {""}
   *[other] {" "}until { $again_at }
}.
refused-domain-change-cooldown = A domain was changed only recently. Please try again in { $hours ->
    [one] { $hours } hour
   *[other] { $hours } hours
}.
refused-api-key-limit = This license has as many API keys as its plan allows. Delete one first.

## An e-mail account

refused-invalid-email = <code>{ $asked }</code> is not an e-mail address, or has no account here.
refused-account-exists = There is already an account here: { $email }.

## A purchase. These also appear as plain text in Telegram's payment window.

refused-offer-changed = This offer is out of date, or was made for somebody else. Send /buy for a new one.
refused-already-bought = { $renews ->
    [yes] You already subscribe to this plan. See /licenses.
   *[no] You already have this plan for life. See /licenses.
}
refused-already-refunded = That payment has already been refunded.

## The sender

refused-unavailable = I can't do that just now. Please try again in a minute.
refused-rate-limit-exceeded = That's a lot of tries in a short time. Please wait ten minutes and send it again.
refused-account-disabled = I can't serve this account.
refused-invalid-token = This link has been used or has run out. Please ask for a new one.

## An admin's action

refused-not-found = Nothing matches <code>{ $asked }</code>. Try /find with a part of a name or an address.
refused-wrong-state = That can't be done now: <b>{ license-title }</b> is { status }.
refused-invalid-term = I can't read <code>{ $asked }</code> as a term. Try <code>30d</code>, <code>2w</code>, <code>6m</code>, <code>1y</code>, <code>-5d</code>, a future date such as <code>2030-12-31</code>, or <code>lifetime</code>.
refused-is-admin = That account is an admin.
refused-license-refunded = <b>{ license-title }</b> was refunded, and has nothing left to restore. To give them a license, use /grant.
refused-license-disputed = The payment for this license is in dispute. The license resumes by itself if the dispute is won. Until then, you can grant a new one.
refused-invalid-edit = I can't change <code>{ $field }</code> like that: { $cause }.
refused-edited-meanwhile = Somebody has changed that meanwhile. Please look at it again.
refused-online-only = The seats of this license float, so it has no license file. Enter its key in { $product }, which takes a seat while it is open.
refused-updates-expired = This version of { $product } came out after your license's updates ended. Older versions still work.
refused-member-limit = { $trial ->
    [yes] A trial has no team.
   *[no] { $most ->
        [none] That's a lot of new members for one day. Please add the others tomorrow.
       *[other] A team can have { $most } members. Remove one first.
    }
}
refused-unreachable = This license has no owner with a chat, or with an address that I can mail. Please pass the key on yourself.
