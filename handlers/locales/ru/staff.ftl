### Model-translated from the English file of the same name.

role = { $role ->
    [owner] Владелец
    [support] Поддержка
   *[viewer] Наблюдатель
}
menu-staff = Сотрудники и их роли
usage-staff = Например: <code>/staff add АККАУНТ support</code> приглашает сотрудника или меняет его роль, а <code>/staff remove АККАУНТ</code> удаляет его. АККАУНТ — это @username, Telegram id или адрес почты.
    <code>owner</code> может всё. <code>support</code> отвечает клиентам, освобождает места, разблокирует устройства и добавляет до 30 дней. <code>viewer</code> читает показатели и списки. Ключи целиком видят только владельцы.
staff-line = • { $person }: { role }{ $source ->
    [none] {" "}(приглашение отправлено)
    [settings] {" "}(ADMIN_IDS)
   *[other] {""}
}
admin-staff-which-role = Какую роль дать: { $person }?
admin-staff-added = { $person }: { role }.{ $link ->
    [none] {""}
   *[other] {" "}Я не могу им написать, поэтому передайте эту ссылку. Она одноразовая и действует три дня: { $link }
}
admin-staff-removed = { $person } больше не в команде.
button-staff-remove = Убрать из команды
button-sales = { $hears ->
    [yes] Не сообщать о каждой продаже
   *[no] Сообщать о каждой продаже
}
admin-sales-heard = { $wanted ->
    [yes] Буду сообщать вам о каждой продаже.
   *[no] Не буду сообщать вам о каждой продаже.
}
notice-sale = 💰 { $amount } от { $customer } за <b>{ license-title }</b>.
notice-role = { $role ->
    [none] Вы больше не в команде.
   *[other] Ваша роль теперь: { role }. Ваши команды перечислены в /help.
}
mail-role = { $role ->
    [none] Вы больше не в команде { $vendor }.
   *[other] Ваша роль в команде { $vendor } теперь: { role }. Ссылка одноразовая и действует три дня; потом панель пришлёт новую.
        <a href="{ $link }">Войти в панель</a>
}
notice-panel-link = Ссылка одноразовая и действует 30 минут.
    <a href="{ $link }">Войти в панель</a>
mail-part-panel = <a href="{ $panel }">Открыть панель</a>
mail-part-conversation = <a href="{ $conversation }">Прочитать переписку и ответить</a>
mail-part-is-file-missing = К сообщению прилагался файл, но вложить его не удалось. Поищите его в переписке.
button-seen = Просмотрено
admin-alert-seen = Отмечено. Оповещений в /panel осталось: { $count }.
button-read-all = Вся переписка
admin-earlier-remarks = Более ранних сообщений (они в /panel): { $count }.
admin-case-has-news = Клиент написал снова, поэтому обращение остаётся открытым.
admin-answer-kept = Я не могу связаться с клиентом ни в чате, ни по почте. Ваш ответ сохранён в переписке, которую он может прочитать в личном кабинете.
case-answer = › { $author }{ $delivery ->
    [failed] {" "}(не доставлено)
    [waiting] {" "}(отправляется)
   *[delivered] {""}
}:
refused-forbidden = { $days ->
    [none] Ваша роль ({ role }) этого не позволяет. Обратитесь к владельцу.
   *[other] Поддержка может добавить лицензии до 30 дней в год. Для этой осталось дней: { $days }. За другими изменениями обратитесь к владельцу.
}
refused-last-owner = Это единственный владелец. Сначала добавьте другого.
refused-in-admin-ids = Этот владелец указан в ADMIN_IDS. Уберите его оттуда и перезапустите сервер.
