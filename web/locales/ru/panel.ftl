### The admin panel. Texts are HTML. Model-translated from the English.

## The frame

skip = Перейти к содержимому
menu = Меню
search = Найти
search-hint = Ключ, ID, имя, почта, устройство, домен
search-nothing = Ничего не начинается с «{ $typed }». Для ключа, ID или хеша нужно не меньше четырёх символов.
sign-in = Войти
sign-in-title = Вход в License Desk
sign-in-note = Ссылка одноразовая. Сеанс длится двенадцать часов.
sign-out = Выйти
signed-out-title = Вы не вошли в панель
signed-out-note = Чтобы войти, отправьте своему боту <code>/panel</code> или выполните <code>license-desk panel</code> и откройте полученную ссылку.
page-overview = Обзор
page-pending = Ожидают
page-licenses = Лицензии
page-customers = Клиенты
page-devices = Устройства
page-payments = Платежи
page-validations = Проверки
page-logins = Входы
page-events = События
page-products = Продукты
page-import = Импорт
page-search = Поиск

## Words that many pages use

actions = Действия
history = История
copy = Копировать
copied = Скопировано
copy-failed = Текст выделен: скопируйте его вручную
create = Создать
edit = Изменить
change = Сменить
save = Сохранить
cancel = Отмена
back = Назад
used-of = { $used } из { $most }
stars = { $stars ->
    [one] { $stars } звезда
    [few] { $stars } звезды
   *[other] { $stars } звёзд
}
seen-from = { $time } с адреса { $address }
valid-until = до { $end } UTC
valid-for-life = бессрочно
valid-from-first-use = { $days ->
    [one] { $days } день
    [few] { $days } дня
   *[other] { $days } дней
} с первого использования

## Lists

rows = { $count ->
    [one] { $count } запись
    [few] { $count } записи
   *[other] { $count } записей
}
rows-over = Более { $count } записей
download-csv = Скачать CSV
filters = Фильтры
filter = Показать
clear = Сбросить
any = Все
sort-by = Сортировка
sort-newest = Сначала новые
table-of = Таблица:
pages = Страницы
page-number = Страница { $page }
previous = Назад
next = Дальше
none-matching = По этим фильтрам ничего нет.
none-licenses = Лицензий пока нет.
none-customers = Клиентов пока нет.
none-devices = Устройств пока нет.
none-payments = Платежей пока нет.
none-validations = Проверок пока не было.
none-logins = Входов пока не было.
none-events = Пока ничего не происходило.
none-seats = Ни одно место не занято.
none-pending = Ничто не ждёт решения.
none-ending = На этой неделе платные лицензии не истекают.
none-plans = Тарифов пока нет.

## Labels of columns and fields

label-about = Объект
label-action = Действие
label-activated = Активировано
label-activation-page = Страница активации
label-active = Активные
label-address = IP-адрес
label-all-plans = Все тарифы
label-api-keys = API-ключи
label-app-id = ID приложения
label-app-ids = ID приложений
label-app-version = Версия приложения
label-blocked = Блокировка
label-bot = Бот
label-buyer = Покупатель
label-cancelled = Отменённые
label-chat = Чат
label-currency = Валюта
label-customer = Клиент
label-days = Дней
label-details = Подробности
label-device = Устройство
label-domain = Домен
label-domains = Домены
label-email = Почта
label-ends = Истекает (UTC)
label-expired = Истёкшие
label-features = Функции
label-file-days = Срок файла, дней
label-file-until = Файл действует до
label-first-days = Срок лицензии, дней
label-first-seats = Места
label-first-stars = Цена в звёздах
label-first-trial-days = Пробный период, дней
label-first-seen = Впервые замечено
label-grace-days = Льготных дней
label-hash = Хеш
label-how-many = Сколько
label-id = ID
label-joined = Добавлен (UTC)
label-key = Ключ
label-kind = Вид
label-kit = На чём написан
label-last-seen = Последняя активность
label-license = Лицензия
label-license-format = Формат файла лицензии
label-limits = Лимиты
label-machine-name = Имя компьютера
label-max-usage = Квота использования
label-moves = Переносы мест
label-name = Название
label-new-email = Новый адрес почты
label-new-owner = Новый владелец
label-note = Заметка для админов
label-number = №
label-on-request = Ответ на запрос
label-open-url = Ссылка, открывающая приложение
label-os-version = Версия ОС
label-outcome = Результат
label-owner = Владелец
label-paid = Оплачен (UTC)
label-password = Пароль
label-person-name = Имя
label-plan = Тариф
label-plans = Тарифы
label-present-owner = Нынешний владелец
label-price = Цена в вашем магазине
label-price-shown = Цена
label-product = Продукт
label-reason = Причина, для истории
label-received = Получено
label-reminders = Напоминания
label-renews = Продление
label-revoked = Отозванные
label-seats = Места
label-seats-used = Занято мест
label-shop-url = Ваш магазин
label-short-name = Короткое имя
label-since = С даты
label-stars = Звёзды
label-started = Начало
label-status = Статус
label-subject = Устройство или домен
label-subscription = Подписка
label-support = Контакт поддержки
label-suspended = На паузе
label-telegram = Telegram
label-terms-url = Условия продажи
label-token = Токен бота
label-trial-days = Пробный период, дней
label-type = Уровень
label-until = По дату
label-unused = Не начатые
label-usage = Использовано
label-used-by = Кем занято
label-valid = Действует
label-vendor = Название продавца
label-via = Через
label-web-trials = Выдавать пробный период на странице активации
label-what = Что
label-when = Когда (UTC)
label-who = Кто
label-why = Причина
label-would-release = Освободится

## Statuses and outcomes

status-active = активна
status-unused = не начата
status-expired = срок истёк
status-suspended = на паузе
status-cancelled = отменена
status-revoked = отозвана
status-ok = в порядке
status-banned = забанен
status-disabled = отключён
status-suspicious = под подозрением
status-blocked = заблокировано
status-licensed = с лицензией
status-trial = пробный период
status-pending = без лицензии
status-granted = зачтён
status-unmatched = не опознан
status-refunding = идёт возврат
status-refunded = возвращён
status-invalid-license = неверный ключ
status-license-revoked = лицензия отозвана
status-license-suspended = лицензия на паузе
status-license-expired = лицензия истекла
status-device-mismatch = другое устройство
status-device-blocked = устройство в блоке
status-domain-limit = лимит доменов
status-domain-not-licensed = домен без лицензии
status-invalid-domain = неверный домен
status-app-mismatch = другое приложение
status-fingerprint-mismatch = другой отпечаток
status-usage-exceeded = квота исчерпана
status-invalid-api-key = неверный API-ключ
status-invalid-token = неверный токен
status-subscription-expired = подписка истекла
status-rate-limit-exceeded = слишком часто
status-invalid-credentials = неверный пароль
status-account-disabled = аккаунт отключён
status-max-activations = нет свободных мест
kind-device = устройство
kind-domain = домен
kind-api-key = API-ключ
kind-token = токен
kind-login = вход
via-chat = чат
via-panel = панель
via-cli = командная строка
via-api = API
via-admin-api = админ-API
via-web = веб-страница
via-desk = система
actor-an-app = приложение
actor-a-visitor = посетитель
actor-operator = оператор

## The overview

period = Период
period-7d = 7 дней
period-30d = 30 дней
period-1y = Год
overview-empty = Лицензий пока нет. <a href="{ $new }">Создайте первую</a> или <a href="{ $bring }">импортируйте имеющиеся</a>.
figure-paid = Новые платные
figure-ending = Истекут за неделю: { $count }
figure-trials = Новые пробные
figure-converted = Затем оплатили: { $percent }%
figure-revenue = Выручка в звёздах
figure-refunded = Возвращено: { $stars }
figure-customers = Активные клиенты
figure-devices = Устройств: { $devices }. Лицензий онлайн: { $online }
change-note = По сравнению с прошлым периодом
change-none = Как в прошлом периоде
change-from = было { $before }
new-licenses = Новые лицензии
revenue = Выручка
chart-paid = Платные
chart-trials = Пробные
chart-tallest = Самый высокий столбец: { $total }.
ending-soon = Истекают за неделю
licenses-of = Лицензии { $product }

## A new desk's checklist

checklist = Первые шаги
hide = Скрыть
confirm-hide = Скрыть этот список навсегда?
step-done = готово
step-product = Опишите свой продукт
step-product-done = Тарифы и цены — на <a href="{ $url }">странице { $name }</a>.
step-snippet = Вставьте код в приложение
step-try = Попробуйте запрос
step-try-note = Запустите приложение и введите тестовый ключ. Если приложение работает с файлами, загрузите его запрос вместе с ключом на страницу активации. Затем обновите эту страницу.
make-test-key = Создать тестовый ключ
open-activation-page = Открыть страницу активации
step-bot = Подключите бота
step-bot-note = Отправьте <code>/newbot</code> боту <a href="{ $url }">@BotFather</a> в Telegram и вставьте токен из его ответа.
step-bot-waiting = Токен задан, но Telegram пока не ответил. Причину покажет <code>license-desk doctor</code>.
connect = Подключить
step-admin = Станьте админом
step-admin-note = Админы получают в чате вопросы клиентов и сообщения о продажах. Админом станет тот, кто первым откроет ссылку.
step-admin-done = У бота есть админ. Чтобы вернуться сюда, отправьте ему <code>/panel</code>.
get-admin-link = Получить ссылку
open-in-telegram = Открыть в Telegram
step-sample = Удалите пример продукта
step-sample-note = Пока вы не удалите { $name }, клиенты видят его рядом с вашим продуктом.
step-sample-done = Клиенты видят только ваши продукты.
remove-named = Удалить { $name }
step-needs-product = Сначала опишите свой продукт.
step-needs-bot = Сначала подключите бота.
product-name = Название продукта
hint-first-features = Необязательно. Что открывает лицензия.
hint-first-seats = Устройства, а для Node и PHP — сайты.
hint-trial-days = Пусто — без пробного периода.

## Licenses

new-license = Новая лицензия
new-license-owner = Владелец, если есть
new-license-hint = Оставьте пустым, чтобы ключ мог активировать любой. Для нового адреса почты создаётся аккаунт. Если у владельца уже есть этот тариф, его лицензия продлится.
new-license-many = Сразу много ключей можно создать на <a href="{ $url }">странице продукта</a>.
owner-placeholder = Почта, @имя или ID
license-merged = Её дни перешли в <a href="{ $url }">другую лицензию</a>, и ключ ведёт туда.
nobody-yet = Пока никто
change-end = Изменить дату окончания
extend = Продлить
shorten = Сократить
set-end = Задать дату
confirm-set-end = Это бессрочная лицензия. Задать ей срок и сообщить владельцу?
suspend = Приостановить
confirm-suspend = Приостановить лицензию и сообщить владельцу?
resume = Возобновить
revoke = Отозвать
confirm-revoke = Отозвать лицензию и сообщить владельцу?
attach = Привязать
reset-quota = Сбросить счётчик переносов
replace-leaked-key = Заменить утёкший ключ
replace-key = Заменить ключ
replace-key-hint = Оставьте отмеченными места владельца: они продолжат работать, вводить ничего не нужно. Остальные больше ничего не получат.
confirm-replace-key = Нынешний ключ больше никогда не сможет занять место.
release-seat = Освободить место
confirm-release-seat = Освободить это место?
seat-released = Освобождено { $time }
edit-license = Изменить лицензию
edit-license-hint = Заполните то, что нужно изменить. Правка сохранится при продлениях, а владелец получит новые файлы.
as-it-is = Без изменений
note-placeholder = Новая или «-», чтобы удалить
latest-validations = Последние проверки
refund = Вернуть
confirm-refund = Вернуть платёж ({ stars })? Отменить это нельзя.

## Customers and devices

new-account = Новый аккаунт
customer-unreachable = (заблокировал бота)
customer-has-password = Задан
customer-no-password = Ещё не задан
reminders-on = Включены
reminders-muted = Выключены
grant = Выдать
reset-password = Сбросить пароль
confirm-reset-password = Пароль перестанет действовать, все сеансы завершатся.
enable = Включить
disable = Отключить
confirm-disable = Все сеансы завершатся.
unlink = Отвязать Telegram
confirm-unlink = У каждой стороны останутся её лицензии.
ban = Забанить
confirm-ban = Закрыть этому аккаунту доступ к боту?
unban = Разбанить
device-suspicious = Почему оно под подозрением
device-refused = В пробном периоде отказано: { $reason }. Попыток, ведущих к блокировке: { $attempts }.
device-related = Связанные устройства
device-senders = Кто отправлял
blocked-by-admin = Админом
blocked-by-automatic = Только пробные периоды, по правилам защиты
block = Заблокировать
confirm-block = Заблокировать устройство, включая оплаченные места?
unblock = Разблокировать
grant-trial = Дать новый пробный период

## Pending

matter-request = Запрос лицензии
matter-claim = Заявка на занятый ключ
matter-move = Перенос места
matter-block = Устройство заблокировано
matter-appeal = Апелляция
matter-question = Вопрос
outside-telegram = Кто-то вне Telegram
case-payment = Платёж { $number }
case-refund = { $amount }, { $outcome }. Одобрение этого не отменит.
case-message = Сообщение клиенту
case-no-license = Без новой лицензии
case-on-plan = На тарифе { $plan }
approve = Одобрить
decline = Отклонить
keep-blocked = Оставить блокировку
send = Отправить
close = Закрыть
stuck-updates = Сообщения, которые бот отложил
retry = Повторить

## Products and plans

new-product = Новый продукт
create-product = Создать продукт
edit-product = Изменить продукт
remove-product = Удалить продукт
confirm-remove-product = Удалить продукт вместе с тарифами? Его пробные периоды закончатся.
new-plan = Новый тариф
create-plan = Создать тариф
remove-plan = Удалить тариф
confirm-remove-plan = Снять тариф с продажи? Его лицензии сохранят условия, а подписки продолжатся.
plan-renews = подписка
sample = пример
prices = Цены
more-terms = Другие условия
saved-meanwhile = Тем временем сохранено: { $value }. Сохраните ещё раз, чтобы заменить.
catalog-fault = Действуют прежние каталог и ключи: { $fault }
catalog-note = Всё это хранится в <code>catalog.toml</code>; файл можно править и вручную.
on-request-trial = пробный период
on-request-approval = решение админа
on-request-paid = список тарифов
license-format-licensify = licensify 2
license-format-paseto = PASETO (Dart SDK, licensify 3 и 4)
license-format-json = JSON
hint-vendor = Клиенты видят его на странице активации.
hint-name = Его видят клиенты.
hint-short-name = Для ссылок и кода; потом не меняется. Если пусто, строится из названия.
hint-plan-short-name = Если пусто, строится из названия. Тариф <code>trial</code> — это пробный период.
hint-app-ids = Только если приложение его отправляет, как на Flutter.
hint-web-trials = Посетители анонимны, поэтому их ограничивают только оборудование и сеть.
hint-support = Кому могут писать клиенты.
hint-shop-url = Куда направлять покупателей. Если пусто — в бота.
hint-open-url = Добавляет кнопку, передающую лицензию приложению.
hint-days = Пусто — бессрочно.
hint-seats = Устройств на одну лицензию.
hint-domains = Сайтов на одну лицензию.
hint-features = Имена через запятую. Можно указать значение.
hint-limits = Целые числа, за которыми следит приложение.
hint-stars = Пусто — не продаётся в чате.
hint-price = Её показывает API.
hint-subscription = Telegram списывает оплату каждые 30 дней. Нужны срок 30 дней и цена в звёздах.
hint-type = Записывается в файл. Если пусто — короткое имя.
hint-max-usage = Единиц за покупку. Пусто — без ограничений.
hint-grace-days = Сколько она ещё работает после окончания.
hint-file-days = Чем короче, тем быстрее действует отзыв. Пусто — на весь срок.
hint-moves = Сколько раз за период клиент может сменить устройство.
make-keys = Создать ключи
make-keys-hint = Несколько ключей придут в CSV со ссылками для активации. Срок ключа идёт с первого использования.
links = Ссылки
no-bot-links = Ссылки появятся, когда бот будет подключён.
snippet = Код для приложения
snippet-note = В нём уже есть имя вашего продукта и нужный открытый ключ.
product-key = Открытый ключ для Flutter
product-key-hint = Для { $apps }.
desk-key = Открытый ключ для SDK
desk-key-hint = Ключ самого сервера. Им подписаны license.lic и все ответы API.
apply-to-running = Применить к действующим лицензиям
apply-title = Обновление лицензий { $product } · { $plan }
apply-note = Лицензии, проданные на прежних условиях, получат нынешние условия тарифа. Даты окончания и правки отдельных лицензий сохранятся. Владельцы получат уведомление и новые файлы.
apply-running = Действующих лицензий
apply-changing = Изменятся
apply-losing = Потеряют устройство или домен
apply = Применить новые условия
apply-skip = Оставить как есть

## What is said after an action

news-saved = Сохранено.
news-plan-saved = Сохранено. Проданные лицензии сохранят условия, если вы не примените новые.
news-product-added = Продукт создан. Теперь добавьте тариф.
news-removed = Удалено: { $name }.
news-described = Продукт { $name } готов. Теперь скопируйте код.
news-test-key = Тестовый ключ для вашего приложения:
news-bot = Бот @{ $username } подключён.
news-invitation = Откройте эту ссылку в Telegram и нажмите «Старт». Она одноразовая и действует сутки:
news-no-invitation = Ссылки нет: у бота уже есть админ, или он не подключён.
news-hidden = Список скрыт. Код для приложения есть на странице продукта.
news-new-key = Новый ключ:
news-granted = Выдано.
news-granted-again = Этот тариф у клиента уже был, поэтому лицензия продлена.
news-granted-account = Выдано новому аккаунту. Передайте клиенту эту ссылку для установки пароля. Она одноразовая и действует три дня:
news-password-link = Передайте клиенту эту ссылку для установки пароля. Она одноразовая и действует три дня:
news-end-changed = Теперь она действует { $validity }. Новых файлов в очереди: { $files }.
news-edited = Сохранено. Новых файлов в очереди: { $files }.
news-unchanged = Ничего не изменилось.
news-state = Статус лицензии: { $status }.
news-state-offline = { news-state } Уже выданные файлы работают офлайн до { $end } UTC.
news-key-replaced = Ключ заменён. Сохранено мест: { $kept } из { $taken }.
news-seat-released = Место свободно.
news-attached = Домен { $domain } привязан.
news-quota-reset = Все переносы мест и смены доменов снова доступны.
news-refund = Возврат заказан. Дни спишутся, когда Telegram вернёт звёзды.
news-email-changed = Адрес изменён. Пароль и сеансы сохранены.
news-unlinked = Аккаунт отвязан от Telegram.
news-disabled = Аккаунт отключён, все его сеансы завершены.
news-enabled = В аккаунт снова можно войти.
news-banned = Доступ к боту закрыт. Лицензии действуют, пока вы их не отзовёте.
news-unbanned = Клиент снова может пользоваться ботом.
news-blocked = Заблокировано. Ни пробных, ни платных файлов оно не получит.
news-unblocked = Разблокировано. Правила пробного периода действуют, если не выдать его вручную.
news-trial-sent = Пробная лицензия отправлена.
news-trial-allowed = Оно получит пробный период при следующем запросе.
news-retry = Бот попробует снова. При неудаче сообщение вернётся сюда.
news-was-first = Это уже решил(а) { $admin }.
news-approved = Одобрено.
news-approved-key = Одобрено. Клиента нет в Telegram; его ключ:
news-declined = Отклонено.
news-closed = Закрыто.
news-sent = Отправлено. Обращение останется здесь, пока его не решат или не закроют.
news-terms-applied = Лицензии получили новые условия.
news-terms-begun = Начато. Остальные обновятся за несколько минут.

## Why an action was refused. The English is that of licensing/messages/refusal_causes.py.

not-done = Не выполнено: { $cause }.
cause-app-mismatch = ID приложения { $app_id } нет в app_ids продукта
cause-product-not-found = в каталоге нет продукта { $asked }; есть: { $known }
cause-plan-not-found = в каталоге нет тарифа { $asked }; у продукта есть: { $known }
cause-invalid-license = такой лицензии нет
cause-license-revoked = лицензия отозвана
cause-license-suspended = лицензия приостановлена
cause-license-expired = лицензия истекла или отменена
cause-license-is-lifetime = лицензия бессрочная; чтобы задать срок, укажите дату
cause-max-activations = все места лицензии заняты ({ $seats })
cause-device-blocked = устройство заблокировано
cause-dongle-needed = тарифу нужен USB-ключ, а в hardware id его нет или их несколько
cause-invalid-email = { $asked } — не адрес почты
cause-not-linked = аккаунт не привязан к Telegram
cause-account-exists = аккаунт для { $email } уже есть
cause-not-found = по запросу { $asked } ничего не найдено
cause-invalid-domain = { $asked } — не домен или маска на целую публичную зону
cause-device-mismatch = это место уже свободно
cause-already-refunded = этот платёж уже возвращён
cause-license-refunded = за лицензию вернули деньги, и дней в ней не осталось; выдайте новую
cause-invalid-edit = { $field } — { $cause }
cause-offer-changed = после предпросмотра тариф изменился; посмотрите ещё раз
cause-edited-meanwhile = кто-то тем временем изменил «{ $field }»; посмотрите ещё раз
cause-payer-erased = данные плательщика удалены; для возврата он должен написать боту
cause-refund-under-way = клиенту идёт возврат; повторите, когда он завершится
cause-is-admin = это аккаунт админа
cause-new-request-needed = сначала клиент должен прислать новый запрос
cause-wrong-state = статус лицензии — { $status }
cause-invalid-term = { $asked } — не срок; укажите 30d, 2w, 6m, 1y, -5d, будущую дату или lifetime

## What a check says of a field or a token. The English must be the check's own words, on one line.

why-required = нужно заполнить
why-integer = нужно целое число
why-number = нужно число
why-at-least = нужно не меньше { $n }
why-at-most = нужно не больше { $n }
why-too-long = символов должно быть не больше { $n }
why-pattern = нужен формат { $n }
why-url = адрес должен начинаться с https://
why-app-link = нужен адрес вида { $n }
why-app-link-slot = { $n } должно стоять один раз, после #
why-subscription = для подписки нужны срок 30 дней и цена до 10000 звёзд
why-free-trial = { $n }: у пробного тарифа не может быть цены; назовите платный иначе
why-feature-and-limit = { $n } — и функция, и лимит; оставьте одно
why-feature-or-limit = { $n } не может быть и функцией, и лимитом
why-short-name = нужно до 24 строчных латинских букв, цифр, «_» или одиночных «-»
why-no-short-name = укажите его латиницей
why-taken = уже занято
why-only-product = он единственный; сначала опишите другой
why-has-licenses = перестанут работать лицензии: { $n }. Сначала отзовите их
why-unwritable = не удаётся записать: { $n }
why-trial-or-paid = пробную лицензию нельзя сделать платной и наоборот; выдайте новую
why-no-owner = { $n } — не адрес почты, не известное @имя и не Telegram ID
why-wrong-token = Telegram не принимает этот токен; скопируйте его у @BotFather ещё раз
why-no-token = это не токен бота; @BotFather выдаёт токен вида 123456:AAH…
why-telegram-away = Telegram недоступен ({ $n }); см. TELEGRAM_PROXY
why-has-bot = бот уже подключён
why-env-unwritable = не удаётся записать .env ({ $n }); задайте BOT_TOKEN
matter-sale = Оплата картой
via-shop = Магазин
cause-refund-in-shop = верните { $charge } в { $shop }, и лицензия изменится сама
case-no-buyer = Пока неизвестен. Если одобрить сейчас, ключ придётся передать вам.
label-amount = Сумма
label-shop-ids = Id в магазине
label-tries = Попыток
label-next-try = Следующая попытка
hint-shop-ids = Платёжные ссылки и цены этого тарифа в Stripe или Paddle: plink_…, price_…, pri_…
figure-by-card = Картой, { $currency }
figure-card-refunded = За вычетом возвратов и споров на { $amount }
payment-partly = возвращено { $amount }
status-dispute-open = оспорен
status-dispute-lost = спор проигран
status-delivered = доставлено
status-waiting = ожидает
status-failed = не доставлено
page-webhooks = Вебхуки
webhooks-off = Задайте EVENTS_URL и EVENTS_SECRET, и ваши системы будут узнавать о событиях с лицензиями и платежами.
webhooks-kept = Доставленные события видны три дня, недоставленные — тридцать.
none-webhooks = В последнее время событий не было.
send-again = Отправить снова
news-event-queued = Сейчас будет отправлено снова.
export-data = Выгрузить данные
erase = Стереть
erase-revoke = Отозвать и лицензии
confirm-erase = Стереть имя, адреса и сообщения клиента? Отменить это нельзя. Платежи останутся в учёте.
news-erased = Стёрто. В старых резервных копиях данные остаются.
valid-with-updates = бессрочно, обновления до { $end }
seats-float = плавающие, каждое на { $minutes } мин после последней проверки
label-lease-until = Аренда до
label-lease-minutes = Аренда, минут
label-updates-days = Дней обновлений
label-renewal-stars = Звёзд за продление обновлений
hint-lease-minutes = Делает места плавающими: каждое держится столько после последней проверки.
hint-updates-days = Для бессрочного тарифа: сколько он покрывает новые версии.
hint-renewal-stars = Сколько владелец платит за новые обновления. Если пусто — полную цену.
cause-online-only = её места плавающие, поэтому офлайн-файла нет; приложение активируется онлайн
