### Model-translated from the English file of the same name.

## Parts that other messages are built from

# A bare name, since it stands alone on buttons. A sentence puts «лицензия» before it,
# in whichever case it needs.
license-title = { $trial ->
    [yes] { $product } (пробная)
   *[no] { $product } ({ $plan })
}
# Follows «действует» and ends the sentence: it brings its own full stop, as a date does in «г.».
# Put no full stop after it.
validity = { $unused_days ->
    [none] { $ends_at ->
        [none] { for-life }
       *[other] до { $ends_at }{ grace }
    }
    [one] { $unused_days } день с начала использования.
    [few] { $unused_days } дня с начала использования.
   *[many] { $unused_days } дней с начала использования.
}
grace = { $grace_ends_at ->
    [none] {""}
   *[other] {" "}Работать она будет до { $grace_ends_at }
}
support = Есть вопросы? Напишите: { $support }

## Greetings

welcome =
    Здравствуйте! Я выдаю лицензии для { $products }.

    Создайте в приложении запрос лицензии и пришлите мне этот файл. Если у вас есть лицензионный ключ, пришлите и его.
help =
    <b>Как получить лицензию</b>
    1. Создайте в приложении запрос лицензии. Это небольшой файл: .mlr или hardware-id.txt.
    2. Отправьте его в этот чат.
    3. Импортируйте файл, который я пришлю в ответ.

    Есть ключ? Отправьте его сюда — до или после файла.

    /licenses — ваши лицензии, устройства и файлы
    /buy — тарифы и цены
    /support — написать в поддержку
    /language — сменить язык
not-understood = Я понимаю файлы запроса лицензии из приложения и лицензионные ключи. Пришлите файл или ключ либо загляните в /help.
unknown-command = Я не знаю такой команды. Посмотрите, что я умею: /help
stale-button = Эта кнопка больше не работает. Посмотрите, что я умею: /help
private-only = Лицензии — дело личное, поэтому, пожалуйста, напишите мне в личные сообщения.
set-aside = Извините, не получилось обработать это сообщение. Пожалуйста, отправьте его ещё раз.
language-which = Какой язык вам удобнее?
language-chosen = Теперь я буду писать по-русски.

menu-start = Получить лицензию
menu-licenses = Мои лицензии
menu-buy = Тарифы и цены
menu-terms = Условия продажи
menu-paysupport = Помощь с оплатой
menu-language = Сменить язык
menu-help = Как это работает

## Keys

key-yours = Спасибо! Теперь у вас есть <b>лицензия { license-title }</b>, она действует { validity }
key-extended = Спасибо! Ваша <b>лицензия { license-title }</b> продлена этим ключом и теперь действует { validity }
key-already-yours = Этот ключ уже ваш: <b>лицензия { license-title }</b> действует { validity }
key-shared = Этот ключ принадлежит другому аккаунту, по нему выдана <b>лицензия { license-title }</b>. Вы можете занять в ней свободное место — я сообщу об этом владельцу.
key-claimed = Этот ключ уже используется, по нему выдана <b>лицензия { license-title }</b>. Я попросил команду подтвердить, что он ваш. А пока вы можете занять свободные места в этой лицензии.
key-which = У вас уже есть <b>лицензия { license-title }</b>. Для чего этот ключ? Если он её продлит, ею сможет пользоваться любой, кто знает этот ключ.
key-kept-apart = Этот ключ — вторая <b>лицензия { license-title }</b>. Её срок начнётся, когда вы пришлёте запрос с другого устройства или введёте на нём ключ.
button-key-extend = Продлить мою лицензию
button-key-apart = Вторая лицензия, для другого устройства
button-claim = Она моя: написать команде
notice-request-needed = Теперь создайте запрос лицензии в { $product } и пришлите мне этот файл. В ответ я отправлю файл лицензии.

## Files

notice-file =
    { $occasion ->
        [fresh] Вот новый файл для вашего устройства <code>{ $device }</code>: <b>лицензия { license-title }</b> действует { validity }
       *[asked] Вот ваша <b>лицензия { license-title }</b>, она действует { validity }
    }{ $file_ends_at ->
        [none] {""}
       *[other] {" "}Этого файла хватит до { $file_ends_at }, а следующий я пришлю заранее.
    }

    { $for_kit ->
        [yes] Сохраните файл туда, куда просит программа: обычно рядом с hardware-id.txt.
       *[no] Сохраните файл и импортируйте его на экране лицензии в приложении.
    }
button-open-app = Открыть в { $product }
notice-seat-taken = Ваша <b>лицензия { license-title }</b> теперь используется на новом устройстве: <code>{ $device }</code>.
near-command = Такой команды я не знаю. Может быть, { $command }?
menu-support = Написать в поддержку
button-support = Спросить поддержку
support-prompt = Напишите вопрос, и я передам его команде. Можно прислать фото и файлы.
support-too-often = Сообщений слишком много, и это я не передал. Остальные команда получила; пришлите его ещё раз через десять минут.
start-button = { $name ->
    [licenses] Мои лицензии
    [buy] Тарифы и цены
    [support] Поддержка
    [language] Язык
    [pending] Ожидают: { $waiting }
    [find] Клиенты
    [grant] Новый ключ
    [stats] Статистика
    [panel] Панель
   *[help] Все команды
}
