### Model-translated from the English file of the same name.

offer-comma = ,{" "}
offer-renews = ; продлевается, пока вы не отмените
offer-description = <i>{ $description }</i>
offer-sites = { $count ->
    [one] { $count } сайт
    [few] { $count } сайта
   *[many] { $count } сайтов
}
offer-users = { $count ->
    [one] { $count } одновременный пользователь
    [few] { $count } одновременных пользователя
   *[many] { $count } одновременных пользователей
}
offer-units = { $count ->
    [one] { $count } единица
    [few] { $count } единицы
   *[many] { $count } единиц
}
offer-updates-price = { $year ->
    [yes] Ещё год стоит
   *[no] Их продление стоит
} { $stars } ⭐.
offer-owned = У вас{ $tail } — { license-summary }
offer-separately = { $gift ->
    [yes] Какой тариф подарить? Вы получите ключ и ссылку. Срок начнётся, когда ключ активируют.
   *[no] На каком тарифе новая лицензия? У неё будет свой ключ, а остальные лицензии не изменятся.
}
offer-for-another = Этот платёж пойдёт на лицензию <b>{ license-title }</b>, не связанную с этим чатом. Оплата не даёт этому чату доступа к ней.
offer-renewal = При продлении сохраняются ключ и все оставшиеся дни.
offer-more-seats = Сколько добавить? Вы платите только за оставшийся срок лицензии.
offer-not-here = В этом чате для этой лицензии это купить нельзя.
purchase-renewal = Продлить { $plan }
purchase-change = Перейти на { $plan }
purchase-units = Ещё единицы, { $plan }
button-renew-fewer = Без добавленных мест: { $stars } ⭐
button-separately = { $gift ->
    [yes] Купить в подарок
   *[no] Ещё одна лицензия
}{ $stars ->
    [none] …
   *[other] : { $stars } ⭐
}
button-more-seats = { $kind ->
    [domains] Добавить сайты
   *[seats] Добавить места
}
added-seats = { $kind ->
    [domains] { offer-sites }
   *[seats] { $count ->
        [one] { $count } место
        [few] { $count } места
       *[many] { $count } мест
    }
}
button-add-seats = +{ added-seats }: { $stars } ⭐
invoice-seats = Добавляет к лицензии { added-seats }: { $ends_at ->
    [none] бессрочно
   *[other] до { $ends_at }
}
button-all-plans = Все тарифы
button-other-apps = Другие приложения
privacy-of = У { $product } есть <a href="{ $url }">политика конфиденциальности</a>.
first-use = { $first_use ->
    [sites] Теперь введите ключ в настройках { $product } на своём сайте.
    [units] Теперь создайте API-ключ для своей программы или введите ключ лицензии в { $product }.
   *[floating] Теперь введите ключ в { $product }: приложение занимает место, пока открыто. У этой лицензии нет файла.
}
notice-gift-bought = Спасибо! Я получил { $stars } ⭐ (платёж #{ $number }). Передайте ключ или ссылку: подарок достанется тому, кто воспользуется ими первым. Это <b>{ license-title }</b>, действует { validity }
    <code>{ $key }</code>{ $link ->
        [none] {""}
       *[other] {"\u000A"}{ $link }
    }
notice-added-to = { $by_owner ->
    [yes] Спасибо! Мы получили { $amount } (платёж #{ $number }).
   *[no] Кто-то внёс { $amount } за вашу лицензию. Доступа к ней это не даёт.
}{ $for_seats ->
    [no] {""}
   *[yes] {" "}{ $kind ->
        [sites] Теперь сайтов: { $domains }.
       *[other] Теперь мест: { $seats }.
    }
} Лицензия <b>{ license-title }</b> действует { validity }
notice-paid-for-another = Спасибо! Мы получили { $amount } (платёж #{ $number }). Лицензия <b>{ license-title }</b> из вашей ссылки { $for_seats ->
    [yes] получила новые места
   *[no] продлена
}. Её ключ и владелец не изменились.
notice-key = Вот ключ вашей лицензии <b>{ license-title }</b>: <code>{ $key }</code>
key-by-mail = { license-summary }
    Эта лицензия куплена на адрес электронной почты. Если он ваш, привяжите его к этому чату, чтобы получать здесь файлы и напоминания. Если нет, вы можете занять свободное место, и владелец об этом узнает.
button-mail-link = Это моя: прислать ссылку
link-mailed = Ссылка отправляется на адрес, на который куплена лицензия. Откройте её на этом устройстве. Я отправляю не больше одной в час.
notice-late-reference = { $shop } слишком поздно сообщил, за что внесён платёж <code>{ $charge }</code> ({ $amount }). Он зачислен на <code>/find { $given }</code>, а в ссылке была <code>/find { $meant }</code>. Спросите покупателя, какую оставить.
button-send-key = Отправить ключ
admin-key-queued = Ключ отправляется: { $customer }.
notice-seats-ending = В лицензии <b>{ license-title }</b> занято мест: { $in_use }, но дальше оплачено только { $room }. Добавьте места, иначе освободятся те, что дольше всех не использовались. Срок: { $due_at }
