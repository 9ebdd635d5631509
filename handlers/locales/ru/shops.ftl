notice-sold = Спасибо! Мы получили { $amount }. Ваша <b>лицензия { license-title }</b> действует { validity }
    Ключ: <code>{ $key }</code>
notice-renewed = Спасибо! Мы получили { $amount }. Ваша <b>лицензия { license-title }</b> теперь действует { validity }
notice-card-refunded = Ваш платёж #{ $number } на { $amount } возвращён.
renewal-stop-passed-on = Эту подписку ведёт { $shop }, и отменить её сам я не могу. Я попросил об этом команду. Пока её не отменят, она продолжается.
case-sale = { $shop }: { $amount }, <code>{ $charge }</code>
    { $sold ->
    [none] Тариф не найден. Выберите его или добавьте один из этих id в <code>shop_ids</code> тарифа: <code>{ $ids }</code>
   *[other] За { $sold }
}
    { $buyer ->
    [none] Покупатель пока не указан. Если одобрить сейчас, ключ придётся передать вам.
   *[other] Покупатель: { $buyer }
}
notice-test-sale = Пришла тестовая оплата из { $shop }: { $amount }. { $sold ->
    [none] Тариф не найден; её id: <code>{ $ids }</code>.
   *[other] Настоящая продала бы { $sold }.
} Лицензию я не создал: SHOP_TEST_SALES выключен.
notice-pass-key-on = Клиент { $customer } купил <b>{ license-title }</b> через { $shop }, но мне некуда ему написать. Передайте ключ: <code>{ $key }</code>. С настройкой SMTP_URL я отправил бы его почтой.
notice-money-moved = { $shop }, { $amount } от { $customer }: { $what ->
    [partly-refunded] возвращено { $refunded }. Лицензия не меняется.
    [inquiry] банк покупателя запросил сведения о платеже. Ответьте в магазине. Лицензия не меняется.
    [refund-failed] возврат не прошёл, покупатель денег не получил. Покупка восстановлена.
    [dispute-open] платёж оспорен, покупка приостановлена.
    [dispute-won] спор закрыт, покупка восстановлена.
    [dispute-lost] спор проигран, покупка отозвана.
   *[paid] это оплата неактивной лицензии. Возобновите её или верните платёж.
}
notice-cancel-in-shop = Подписку клиента { $customer } на <b>{ license-title }</b> нужно завершить, а я этого не могу. Отмените <code>{ $subscription }</code> в { $shop }, иначе деньги спишутся снова.
notice-shop-event-failed = Не удалось прочитать событие <code>{ $event }</code> из { $shop }: <code>{ $cause }</code>. Оно сохранено, я буду пробовать снова. Если это оплата, найдите её там и выдайте лицензию через /grant.
refused-refund-in-shop = Это оплата картой. Верните <code>{ $charge }</code> в { $shop }, и лицензия изменится сама.
stats-revenue = Картой: { $amount }, за вычетом возвратов и споров на { $refunded }
notice-disputed = Ваша <b>лицензия { license-title }</b> приостановлена: платёж оспаривается в банке. Она снова заработает, если спор отзовут или решат в нашу пользу.
notice-pays-twice = Возможно, вы платите дважды: подписка на <b>{ license-title }</b> продолжается, а у вас есть другая лицензия на этот продукт. Если обе не нужны, отмените подписку { $billing_url ->
    [none] в { $shop }.
   *[other] <a href="{ $billing_url }">на странице оплаты</a>.
}
notice-customer-pays-twice = Возможно, { $customer } платит дважды: подписка в { $shop } на <b>{ license-title }</b> продолжается при другой лицензии на этот продукт. Клиент предупреждён.
button-attach-sale = Добавить к { $key }
button-ignore-sale = Не наше: больше не спрашивать
mail-part-billing = <a href="{ $billing }">Изменить или отменить подписку</a>
