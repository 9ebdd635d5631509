### Model-translated from the English file of the same name.

button-team = Команда
team-of = <b>{ license-title }</b>
    Участников: { $count }. У каждого свой ключ, который занимает места в этой лицензии. Если кто-то уходит, удалите его: ключ перестанет работать, а места освободятся.
button-add-member = Добавить участника
member-prompt = Пришлите имя участника.{ $by_mail ->
    [yes] {" "}Добавьте адрес почты, и я отправлю туда ключ: <code>Анна Ли ann@example.com</code>
   *[no] {""}
}
member-line = • <b>{ $name }</b>: { $devices ->
    [none] мест нет
   *[other] { $devices }
}
member-key = Ключ для { $name }, передайте его: <code>{ $key }</code>{ $link ->
    [none] {""}
   *[other] {"\u000A"}{ $link }
}
button-remove-member = Удалить
button-remove-sure = Да, удалить
member-remove-sure = Удалить <b>{ $name }</b>? Ключ сразу перестанет работать, а места освободятся. Переносы не тратятся.
member-removed = <b>{ $name }</b> больше не в команде, ключ не работает.{ $withheld ->
    [0] {""}
   *[other] {" "}Пока остаются занятыми мест: { $withheld }. На многих прежних устройствах файлы ещё действуют, поэтому место освободится, когда истечёт его файл или когда это одобрит продавец.
}
seat-of-member = {" "}({ $name }{ $withheld ->
    [yes] , удалён
   *[no] {""}
})
key-member = Это ваш ключ в командной лицензии <b>{ license-title }</b>, она действует { validity }
notice-member-added = Вас добавили в командную лицензию <b>{ license-title }</b>. Ваш ключ: <code>{ $key }</code>. Отправьте его сюда, чтобы получать файлы лицензии.
notice-member-removed = Вы больше не участник командной лицензии <b>{ license-title }</b>, и ваш ключ не работает. Если это ошибка, обратитесь к владельцу лицензии.
