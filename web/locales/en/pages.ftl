### Pages that customers see. Texts are HTML.

language = Language

## When a page cannot be shown

trouble-title = That didn't work
trouble-link = This link has been used or has run out. Please ask for a new one.
trouble-not-found = There is no page at this address.
trouble-too-large = That file is too large. Go back and choose another.
trouble-too-often = That's a lot of tries in a short time. Please wait ten minutes and try again.
trouble-form = The form was incomplete or out of date. Go back, reload the page and try again.
trouble-other = Something went wrong on our side. Please try again in a minute.

## Setting a password

password-title = Choose a password
password-email = Account
password-new = New password ({ $least } characters or more)
password-again = The same again
password-save = Save the password
password-differs = The two passwords differ. Please type them again.
password-length = A password needs from { $least } to { $most } characters.
password-set-title = Your password is set
password-set = You can now log in to the app as <b>{ $email }</b>.
password-telegram = Would you like a reminder in Telegram before your subscription ends?
password-new-link = Get a new link
password-ask-sender = Write to whoever gave you this link, or to the seller's support. They can make you a new one.
password-already-set = Already chose a password? <a href="{ $url }">Sign in</a> with it.
password-link-telegram = Link my Telegram

## The activation page

activation-title = Activate your license
activation-intro = For { $products }. Make a license request in the app, and bring that file here.
activation-file = Request file
activation-file-hint = Choose or drop the .mlr file, or hardware-id.txt.
activation-file-kept = Your request file is kept, so you needn't choose it again.
activation-text = Or paste the request
open-app = Open in { $product }
open-app-hint = If the app doesn't open, save the file from the chat and import it on the app's license screen.
activation-product = Program
activation-key = License key, if you have one
activation-submit = Get my license
activation-without-key = Go on without a key
activation-bot = You can also do this <a href="{ $url }">in Telegram</a>.
activation-portal = Your keys, devices and license files are in <a href="{ $url }">your account</a>.
activation-buy = See the plans
activation-support = Questions? Write to { $support }.

activation-not-a-request = This isn't a license request. In the app, make one and choose that file.
activation-damaged = This request is empty, damaged or made by another app. Make a new one and try again.
activation-too-large = This file is over 64 KB, far too big for a license request.
activation-archive = This is an archive. Please unpack it and choose the request file itself.
activation-is-license = This is a license file: import it in the app. To get a new one, bring a license request.
activation-clock = This request has run out, or is dated in the future. Check your device's clock, and make a new one.
activation-other-app = This request comes from an app that has no licenses here.
activation-which-product = This file doesn't say which app it is for. Please choose the app.
activation-dongle = This license is tied to a USB drive. Plug in that one drive alone, and make the request again.
activation-unknown-key = This key isn't one for this app. Please check it for typos.
activation-withdrawn = This license has been revoked or put on hold.
activation-ended = This license has ended.
activation-full = This license is already on as many devices as it covers.
activation-blocked = A license can't be issued for this device.
activation-trial-over = The trial on this device is over. To go on, enter a license key.
activation-no-trial = A free trial can't be started here for this device. Please enter a license key.
activation-has-paid-seat = This device already has a paid license. Enter its key to get that license. Without a key, you can get only a trial.
activation-pending = Your request has gone to the team. Come back later with a new request, or with the key that they send you.

activated-title = Your license is ready
activated-what = <b>{ $trial ->
    [yes] { $product } trial
   *[no] { $product } ({ $plan })
}</b>, valid { $ends_at ->
    [none] for life
   *[other] until { $ends_at }
}.
activated-download = Download { $name }
activated-next = { $for_kit ->
    [yes] Save this file where the program asks for it, usually beside hardware-id.txt.
   *[no] Save the file, then import it on the app's license screen.
}
activated-again = This file lasts until { $file_ends_at }. Come back before then for the next one.
activated-another = Activate another device
activation-move-which = This device can take over from one that you no longer use. Moves left: { $left }.
activation-move = Replace { $device }, last seen { $seen_at }
activation-no-moves = This license has no moves left for now.
activation-again-at = The next is possible on { $again_at }.
activation-online-only = The seats of this license float, so it has no license file. Enter its key in the app itself.
password-portal = See your licenses
