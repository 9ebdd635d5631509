### Model-translated from the English file of the same name.

## Offers

offer-which-product = Для какого приложения?
offer-plans = <b>Тарифы { $product }</b>
offer-days = { $days ->
    [none] бессрочно
    [one] { $days } день
    [few] { $days } дня
   *[many] { $days } дней
}
offer-seats = { $seats ->
    [one] { $seats } устройство
    [few] { $seats } устройства
   *[many] { $seats } устройств
}
offer-plan = • { $plan }:{" "}
offer-terms = Выбирая тариф, вы принимаете { $url ->
    [none] условия: /terms
   *[other] <a href="{ $url }">условия</a>.
}
offer-key = Если у вас есть лицензионный ключ, отправьте его сюда.
button-buy = { $plan }: { $stars } ⭐{ $renews ->
    [yes] {" "}в месяц
   *[no] {""}
}

## Invoices. The first two are plain text, and together hold at most 200 characters.

invoice-terms = { $purpose ->
    [renewal] Продление с тем же ключом
    [another] Ещё одна лицензия со своим ключом
    [gift] Подарок в виде ключа
   *[plan] Лицензия
}: { $covers }.
invoice-change = Она заменит ваш тариф { $old }, а его остаток ({ $stars } ⭐) { $days ->
    [0] вычтен из цены
    [one] добавит { $days } день
    [few] добавит { $days } дня
   *[many] добавит { $days } дней
}.
notice-subscribe =
    <b>{ $product } ({ $plan })</b>
    { $details }

    Вы платите { $stars } ⭐ сейчас и затем каждые 30 дней. Отменить подписку можно в любой момент в /licenses.
button-subscribe = Подписаться за { $stars } ⭐

## After paying

notice-paid =
    Спасибо! Я получил { $stars } ⭐ (платёж #{ $number }). Ваша <b>лицензия { license-title }</b> действует { validity }{ $extra_days ->
        [0] {""}
       *[other] {" "}Перенесено дней с прежнего тарифа: { $extra_days }.
    }
    Ключ: <code>{ $key }</code>
notice-refunded = Ваш платёж #{ $number } возвращён: { $stars } ⭐ снова на вашем балансе в Telegram.
payment-line = 💫 #{ $number }: { paid-amount }, { $paid_at }{ $outcome ->
    [refunded] {" "}(возвращён)
    [refunding] {" "}(идёт возврат)
    [unmatched] {" "}(предложение не найдено)
   *[granted] {""}
}
license-renews = Продлится автоматически { $due_at }
renewal-stop-sure = Отменить подписку? Ваша <b>лицензия { license-title }</b> продолжит действовать { validity }
button-stop-renewal = Отменить подписку
button-stop-renewal-sure = Да, отменить
notice-renewal-stopped = { $product ->
    [none] Эта подписка отменена, списаний больше не будет.
   *[other] Подписка на <b>лицензию { license-title }</b> отменена, списаний больше не будет.
}
renewal-not-stopped = Telegram не дал мне отменить вашу подписку, и я сообщил об этом команде. Отмените её в настройках Telegram, в разделе «Мои звёзды». Если до этого будет списание, я его верну.
notice-stop-failed = Telegram отказался остановить подписку клиента { $customer }: <code>{ $cause }</code>. Если будет новое списание, я верну его и попробую ещё раз.

## Terms and help

terms =
    <b>Условия продажи</b>
    Вы покупаете лицензию на тот срок и то число устройств, которые указаны в тарифе. Она приходит в этот чат.
    Плата за подписку списывается каждые 30 дней, пока вы не отмените её в /licenses.
    При возврате платежа оплаченные им дни аннулируются. Помощь и возврат: /paysupport
terms-of = У { $product } есть <a href="{ $url }">свои условия</a>, они тоже действуют.
paysupport = Что-то не так с платежом? Напишите команде и укажите его номер. Поддержка самого Telegram не сможет помочь с покупками в этом боте.
button-write-to-team = Написать команде

## For admins

menu-refund = Вернуть платёж
usage-refund = Например: <code>/refund #12</code>. Подойдёт и ID транзакции, ключ или @username.
button-ask-refund = Вернуть платёж
admin-refund-which = Какой платёж вернуть? Отменить возврат будет нельзя.
admin-refunding = Прошу Telegram вернуть { $stars } ⭐ по платежу #{ $number }.
notice-refund-made = Платёж #{ $number } клиента { $customer } возвращён ({ paid-amount }).
notice-refund-failed = Telegram отказался вернуть платёж #{ $number } клиента { $customer }: <code>{ $cause }</code>. Повторить попытку: <code>/refund #{ $number }</code>
notice-not-honoured = Я возвращаю платёж #{ $number } клиента { $customer } ({ $stars } ⭐), потому что { $why ->
    [amount] сумма не совпадает с ценой
    [owned] у клиента уже есть этот тариф, и он бессрочный
    [license] лицензия, которую он должен был продлить, закончилась или изменилась
    [stopped] подписка уже была остановлена
   *[offer] он не подходит ни к одному из моих счетов
}.
notice-unmatched = В Telegram есть платежи, которые не подходят ни к одному из моих счетов: { $count }. Я ничего по ним не выдал. Посмотрите <code>/export payments</code> и, если нужно, верните их через /refund.
paid-amount = { $shop ->
    [none] { $stars } ⭐
   *[other] { $amount }, { $shop }
}
offer-updates = Обновления включены на { $year ->
    [yes] год
   *[no] { offer-days }
}.
invoice-updates = Ещё дней обновлений для вашей лицензии: { $days }.
case-lost-invoice = Этого счёта здесь нет: так бывает после восстановления из копии. Выберите оплаченный тариф. При отказе звёзды вернутся.
notice-payment-waits = Ваши { $stars } ⭐ получены (платёж №{ $number }), но я не знаю, за какой тариф. Я спросил команду: сюда придёт лицензия или возврат. Написать им: /paysupport.
