### Model-translated from the English file of the same name.

portal-device = { $device }
portal-more-seats = { $kind ->
    [sites] Добавить сайты
   *[other] Добавить места
}
portal-more-units = { $renewable ->
    [yes] Продлить и пополнить
   *[no] Купить ещё единицы
}
portal-privacy = Политика конфиденциальности
portal-payments = Платежи
portal-payment = { $purpose ->
    [renewal] Продление
    [updates] Обновления
    [seats] Новые места
    [gift] Подарок
   *[other] Платёж
} #{ $number }, { $paid_at }
portal-payment-refund = { $outcome ->
    [refunded] Возвращён
    [refunding] Возвращается
   *[other] Возвращено { $refunded }
}
portal-gift-key = Ещё не активирован. Ключ для передачи:
portal-team = Команда: { $count }
portal-team-hint = Выдайте каждому свой ключ, а ключ лицензии оставьте себе. Их ключи занимают места в этой лицензии.
portal-member-name = Имя нового участника
portal-member-email = Адрес почты, чтобы отправить ключ (необязательно)
portal-member-add = Добавить участника
portal-member-added = { $name } теперь в команде. Ключ:
portal-member-no-seat = Мест нет
portal-member-remove = Удалить
portal-member-remove-hint = Ключ сразу перестанет работать, а места освободятся. Переносы не тратятся.
portal-member-remove-sure = Удалить участника
portal-member-removed = { $name } больше не в команде, ключ не работает.{ $withheld ->
    [0] {""}
   *[other] {" "}Мест остаётся занято до конца срока файлов или одобрения продавца: { $withheld }.
}
portal-seat-of = { $name }{ $withheld ->
    [yes] , удалён
   *[no] {""}
}
portal-membership = Вы в команде этой лицензии.
portal-refused-member-limit = { $most ->
    [none] Слишком много новых участников за день. Остальных добавьте завтра.
   *[other] В эту лицензию больше нельзя добавить участников.
}
move-declined = Команда отклонила этот перенос. Если он нужен, напишите ей.
