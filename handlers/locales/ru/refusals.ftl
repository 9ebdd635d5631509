### Model-translated from the English file of the same name.

## The file that was sent

refused-file-empty = Этот файл пуст. Создайте в приложении новый запрос лицензии и отправьте его сюда.
refused-file-unavailable = Не получилось загрузить этот файл из Telegram. Пожалуйста, отправьте его ещё раз.
refused-file-too-large = Этот файл больше 64 КБ — слишком много для запроса лицензии. Пожалуйста, пришлите небольшой файл, который создаёт приложение.
refused-file-is-archive = Это архив. Пожалуйста, распакуйте его и пришлите только файл запроса.
refused-file-is-picture = Это картинка, а мне нужен сам файл запроса. Создайте в приложении запрос лицензии и пришлите мне этот файл.
refused-file-is-license = Это файл лицензии: импортируйте его в приложении. Чтобы получить новый, пришлите мне запрос лицензии.
refused-file-unknown = Это не запрос лицензии. Создайте запрос в приложении и пришлите мне этот файл.
refused-request-cut = В этом запросе не хватает части данных. Создайте в приложении новый и отправьте его сюда.
refused-request-too-new = Формат этого запроса мне пока незнаком. Пожалуйста, сообщите об этом в поддержку приложения.
refused-request-unreadable = Не получается открыть этот запрос. Возможно, он повреждён или создан другим приложением. Создайте новый и отправьте его сюда.
refused-request-expired = Срок этого запроса истёк { $expired_at } Проверьте дату и время на устройстве, создайте в приложении новый запрос и отправьте его сюда.
refused-request-from-future = В этом запросе стоит дата из будущего. Проверьте дату и время на устройстве, создайте в приложении новый запрос и отправьте его сюда.
refused-app-mismatch = Это запрос из приложения <code>{ $app_id }</code>, а для него у меня нет лицензий.
refused-new-request-needed = Для этого устройства мне нужен новый запрос. Создайте его в приложении и отправьте сюда.

refused-hardware-id-damaged = Этот ID оборудования неполный, или в нём смешаны данные двух компьютеров. Пожалуйста, пришлите файл hardware-id.txt в том виде, в каком его создала программа.
refused-product-needed = Для какой программы нужна лицензия на этом компьютере?
refused-dongle-needed = Эта лицензия привязана к USB-накопителю. Подключите только его, заново создайте в программе hardware-id.txt и отправьте файл сюда.

## The catalog

refused-product-not-found = Продукта <code>{ $asked }</code> нет. Вот какие есть: { $known }.
refused-plan-not-found = Тарифа <code>{ $asked }</code> нет. Вот какие есть: { $known }.

## The license

refused-invalid-license = Я не знаю такого ключа. Пожалуйста, проверьте, нет ли опечаток, и отправьте его ещё раз.
refused-license-revoked = Эта лицензия { $product } отозвана.
refused-license-suspended = Эта лицензия { $product } приостановлена.
refused-license-expired = Эта <b>лицензия { license-title }</b> закончилась.
refused-license-is-lifetime = Эта <b>лицензия { license-title }</b> действует бессрочно. Чтобы ограничить срок, укажите дату.
refused-max-activations = Эта <b>лицензия { license-title }</b> рассчитана на { $seats ->
    [one] { $seats } устройство
    [few] { $seats } устройства
   *[many] { $seats } устройств
}, и свободных мест больше нет.
refused-device-mismatch = Это устройство больше не привязано к этой лицензии.
refused-transfer-limit = { $why ->
    [trial] Пробная лицензия остаётся на том устройстве, где её начали использовать.
    [approval] Эта лицензия побывала уже на многих устройствах, поэтому я попросил команду одобрить перенос. Ответ придёт сюда.
    [declined] Команда отклонила этот перенос. Если он нужен, напишите ей: /support.
   *[quota] У этой лицензии закончились переносы{ $again_at ->
        [none] {"."}
       *[other] , следующий будет доступен { $again_at }
    }
}

## The device and its trial

refused-device-blocked = Я не могу выдать лицензию для этого устройства.
refused-trial-expired = Ваш пробный период { $product } закончился { $ends_at } Надеюсь, вам понравилось!
refused-trial-taken = Пробный период { $product } уже использован на устройстве, похожем на это. Так бывает с телефонами одной модели.
refused-trial-abuse-detected = Я не могу включить бесплатный пробный период { $product } на этом устройстве.
refused-trial-not-available = Для { $product } нужна платная лицензия.
refused-approval-pending = Я передал команде ваш запрос на { $product }. Ответ придёт сюда.

## Domains and API keys

refused-invalid-domain = <code>{ $asked }</code> не подходит в качестве домена. Пожалуйста, пришлите домен вида <code>example.com</code>.
refused-domain-limit = В <b>лицензии { license-title }</b> нет места для ещё одного домена. Заменить домен можно в /licenses.
refused-domain-not-licensed = Домен <code>{ $domain }</code> больше не привязан к этой лицензии.
refused-domain-change-quota = У этой лицензии закончились замены доменов{ $again_at ->
    [none] {"."}
   *[other] , следующая будет доступна { $again_at }
}
refused-domain-change-cooldown = Домен меняли совсем недавно. Пожалуйста, попробуйте снова через { $hours ->
    [one] { $hours } час
    [few] { $hours } часа
   *[many] { $hours } часов
}.
refused-api-key-limit = У этой лицензии уже столько API-ключей, сколько позволяет тариф. Сначала удалите один из них.

## An e-mail account

refused-invalid-email = <code>{ $asked }</code> — не адрес e-mail, или аккаунта с ним здесь нет.
refused-account-exists = Здесь уже есть аккаунт: { $email }.

## A purchase. These also appear as plain text in Telegram's payment window.

refused-offer-changed = Это предложение устарело или предназначалось не вам. Отправьте /buy, чтобы получить новое.
refused-already-bought = { $renews ->
    [yes] У вас уже есть подписка на этот тариф. Загляните в /licenses.
   *[no] Этот тариф у вас уже есть, и он бессрочный. Загляните в /licenses.
}
refused-already-refunded = Этот платёж уже возвращён.

## The sender

refused-unavailable = Сейчас не получается это сделать. Пожалуйста, попробуйте через минуту.
refused-rate-limit-exceeded = Слишком много попыток подряд. Пожалуйста, подождите десять минут и отправьте ещё раз.
refused-account-disabled = Я не могу обслуживать этот аккаунт.
refused-invalid-token = Эта ссылка уже использована или устарела. Пожалуйста, попросите новую.

## An admin's action

refused-not-found = По запросу <code>{ $asked }</code> ничего не нашлось. Попробуйте /find с частью имени или адреса.
refused-wrong-state = Сейчас это невозможно: <b>лицензия { license-title }</b> { status }.
refused-invalid-term = Не получается понять срок <code>{ $asked }</code>. Попробуйте <code>30d</code>, <code>2w</code>, <code>6m</code>, <code>1y</code>, <code>-5d</code>, дату в будущем, например <code>2030-12-31</code>, или <code>lifetime</code>.
refused-is-admin = Это аккаунт администратора.
refused-license-refunded = <b>Лицензия { license-title }</b> закрыта возвратом платежа, восстанавливать нечего. Выдать новую можно через /grant.
refused-license-disputed = Платёж за эту лицензию оспаривается. Если спор будет выигран, она возобновится сама. А пока можно выдать новую.
refused-invalid-edit = Так изменить <code>{ $field }</code> нельзя: { $cause }.
refused-edited-meanwhile = Кто-то уже изменил это. Посмотрите ещё раз.
refused-online-only = Места этой лицензии плавающие, поэтому файла у неё нет. Введите ключ в { $product }: приложение занимает место, пока открыто.
refused-updates-expired = Эта версия { $product } вышла после окончания обновлений вашей лицензии. Прежние версии работают.
refused-member-limit = { $trial ->
    [yes] У пробной лицензии не бывает команды.
   *[no] { $most ->
        [none] Слишком много новых участников за день. Остальных добавьте завтра.
       *[other] Участников может быть не больше { $most }. Сначала удалите кого-нибудь.
    }
}
refused-unreachable = У этой лицензии нет владельца с чатом или с адресом, на который я могу написать. Передайте ключ сами.
