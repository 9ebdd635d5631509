### Model-translated from the English file of the same name.

admin-welcome = Теперь вы администратор этого бота. Ваши команды есть в /help и в меню.
admin-help =
    <b>Команды администратора</b>
    /find ЧТО УГОДНО — карточка с историей и действиями
    /pending — что ждёт решения
    /stats 30d — статистика
    /grant ПРОДУКТ ТАРИФ — новые ключи
    /extend ЛИЦЕНЗИЯ 30d
    /edit ЛИЦЕНЗИЯ — места, функции, тариф, владелец, заметка
    /revoke, /suspend, /resume ЛИЦЕНЗИЯ
    /rekey ЛИЦЕНЗИЯ — заменить утёкший ключ
    /unblock, /block УСТРОЙСТВО
    /ban, /unban АККАУНТ
    /refund ПЛАТЁЖ
    /account — аккаунты с e-mail
    /export — таблица в CSV
    /reload — перечитать каталог
    /apply ПРОДУКТ ТАРИФ — обновить действующие лицензии
    /panel — ссылка на панель администратора
    /stuck — сообщения, которые я не смог обработать
    /staff — сотрудники и их роли

    ЛИЦЕНЗИЯ — это ключ или ID, УСТРОЙСТВО — хеш. Хватит первых символов; подойдут и @username или Telegram ID.

menu-find = Найти лицензию, устройство или клиента
menu-pending = Что ждёт решения
menu-stats = Статистика и график
menu-grant = Создать ключи
menu-extend = Изменить срок лицензии
menu-edit = Изменить лицензию
menu-apply = Дать лицензиям новые условия тарифа
menu-revoke = Отозвать лицензию
menu-suspend = Приостановить лицензию
menu-resume = Восстановить лицензию
menu-rekey = Заменить утёкший ключ
menu-unblock = Разблокировать устройство
menu-block = Заблокировать устройство
menu-ban = Забанить аккаунт
menu-unban = Снять бан
menu-export = Выгрузить таблицу в CSV
menu-panel = Открыть панель администратора
menu-stuck = Отложенные из-за ошибки сообщения
menu-reload = Перечитать каталог

## Examples

usage-find = Например: <code>/find федоров</code>. Подойдёт любая часть имени, адреса, домена или заметки, а также ключ или его последняя группа, ID, устройство или ID платежа. Можно и просто прислать мне файл лицензии.
usage-revoke = Например: <code>/revoke 7KQ2-M9XD чарджбэк</code>
usage-suspend = Например: <code>/suspend 7KQ2-M9XD счёт не оплачен</code>
usage-resume = Например: <code>/resume 7KQ2-M9XD</code>
usage-rekey = Например: <code>/rekey 7KQ2-M9XD</code>
usage-extend = Например: <code>/extend 7KQ2-M9XD 30d</code>
usage-edit = Например: <code>/edit 7KQ2-M9XD seats 5</code>
usage-apply = Например: <code>/apply moniplan yearly</code>
usage-block = Например: <code>/block 1f40fc92 эмулятор</code>
usage-unblock = Например: <code>/unblock 1f40fc92</code>
usage-ban = Например: <code>/ban @username спам</code>
usage-unban = Например: <code>/unban @username</code>
usage-stats = Например: <code>/stats 7d</code>, <code>/stats 30d</code> или <code>/stats 1y</code>
usage-export = Например: <code>/export licenses</code>. Вот какие таблицы есть: { $listings }.
usage-grant =
    Например:
    <code>/grant { $example }</code> — создать один ключ
    <code>/grant { $example } 50</code> — создать CSV с ключами, максимум { $most }
    <code>/grant { $example } @username</code> — выдать лицензию человеку
which-one = Совпадений: { $count }. { $more ->
    [yes] Выберите из этих или уточните запрос.
   *[no] Какое выбрать?
}
find-cut = Показаны не все совпадения, а только { $shown }. Выберите из них или добавьте слово, чтобы уточнить запрос.
label-waiting-sale = ⏳ Оплата ждёт решения · { $buyer }
label-license = 🔑 { $key } · { license-title } · { status }

## Licenses

admin-withdrawn =
    Теперь <b>лицензия { license-title }</b> <code>{ $key }</code> { status }. Она не получает новых файлов и не проходит онлайн-проверку.

    { $files_end_at ->
        [none] Действующих файлов по ней не осталось.
       *[other] Без сети приложение ни с кем не сверяется, поэтому уже выданные файлы будут работать офлайн до { $files_end_at }
    }
admin-restored = Готово: <b>лицензия { license-title }</b> { status }.
admin-extended = Теперь <b>лицензия { license-title }</b> <code>{ $key }</code> действует { validity }
notice-files-sent = Отправлено новых файлов: { $files }.{ $waiting ->
    [0] {""}
   *[other] {" "}Ждут, пока клиент станет доступен: { $waiting }.
}
notice-undelivered = Клиент { $customer } не получил сообщение ({ $what }): <code>{ $cause }</code>. { $what ->
    [answered] Ответ сохранён в переписке.
   *[other] Файл лицензии я отправлю снова, когда он вернётся, а всё остальное есть в его /licenses.
}
admin-edited = <b>Лицензия { license-title }</b> <code>{ $key }</code> изменена.
admin-edit-which = <b>Лицензия { license-title }</b>: что изменить?
edit-field = { $field ->
    [seats] Устройства
    [domains] Домены
    [max_usage] Лимит использования
    [features] Функции
    [limits] Лимиты
    [plan] Тариф
    [owner] Владелец
   *[note] Заметка
}
card-term = { edit-field }: { $value }
admin-edit-prompt = { $field ->
    [seats] На сколько устройств она должна действовать?
    [domains] На сколько сайтов она должна действовать?
    [max_usage] Пришлите общий лимит вместе с уже израсходованным или <code>unlimited</code>.
    [features] Пришлите то, что нужно изменить; минус убирает. Например: <code>export, sync=off, -beta</code>
    [limits] Пришлите то, что нужно изменить; минус убирает. Например: <code>projects=50, -users</code>
    [plan] Какой тариф? Срок не изменится. Есть такие: { $plans }
    [owner] Пришлите @username, Telegram id или e-mail нового владельца.
   *[note] Пришлите заметку (её видят только администраторы) или <code>-</code>, чтобы удалить её.
}
button-edit = Изменить
button-redeem = Активировать для себя
notice-terms-preview =
    <b>{ $product } ({ $plan })</b>
    Действующих лицензий: { $running }. Текущие условия тарифа изменят: { $changing }. Из них потеряют устройство или домен: { $losing }.
button-apply = Применить новые условия
admin-terms-applied = { $finished ->
    [yes] Лицензии получили новые условия. Владельцы узнают об этом и получат новые файлы.
   *[no] Я начал, остальные обновятся за несколько минут. Владельцы узнают об этом и получат новые файлы.
}
admin-extend-how-long = На какой срок продлевается <b>лицензия { license-title }</b>? Выберите или введите свой, например <code>2w</code>, <code>-5d</code> или <code>2030-12-31</code>.
admin-rekey-sure = Заменить ключ <code>{ $key }</code>? Он перестанет работать навсегда.
admin-rekeyed = <b>Лицензия { license-title }</b> получила новый ключ: <code>{ $key }</code>. По старому больше нельзя занять место.
admin-free-which = Какое место освободить?
admin-freed = Место устройства <code>{ $device }</code> освобождено.
admin-granted =
    Создана <b>лицензия { license-title }</b>, она действует { validity }
    <code>{ $key }</code>

    Ссылка для активации: { $link }
admin-granted-many = Вот { $count ->
    [one] { $count } ключ
    [few] { $count } ключа
   *[many] { $count } ключей
} для <b>лицензии { license-title }</b> и ссылки для активации.
admin-given = Клиенту { $customer } выдана <b>лицензия { license-title }</b> <code>{ $key }</code>, она действует { validity }
button-extend = Продлить
button-suspend = Приостановить
button-resume = Восстановить
button-revoke = Отозвать
button-undo = Вернуть как было
button-ask-rekey = Новый ключ
button-rekey = Да, заменить
button-ask-free = Освободить место

## Devices and accounts

admin-blocked = Устройство <code>{ $device }</code> заблокировано. Оно не получит ни пробного периода, ни файла платной лицензии.
admin-unblocked = { $cleared ->
    [yes] Устройство <code>{ $device }</code> разблокировано, подозрения сняты, попытки обнулены. Правила пробного периода по-прежнему действуют для него, если только вы не выдадите пробную лицензию сами.
   *[no] Устройство <code>{ $device }</code> не было заблокировано.
}
admin-trial-granted = { $customer ->
    [none] Устройство <code>{ $device }</code> получит пробную лицензию при следующем запросе.
   *[other] Клиенту { $customer } отправлена пробная лицензия для <code>{ $device }</code>.
}
admin-banned = Аккаунт { $customer } забанен. Его лицензии продолжат действовать, если вы их не отзовёте.
admin-unbanned = { $customer } снова может пользоваться ботом.
button-block = Заблокировать
button-unblock = Разблокировать
button-trial = Новый пробный период
button-unban = Снять бан

## Cards

card-license =
    Ключ: <code>{ $key }</code>
    ID: <code>{ $id }</code>
    Владелец: { $owner ->
        [none] пока нет
       *[other] { $owner }
    }
card-device =
    <b>Устройство с { $product }</b>{ $details ->
        [none] {""}
       *[other] {" "}({ $details })
    }
    <code>{ $hash }</code>
    Впервые замечено: { $first_seen_at }
    В последний раз: { $last_seen_at }
    { $block ->
        [admin] Заблокировано администратором
        [automatic] Пробные периоды заблокированы
       *[none] Не заблокировано
    }{ $suspicion ->
        [none] {""}
       *[other] {"\u000A"}Подозрение: { $suspicion }. Отклонено попыток: { $attempts }
    }
card-customer =
    <b>{ $customer }</b>{ $banned ->
        [yes] {" "}(в бане)
       *[no] {""}
    }{ $id ->
        [none] {""}
       *[other] {"\u000A"}Telegram ID: <code>{ $id }</code>
    }
    В базе с { $created_at }
    Лицензий: { $licenses }. Устройств: { $devices }
card-related = Связанные устройства: <code>{ $devices }</code>
card-history = <b>История</b>
card-event = • { $happened_at }: <i>{ $action }</i>, { $actor }{ $reason ->
    [none] {""}
   *[other] {" "}({ $reason })
}

## Decisions

case-title = { $matter ->
    [request] Запрос лицензии
    [claim] Заявка на используемый ключ
    [move] Перенос места
    [block] Устройство заблокировано
    [question] Вопрос
    [sale] Оплата картой
    [payment] Платёж без счёта
   *[appeal] Апелляция
}
# Nominative and lower case: never first in a sentence.
case-who = { $customer ->
    [none] кто-то вне Telegram
   *[other] { $customer }
}
notice-approval =
    <b>{ case-title }</b>{ $product ->
        [none] {""}
       *[other] {" "}· { $product }
    }
    Отправитель: { case-who }
case-device = Устройство: <code>{ $hash }</code>{ $suspicion ->
    [none] {""}
   *[other] {"\u000A"}Причина: { $suspicion }
}
case-seat = Освободит место: <code>{ $device }</code>
case-refunded = Одобрение не вернёт то, за что сделан возврат.
case-owner = Нынешний владелец: { $owner }{ $gone ->
    [yes] {" "}(недоступен)
   *[no] {""}
}
case-message = <blockquote>{ $message }</blockquote>
case-outcome = { $approved ->
    [yes] ✅ Одобрено: { $decider }
   *[no] ❌ Отклонено: { $decider }
}
notice-decided =
    { case-title }, { case-who }
    { case-outcome }
label-case = { case-title } · { case-who }
admin-pending = { $count ->
    [0] Ничто не ждёт решения.
   *[other] Ждут решения: { $count }
}
admin-pass-key-on = Этого клиента нет в Telegram. Если ему понадобится ключ, вот он: <code>{ $key }</code>.
admin-answer-prompt = Напишите ответ, и я его передам.
admin-answer-sent = Передаю. Обращение останется в /pending, пока его не { $question ->
    [yes] закроют
   *[no] решат
}.
button-approve-on = Одобрить: { $plan }
button-approve = { $block ->
    [yes] Разблокировать
   *[no] Одобрить
}
button-decline = { $block ->
    [yes] Оставить блок
   *[no] Отклонить
}

## Figures

notice-chart = Новые лицензии и выручка { $monthly ->
    [yes] по месяцам
   *[no] по дням
}
notice-stats =
    <b>За { $days ->
        [one] { $days } последний день
        [few] последние { $days } дня
       *[many] последние { $days } дней
    }</b>
    Пробных лицензий: { $trials }
    Из пробных в платные: { $percent }% ({ $converted })
    Новых платных лицензий: { $paid }
    Выручка: { $stars } ⭐ после возвратов на { $refunded } ⭐
stats-refusals = Отказов ({ $rule ->
    [same_hardware] то же оборудование
    [same_account] тот же аккаунт
    [same_network] та же сеть
   *[cooldown] недавний пробный период
}): { $count }
stats-now =
    <b>Сейчас</b>
    Активных клиентов: { $customers }
    Активных устройств: { $devices }
    Ждут решения: { $waiting }
stats-ending = Закончатся в течение недели: { $count }
stats-ends = • { $ends_at }: { $owner }, { $plan }
stats-product = <b>{ $product }</b>
stats-plan = { $plan }: { $counts }
# The status is singular, so it stands as a label before the number.
stats-count = { status } — { $count }
notice-export = Выгрузка: { $listing }. Время указано в UTC.{ $more ->
    [yes] {" "}Следом придёт ещё одна часть.
   *[no] {""}
}
notice-digest =
    <b>Сводка за день</b>
    Начато пробных периодов: { $trials }
    Платежей: { $payments }
    Активировано ключей: { $redeemed }
    Отказов в пробном периоде: { $refused }
    Заблокировано устройств: { $blocked }
    Отозвано лицензий: { $revoked }
    Закончатся в течение недели: { $ending }
    Ждут в /pending: { $waiting }

## The catalog

admin-catalog-loaded = Каталог актуален. Продуктов: { $products }. Тарифов: { $plans }.
admin-catalog-kept =
    Я оставляю прежний каталог, и вот почему:
    <code>{ $fault }</code>
notice-unknown-app-id = Я отклонил запрос для <b>{ $product }</b> от приложения <code>{ $value }</code>. Если это ваше приложение, добавьте его id в <code>app_ids</code> в разделе <code>[products.{ $product_slug }]</code> файла catalog.toml.
notice-unknown-pinned-key = В программу <b>{ $product }</b> встроен ключ <code>{ $value }</code>, которого здесь нет, поэтому она не примет мои файлы. Соберите её с ключом из <code>license-desk keys public desk</code> или добавьте её ключ командой <code>license-desk keys import desk</code>.

## The panel

admin-panel-link =
    Вот ссылка для входа в панель администратора. Она одноразовая и действует полчаса:
    { $link }

## Updates that were set aside

admin-stuck = { $count ->
    [0] Отложенных сообщений нет.
   *[other] <b>Отложено сообщений: { $count }</b>
}
stuck-line = #{ $number }, { $received_at }, чат <code>{ $chat }</code>: <code>{ $error }</code>
button-retry = Повторить #{ $number }
admin-retrying = Пробую обработать #{ $number } ещё раз. Если не получится, сообщение вернётся в /stuck.
admin-review-seats = Занято мест: { $count }. Освободите те, что не принадлежат владельцу, и они больше ничего не получат. Остальные продолжат работать, вводить ничего не нужно.
review-seat = <b>{ $device }</b>: добавлено { $taken_at }, последняя активность { $last_seen_at } ({ $who })
button-not-owners = Чужое: { $device }
card-addresses = Адреса: первый <code>{ $first }</code>, последний <code>{ $last }</code>
or-choose = Или выберите:
notice-question = Клиент написал.
support-refusal = Последний отказ, { $refused_at }: <i>{ $said }</i>
support-no-licenses = Лицензий нет.
button-close = Закрыть
button-message = Написать
button-give = Выдать
button-ask-ban = Забанить…
button-ban-sure = Да, забанить
admin-ban-sure = Закрыть бот для { $customer }? Лицензии останутся в силе.
admin-give-which = Какой тариф выдать { $customer }?
admin-message-prompt = Напишите { $customer }, и я передам. Можно прислать фото или файл.
case-closed = Закрыто: { $decider }
chart-licenses = Новые лицензии { $monthly ->
    [yes] по месяцам
   *[no] по дням
}
chart-revenue = Выручка
chart-series = { $name ->
    [paid] Платные
    [trials] Пробные
   *[stars] Звёзды
}
button-period = { $days } дн.
notice-clock-jumped = На часах сервера { $now_at }, а в прошлый раз я работал в { $last_at } { $back ->
    [yes] Часы перевели назад. Если теперь они верны, напоминания, события и сводки придут в срок. Проверьте лицензии, начатые, пока часы спешили.
   *[no] Если я столько простоял, всё в порядке. Если нет, сейчас же поправьте часы: по ним я проверяю каждую лицензию.
}
notice-backup = Сегодняшняя резервная копия. Открыть её можно только с BACKUP_PASSPHRASE: храните эту фразу не в этом чате и не на сервере. Восстановление: <code>license-desk restore FILE</code>
backup-too-large = Сегодняшняя копия занимает { $size } МБ, а Telegram принимает от бота { $most } МБ, поэтому отправить её я не могу. Скопируйте <code>{ $path }</code> с сервера сами.
backup-not-found = Не удалось отправить резервную копию: зашифрованного файла <code>{ $path }</code> нет. Запустите <code>license-desk doctor</code>.
notice-paid-into = { $payer } и { $owner } больше не связаны, а за <b>{ license-title }</b> платили оба. Владелец остаётся прежним: { $owner }. Другая сторона может пользоваться ключом, но ей могут причитаться дни. См. <code>/find { $key }</code>
