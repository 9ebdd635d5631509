### The portal's payments and teams. Texts are HTML, but news and refusals take no tags.

portal-device = { $device }
portal-more-seats = { $kind ->
    [sites] Add sites
   *[other] Add seats
}
portal-more-units = { $renewable ->
    [yes] Renew, with more units
   *[no] Buy more units
}
portal-privacy = Privacy policy
portal-payments = Payments
portal-payment = { $purpose ->
    [renewal] Renewal
    [updates] Updates
    [seats] More seats
    [gift] Gift
   *[other] Payment
} #{ $number }, { $paid_at }
portal-payment-refund = { $outcome ->
    [refunded] Refunded
    [refunding] Being refunded
   *[other] { $refunded } refunded
}
portal-gift-key = Not redeemed yet. The key to pass on:
portal-team = Team: { $count }
portal-team-hint = Give each person a key of their own, and keep the license's key to yourself. Their keys take seats from this license.
portal-member-name = New member's name
portal-member-email = Their e-mail address, to mail them the key (optional)
portal-member-add = Add the member
portal-member-added = { $name } is on the team. Their key:
portal-member-no-seat = No seat
portal-member-remove = Remove
portal-member-remove-hint = Their key ends at once, and their seats come free. That costs no moves.
portal-member-remove-sure = Remove this member
portal-member-removed = { $name } is removed, and their key has ended.{ $withheld ->
    [0] {""}
   *[other] {" "}Seats that stay taken until their files end, or the vendor approves: { $withheld }.
}
portal-seat-of = { $name }{ $withheld ->
    [yes] , removed
   *[no] {""}
}
portal-membership = You are on this license's team.
portal-refused-member-limit = { $most ->
    [none] That's a lot of new members for one day. Please add the others tomorrow.
   *[other] This license can have no more members.
}
move-declined = The team has declined this move. If you need it, please write to them.
