### What a purchase is for: a renewal, more seats, another license or a gift.

offer-comma = ,{" "}
offer-renews = ; renews until you cancel
offer-description = <i>{ $description }</i>
offer-sites = { $count ->
    [one] { $count } site
   *[other] { $count } sites
}
offer-users = { $count ->
    [one] { $count } concurrent user
   *[other] { $count } concurrent users
}
offer-units = { $count ->
    [one] { $count } unit
   *[other] { $count } units
}
offer-updates-price = { $year ->
    [yes] Another year costs
   *[no] Renewing them costs
} { $stars } ⭐.
offer-owned = Yours{ $tail } – { license-summary }
offer-separately = { $gift ->
    [yes] Which plan is the gift? You get a key and a link to pass on. Its term starts when it is redeemed.
   *[no] Which plan is the new license on? It gets a key of its own, and your other licenses stay as they are.
}
offer-for-another = This payment goes to a <b>{ license-title }</b> license that is not linked to this chat. Paying gives this chat no access to it.
offer-renewal = A renewal keeps the key, and every day that is left.
offer-more-seats = How many more? You pay only for the time that the license has left.
offer-not-here = That can't be bought for this license in this chat.
purchase-renewal = Renew { $plan }
purchase-change = Switch to { $plan }
purchase-units = More units, { $plan }
button-renew-fewer = Without added seats: { $stars } ⭐
button-separately = { $gift ->
    [yes] Buy a gift
   *[no] Another license
}{ $stars ->
    [none] …
   *[other] : { $stars } ⭐
}
button-more-seats = { $kind ->
    [domains] More sites
   *[seats] More seats
}
added-seats = { $kind ->
    [domains] { offer-sites }
   *[seats] { $count ->
        [one] { $count } seat
       *[other] { $count } seats
    }
}
button-add-seats = +{ added-seats }: { $stars } ⭐
invoice-seats = Adds { added-seats } to the license, { $ends_at ->
    [none] for life
   *[other] until { $ends_at }
}.
button-all-plans = All plans
button-other-apps = Other apps
privacy-of = { $product } has <a href="{ $url }">a privacy policy</a>.
first-use = { $first_use ->
    [sites] Now enter the key in the { $product } settings of your site.
    [units] Now make an API key for your program, or enter the license key in { $product }.
   *[floating] Now enter the key in { $product }, which takes a seat while it is open. This license has no file.
}
notice-gift-bought = Thank you! I've received { $stars } ⭐ (payment #{ $number }). Your gift is <b>{ license-title }</b>, valid { validity }. Pass on its key or its link: it belongs to whoever uses either first.
    <code>{ $key }</code>{ $link ->
        [none] {""}
       *[other] {"\u000A"}{ $link }
    }
notice-added-to = { $by_owner ->
    [yes] Thank you! We have received { $amount } (payment #{ $number }).
   *[no] Somebody has paid { $amount } toward your license. That gives them no access to it.
} Your <b>{ license-title }</b> is valid { validity }.{ $for_seats ->
    [no] {""}
   *[yes] {" "}{ $kind ->
        [sites] Sites that it now covers: { $domains }.
       *[other] Seats that it now has: { $seats }.
    }
}
notice-paid-for-another = Thank you! We have received { $amount } (payment #{ $number }). It has { $for_seats ->
    [yes] added seats to
   *[no] renewed
} the <b>{ license-title }</b> license that your link named. That license keeps its key and its owner.
notice-key = Here is the key of your <b>{ license-title }</b>: <code>{ $key }</code>
key-by-mail = { license-summary }
    This license was bought with an e-mail address. If that is yours, link it to this chat, to get its files and reminders here. Otherwise you can use a free seat, and its owner will be told.
button-mail-link = It's mine: e-mail me a link
link-mailed = A link is in the mail to the address that bought this license. Open it on this phone or computer. I send one an hour at most.
notice-late-reference = { $shop } said too late what <code>{ $charge }</code> ({ $amount }) was for. It has gone to <code>/find { $given }</code>, but its link named <code>/find { $meant }</code>. Ask the buyer which they want to keep.
button-send-key = Send the key again
admin-key-queued = The key is on its way to { $customer }.
notice-seats-ending = Your <b>{ license-title }</b> has { $in_use } seats in use, but is paid for only { $room } from { $due_at }. Add seats before then, or those that were seen longest ago will be freed.
