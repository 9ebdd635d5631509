mail-subject = { $notice ->
    [panel-link] Ссылка на панель { $vendor }
    [role] Ваша роль в { $vendor }
    [question] Сообщение от клиента
    [approval] Обращение ждёт решения
    [sale] Продажа
    [digest] Сводка за день
    [alert] Сервер лицензий требует внимания
    [sign-in-link] Ссылка для входа: { $vendor }
    [choose-password] Задайте пароль: { $vendor }
    [sold] Ваш лицензионный ключ { $product }
    [paid] Ваш лицензионный ключ { $product }
    [granted] Ваш лицензионный ключ { $product }
    [key] Ваш лицензионный ключ { $product }
    [member-added] Ваш лицензионный ключ { $product }
    [gift-bought] Ваш лицензионный ключ { $product }
    [paid-for-another] Ваш платёж за { $product }
    [link-chat] Ссылка для Telegram: { $vendor }
    [key-replaced] Ваш новый ключ { $product }
    [file] Ваш файл лицензии { $product }
    [renewed] Лицензия { $product } продлена
    [reminder] Напоминание о лицензии { $product }
    [ended] Пора продлить { $product }
    [reminder-updates] Обновления { $product } заканчиваются
    [ended-updates] Обновления { $product } закончились
    [refunded] Возврат платежа: { $vendor }
    [card-refunded] Возврат платежа: { $vendor }
    [answered] Ответ от { $vendor }
    [approved] Ответ от { $vendor }
    [declined] Ответ от { $vendor }
   *[other] Изменение в лицензии { $product }
}
notice-sign-in-link = Ссылка действует один раз, в течение 30 минут.
    <a href="{ $link }">Войти в аккаунт</a>
notice-choose-password = Ссылка для { $email } действует один раз, в течение трёх дней.
    <a href="{ $link }">Задать пароль</a>
mail-not-you = Если вы не ждали этого письма, просто удалите его. Никому не передавайте ссылку.
mail-paid = Спасибо! Мы получили { $stars } ⭐. Ваша лицензия <b>{ license-title }</b> действует { validity }
mail-file = Во вложении файл лицензии <b>{ license-title }</b> для <code>{ $device }</code>, она действует { validity }{ $file_ends_at ->
    [none] {""}
   *[other] {"\u000A"}Следующий файл мы пришлём заранее, а этот действует до { $file_ends_at }
}
    { $for_kit ->
    [yes] Сохраните его на том устройстве вместо старого license.lic.
   *[no] Сохраните его на том устройстве и импортируйте на экране лицензии в приложении.
}
mail-key-replaced = У лицензии <b>{ license-title }</b> новый ключ. Старый больше не работает; ваши устройства сохраняют места.
mail-resumed = Ваша лицензия <b>{ license-title }</b> восстановлена.
mail-owner-changed = Ваша лицензия <b>{ license-title }</b> теперь принадлежит другому аккаунту. Если это ошибка, напишите нам.
mail-part-key = Ваш ключ: <code>{ $key }</code>
mail-part-bot = <a href="{ $bot }">Открыть ключ в Telegram</a>
mail-part-password-link = <a href="{ $password_link }">Задать пароль для аккаунта, в течение трёх дней</a>
mail-part-shop = <a href="{ $shop }">Продлить</a>
mail-part-portal = <a href="{ $portal }">Ваши лицензии, файлы и устройства</a>
mail-part-support = Есть вопросы? Пишите: { $support }
mail-part-mute = <a href="{ $mute }">Отключить напоминания</a>
notice-channel-down = { $channel ->
    [mail] Почта
   *[event] Вебхук EVENTS_URL
} не работает: <code>{ $cause }</code>. Буду повторять три дня. Подробности покажет <code>license-desk doctor</code>.
notice-event-failed = Не удалось доставить <code>{ $kind }</code> на EVENTS_URL: <code>{ $cause }</code>. В /panel такие события можно отправить снова.
mail-sold = Спасибо! Мы получили { $amount }. Ваша лицензия <b>{ license-title }</b> действует { validity }
mail-key = Вот ключ вашей лицензии <b>{ license-title }</b>.
mail-member-added = Вас добавили в командную лицензию <b>{ license-title }</b>, и у вас свой ключ.
mail-part-next = { $first_use ->
    [devices] Введите ключ в { $product }. Если приложение создаёт запрос лицензии, загрузите его вместе с ключом на <a href="{ $activation }">странице активации</a>
   *[other] { first-use }
}
notice-link-chat = Кто-то, у кого есть ваш ключ, попросил показать ваши лицензии в Telegram. Если это вы, откройте там ссылку в течение часа. Она привяжет аккаунт к чату того, кто её откроет.
    <a href="{ $link }">Привязать мой Telegram</a>
mail-part-seats-link = <a href="{ $seats_link }">Сохранить добавленные места</a>
