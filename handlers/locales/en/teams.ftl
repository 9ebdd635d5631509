### A team's members and their keys.

button-team = Team
team-of = <b>{ license-title }</b>
    Members: { $count }. Each has a key of their own, which takes seats from this license. When somebody leaves, remove them: their key ends, and their seats come free.
button-add-member = Add a member
member-prompt = Send me their name.{ $by_mail ->
    [yes] {" "}Add their e-mail address, and I'll mail them their key: <code>Ann Lee ann@example.com</code>
   *[no] {""}
}
member-line = • <b>{ $name }</b>: { $devices ->
    [none] no seat
   *[other] { $devices }
}
member-key = The key of { $name }, to pass on: <code>{ $key }</code>{ $link ->
    [none] {""}
   *[other] {"\u000A"}{ $link }
}
button-remove-member = Remove
button-remove-sure = Yes, remove
member-remove-sure = Remove <b>{ $name }</b>? Their key ends at once, and their seats come free. That costs no moves.
member-removed = <b>{ $name }</b> is removed, and their key has ended.{ $withheld ->
    [0] {""}
   *[other] {" "}Seats that stay taken for now: { $withheld }. Many former devices still have a working file, so each seat comes free when its file ends, or when the vendor approves.
}
seat-of-member = {" "}({ $name }{ $withheld ->
    [yes] , removed
   *[no] {""}
})
key-member = This is your key on a team's <b>{ license-title }</b>, valid { validity }.
notice-member-added = You have been added to a team's <b>{ license-title }</b>. Your own key is <code>{ $key }</code>. Send it here to get your license files.
notice-member-removed = You are no longer on the team's <b>{ license-title }</b>, and your key for it has ended. If that is a mistake, ask whoever runs the team.
