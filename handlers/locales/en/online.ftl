### Domains, API keys and e-mail accounts.

button-back = ‹ Back

## Domains

button-domains = Domains
domains-of =
    <b>{ license-title }</b>
    Domains: { $used } of { $most }. Changes left: { $left }
button-add-domain = Add a domain
button-change-domain = Change { $domain }
domain-change-drops = { $wildcard ->
    [yes] <code>{ $domain }</code> will stop working, with all its subdomains. The wildcard is lost: only our team can add one.
   *[no] <code>{ $domain }</code> will stop working with this license.
}
domain-change-costs = This uses one of your domain changes. Changes left: { $left } of { $most }.
domain-change-cooldown = { $hours ->
    [one] The next change must then wait { $hours } hour.
   *[other] The next change must then wait { $hours } hours.
}
domain-prompt = { $old ->
    [none] Send me the domain, such as <code>example.com</code>.
   *[other] Send me the domain that replaces <code>{ $old }</code>.
}
notice-domain-attached = <code>{ $domain }</code> now uses your <b>{ license-title }</b>.

## API keys

button-api-keys = API keys
api-keys-of =
    <b>{ license-title }</b>
    Usage: { $usage }{ $most ->
        [none] {""}
       *[other] {" "}of { $most }
    }
button-new-api-key = Make an API key
button-delete-api-key = Delete …{ $hint }
button-delete-sure = Yes, delete it
api-key-delete-sure = Delete this API key? Whatever uses it will be refused.
api-key-choose-again = That button was out of date, so I deleted nothing. Please choose the key again from the list.
api-key-made =
    Here is your new API key. Copy it now, since I can't show it again:
    <code>{ $key }</code>

## Accounts

account-linked = Your account { $email } is now linked to this chat. I'll remind you before your subscription ends. See /licenses.
notice-password-link = The password of { $email } has been reset. <a href="{ $link }">Choose a new one</a> within three days, and never send it in chat.

## For admins

menu-account = Manage an e-mail account
usage-account =
    For example:
    <code>/account create name@example.com</code>
    <code>/account grant name@example.com PRODUCT PLAN</code>
    <code>/account extend name@example.com 30d</code>, or <code>shorten</code>
    <code>/account cancel name@example.com</code>
    <code>/account email name@example.com new@example.com</code>
    <code>/account reset name@example.com</code>, or <code>disable</code>, <code>enable</code>, <code>unlink</code>
admin-password-link =
    Pass this link on to { $email }. It sets their password, and works once within three days:
    <code>{ $link }</code>
admin-account-set = { $disabled ->
    [yes] { $email } is disabled, and all its logins have ended.
   *[no] { $email } can log in again.
}
admin-no-subscription = { $email } has no subscription.
admin-email-changed = The account is now { $email }. Its password and logins stay.
card-account = Account: { $email }{ $disabled ->
    [yes] {" "}(disabled)
   *[no] {""}
}
button-reset = Reset the password
button-disable = Disable
button-enable = Enable
button-attach = Attach a domain
button-reset-quota = Reset the quota
admin-attach-prompt = Send me a domain, or a wildcard such as <code>*.example.com</code>.
admin-attached = <code>{ $domain }</code> is attached to <b>{ license-title }</b>.
admin-quota-reset = <b>{ license-title }</b> has all its seat moves and domain changes again.
notice-many-networks = <b>{ license-title }</b> has been used from { $count } networks today, so its key may be shared. See <code>/find { $key }</code>
account-link-sure =
    Link <b>{ $email }</b> to this chat?

    Whoever has that account's password could then log in to all your licenses, and you would get its licenses and reminders here. Say yes only if the address is your own.
button-link-yes = Yes, it's my address
button-link-no = No, don't link it
account-not-linked = Nothing was linked, and that link no longer works.
button-unlink-address = Unlink { $email }
account-unlink-sure = Unlink <b>{ $email }</b>? Its password will no longer open your licenses. Licenses that go with the address: { $count }
button-unlink-yes = Yes, unlink it
notice-unlinked = { $email } is no longer linked to this chat. Your own licenses stay: see /licenses.
refused-not-linked = No e-mail account is linked to that Telegram account.
button-unlink = Unlink the e-mail
admin-unlinked = { $email } is no longer linked to { $customer }. Each keeps the licenses that it brought.
notice-both-paid = { $email } was unlinked from { $customer }, and both had paid into <b>{ license-title }</b>. It stays with the Telegram account, so the address may be owed days. See <code>/find { $key }</code>
menu-data = Export a customer's data
menu-erase = Erase a customer
usage-data = For example: <code>/data @username</code>
usage-erase = For example: <code>/erase @username</code>
button-data = Export their data
button-erase = Erase…
button-erase-sure = { $revoke ->
    [yes] Erase, and revoke their licenses
   *[no] Erase, and leave their keys working
}
admin-data = All that the desk holds on { $customer }.
admin-erase-sure = Erase the names, addresses and messages of { $customer }? There is no undoing it, and any subscription in Stars stops.
admin-erased = Erased. Their licenses { $revoke ->
    [yes] are revoked
   *[no] go on working by key
}. Older backups, and this chat, still hold their data.
admin-catalog-warning = Please check this: <code>{ $warning }</code>
refused-payer-erased = The payer has been erased. They must write to the bot before they can be refunded.
refused-refund-under-way = A refund to them is under way. Try again once it is made.
menu-portal = Open my licenses in a browser
portal-link = This link opens your licenses in a browser. It works once, for 30 minutes; don't pass it on.
    { $link }
