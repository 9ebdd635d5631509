role = { $role ->
    [owner] Owner
    [support] Support
   *[viewer] Viewer
}
menu-staff = The staff and their roles
usage-staff = For example: <code>/staff add ACCOUNT support</code> invites somebody or changes their role, and <code>/staff remove ACCOUNT</code> removes them. ACCOUNT is a @username, a Telegram id or an e-mail address.
    An <code>owner</code> does everything. <code>support</code> answers customers, releases seats, unblocks devices and adds up to 30 days. A <code>viewer</code> reads figures and lists. Only owners see whole keys.
staff-line = • { $person }: { role }{ $source ->
    [none] {" "}(invited)
    [settings] {" "}(ADMIN_IDS)
   *[other] {""}
}
admin-staff-which-role = Which role should { $person } have?
admin-staff-added = { $person }: { role }.{ $link ->
    [none] {""}
   *[other] {" "}I can't write to them, so please pass this link on. It works once, for three days: { $link }
}
admin-staff-removed = { $person } is no longer on the staff.
button-staff-remove = Remove from the staff
button-sales = { $hears ->
    [yes] Stop telling me of each sale
   *[no] Tell me of each sale
}
admin-sales-heard = { $wanted ->
    [yes] I'll tell you of each sale.
   *[no] I won't tell you of each sale.
}
notice-sale = 💰 { $amount } from { $customer }, for <b>{ license-title }</b>.
notice-role = { $role ->
    [none] You are no longer on this desk's staff.
   *[other] Your role on this desk is now: { role }. /help lists your commands.
}
mail-role = { $role ->
    [none] You are no longer on the staff of { $vendor }'s license desk.
   *[other] Your role on { $vendor }'s license desk is now: { role }. This link works once, for three days; after that, the panel mails you a new one.
        <a href="{ $link }">Sign in to the panel</a>
}
notice-panel-link = This link works once, for 30 minutes.
    <a href="{ $link }">Sign in to the panel</a>
mail-part-panel = <a href="{ $panel }">Open the panel</a>
mail-part-conversation = <a href="{ $conversation }">Read the conversation, and write back</a>
mail-part-is-file-missing = A file came with this message, and could not be attached. Look for it in the conversation.
button-seen = Mark as seen
admin-alert-seen = Marked as seen. Alerts left in the /panel: { $count }.
button-read-all = Whole conversation
admin-earlier-remarks = Earlier messages, which are in the /panel: { $count }.
admin-case-has-news = The customer has written again, so the case stays open.
admin-answer-kept = I can't reach this customer by chat or by mail. Your answer is kept in the conversation, which they can read in the portal.
case-answer = › { $author }{ $delivery ->
    [failed] {" "}(not delivered)
    [waiting] {" "}(on its way)
   *[delivered] {""}
}:
refused-forbidden = { $days ->
    [none] Your role ({ role }) doesn't allow this. Please ask an owner.
   *[other] Support can add up to 30 days a year to a license. Days left for this one: { $days }. For any other change, please ask an owner.
}
refused-last-owner = That is the desk's only owner. Add another first.
refused-in-admin-ids = That owner is named in ADMIN_IDS. Take them out there, and restart the desk.
