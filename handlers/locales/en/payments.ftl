### Buying with Telegram Stars.

## Offers

offer-which-product = Which app is it for?
offer-plans = <b>Plans for { $product }</b>
offer-days = { $days ->
    [none] for life
    [one] { $days } day
   *[other] { $days } days
}
offer-seats = { $seats ->
    [one] { $seats } device
   *[other] { $seats } devices
}
offer-plan = • { $plan }:{" "}
offer-terms = By choosing a plan you accept the { $url ->
    [none] /terms
   *[other] <a href="{ $url }">terms</a>
}.
offer-key = If you have a license key, send it here.
button-buy = { $plan }: { $stars } ⭐{ $renews ->
    [yes] {" "}a month
   *[no] {""}
}

## Invoices. The first two are plain text, and together hold at most 200 characters.

invoice-terms = { $purpose ->
    [renewal] A renewal, under the same key
    [another] Another license, with a key of its own
    [gift] A gift, as a key to pass on
   *[plan] A license
}: { $covers }.
invoice-change = It replaces your { $old } plan, whose unused { $stars } ⭐ { $days ->
    [0] are taken off the price
    [one] add { $days } day
   *[other] add { $days } days
}.
notice-subscribe =
    <b>{ $product } ({ $plan })</b>
    { $details }

    You pay { $stars } ⭐ now and every 30 days. You can cancel at any time in /licenses.
button-subscribe = Subscribe for { $stars } ⭐

## After paying

notice-paid =
    Thank you! I've received { $stars } ⭐ (payment #{ $number }). Your <b>{ license-title }</b> is valid { validity }.{ $extra_days ->
        [0] {""}
       *[other] {" "}Days carried over from your old plan: { $extra_days }.
    }
    Key: <code>{ $key }</code>
notice-refunded = Your payment #{ $number } has been refunded: { $stars } ⭐ are back in your Telegram account.
payment-line = 💫 #{ $number }: { paid-amount }, { $paid_at }{ $outcome ->
    [refunded] {" "}(refunded)
    [refunding] {" "}(being refunded)
    [unmatched] {" "}(matches no offer)
   *[granted] {""}
}
license-renews = Renews by itself on { $due_at }
renewal-stop-sure = Cancel the subscription? Your <b>{ license-title }</b> stays valid { validity }.
button-stop-renewal = Cancel the subscription
button-stop-renewal-sure = Yes, cancel it
notice-renewal-stopped = { $product ->
    [none] That subscription has been cancelled, and won't be charged again.
   *[other] The subscription for <b>{ license-title }</b> has been cancelled, and won't be charged again.
}
renewal-not-stopped = Telegram wouldn't let me cancel your subscription, and I've told the team. Please cancel it in Telegram's settings, under My Stars. If it is charged meanwhile, I'll refund that.
notice-stop-failed = Telegram refused to stop a subscription of { $customer }: <code>{ $cause }</code>. If it is charged again, I'll refund the charge and try once more.

## Terms and help

terms =
    <b>Terms of sale</b>
    A payment buys a license for the term and the number of devices that its plan names. It is delivered in this chat.
    A subscription is charged every 30 days until you cancel it in /licenses.
    A refund takes back the days that the payment bought. For help or a refund, see /paysupport.
terms-of = { $product } has <a href="{ $url }">its own terms</a>, which also apply.
paysupport = Trouble with a payment? Write to the team, and mention its number. Telegram's own support can't help with purchases made here.
button-write-to-team = Write to the team

## For admins

menu-refund = Refund a payment
usage-refund = For example: <code>/refund #12</code>. A charge id, a key or a @username works too.
button-ask-refund = Refund
admin-refund-which = Which payment should be refunded? This can't be undone.
admin-refunding = I'm asking Telegram to return { $stars } ⭐ of payment #{ $number }.
notice-refund-made = Payment #{ $number } of { $customer } has been refunded ({ paid-amount }).
notice-refund-failed = Telegram refused to refund payment #{ $number } of { $customer }: <code>{ $cause }</code>. To try again: <code>/refund #{ $number }</code>
notice-not-honoured = I'm refunding payment #{ $number } of { $customer } ({ $stars } ⭐), because { $why ->
    [amount] its amount is not the price
    [owned] they already have that plan for life
    [license] the license that it would renew has ended or changed
    [stopped] their subscription had been stopped
   *[offer] it matches no invoice of mine
}.
notice-unmatched = Telegram lists payments that match no invoice of mine: { $count }. I've granted nothing for them. See <code>/export payments</code>, and /refund any that should go back.
paid-amount = { $shop ->
    [none] { $stars } ⭐
   *[other] { $amount }, { $shop }
}
offer-updates = Includes { $year ->
    [yes] a year
   *[no] { offer-days }
} of updates.
invoice-updates = More days of updates for your license: { $days }.
case-lost-invoice = The invoice is not on this desk, as happens after a restore. Choose the plan that was paid for. Declining refunds the Stars.
notice-payment-waits = I have your { $stars } ⭐ (payment #{ $number }), but can't tell which plan they were for. I've asked the team, and your license or a refund will come here. To hurry them, see /paysupport.
