### Model-translated from the English file of the same name.
### A date ends in «г.», so put no full stop after one.

language = Язык

## When a page cannot be shown

trouble-title = Не получилось
trouble-link = Эта ссылка уже использована или устарела. Пожалуйста, попросите новую.
trouble-not-found = По этому адресу нет страницы.
trouble-too-large = Этот файл слишком большой. Вернитесь назад и выберите другой.
trouble-too-often = Слишком много попыток подряд. Пожалуйста, подождите десять минут и попробуйте снова.
trouble-form = Форма заполнена не до конца или устарела. Вернитесь назад, обновите страницу и попробуйте снова.
trouble-other = У нас что-то пошло не так. Пожалуйста, попробуйте через минуту.

## Setting a password

password-title = Придумайте пароль
password-email = Аккаунт
password-new = Новый пароль (не короче { $least ->
    [one] { $least } символа
   *[other] { $least } символов
})
password-again = Повторите пароль
password-save = Сохранить пароль
password-differs = Пароли не совпадают. Пожалуйста, введите их ещё раз.
password-length = В пароле должно быть от { $least } до { $most ->
    [one] { $most } символа
   *[other] { $most } символов
}.
password-set-title = Пароль сохранён
password-set = Теперь вы можете войти в приложение как <b>{ $email }</b>.
password-telegram = Напомнить вам в Telegram, когда подписка будет заканчиваться?
password-new-link = Получить новую ссылку
password-ask-sender = Напишите тому, кто дал вам эту ссылку, или в поддержку продавца. Вам сделают новую.
password-already-set = Уже задали пароль? <a href="{ $url }">Войдите</a> с ним.
password-link-telegram = Привязать Telegram

## The activation page

activation-title = Активация лицензии
activation-intro = Для { $products }. Создайте в приложении запрос лицензии и загрузите этот файл сюда.
activation-file = Файл запроса
activation-file-hint = Выберите или перетащите файл .mlr или hardware-id.txt.
activation-file-kept = Ваш файл запроса сохранён, выбирать его заново не нужно.
activation-text = Или вставьте текст запроса
open-app = Открыть в { $product }
open-app-hint = Если приложение не открылось, сохраните файл из чата и импортируйте его на экране лицензии.
activation-product = Программа
activation-key = Лицензионный ключ, если есть
activation-submit = Получить лицензию
activation-without-key = Продолжить без ключа
activation-bot = Это можно сделать и <a href="{ $url }">в Telegram</a>.
activation-portal = Ваши ключи, устройства и файлы лицензий — в <a href="{ $url }">вашем аккаунте</a>.
activation-buy = Посмотреть тарифы
activation-support = Есть вопросы? Напишите: { $support }

activation-not-a-request = Это не запрос лицензии. Создайте запрос в приложении и выберите его файл.
activation-damaged = Этот запрос пуст, повреждён или создан другим приложением. Создайте новый и попробуйте снова.
activation-too-large = Этот файл больше 64 КБ — слишком много для запроса лицензии.
activation-archive = Это архив. Пожалуйста, распакуйте его и выберите сам файл запроса.
activation-is-license = Это файл лицензии: импортируйте его в приложении. Чтобы получить новый, загрузите запрос лицензии.
activation-clock = Срок этого запроса истёк, или в нём стоит дата из будущего. Проверьте дату и время на устройстве и создайте новый запрос.
activation-other-app = Это запрос из приложения, для которого здесь нет лицензий.
activation-which-product = В этом файле не указано, для какой он программы. Выберите программу.
activation-dongle = Эта лицензия привязана к USB-накопителю. Подключите только его и создайте запрос заново.
activation-unknown-key = Этот ключ не подходит к этому приложению. Пожалуйста, проверьте, нет ли опечаток.
activation-withdrawn = Эта лицензия отозвана или приостановлена.
activation-ended = Эта лицензия закончилась.
activation-full = В этой лицензии больше нет свободных мест для устройств.
activation-blocked = Для этого устройства нельзя выдать лицензию.
activation-trial-over = Пробный период на этом устройстве закончился. Чтобы продолжить, введите лицензионный ключ.
activation-no-trial = Здесь нельзя включить бесплатный пробный период для этого устройства. Пожалуйста, введите лицензионный ключ.
activation-has-paid-seat = У этого устройства уже есть платная лицензия. Введите её ключ, чтобы получить её. Без ключа можно получить только пробную.
activation-pending = Ваш запрос передан команде. Возвращайтесь позже с новым запросом или с ключом, который вам пришлют.

activated-title = Ваша лицензия готова
activated-what = <b>{ $trial ->
    [yes] Пробная лицензия { $product }
   *[no] Лицензия { $product } ({ $plan })
}</b> действует { $ends_at ->
    [none] бессрочно.
   *[other] до { $ends_at }
}
activated-download = Скачать { $name }
activated-next = { $for_kit ->
    [yes] Сохраните файл туда, куда просит программа: обычно рядом с hardware-id.txt.
   *[no] Сохраните файл и импортируйте его на экране лицензии в приложении.
}
activated-again = Этого файла хватит до { $file_ends_at } Вернитесь за следующим заранее.
activated-another = Активировать другое устройство
activation-move-which = Это устройство может занять место того, которым вы больше не пользуетесь. Осталось переносов: { $left }.
activation-move = Заменить { $device }, последняя активность { $seen_at }
activation-no-moves = Переносы по этой лицензии пока исчерпаны.
activation-again-at = Следующий станет возможен { $again_at }
activation-online-only = Места этой лицензии плавающие, поэтому файла у неё нет. Введите ключ в самом приложении.
password-portal = Ваши лицензии
