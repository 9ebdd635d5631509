### The customer's portal. Texts are HTML, but news and refusals take no tags.

## Signing in

portal-sign-in-title = Sign in to your account
portal-sign-in-intro = See your licenses and keys, and manage your devices.
portal-email = E-mail address
portal-password = Password
portal-sign-in = Sign in
portal-mail-link = E-mail me a sign-in link
portal-by-password = Use a password instead
portal-by-bot = Use Telegram? Send /portal to <a href="{ $url }">our bot</a> for a sign-in link.
portal-wrong-password = That address and password don't open an account. Please check them and try again.
portal-not-an-address = That isn't an e-mail address. Please check it for typos.
portal-sign-in-as = Sign in as { $account }
portal-not-yours = If this isn't your account, just close this page.
portal-forgot = Forgot your password?
portal-forgot-title = Reset your password
portal-forgot-intro = We'll e-mail you a link to choose a new one. Your present password works until you do.
portal-forgot-send = E-mail me the link
portal-check-mail-title = Check your mail
portal-check-mail = If that address has an account here, look for a link from us in its inbox.
portal-check-mail-hint = Nothing new after a few minutes? Look in your spam folder. We send only a few links in a row, so use the latest one that you have.
portal-back-to-sign-in = Back to sign-in
portal-account = Your account
portal-signed-in-as = Signed in as { $account }
portal-sign-out = Sign out
portal-signed-out = You are signed out.
portal-sign-in-first = Please sign in, and we'll take you to that page.
portal-session-ended = You were signed out, so nothing was changed. Please sign in and try again.

## Licenses

portal-licenses = Your licenses
portal-no-licenses = This account has no licenses yet.
portal-license = { $trial ->
    [yes] { $product } trial
   *[no] { $product } ({ $plan })
}
portal-status = { $status ->
    [active] Active
    [expired] Ended
    [suspended] On hold
    [cancelled] Cancelled
   *[revoked] Revoked
}
portal-valid = { $ends_at ->
    [none] Valid for life
   *[other] Valid until { $ends_at }
}
portal-unused = { $unused_days ->
    [one] Valid for { $unused_days } day from first use
   *[other] Valid for { $unused_days } days from first use
}
portal-ended = Was valid until { $ends_at }
portal-grace = Its term is over, but it still works until { $grace_ends_at }
portal-renews = Renews by itself on { $due_at }
portal-usage = Units used: { $used } of { $most }
portal-key = License key
portal-copy = Copy
portal-copied = Copied
portal-copy-failed = Selected. Please copy it yourself.
portal-manage = Manage
portal-renew = { $trial ->
    [yes] See the plans
   *[no] Renew
}
portal-previous = Previous
portal-next = Next
portal-save = Save

## Devices

portal-devices = Devices: { $used } of { $most }
portal-leases = Leases: { $used } of { $most }
portal-leases-hint = A device holds a seat while the app runs, and gives it up by itself afterwards. It needs no file.
portal-last-seen = Last seen { $seen_at }
portal-download = Download file
portal-new-device = For a new device, take its license request and your key to <a href="{ $url }">the activation page</a>.
portal-rename = Rename
portal-device-name = A name that you will know it by
portal-renamed = It is now called { $device }.
portal-release = Release
portal-release-move = This frees the seat for another device, and counts as a move. Moves left: { $left }.
portal-release-free = This frees the seat for another device.
portal-release-sure = Release this seat
portal-released = { $device } no longer has a seat.

## Domains and API keys

portal-domains = Domains: { $used } of { $most }
portal-added = Added { $added_at }
portal-change = Change
portal-domain-instead = The domain to use instead
portal-changes-left = Changes left: { $left }.
portal-change-drops = { $wildcard ->
    [yes] <b>{ $domain }</b> will stop working, with all its subdomains. The wildcard is lost: only our team can add one.
   *[no] <b>{ $domain }</b> will stop working with this license.
}
portal-change-costs = This uses one of your domain changes. Changes left: { $left } of { $most }.
portal-change-cooldown = { $hours ->
    [one] The next change must then wait { $hours } hour.
   *[other] The next change must then wait { $hours } hours.
}
portal-new-domain = New domain
portal-add-domain = Add the domain
portal-domain-set = This license covers { $domain }.
portal-api-keys = API keys: { $used } of { $most }
portal-new-api-key = Make an API key
portal-api-key-made = Here is your new API key. Copy it now: it won't be shown again.
portal-delete = Delete
portal-delete-hint = Whatever uses this key will stop working at once.
portal-delete-sure = Delete this key
portal-api-key-deleted = That API key is no longer on this license.

## Reminders

portal-reminders = Reminders
portal-reminders-state = { $muted ->
    [yes] Reminders are off. We won't tell you when a license is about to end.
   *[no] Reminders are on. We'll tell you before a license ends.
}
portal-reminders-switch = { $muted ->
    [yes] Turn reminders back on
   *[no] Turn reminders off
}

## Refusals

portal-refused-no-seat = That device no longer has a seat on this license.
portal-refused-new-request = This device needs a new license request. Make one in the app, and take it to the activation page.
portal-refused-move = { $why ->
    [trial] A trial stays on the device where it began.
    [approval] This license has been on many devices, so we've asked the team to approve this.
    [declined] { move-declined }
   *[quota] { portal-no-moves }
}
portal-no-moves = { $again_at ->
    [none] This license's seats can't be moved.
   *[other] This license has no moves left until { $again_at }.
}
portal-refused-domain = That isn't a domain that we can use. Please enter one such as example.com.
portal-refused-domain-limit = This license has no room for another domain. You can change one instead.
portal-refused-domain-gone = That domain is no longer on this license.
portal-refused-domain-change = { $again_at ->
    [none] This license's domains can't be changed.
   *[other] The next domain change is possible on { $again_at }.
}
portal-refused-api-key-limit = This license has as many API keys as its plan allows. Delete one first.
portal-refused-form-used = That button has already made its key, which can't be shown again. You can make another below.
portal-updates = It covers the versions released until { $updates_end_at }
portal-billing = Manage or cancel the subscription
portal-help-title = Need help?
portal-help = Ask the team
portal-help-you = You
portal-help-message = Your message
portal-help-send = Send
portal-help-asked = The team has your message.
portal-help-too-often = That is a lot of messages, so this one has not been passed on. Please send it again in ten minutes.
portal-help-where = { $where ->
    [chat] The answer will come in Telegram, and appear here.
    [mail] The answer will come by e-mail, and appear here.
   *[here] The answer will appear here.
}
