### The history in words. The desk stores its own reasons in English, exactly as they stand here.

case = { $matter ->
    [request] A license request
    [claim] A claim to the key
    [move] A seat move
    [block] A block
    [question] A question
    [sale] Sale by card
    [payment] Payment with no invoice
   *[appeal] An appeal
} { $step ->
    [queued] came before the admins
    [continued] got another message
    [approved] was approved
    [closed] was closed
   *[declined] was declined
}

reason-same-hardware = the same hardware has had a trial under another hash
reason-same-account = this account has had trials on { $n } other devices
reason-cooldown = a trial of this account ended less than { $n } days ago
reason-same-network = { $n } other devices began trials from this network
reason-payment = payment { $n }
reason-refund = refund of payment { $n }
reason-plan-change = change of plan by payment { $n }
reason-second-key = second key { $n }
reason-granted-again = granted again
reason-edited = edited
reason-undone = undone
reason-appeal = appeal
reason-appeal-after-refund = appeal, after a refund
reason-refunded = refunded
reason-has-days = it has days again
reason-token-reused = a refresh token was reused
reason-not-honoured = not honoured: { $n }

event-account-created = The account was made
event-account-disabled = The account was disabled
event-account-enabled = The account was enabled
event-account-linked = An e-mail address was linked to Telegram
event-account-unlinked = An e-mail address was unlinked from Telegram
event-admin-added = They became an admin
event-admin-removed = They are an admin no longer
event-answered = An admin wrote to the customer
event-api-key-created = An API key was made
event-api-key-deleted = An API key was deleted
event-banned = The customer was banned
event-unbanned = The ban was lifted
event-blocked = The device was blocked
event-unblocked = The device was unblocked
event-catalog-edited = The catalog was edited
event-catalog-reloaded = The catalog was read again
event-domain-attached = A domain was attached
event-domain-changed = A domain was changed
event-edited = The license was edited
event-email-changed = The e-mail address was changed
event-exported = Data was exported
event-extended = The end date was changed
event-fingerprint-cleared = A domain's fingerprint was cleared
event-granted = The license was granted
event-granted-to-address = It was granted to the e-mail address
event-imported = The license was imported
event-key-imported = A signing key was imported
event-key-rotated = A new signing key was made
event-key-replaced = The key was replaced
event-key-shown = Somebody other than the owner sent the key
event-login-ended = A login was ended
event-login-flagged = A login was used from another network
event-many-networks = The key was used from many networks
event-owner-changed = The license got a new owner
event-paid = A payment arrived
event-password-reset = The password was reset
event-password-set = A password was set
event-quota-reset = The quota of moves was reset
event-redeemed = The key was redeemed
event-refund-failed = A refund failed
event-refund-ordered = A refund was ordered
event-refunded = A payment was refunded
event-reminded = A reminder was delivered
event-renewal-stop-ordered = The subscription was to be stopped
event-renewal-stopped = The subscription was stopped
event-renewal-stop-failed = The subscription could not be stopped
event-seat-taken = A device took a seat
event-seat-moved = A seat was moved
event-seat-freed = A seat was released
event-seat-renamed = A device was renamed
event-signed-in = An admin signed in to the panel
event-terms-applied = A plan's new terms were applied
event-terms-changed = The terms were changed
event-token-created = An admin API token was made
event-token-revoked = An admin API token was revoked
event-trial-allowed = A new trial was allowed
event-trial-refused = A trial was refused
event-trial-started = A trial began
event-undelivered = A message could not be delivered
event-update-retried = A message that was set aside was tried again
event-revoked = The license was revoked
event-suspended = The license was suspended
event-cancelled = The license was cancelled
event-resumed = The license was restored
event-hold-lifted = One hold was lifted, and another remains
event-unknown-app-id = A request came from an unknown app id
event-unknown-pinned-key = A program holds an unknown public key
event-erased = The customer was erased
reason-corrected = corrected by an import
event-mailed = An e-mail was sent
event-event-resent = A webhook event was queued again
event-partly-refunded = A payment was partly refunded
event-dispute-open = A payment was disputed
event-dispute-won = A dispute was won
event-dispute-lost = A dispute was lost
reason-card-dispute = card dispute
reason-dispute-won = dispute over payment { $n } won
event-updates-moved = The end of its updates was moved
unnamed-device = Device { $number }{ $day ->
    [none] {""}
   *[other] , added { $day }
}
event-member-added = A member was added
event-member-removed = A member was removed
event-key-sent = The key was sent again
event-trial-flagged = A trial was given, and the device marked
event-admin-invited = Somebody was invited to the staff
event-role-changed = Their role was changed
