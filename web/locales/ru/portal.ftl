### Model-translated from the English file of the same name.
### A date ends in «г.», so put no full stop after one.

## Signing in

portal-sign-in-title = Вход в аккаунт
portal-sign-in-intro = Здесь ваши лицензии, ключи и устройства.
portal-email = Адрес электронной почты
portal-password = Пароль
portal-sign-in = Войти
portal-mail-link = Прислать ссылку для входа
portal-by-password = Войти с паролем
portal-by-bot = Пользуетесь Telegram? Отправьте /portal <a href="{ $url }">нашему боту</a>, и он пришлёт ссылку для входа.
portal-wrong-password = С этим адресом и паролем войти не удалось. Проверьте их и попробуйте снова.
portal-not-an-address = Это не адрес электронной почты. Проверьте, нет ли опечатки.
portal-sign-in-as = Войти как { $account }
portal-not-yours = Если это не ваш аккаунт, просто закройте страницу.
portal-forgot = Забыли пароль?
portal-forgot-title = Сброс пароля
portal-forgot-intro = Мы пришлём ссылку, по которой можно задать новый пароль. До тех пор действует прежний.
portal-forgot-send = Прислать ссылку
portal-check-mail-title = Проверьте почту
portal-check-mail = Если на этот адрес есть аккаунт, ищите в почте письмо со ссылкой.
portal-check-mail-hint = Прошло несколько минут, а письма нет? Загляните в «Спам». Мы не шлём много писем подряд, поэтому откройте последнюю полученную ссылку.
portal-back-to-sign-in = Вернуться ко входу
portal-account = Ваш аккаунт
portal-signed-in-as = Вы вошли как { $account }
portal-sign-out = Выйти
portal-signed-out = Вы вышли из аккаунта.
portal-sign-in-first = Войдите, и мы откроем нужную страницу.
portal-session-ended = Сеанс закончился, поэтому ничего не изменилось. Войдите и попробуйте ещё раз.

## Licenses

portal-licenses = Ваши лицензии
portal-no-licenses = В этом аккаунте пока нет лицензий.
portal-license = { $trial ->
    [yes] { $product }, пробный период
   *[no] { $product } ({ $plan })
}
portal-status = { $status ->
    [active] Активна
    [expired] Срок истёк
    [suspended] На паузе
    [cancelled] Отменена
   *[revoked] Отозвана
}
portal-valid = { $ends_at ->
    [none] Действует бессрочно
   *[other] Действует до { $ends_at }
}
portal-unused = { $unused_days ->
    [one] Действует { $unused_days } день с первого использования
    [few] Действует { $unused_days } дня с первого использования
   *[other] Действует { $unused_days } дней с первого использования
}
portal-ended = Действовала до { $ends_at }
portal-grace = Срок истёк, но лицензия ещё работает до { $grace_ends_at }
portal-renews = Продлится автоматически в { $due_at }
portal-usage = Израсходовано единиц: { $used } из { $most }
portal-key = Лицензионный ключ
portal-copy = Копировать
portal-copied = Скопировано
portal-copy-failed = Текст выделен. Скопируйте его вручную.
portal-manage = Управлять
portal-renew = { $trial ->
    [yes] Посмотреть тарифы
   *[no] Продлить
}
portal-previous = Назад
portal-next = Дальше
portal-save = Сохранить

## Devices

portal-devices = Устройства: { $used } из { $most }
portal-leases = Места в аренде: { $used } из { $most }
portal-leases-hint = Устройство занимает место, пока работает приложение, а потом само его освобождает. Файл не нужен.
portal-last-seen = Последняя активность { $seen_at }
portal-download = Скачать файл
portal-new-device = Для нового устройства откройте <a href="{ $url }">страницу активации</a>: понадобятся его запрос лицензии и ваш ключ.
portal-rename = Переименовать
portal-device-name = Название, по которому вы его узнаете
portal-renamed = Теперь устройство называется «{ $device }».
portal-release = Освободить
portal-release-move = Место освободится для другого устройства. Это считается переносом. Осталось переносов: { $left }.
portal-release-free = Место освободится для другого устройства.
portal-release-sure = Освободить это место
portal-released = Устройство «{ $device }» больше не занимает место.

## Domains and API keys

portal-domains = Домены: { $used } из { $most }
portal-added = Добавлен { $added_at }
portal-change = Сменить
portal-domain-instead = Домен взамен этого
portal-changes-left = Осталось замен: { $left }.
portal-change-drops = { $wildcard ->
    [yes] <b>{ $domain }</b> перестанет работать вместе со всеми поддоменами. Маска будет потеряна: добавить её может только наша команда.
   *[no] <b>{ $domain }</b> перестанет работать с этой лицензией.
}
portal-change-costs = На это уйдёт одна замена домена. Осталось замен: { $left } из { $most }.
portal-change-cooldown = { $hours ->
    [one] Следующая замена будет возможна не раньше чем через { $hours } час.
    [few] Следующая замена будет возможна не раньше чем через { $hours } часа.
   *[other] Следующая замена будет возможна не раньше чем через { $hours } часов.
}
portal-new-domain = Новый домен
portal-add-domain = Добавить домен
portal-domain-set = Лицензия действует на { $domain }.
portal-api-keys = API-ключи: { $used } из { $most }
portal-new-api-key = Создать API-ключ
portal-api-key-made = Вот новый API-ключ. Скопируйте его сейчас: больше он показан не будет.
portal-delete = Удалить
portal-delete-hint = Всё, что использует этот ключ, сразу перестанет работать.
portal-delete-sure = Удалить этот ключ
portal-api-key-deleted = Этого API-ключа у лицензии больше нет.

## Reminders

portal-reminders = Напоминания
portal-reminders-state = { $muted ->
    [yes] Напоминания выключены. Мы не сообщим, что срок лицензии подходит к концу.
   *[no] Напоминания включены. Мы заранее сообщим об окончании лицензии.
}
portal-reminders-switch = { $muted ->
    [yes] Снова включить напоминания
   *[no] Выключить напоминания
}

## Refusals

portal-refused-no-seat = Это устройство больше не занимает место в лицензии.
portal-refused-new-request = Для этого устройства нужен новый запрос лицензии. Создайте его в приложении и загрузите на странице активации.
portal-refused-move = { $why ->
    [trial] Пробный период остаётся на устройстве, где он начался.
    [approval] Эта лицензия побывала на многих устройствах, поэтому мы попросили команду одобрить перенос.
    [declined] { move-declined }
   *[quota] { portal-no-moves }
}
portal-no-moves = { $again_at ->
    [none] Места этой лицензии переносить нельзя.
   *[other] Переносы по этой лицензии исчерпаны до { $again_at }
}
portal-refused-domain = Такой домен не подходит. Введите домен вида example.com.
portal-refused-domain-limit = В этой лицензии нет места для ещё одного домена. Можно сменить один из прежних.
portal-refused-domain-gone = Этого домена в лицензии больше нет.
portal-refused-domain-change = { $again_at ->
    [none] Домены этой лицензии менять нельзя.
   *[other] Сменить домен снова можно будет в { $again_at }
}
portal-refused-api-key-limit = У лицензии уже столько API-ключей, сколько позволяет тариф. Сначала удалите один.
portal-refused-form-used = Эта кнопка уже создала ключ, и показать его снова нельзя. Ниже можно создать другой.
portal-updates = Покрывает версии, вышедшие до { $updates_end_at }
portal-billing = Изменить или отменить подписку
portal-help-title = Нужна помощь?
portal-help = Написать команде
portal-help-you = Вы
portal-help-message = Ваше сообщение
portal-help-send = Отправить
portal-help-asked = Команда получила ваше сообщение.
portal-help-too-often = Сообщений слишком много, поэтому это не передано. Отправьте его снова через десять минут.
portal-help-where = { $where ->
    [chat] Ответ придёт в Telegram и появится здесь.
    [mail] Ответ придёт на почту и появится здесь.
   *[here] Ответ появится здесь.
}
