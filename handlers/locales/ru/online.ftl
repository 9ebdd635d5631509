### Model-translated from the English file of the same name.

button-back = ‹ Назад

## Domains

button-domains = Домены
domains-of =
    <b>Лицензия { license-title }</b>
    Домены: { $used } из { $most }. Осталось замен: { $left }
button-add-domain = Добавить домен
button-change-domain = Заменить { $domain }
domain-change-drops = { $wildcard ->
    [yes] <code>{ $domain }</code> перестанет работать вместе со всеми поддоменами. Маска будет потеряна: добавить её может только наша команда.
   *[no] <code>{ $domain }</code> перестанет работать с этой лицензией.
}
domain-change-costs = На это уйдёт одна замена домена. Осталось замен: { $left } из { $most }.
domain-change-cooldown = { $hours ->
    [one] Следующая замена будет возможна не раньше чем через { $hours } час.
    [few] Следующая замена будет возможна не раньше чем через { $hours } часа.
   *[other] Следующая замена будет возможна не раньше чем через { $hours } часов.
}
domain-prompt = { $old ->
    [none] Пришлите мне домен, например <code>example.com</code>.
   *[other] Пришлите мне домен, который заменит <code>{ $old }</code>.
}
notice-domain-attached = Ваша <b>лицензия { license-title }</b> теперь используется на домене <code>{ $domain }</code>.

## API keys

button-api-keys = API-ключи
api-keys-of =
    <b>Лицензия { license-title }</b>
    Использовано: { $usage }{ $most ->
        [none] {""}
       *[other] {" "}из { $most }
    }
button-new-api-key = Создать API-ключ
button-delete-api-key = Удалить …{ $hint }
button-delete-sure = Да, удалить
api-key-delete-sure = Удалить этот API-ключ? Всё, что его использует, потеряет доступ.
api-key-choose-again = Эта кнопка устарела, поэтому ничего не удалено. Выберите ключ в списке ещё раз.
api-key-made =
    Вот ваш новый API-ключ. Скопируйте его сейчас — показать его ещё раз я не смогу:
    <code>{ $key }</code>

## Accounts

account-linked = Ваш аккаунт { $email } теперь привязан к этому чату. Я напомню, когда подписка будет заканчиваться. Загляните в /licenses.
notice-password-link = Пароль аккаунта { $email } сброшен. <a href="{ $link }">Задайте новый</a> в течение трёх дней и никогда не отправляйте его в чат.

## For admins

menu-account = Управлять аккаунтом с e-mail
usage-account =
    Например:
    <code>/account create name@example.com</code>
    <code>/account grant name@example.com ПРОДУКТ ТАРИФ</code>
    <code>/account extend name@example.com 30d</code> или <code>shorten</code>
    <code>/account cancel name@example.com</code>
    <code>/account email name@example.com new@example.com</code>
    <code>/account reset name@example.com</code> или <code>disable</code>, <code>enable</code>, <code>unlink</code>
admin-password-link =
    Передайте эту ссылку владельцу { $email }, чтобы он задал пароль. Она одноразовая и действует три дня:
    <code>{ $link }</code>
admin-account-set = { $disabled ->
    [yes] Аккаунт { $email } отключён, все его сеансы завершены.
   *[no] В аккаунт { $email } снова можно войти.
}
admin-no-subscription = У { $email } нет подписки.
admin-email-changed = Теперь адрес аккаунта — { $email }. Пароль и входы сохранены.
card-account = Аккаунт: { $email }{ $disabled ->
    [yes] {" "}(отключён)
   *[no] {""}
}
button-reset = Сбросить пароль
button-disable = Отключить
button-enable = Включить
button-attach = Привязать домен
button-reset-quota = Сбросить квоту
admin-attach-prompt = Пришлите мне домен или маску, например <code>*.example.com</code>.
admin-attached = Домен <code>{ $domain }</code> привязан к <b>лицензии { license-title }</b>.
admin-quota-reset = Для <b>лицензии { license-title }</b> снова доступны все переносы мест и замены доменов.
notice-many-networks = Сегодня <b>лицензию { license-title }</b> использовали из { $count ->
    [one] { $count } сети
   *[other] { $count } сетей
} — возможно, ключом поделились. Посмотрите: <code>/find { $key }</code>
account-link-sure =
    Привязать <b>{ $email }</b> к этому чату?

    Тот, кто знает пароль этой учётной записи, сможет входить по всем вашим лицензиям, а её лицензии и напоминания появятся здесь. Соглашайтесь, только если это ваш адрес.
button-link-yes = Да, это мой адрес
button-link-no = Нет, не привязывать
account-not-linked = Ничего не привязано, и эта ссылка больше не действует.
button-unlink-address = Отвязать { $email }
account-unlink-sure = Отвязать <b>{ $email }</b>? Его пароль больше не откроет ваши лицензии. Лицензий, которые останутся за адресом: { $count }
button-unlink-yes = Да, отвязать
notice-unlinked = Адрес { $email } отвязан от этого чата. Ваши собственные лицензии остались: /licenses.
refused-not-linked = К этому аккаунту Telegram не привязана почта.
button-unlink = Отвязать почту
admin-unlinked = Адрес { $email } отвязан от { $customer }. У каждого остались свои лицензии.
notice-both-paid = Адрес { $email } отвязан от { $customer }, а <b>лицензию { license-title }</b> оплачивали оба. Она осталась у аккаунта Telegram, так что адресу, возможно, причитаются дни. См. <code>/find { $key }</code>
menu-data = Выгрузить данные клиента
menu-erase = Стереть данные клиента
usage-data = Например: <code>/data @username</code>
usage-erase = Например: <code>/erase @username</code>
button-data = Выгрузить данные
button-erase = Стереть…
button-erase-sure = { $revoke ->
    [yes] Стереть и отозвать лицензии
   *[no] Стереть, ключи оставить
}
admin-data = Всё, что хранится о { $customer }.
admin-erase-sure = Стереть имена, адреса и сообщения { $customer }? Отменить это нельзя, а подписка за звёзды остановится.
admin-erased = Стёрто. Лицензии { $revoke ->
    [yes] отозваны
   *[no] продолжают работать по ключу
}. В старых резервных копиях и в этом чате данные остались.
admin-catalog-warning = Проверьте: <code>{ $warning }</code>
refused-payer-erased = Данные плательщика стёрты. Для возврата он должен снова написать боту.
refused-refund-under-way = Сейчас выполняется возврат. Повторите, когда он завершится.
menu-portal = Открыть лицензии в браузере
portal-link = Ссылка откроет ваши лицензии в браузере. Она действует один раз, 30 минут; никому её не передавайте.
    { $link }
