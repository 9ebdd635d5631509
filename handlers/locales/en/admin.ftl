### What admins see. Words in capitals stand for arguments.

admin-welcome = You are now this desk's admin. /help lists your commands, and they are in the menu too.
admin-help =
    <b>Admin commands</b>
    /find ANYTHING: a card with history and actions
    /pending: what waits for a decision
    /stats 30d: the figures
    /grant PRODUCT PLAN: new keys
    /extend LICENSE 30d
    /edit LICENSE: seats, features, plan, owner, note
    /revoke, /suspend, /resume LICENSE
    /rekey LICENSE: replace a leaked key
    /unblock, /block DEVICE
    /ban, /unban ACCOUNT
    /refund PAYMENT
    /account: e-mail accounts
    /export: a table as CSV
    /reload: reread the catalog
    /apply PRODUCT PLAN: update running licenses
    /panel: a link to the admin panel
    /stuck: messages that I couldn't handle
    /staff: invite staff, and change their roles

    LICENSE is a key or an id, and DEVICE a hash. The first few characters will do, and so will a @username or a Telegram id.

menu-find = Find a license, device or customer
menu-pending = What waits for a decision
menu-stats = Figures and a chart
menu-grant = Make keys
menu-extend = Move a license's end
menu-edit = Change a license
menu-apply = Give running licenses a plan's new terms
menu-revoke = Revoke a license
menu-suspend = Put a license on hold
menu-resume = Restore a license
menu-rekey = Replace a leaked key
menu-unblock = Unblock a device
menu-block = Block a device
menu-ban = Ban an account
menu-unban = Lift a ban
menu-export = Export a table as CSV
menu-panel = Open the admin panel
menu-stuck = Messages that were set aside
menu-reload = Reread the catalog

## Examples

usage-find = For example: <code>/find garcia</code>. Any part of a name, an address, a domain or a note works. So do a key or its last group, an id, a device, a charge id, and sending me a license file.
usage-revoke = For example: <code>/revoke 7KQ2-M9XD chargeback</code>
usage-suspend = For example: <code>/suspend 7KQ2-M9XD unpaid invoice</code>
usage-resume = For example: <code>/resume 7KQ2-M9XD</code>
usage-rekey = For example: <code>/rekey 7KQ2-M9XD</code>
usage-extend = For example: <code>/extend 7KQ2-M9XD 30d</code>
usage-edit = For example: <code>/edit 7KQ2-M9XD seats 5</code>
usage-apply = For example: <code>/apply moniplan yearly</code>
usage-block = For example: <code>/block 1f40fc92 emulator</code>
usage-unblock = For example: <code>/unblock 1f40fc92</code>
usage-ban = For example: <code>/ban @username spam</code>
usage-unban = For example: <code>/unban @username</code>
usage-stats = For example: <code>/stats 7d</code>, <code>/stats 30d</code> or <code>/stats 1y</code>
usage-export = For example: <code>/export licenses</code>. There are: { $listings }.
usage-grant =
    For example:
    <code>/grant { $example }</code> makes one key
    <code>/grant { $example } 50</code> makes a CSV of up to { $most } keys
    <code>/grant { $example } @username</code> gives somebody a license
which-one = Matches: { $count }. { $more ->
    [yes] Choose one of these, or type more to narrow it down.
   *[no] Which one?
}
find-cut = This list is cut short at { $shown }. Choose one, or add a word to narrow it down.
label-waiting-sale = ⏳ Waiting sale · { $buyer }
label-license = 🔑 { $key } · { license-title } · { status }

## Licenses

admin-withdrawn =
    <b>{ license-title }</b> <code>{ $key }</code> is now { status }. It gets no new files and fails online checks.

    { $files_end_at ->
        [none] No file issued for it is still valid.
       *[other] An offline app asks nobody, so files already issued still work offline until { $files_end_at }.
    }
admin-restored = <b>{ license-title }</b> is now { status }.
admin-extended = <b>{ license-title }</b> <code>{ $key }</code> is now valid { validity }.
notice-files-sent = Fresh files sent: { $files }.{ $waiting ->
    [0] {""}
   *[other] {" "}Waiting until the customer can be reached: { $waiting }.
}
notice-undelivered = { $customer } didn't get a message ({ $what }): <code>{ $cause }</code>. { $what ->
    [answered] The answer is kept in the conversation.
   *[other] A license file is sent again when they return, and all of it is in their /licenses.
}
admin-edited = <b>{ license-title }</b> <code>{ $key }</code> has been changed.
admin-edit-which = What should change on <b>{ license-title }</b>?
edit-field = { $field ->
    [seats] Devices
    [domains] Domains
    [max_usage] Usage allowance
    [features] Features
    [limits] Limits
    [plan] Plan
    [owner] Owner
   *[note] Note
}
card-term = { edit-field }: { $value }
admin-edit-prompt = { $field ->
    [seats] How many devices should it cover?
    [domains] How many web sites should it cover?
    [max_usage] Send the whole allowance, counting what is used, or <code>unlimited</code>.
    [features] Send those to change; a minus takes one away. For example: <code>export, sync=off, -beta</code>
    [limits] Send those to change; a minus takes one away. For example: <code>projects=50, -users</code>
    [plan] Which plan? Its end stays. There are: { $plans }
    [owner] Send the new owner's @username, Telegram id or e-mail address.
   *[note] Send the note, which only admins see, or <code>-</code> to remove it.
}
button-edit = Edit
button-redeem = Redeem it for myself
notice-terms-preview =
    <b>{ $product } ({ $plan })</b>
    Running licenses: { $running }. The plan's present terms would change { $changing }, of which { $losing } would lose a device or a domain.
button-apply = Apply the new terms
admin-terms-applied = { $finished ->
    [yes] The licenses have the new terms. Their owners will be told, and get fresh files.
   *[no] I've begun, and the rest follow within minutes. Owners will be told, and get fresh files.
}
admin-extend-how-long = By how much should <b>{ license-title }</b> be extended? Choose, or type a term such as <code>2w</code>, <code>-5d</code> or <code>2030-12-31</code>.
admin-rekey-sure = Replace <code>{ $key }</code>? It will stop working for good.
admin-rekeyed = The new key of <b>{ license-title }</b> is <code>{ $key }</code>. The old one takes no more seats.
admin-free-which = Which seat should be freed?
admin-freed = The seat of <code>{ $device }</code> is free.
admin-granted =
    <b>{ license-title }</b>, { validity }:
    <code>{ $key }</code>

    Redeem link: { $link }
admin-granted-many = Here are { $count } keys for <b>{ license-title }</b>, with their redeem links.
admin-given = { $customer } now has <b>{ license-title }</b> <code>{ $key }</code>, valid { validity }.
button-extend = Extend
button-suspend = Suspend
button-resume = Resume
button-revoke = Revoke
button-undo = Undo
button-ask-rekey = New key
button-rekey = Yes, replace it
button-ask-free = Free a seat

## Devices and accounts

admin-blocked = Blocked <code>{ $device }</code>. It gets no trial and no paid file.
admin-unblocked = { $cleared ->
    [yes] Unblocked <code>{ $device }</code>, and cleared its suspicion and attempts. The trial rules still apply to it unless you grant it a trial.
   *[no] <code>{ $device }</code> was not blocked.
}
admin-trial-granted = { $customer ->
    [none] <code>{ $device }</code> will get a trial when it next asks.
   *[other] { $customer } has been sent a trial for <code>{ $device }</code>.
}
admin-banned = Banned { $customer }. Their licenses stay valid unless you revoke them.
admin-unbanned = { $customer } can use the bot again.
button-block = Block
button-unblock = Unblock
button-trial = Grant a new trial
button-unban = Unban

## Cards

card-license =
    Key: <code>{ $key }</code>
    Id: <code>{ $id }</code>
    Owner: { $owner ->
        [none] nobody yet
       *[other] { $owner }
    }
card-device =
    <b>{ $product } device</b>{ $details ->
        [none] {""}
       *[other] {" "}({ $details })
    }
    <code>{ $hash }</code>
    First seen: { $first_seen_at }
    Last seen: { $last_seen_at }
    { $block ->
        [admin] Blocked by an admin
        [automatic] Blocked from trials
       *[none] Not blocked
    }{ $suspicion ->
        [none] {""}
       *[other] {"\u000A"}Suspicious: { $suspicion }. Refused attempts: { $attempts }
    }
card-customer =
    <b>{ $customer }</b>{ $banned ->
        [yes] {" "}(banned)
       *[no] {""}
    }{ $id ->
        [none] {""}
       *[other] {"\u000A"}Telegram id: <code>{ $id }</code>
    }
    Known since { $created_at }
    Licenses: { $licenses }. Devices: { $devices }
card-related = Related devices: <code>{ $devices }</code>
card-history = <b>History</b>
card-event = • { $happened_at }: <i>{ $action }</i>, { $actor }{ $reason ->
    [none] {""}
   *[other] {" "}({ $reason })
}

## Decisions

case-title = { $matter ->
    [request] License request
    [claim] Claim to a key in use
    [move] Seat move
    [block] Device blocked
    [question] Question
    [sale] Sale by card
    [payment] Payment with no invoice
   *[appeal] Appeal
}
case-who = { $customer ->
    [none] somebody outside Telegram
   *[other] { $customer }
}
notice-approval =
    <b>{ case-title }</b>{ $product ->
        [none] {""}
       *[other] {" "}· { $product }
    }
    From: { case-who }
case-device = Device: <code>{ $hash }</code>{ $suspicion ->
    [none] {""}
   *[other] {"\u000A"}Why: { $suspicion }
}
case-seat = Would free: <code>{ $device }</code>
case-refunded = Approving does not bring back what was refunded.
case-owner = Present owner: { $owner }{ $gone ->
    [yes] {" "}(can't be reached)
   *[no] {""}
}
case-message = <blockquote>{ $message }</blockquote>
case-outcome = { $approved ->
    [yes] ✅ Approved by { $decider }
   *[no] ❌ Declined by { $decider }
}
notice-decided =
    { case-title }, { case-who }
    { case-outcome }
label-case = { case-title } · { case-who }
admin-pending = { $count ->
    [0] Nothing waits for a decision.
   *[other] Waiting for a decision: { $count }
}
admin-pass-key-on = The customer is not on Telegram. If they need the key, it is <code>{ $key }</code>.
admin-answer-prompt = Write your answer, and I'll pass it on.
admin-answer-sent = I'm passing that on. The case stays in /pending until it is { $question ->
    [yes] closed
   *[no] decided
}.
button-approve-on = Approve: { $plan }
button-approve = { $block ->
    [yes] Unblock
   *[no] Approve
}
button-decline = { $block ->
    [yes] Keep blocked
   *[no] Decline
}

## Figures

notice-chart = New licenses and revenue, { $monthly ->
    [yes] by month
   *[no] by day
}
notice-stats =
    <b>The last { $days } days</b>
    Trials: { $trials }
    Trial to paid: { $percent }% ({ $converted })
    New paid licenses: { $paid }
    Revenue: { $stars } ⭐, after { $refunded } ⭐ refunded
stats-refusals = Refused for { $rule ->
    [same_hardware] same hardware
    [same_account] same account
    [same_network] same network
   *[cooldown] a recent trial
}: { $count }
stats-now =
    <b>Now</b>
    Active customers: { $customers }
    Active devices: { $devices }
    Waiting for a decision: { $waiting }
stats-ending = Ending within a week: { $count }
stats-ends = • { $ends_at }: { $owner }, { $plan }
stats-product = <b>{ $product }</b>
stats-plan = { $plan }: { $counts }
stats-count = { $count } { status }
notice-export = Export: { $listing }. Times are UTC.{ $more ->
    [yes] {" "}Another part follows.
   *[no] {""}
}
notice-digest =
    <b>Daily digest</b>
    Trials started: { $trials }
    Payments: { $payments }
    Keys redeemed: { $redeemed }
    Trials refused: { $refused }
    Devices blocked: { $blocked }
    Licenses revoked: { $revoked }
    Ending within a week: { $ending }
    Waiting in /pending: { $waiting }

## The catalog

admin-catalog-loaded = The catalog is up to date. Products: { $products }. Plans: { $plans }.
admin-catalog-kept =
    I'm keeping the old catalog, because of this:
    <code>{ $fault }</code>
notice-unknown-app-id = I refused a request for <b>{ $product }</b> from the app id <code>{ $value }</code>. If that is your app, add the id to <code>app_ids</code> under <code>[products.{ $product_slug }]</code> in catalog.toml.
notice-unknown-pinned-key = A program for <b>{ $product }</b> pins the key <code>{ $value }</code>, which this desk lacks, so it will reject my files. Build it with the output of <code>license-desk keys public desk</code>, or add its key with <code>license-desk keys import desk</code>.

## The panel

admin-panel-link =
    This link signs you in to the admin panel. It works once, within half an hour:
    { $link }

## Updates that were set aside

admin-stuck = { $count ->
    [0] No message has been set aside.
   *[other] <b>Messages set aside: { $count }</b>
}
stuck-line = #{ $number }, { $received_at }, chat <code>{ $chat }</code>: <code>{ $error }</code>
button-retry = Retry #{ $number }
admin-retrying = I'm trying #{ $number } again. If it fails, it returns to /stuck.
admin-review-seats = Seats: { $count }. Release each one that is not the owner's, and it gets nothing more. Those that you leave work on, with nothing to type.
review-seat = <b>{ $device }</b>: added { $taken_at }, last seen { $last_seen_at } ({ $who })
button-not-owners = Not the owner's: { $device }
card-addresses = Addresses: first <code>{ $first }</code>, last <code>{ $last }</code>
or-choose = Or choose one:
notice-question = A customer has written.
support-refusal = Last refused on { $refused_at }: <i>{ $said }</i>
support-no-licenses = They have no licenses.
button-close = Close
button-message = Message
button-give = Grant
button-ask-ban = Ban…
button-ban-sure = Yes, ban them
admin-ban-sure = Close the bot to { $customer }? Their licenses stay valid.
admin-give-which = Which plan should { $customer } get?
admin-message-prompt = Write to { $customer }, and I'll pass it on. A photo or a file works too.
case-closed = Closed by { $decider }
chart-licenses = New licenses { $monthly ->
    [yes] by month
   *[no] by day
}
chart-revenue = Revenue
chart-series = { $name ->
    [paid] Paid
    [trials] Trials
   *[stars] Stars
}
button-period = { $days } days
notice-clock-jumped = This machine's clock says { $now_at }, and I last ran on { $last_at }. { $back ->
    [yes] It has been set back. If it is right now, reminders, events and digests will come when they are due. Check any license that began while it was ahead.
   *[no] If I was stopped for that long, all is well. If not, set the clock right now: I'm judging every license by it.
}
notice-backup = Today's backup. Only BACKUP_PASSPHRASE opens it, so keep that somewhere other than this chat and the server. To use it: <code>license-desk restore FILE</code>
backup-too-large = Today's backup has { $size } MB, and Telegram takes { $most } MB from a bot, so I can't send it. Copy <code>{ $path }</code> off the server yourself.
backup-not-found = I couldn't send a daily backup: there is no sealed file at <code>{ $path }</code>. Run <code>license-desk doctor</code>.
notice-paid-into = { $payer } and { $owner } are no longer linked, and both had paid into <b>{ license-title }</b>. It stays with { $owner }. The other can still use its key, and may be owed days. See <code>/find { $key }</code>
