notice-sold = Thank you! We have received { $amount }. Your <b>{ license-title }</b> is valid { validity }.
    Key: <code>{ $key }</code>
notice-renewed = Thank you! We have received { $amount }. Your <b>{ license-title }</b> is now valid { validity }.
notice-card-refunded = Your payment #{ $number } of { $amount } has been refunded.
renewal-stop-passed-on = That subscription is billed by { $shop }, where I can't cancel it. I've asked the team to. Until they have, it goes on.
case-sale = { $shop }: { $amount }, <code>{ $charge }</code>
    { $sold ->
    [none] It matches no plan. Choose one, or put one of its ids in a plan's <code>shop_ids</code>: <code>{ $ids }</code>
   *[other] For { $sold }
}
    { $buyer ->
    [none] It names no buyer so far. If you approve it now, you get the key to pass on.
   *[other] Buyer: { $buyer }
}
notice-test-sale = A test sale came from { $shop }: { $amount }. { $sold ->
    [none] It matches no plan; its ids are <code>{ $ids }</code>.
   *[other] A real one would have sold { $sold }.
} I made no license, since SHOP_TEST_SALES is off.
notice-pass-key-on = { $customer } has bought <b>{ license-title }</b> through { $shop }, and I can't reach them. Please pass the key on: <code>{ $key }</code>. With SMTP_URL set, I would mail it.
notice-money-moved = { $shop }, { $amount } from { $customer }: { $what ->
    [partly-refunded] { $refunded } has been refunded. The license stays as it is.
    [inquiry] the buyer's bank has asked about the payment. Answer in the shop. The license stays as it is.
    [refund-failed] the refund has failed, and the buyer has no money back. What the payment bought is theirs again.
    [dispute-open] the payment is disputed, and what it bought is on hold.
    [dispute-won] the dispute is over, and what the payment bought is back.
    [dispute-lost] the dispute is lost, and what the payment bought is taken back.
   *[paid] it is for a license that is not active. Resume the license, or refund the payment.
}
notice-cancel-in-shop = The subscription of { $customer } for <b>{ license-title }</b> should end, and I can't end it. Please cancel <code>{ $subscription }</code> in { $shop }, or they will be charged again.
notice-shop-event-failed = I could not read the event <code>{ $event }</code> from { $shop }: <code>{ $cause }</code>. It is kept and tried again. If it is a sale, look it up there and /grant its license.
refused-refund-in-shop = That was paid by card. Refund <code>{ $charge }</code> in { $shop }, and the license will follow.
stats-revenue = By card: { $amount }, after { $refunded } refunded or disputed
notice-disputed = Your <b>{ license-title }</b> is on hold, because its payment is disputed with the bank. It works again if the dispute is withdrawn or decided for us.
notice-pays-twice = You may be paying twice: your subscription for <b>{ license-title }</b> goes on beside another license for the same product. If you don't need both, cancel the subscription { $billing_url ->
    [none] in { $shop }.
   *[other] <a href="{ $billing_url }">on its billing page</a>.
}
notice-customer-pays-twice = { $customer } may be paying twice: a subscription in { $shop } for <b>{ license-title }</b> goes on beside another license for the same product. I have told them.
button-attach-sale = Add to { $key }
button-ignore-sale = Not ours: never ask again
mail-part-billing = <a href="{ $billing }">Manage or cancel your subscription</a>
