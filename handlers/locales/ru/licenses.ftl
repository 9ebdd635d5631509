### Model-translated from the English file of the same name.

# Feminine and lower case: a predicate of «лицензия».
status = { $status ->
    [active] активна
    [unused] не использована
    [expired] закончилась
    [suspended] приостановлена
    [cancelled] отменена
   *[revoked] отозвана
}

## /licenses

licenses-none = У вас пока нет лицензий. Пришлите мне запрос лицензии из приложения или ключ.
licenses-choose = Выберите лицензию, чтобы получить её файлы.
# Admins see this too, so it does not say «ваша».
license-summary = <b>Лицензия { license-title }</b> { $status ->
    [active] действует { validity }
    [expired] закончилась { $ends_at }
   *[other] { status }.
}
license-key = Ключ: <code>{ $key }</code>
license-seats = Устройства: { $used } из { $seats }
license-seat = • <code>{ $device }</code>, с { $taken_at }
button-send-file = Файл для { $device }
button-all-licenses = ‹ Все лицензии

## Moving a seat

move-which = Это устройство может занять место старого. Каким вы больше не пользуетесь?
button-move = Заменить { $device }
button-ask-team = Попросить о переносе
move-done = Готово: место перешло к устройству <code>{ $device }</code>.

## Appeals

button-appeal = Обжаловать
button-reply = Ответить
appeal-prompt = Расскажите одним сообщением, что случилось, и я передам его команде.
appeal-sent = Я передал это команде. Ответ придёт сюда.
notice-answered =
    Команда пишет:
    <blockquote>{ $message }</blockquote>
notice-approved = { $matter ->
    [request] Хорошая новость: ваш запрос на { $product } одобрен.
    [claim] Команда подтвердила, что лицензия { $product } ваша. Загляните в /licenses.
    [move] Команда одобрила перенос.
    [block] Команда разблокировала ваше устройство.
   *[appeal] Команда рассмотрела ваше обращение и согласилась с вами.
}
notice-declined = { $matter ->
    [request] К сожалению, ваш запрос на { $product } отклонён.
    [claim] К сожалению, команда не смогла подтвердить, что лицензия { $product } ваша.
    [move] К сожалению, команда отказала в переносе.
   *[appeal] Команда рассмотрела ваше обращение, но, к сожалению, решение остаётся в силе.
}

## Reminders

notice-reminder = Ваша <b>лицензия { license-title }</b> закончится через { $days ->
    [one] { $days } день
    [few] { $days } дня
   *[many] { $days } дней
}, { $ends_at }
notice-ended = Ваша <b>лицензия { license-title }</b> закончилась { $ends_at }{ grace }
button-renew = { $trial ->
    [yes] Тарифы
   *[no] Продлить
}
button-mute = { $muted ->
    [yes] Включить напоминания
   *[no] Не напоминать
}
reminders-set = { $muted ->
    [yes] Я не буду напоминать, что лицензия заканчивается.
   *[no] Я напомню, когда лицензия будет заканчиваться.
}

## What an admin did

notice-granted = Вам выдана <b>лицензия { license-title }</b>, она действует { validity }
notice-extended = Ваша <b>лицензия { license-title }</b> продлена и теперь действует { validity }
notice-shortened = Срок изменился: теперь ваша <b>лицензия { license-title }</b> действует { validity }
notice-terms-changed = Ваша <b>лицензия { license-title }</b> получила новые условия. Число устройств: { $seats }.
notice-owner-changed = Ваша <b>лицензия { license-title }</b> передана другому аккаунту. Если это ошибка, напишите команде через /paysupport.
notice-revoked = Ваша <b>лицензия { license-title }</b> отозвана.
notice-suspended = Ваша <b>лицензия { license-title }</b> приостановлена.
notice-cancelled = Ваша <b>лицензия { license-title }</b> отменена.
notice-resumed = Ваша <b>лицензия { license-title }</b> восстановлена. Загляните в /licenses.
notice-key-replaced = Ваша <b>лицензия { license-title }</b> получила новый ключ: <code>{ $key }</code>. Старый больше не работает, а ваши устройства остаются на своих местах.
notice-seat-freed = Ваша <b>лицензия { license-title }</b> больше не привязана к устройству <code>{ $device }</code>.
notice-blocked = Ваше устройство <code>{ $device }</code> заблокировано: лицензии { $product } ему недоступны.
notice-unblocked = Ваше устройство <code>{ $device }</code> разблокировано: лицензии { $product } снова ему доступны.
notice-banned = Команда закрыла вашему аккаунту доступ к этому боту.
notice-unbanned = Вы снова можете пользоваться этим ботом.
license-device = • <b>{ $device }</b>, последняя активность { $seen_at }
button-rename = Переименовать { $device }
rename-prompt = Пришлите название для <b>{ $device }</b>, например «Рабочий ноутбук».
renamed = Теперь оно называется <b>{ $device }</b>.
license-floats = Места плавающие: каждое освобождается через { $minutes } мин после закрытия приложения.
notice-reminder-updates = Обновления для <b>{ license-title }</b> заканчиваются, но уже вышедшие версии будут работать всегда. Последний день: { $updates_end_at }
notice-ended-updates = Обновления для <b>{ license-title }</b> закончились; продлите их, чтобы получать новые версии. Всегда будут работать версии, вышедшие до { $updates_end_at }
for-life = { $updates_end_at ->
    [none] бессрочно.
   *[other] бессрочно, с обновлениями до { $updates_end_at }
}
