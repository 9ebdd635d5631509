### The admin panel. Texts are HTML.

## The frame

skip = Skip to the content
menu = Menu
search = Search
search-hint = Key, id, name, e-mail, device or domain
search-nothing = Nothing begins with “{ $typed }”. A key, an id or a hash needs at least four characters.
sign-in = Sign in
sign-in-title = Sign in to License Desk
sign-in-note = This link works once. The session that it opens lasts twelve hours.
sign-out = Sign out
signed-out-title = You are signed out
signed-out-note = To sign in, send <code>/panel</code> to your bot, or run <code>license-desk panel</code>, and open the link that you get.
page-overview = Overview
page-pending = Pending
page-licenses = Licenses
page-customers = Customers
page-devices = Devices
page-payments = Payments
page-validations = Validations
page-logins = Logins
page-events = Events
page-products = Products
page-import = Import
page-search = Search

## Words that many pages use

actions = Actions
history = History
copy = Copy
copied = Copied
copy-failed = It is selected: copy it by hand
create = Create
edit = Edit
change = Change
save = Save changes
cancel = Cancel
back = Back
used-of = { $used } of { $most }
stars = { $stars ->
    [one] { $stars } Star
   *[other] { $stars } Stars
}
seen-from = { $time } from { $address }
valid-until = until { $end } UTC
valid-for-life = for life
valid-from-first-use = { $days ->
    [one] { $days } day
   *[other] { $days } days
} from first use

## Lists

rows = { $count ->
    [one] { $count } row
   *[other] { $count } rows
}
rows-over = Over { $count } rows
download-csv = Download CSV
filters = Filters
filter = Filter
clear = Clear
any = Any
sort-by = Sort by
sort-newest = Newest first
table-of = A table of
pages = Pages
page-number = Page { $page }
previous = Previous
next = Next
none-matching = Nothing matches these filters.
none-licenses = There are no licenses yet.
none-customers = There are no customers yet.
none-devices = There are no devices yet.
none-payments = There are no payments yet.
none-validations = There are no validations yet.
none-logins = There are no logins yet.
none-events = Nothing has happened yet.
none-seats = No seat has been taken.
none-pending = Nothing waits.
none-ending = No paid license ends this week.
none-plans = It has no plans yet.

## Labels of columns and fields

label-about = About
label-action = Action
label-activated = Activated
label-activation-page = Activation page
label-active = Active
label-address = IP address
label-all-plans = All plans
label-api-keys = API keys
label-app-id = App id
label-app-ids = App ids
label-app-version = App version
label-blocked = Blocked
label-bot = Bot
label-buyer = Buyer
label-cancelled = Cancelled
label-chat = Chat
label-currency = Currency
label-customer = Customer
label-days = Days
label-details = Details
label-device = Device
label-domain = Domain
label-domains = Domains
label-email = E-mail
label-ends = Ends (UTC)
label-expired = Expired
label-features = Features
label-file-days = Days that a file lasts
label-file-until = Its file works until
label-first-days = License days
label-first-seats = Seats
label-first-stars = Price in Stars
label-first-trial-days = Trial days
label-first-seen = First seen
label-grace-days = Grace days
label-hash = Hash
label-how-many = How many
label-id = Id
label-joined = Joined (UTC)
label-key = Key
label-kind = Kind
label-kit = Written in
label-last-seen = Last seen
label-license = License
label-license-format = License file format
label-limits = Limits
label-machine-name = Machine name
label-max-usage = Usage allowance
label-moves = Seat moves
label-name = Name
label-new-email = New e-mail address
label-new-owner = New owner
label-note = Note, for admins
label-number = No.
label-on-request = A request gets
label-open-url = Link that opens the app
label-os-version = OS version
label-outcome = Outcome
label-owner = Owner
label-paid = Paid (UTC)
label-password = Password
label-person-name = Name
label-plan = Plan
label-plans = Plans
label-present-owner = Present owner
label-price = Price in your shop
label-price-shown = Price
label-product = Product
label-reason = Reason, for the history
label-received = Received
label-reminders = Reminders
label-renews = Renews
label-revoked = Revoked
label-seats = Seats
label-seats-used = Seats used
label-shop-url = Your shop
label-short-name = Short name
label-since = From date
label-stars = Stars
label-started = Started
label-status = Status
label-subject = Device or domain
label-subscription = Subscription
label-support = Support contact
label-suspended = Suspended
label-telegram = Telegram
label-terms-url = Terms of sale
label-token = Bot token
label-trial-days = Trial days
label-type = Tier
label-until = To date
label-unused = Unused
label-usage = Usage
label-used-by = Used by
label-valid = Valid
label-vendor = Vendor's name
label-via = Via
label-web-trials = Give trials on the activation page
label-what = What
label-when = When (UTC)
label-who = Who
label-why = Why
label-would-release = Would release

## Statuses and outcomes

status-active = active
status-unused = unused
status-expired = expired
status-suspended = suspended
status-cancelled = cancelled
status-revoked = revoked
status-ok = ok
status-banned = banned
status-disabled = disabled
status-suspicious = suspicious
status-blocked = blocked
status-licensed = licensed
status-trial = trial
status-pending = no license
status-granted = granted
status-unmatched = unmatched
status-refunding = refunding
status-refunded = refunded
status-invalid-license = invalid license
status-license-revoked = license revoked
status-license-suspended = license suspended
status-license-expired = license expired
status-device-mismatch = device mismatch
status-device-blocked = device blocked
status-domain-limit = domain limit
status-domain-not-licensed = domain not licensed
status-invalid-domain = invalid domain
status-app-mismatch = app mismatch
status-fingerprint-mismatch = fingerprint mismatch
status-usage-exceeded = usage exceeded
status-invalid-api-key = invalid API key
status-invalid-token = invalid token
status-subscription-expired = subscription expired
status-rate-limit-exceeded = rate limit exceeded
status-invalid-credentials = invalid credentials
status-account-disabled = account disabled
status-max-activations = no free seat
kind-device = device
kind-domain = domain
kind-api-key = API key
kind-token = token
kind-login = login
via-chat = chat
via-panel = panel
via-cli = command line
via-api = API
via-admin-api = admin API
via-web = web page
via-desk = automatic
actor-an-app = an app
actor-a-visitor = a visitor
actor-operator = operator

## The overview

period = Period
period-7d = 7 days
period-30d = 30 days
period-1y = Year
overview-empty = There are no licenses yet. <a href="{ $new }">Make one</a>, or <a href="{ $bring }">import the ones you have</a>.
figure-paid = New paid licenses
figure-ending = Ending within a week: { $count }
figure-trials = New trials
figure-converted = { $percent }% went on to pay
figure-revenue = Revenue in Stars
figure-refunded = { $stars } refunded
figure-customers = Active customers
figure-devices = Devices: { $devices }. Licenses seen online: { $online }
change-note = Against the period before
change-none = Same as the period before
change-from = was { $before }
new-licenses = New licenses
revenue = Revenue
chart-paid = Paid
chart-trials = Trials
chart-tallest = The tallest bar is { $total }.
ending-soon = Ending within a week
licenses-of = { $product } licenses

## A new desk's checklist

checklist = Get started
hide = Hide
confirm-hide = Hide this checklist for good?
step-done = done
step-product = Describe your product
step-product-done = Its plans and prices are on <a href="{ $url }">the page of { $name }</a>.
step-snippet = Copy the snippet into your app
step-try = Try a request
step-try-note = Run your app and give it a test key. An app that works by files makes a request, which you bring to the activation page with that key. Then reload this page.
make-test-key = Make a test key
open-activation-page = Open the activation page
step-bot = Connect the bot
step-bot-note = Send <code>/newbot</code> to <a href="{ $url }">@BotFather</a> in Telegram, and paste the token that it answers with.
step-bot-waiting = A token is set, but Telegram has not answered yet. <code>license-desk doctor</code> says why.
connect = Connect
step-admin = Become admin
step-admin-note = Admins get customers' questions and sales in chat. The first person to open the link becomes one.
step-admin-done = The bot has an admin. Send it <code>/panel</code> to come back here.
get-admin-link = Get the link
open-in-telegram = Open in Telegram
step-sample = Remove the sample product
step-sample-note = Customers see { $name } beside your product until you remove it.
step-sample-done = Customers see only your own products.
remove-named = Remove { $name }
step-needs-product = Describe your product first.
step-needs-bot = Connect the bot first.
product-name = Product name
hint-first-features = Optional. What a license unlocks.
hint-first-seats = Devices or, for Node and PHP, sites.
hint-trial-days = Empty for no trial.

## Licenses

new-license = New license
new-license-owner = Owner, if it has one
new-license-hint = Leave it empty for a key that anybody can redeem. A new e-mail address makes an account. If the owner has this plan already, that license is extended.
new-license-many = Many keys at once are made on <a href="{ $url }">a product's page</a>.
owner-placeholder = E-mail, @name or id
license-merged = Its days went to <a href="{ $url }">another license</a>, and its key leads there.
nobody-yet = Nobody yet
change-end = Change end date
extend = Extend
shorten = Shorten
set-end = Set end date
confirm-set-end = This license is for life. Give it an end, and tell its owner?
suspend = Suspend
confirm-suspend = Suspend this license, and tell its owner?
resume = Resume
revoke = Revoke
confirm-revoke = Revoke this license, and tell its owner?
attach = Attach
reset-quota = Reset the quota of moves
replace-leaked-key = Replace a leaked key
replace-key = Replace the key
replace-key-hint = Leave the owner's seats ticked: they work on with nothing to type. The rest get nothing more.
confirm-replace-key = The present key will take no more seats, for good.
release-seat = Release seat
confirm-release-seat = Release this seat?
seat-released = Released { $time }
edit-license = Edit this license
edit-license-hint = Fill in what should change. It outlasts renewals, and the owner gets fresh files.
as-it-is = As it is
note-placeholder = A new one, or - to remove it
latest-validations = Latest validations
refund = Refund
confirm-refund = Return { stars }? This can't be undone.

## Customers and devices

new-account = New account
customer-unreachable = (has blocked the bot)
customer-has-password = Set
customer-no-password = Not set yet
reminders-on = On
reminders-muted = Muted
grant = Grant
reset-password = Reset the password
confirm-reset-password = This ends their password and all their logins.
enable = Enable
disable = Disable
confirm-disable = This ends all their logins.
unlink = Unlink Telegram
confirm-unlink = Each side keeps the licenses that it brought.
ban = Ban
confirm-ban = Close the bot to this account?
unban = Unban
device-suspicious = Why it is suspicious
device-refused = A trial was refused, because { $reason }. Attempts that count toward a block: { $attempts }.
device-related = Related devices
device-senders = Sent by
blocked-by-admin = By an admin
blocked-by-automatic = From trials, by the abuse rules
block = Block
confirm-block = Block this device, paid seats too?
unblock = Unblock
grant-trial = Grant a new trial

## Pending

matter-request = License request
matter-claim = Claim to a key in use
matter-move = Seat move
matter-block = Device blocked
matter-appeal = Appeal
matter-question = Question
outside-telegram = Somebody outside Telegram
case-payment = Payment { $number }
case-refund = { stars }, { $outcome }. Approving does not bring it back.
case-message = A message to the customer
case-no-license = With no new license
case-on-plan = On { $plan }
approve = Approve
decline = Decline
keep-blocked = Keep blocked
send = Send
close = Close
stuck-updates = Messages that the bot set aside
retry = Retry

## Products and plans

new-product = New product
create-product = Create the product
edit-product = Edit product
remove-product = Remove the product
confirm-remove-product = Remove this product with its plans? Its trials end.
new-plan = New plan
create-plan = Create the plan
remove-plan = Remove the plan
confirm-remove-plan = Stop selling this plan? Its licenses keep their terms, and its subscriptions go on.
plan-renews = renews
sample = sample
prices = Prices
more-terms = More terms
saved-meanwhile = Saved meanwhile: { $value }. Save again to replace it.
catalog-fault = The desk is keeping its old catalog and keys: { $fault }
catalog-note = All of this is kept in <code>catalog.toml</code>, which you can also edit by hand.
on-request-trial = a trial
on-request-approval = an admin's decision
on-request-paid = the plans
license-format-licensify = licensify 2
license-format-paseto = PASETO (the Dart kit, licensify 3 and 4)
license-format-json = JSON
hint-vendor = Customers see it on the activation page.
hint-name = What customers see.
hint-short-name = For links and code, and for good. If empty, it is made from the name.
hint-plan-short-name = If empty, it is made from the name. The plan called <code>trial</code> is the trial.
hint-app-ids = Only for an app that sends one, as Flutter apps do.
hint-web-trials = Its visitors are anonymous, so only their hardware and network limit them.
hint-support = Whom customers may write to.
hint-shop-url = Where buyers are sent. If empty, to the bot.
hint-open-url = Adds a button that hands the license to your app.
hint-days = Empty for life.
hint-seats = Devices that may use one license.
hint-domains = Web sites that may use one license.
hint-features = Names, with commas between them. One may have a value.
hint-limits = Whole numbers for your app to enforce.
hint-stars = Empty if it is not sold in chat.
hint-price = Shown by the API.
hint-subscription = Telegram charges again every 30 days. Needs 30 days and a price in Stars.
hint-type = Written into the file. If empty, the short name.
hint-max-usage = Units for each purchase. Empty for unlimited.
hint-grace-days = How long it still works after its end.
hint-file-days = Shorter files make revoking bite sooner. Empty for the whole term.
hint-moves = How many times a customer may change device in a period.
make-keys = Make keys
make-keys-hint = Several come as a CSV, with their redeem links. A key's term starts at its first use.
links = Links
no-bot-links = Its links appear once it is connected.
snippet = Snippet
snippet-note = It has your product's name and the right public key in it.
product-key = Public key for a Flutter app
product-key-hint = For { $apps }.
desk-key = Public key for the kits
desk-key-hint = The desk's own. It signs license.lic and every reply of the API.
apply-to-running = Apply to running licenses
apply-title = Update the licenses of { $product } · { $plan }
apply-note = This gives the plan's present terms to the licenses that were sold on earlier ones. Their ends stay, and so does what an admin changed on a single license. Owners are told, and get fresh files.
apply-running = Running licenses
apply-changing = Would change
apply-losing = Would lose a device or domain
apply = Apply the new terms
apply-skip = Leave them as they are

## What is said after an action

news-saved = Saved.
news-plan-saved = Saved. Licenses already sold keep their terms, unless you apply the new ones.
news-product-added = The product is made. Now give it a plan.
news-removed = { $name } is removed.
news-described = { $name } is ready. Next, copy its snippet.
news-test-key = Here is a test key for your app:
news-bot = @{ $username } is connected.
news-invitation = Open this link in Telegram, and press Start. It works once, within a day:
news-no-invitation = There is no link to give: the bot has an admin already, or is not connected.
news-hidden = The checklist is hidden. Snippets are on each product's page.
news-new-key = Here is the new key:
news-granted = Granted.
news-granted-again = They had this plan already, so their license is extended.
news-granted-account = Granted, to a new account. Pass this link on to them. It sets their password, and works once within three days:
news-password-link = Pass this link on to them. It sets their password, and works once within three days:
news-end-changed = It is now valid { $validity }. Fresh files queued: { $files }.
news-edited = Saved. Fresh files queued: { $files }.
news-unchanged = Nothing was changed.
news-state = The license is now { $status }.
news-state-offline = { news-state } Files already issued still work offline until { $end } UTC.
news-key-replaced = The key has been replaced. Seats kept: { $kept } of { $taken }.
news-seat-released = The seat is free.
news-attached = { $domain } is attached.
news-quota-reset = It has all its seat moves and domain changes again.
news-refund = The refund is ordered. Its days go once Telegram has returned the Stars.
news-email-changed = The address is changed. Their password and logins stay.
news-unlinked = It is no longer linked to Telegram.
news-disabled = The account is disabled, and all its logins have ended.
news-enabled = The account can log in again.
news-banned = Banned from the bot. Their licenses stay valid unless you revoke them.
news-unbanned = They can use the bot again.
news-blocked = Blocked. It gets no trial and no paid file.
news-unblocked = Unblocked. The trial rules still apply unless you grant it a trial.
news-trial-sent = A trial was sent.
news-trial-allowed = It gets a trial when it next asks.
news-retry = It will be tried again. If it fails, it returns here.
news-was-first = { $admin } was first.
news-approved = Approved.
news-approved-key = Approved. They are not on Telegram; the key is:
news-declined = Declined.
news-closed = Closed.
news-sent = Sent. The case stays here until it is decided or closed.
news-terms-applied = The licenses have the new terms.
news-terms-begun = Begun. The rest follow within minutes.

## Why an action was refused. The English is that of licensing/messages/refusal_causes.py.

not-done = Not done: { $cause }.
cause-app-mismatch = the app id { $app_id } is not in its product's app_ids
cause-product-not-found = no product { $asked } in the catalog; it has: { $known }
cause-plan-not-found = no plan { $asked } in the catalog; the product has: { $known }
cause-invalid-license = no such license
cause-license-revoked = the license is revoked
cause-license-suspended = the license is suspended
cause-license-expired = the license has expired or was cancelled
cause-license-is-lifetime = the license never ends; give a date to set an end
cause-max-activations = all of the license's seats are taken ({ $seats })
cause-device-blocked = the device is blocked
cause-dongle-needed = the plan needs a dongle, and the hardware id names none or several
cause-invalid-email = { $asked } is not an e-mail address
cause-not-linked = the account is not linked to Telegram
cause-account-exists = there is already an account for { $email }
cause-not-found = nothing matches { $asked }
cause-invalid-domain = { $asked } is no domain, or is a wildcard over a public suffix
cause-device-mismatch = that seat is already free
cause-already-refunded = that payment has already been refunded
cause-license-refunded = the license was refunded, and has nothing left; grant a new one
cause-invalid-edit = { $field }: { $cause }
cause-offer-changed = the plan has changed since the preview; look at it again
cause-edited-meanwhile = somebody has changed { $field } meanwhile; look at it again
cause-payer-erased = the payer has been erased, and must write to the bot before a refund
cause-refund-under-way = a refund to them is under way; try again once it is made
cause-is-admin = that account is an admin
cause-new-request-needed = the customer must send a new request first
cause-wrong-state = the license is { $status }
cause-invalid-term = { $asked } is no term; give 30d, 2w, 6m, 1y, -5d, a future date or lifetime

## What a check says of a field or a token. The English must be the check's own words, on one line.

why-required = Field required
why-integer = expected a valid integer
why-number = expected a valid number
why-at-least = expected greater than or equal to { $n }
why-at-most = expected less than or equal to { $n }
why-too-long = String should have at most { $n } characters
why-pattern = String should match pattern { $n }
why-url = expected an address that starts with https://
why-app-link = expected an address such as { $n }
why-app-link-slot = expected { $n } once, after the #, which no server is sent
why-subscription = a subscription needs days = 30, and stars of at most 10000
why-free-trial = { $n }: plans.trial cannot have stars; give a paid plan another name
why-feature-and-limit = { $n } is both a feature and a limit; keep one
why-feature-or-limit = { $n } cannot be both a feature and a limit
why-short-name = expected a name of up to 24 small letters, digits, '_' or single '-'
why-no-short-name = give one, in Latin letters
why-taken = it is taken
why-only-product = it is the only one; describe another first
why-has-licenses = licenses that would stop working: { $n }. Revoke them first
why-unwritable = it cannot be written: { $n }
why-trial-or-paid = a trial and a paid license cannot become each other; grant a new license
why-no-owner = { $n } is no e-mail address, and no known @username or Telegram id
why-wrong-token = Telegram does not accept this BOT_TOKEN; copy it again from @BotFather
why-no-token = BOT_TOKEN is not a bot token; @BotFather gives one like 123456:AAH…
why-telegram-away = Telegram is out of reach ({ $n }); see TELEGRAM_PROXY
why-has-bot = a bot is connected already
why-env-unwritable = .env cannot be written ({ $n }); set BOT_TOKEN
