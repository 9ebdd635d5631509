### A customer's licenses: the list, moves, appeals, reminders, and news of what admins did.

status = { $status ->
    [active] active
    [unused] unused
    [expired] ended
    [suspended] on hold
    [cancelled] cancelled
   *[revoked] revoked
}

## /licenses

licenses-none = You have no licenses yet. Share a license request from the app with me, or send me a key.
licenses-choose = Choose one to get its files.
license-summary = <b>{ license-title }</b>: { $status ->
    [active] valid { validity }
    [expired] ended on { $ends_at }
   *[other] { status }
}
license-key = Key: <code>{ $key }</code>
license-seats = Devices: { $used } of { $seats }
license-seat = • <code>{ $device }</code>, since { $taken_at }
button-send-file = Send the file for { $device }
button-all-licenses = ‹ All licenses

## Moving a seat

move-which = This device can take over from an old one. Which do you no longer use?
button-move = Replace { $device }
button-ask-team = Ask the team to move it
move-done = Done: the seat now belongs to <code>{ $device }</code>.

## Appeals

button-appeal = Appeal
button-reply = Reply
appeal-prompt = Tell me in one message what happened, and I'll pass it to the team.
appeal-sent = I've passed that to the team. Their answer will come here.
notice-answered =
    The team writes:
    <blockquote>{ $message }</blockquote>
notice-approved = { $matter ->
    [request] Good news: your request for { $product } has been approved.
    [claim] The team has confirmed that the { $product } license is yours. See /licenses.
    [move] The team has approved the move.
    [block] The team has lifted the block on your device.
   *[appeal] The team has accepted your appeal.
}
notice-declined = { $matter ->
    [request] Sorry, your request for { $product } was declined.
    [claim] Sorry, the team couldn't confirm that the { $product } license is yours.
    [move] Sorry, the team declined the move.
   *[appeal] Sorry, the team has looked at your appeal and the decision stands.
}

## Reminders

notice-reminder = Your <b>{ license-title }</b> ends in { $days ->
    [one] { $days } day
   *[other] { $days } days
}, on { $ends_at }.
notice-ended = Your <b>{ license-title }</b> ended on { $ends_at }{ grace }.
button-renew = { $trial ->
    [yes] See plans
   *[no] Renew
}
button-mute = { $muted ->
    [yes] Turn reminders on
   *[no] Mute reminders
}
reminders-set = { $muted ->
    [yes] I won't remind you when a license is about to end.
   *[no] I'll remind you before a license ends.
}

## What an admin did

notice-granted = You have been given <b>{ license-title }</b>, valid { validity }.
notice-extended = Your <b>{ license-title }</b> has been extended. It is now valid { validity }.
notice-shortened = The term of your <b>{ license-title }</b> has changed. It is now valid { validity }.
notice-terms-changed = The terms of your <b>{ license-title }</b> have changed. Devices that it covers: { $seats }.
notice-owner-changed = Your <b>{ license-title }</b> now belongs to another account. If that is a mistake, write to the team with /paysupport.
notice-revoked = Your <b>{ license-title }</b> has been revoked.
notice-suspended = Your <b>{ license-title }</b> has been put on hold.
notice-cancelled = Your <b>{ license-title }</b> has been cancelled.
notice-resumed = Your <b>{ license-title }</b> has been restored. See /licenses.
notice-key-replaced = Your <b>{ license-title }</b> has a new key: <code>{ $key }</code>. The old key no longer works; your devices keep their seats.
notice-seat-freed = <code>{ $device }</code> no longer has a seat on your <b>{ license-title }</b>.
notice-blocked = Your device <code>{ $device }</code> has been blocked from { $product } licenses.
notice-unblocked = Your device <code>{ $device }</code> is no longer blocked from { $product } licenses.
notice-banned = The team has closed this bot to your account.
notice-unbanned = Your account can use this bot again.
license-device = • <b>{ $device }</b>, last seen { $seen_at }
button-rename = Rename { $device }
rename-prompt = Send me a name for <b>{ $device }</b>, such as “Work laptop”.
renamed = It is now called <b>{ $device }</b>.
license-floats = The seats float: each comes free { $minutes } min after its app was last open.
notice-reminder-updates = Updates for your <b>{ license-title }</b> end on { $updates_end_at }. The versions released until then work for good.
notice-ended-updates = Updates for your <b>{ license-title }</b> ended on { $updates_end_at }. The versions released until then work for good; renew to get newer ones.
for-life = { $updates_end_at ->
    [none] for life
   *[other] for life, with updates until { $updates_end_at }
}
