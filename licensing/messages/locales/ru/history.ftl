### История словами.

case = { $matter ->
    [request] Запрос лицензии
    [claim] Заявка на ключ
    [move] Перенос места
    [block] Блокировка
    [question] Вопрос
    [sale] Оплата картой
    [payment] Платёж без счёта
   *[appeal] Апелляция
}: { $step ->
    [queued] передано администраторам
    [continued] новое сообщение
    [approved] одобрено
    [closed] закрыто
   *[declined] отклонено
}

reason-same-hardware = на этом же оборудовании уже был пробный период под другим хешем
reason-same-account = у этого аккаунта уже были пробные периоды на других устройствах: { $n }
reason-cooldown = пробный период этого аккаунта закончился менее { $n } дн. назад
reason-same-network = из этой сети пробный период начали и другие устройства: { $n }
reason-payment = платёж { $n }
reason-refund = возврат платежа { $n }
reason-plan-change = смена тарифа по платежу { $n }
reason-second-key = второй ключ { $n }
reason-granted-again = выдана повторно
reason-edited = изменена
reason-undone = отменено
reason-appeal = по апелляции
reason-appeal-after-refund = по апелляции, после возврата
reason-refunded = деньги возвращены
reason-has-days = снова есть оплаченные дни
reason-token-reused = токен обновления использован повторно
reason-not-honoured = не принят: { $n }

event-account-created = Учётная запись создана
event-account-disabled = Учётная запись отключена
event-account-enabled = Учётная запись включена
event-account-linked = Почта привязана к Telegram
event-account-unlinked = Почта отвязана от Telegram
event-admin-added = Назначен администратором
event-admin-removed = Больше не администратор
event-answered = Администратор написал клиенту
event-api-key-created = Создан API-ключ
event-api-key-deleted = API-ключ удалён
event-banned = Клиент забанен
event-unbanned = Бан снят
event-blocked = Устройство заблокировано
event-unblocked = Устройство разблокировано
event-catalog-edited = Каталог изменён
event-catalog-reloaded = Каталог перечитан
event-domain-attached = Привязан домен
event-domain-changed = Домен заменён
event-edited = Лицензия изменена
event-email-changed = Адрес почты изменён
event-exported = Данные выгружены
event-extended = Дата окончания изменена
event-fingerprint-cleared = Отпечаток домена сброшен
event-granted = Лицензия выдана
event-granted-to-address = Выдана на адрес почты
event-imported = Лицензия импортирована
event-key-imported = Импортирован ключ подписи
event-key-rotated = Создан новый ключ подписи
event-key-replaced = Ключ заменён
event-key-shown = Ключ прислал не владелец
event-login-ended = Сеанс завершён
event-login-flagged = Сеанс использован из другой сети
event-many-networks = Ключ использован из многих сетей
event-owner-changed = У лицензии новый владелец
event-paid = Получен платёж
event-password-reset = Пароль сброшен
event-password-set = Пароль задан
event-quota-reset = Лимит переносов сброшен
event-redeemed = Ключ активирован
event-refund-failed = Возврат не удался
event-refund-ordered = Запрошен возврат
event-refunded = Платёж возвращён
event-reminded = Напоминание доставлено
event-renewal-stop-ordered = Запрошена остановка подписки
event-renewal-stopped = Подписка остановлена
event-renewal-stop-failed = Не удалось остановить подписку
event-seat-taken = Устройство заняло место
event-seat-moved = Место перенесено
event-seat-freed = Место освобождено
event-seat-renamed = Устройство переименовано
event-signed-in = Администратор вошёл в панель
event-terms-applied = Применены новые условия тарифа
event-terms-changed = Условия изменены
event-token-created = Создан токен админского API
event-token-revoked = Токен админского API отозван
event-trial-allowed = Разрешён новый пробный период
event-trial-refused = В пробном периоде отказано
event-trial-started = Начался пробный период
event-undelivered = Сообщение не доставлено
event-update-retried = Отложенное сообщение обработано повторно
event-revoked = Лицензия отозвана
event-suspended = Лицензия приостановлена
event-cancelled = Лицензия отменена
event-resumed = Лицензия восстановлена
event-hold-lifted = Одно ограничение снято, другое остаётся
event-unknown-app-id = Пришёл запрос с неизвестным id приложения
event-unknown-pinned-key = В программе зашит неизвестный открытый ключ
event-erased = Данные клиента стёрты
reason-corrected = исправлена импортом
event-mailed = Отправлено письмо
event-event-resent = Событие вебхука поставлено в очередь снова
event-partly-refunded = Платёж возвращён частично
event-dispute-open = Платёж оспорен
event-dispute-won = Спор выигран
event-dispute-lost = Спор проигран
reason-card-dispute = спор по карте
reason-dispute-won = спор по платежу { $n } выигран
event-updates-moved = Срок обновлений изменён
unnamed-device = Устройство { $number }{ $day ->
    [none] {""}
   *[other] , добавлено { $day }
}
event-member-added = Добавлен участник
event-member-removed = Участник удалён
event-key-sent = Ключ отправлен ещё раз
event-trial-flagged = Пробный период выдан, устройство отмечено
event-admin-invited = Сотрудник приглашён
event-role-changed = Роль изменена
