### Greetings, keys and license files.
### Texts are Telegram HTML. A flag arrives as "yes" or "no", and a missing value as "none".

## Parts that other messages are built from

license-title = { $trial ->
    [yes] { $product } trial
   *[no] { $product } ({ $plan })
}
validity = { $unused_days ->
    [none] { $ends_at ->
        [none] { for-life }
       *[other] until { $ends_at }{ grace }
    }
    [one] for { $unused_days } day from first use
   *[other] for { $unused_days } days from first use
}
grace = { $grace_ends_at ->
    [none] {""}
   *[other] , and still works until { $grace_ends_at }
}
support = Questions? Write to { $support }.

## Greetings

welcome =
    Hello! I hand out licenses for { $products }.

    Make a license request in the app and share that file with me. If you have a license key, send it too.
help =
    <b>To get your license</b>
    1. In the app, make a license request. It is a small file: a .mlr, or hardware-id.txt.
    2. Share that file to this chat.
    3. Import the file that I send back.

    Have a key? Send it here, before or after the file.

    /licenses: your licenses, devices and files
    /buy: plans and prices
    /support: write to the team
    /language: change the language
not-understood = I can read a license request file from the app, or a license key. Send me either, or see /help.
unknown-command = I don't know that command. See /help for what I can do.
stale-button = That button no longer works. See /help for what I can do.
private-only = Licenses are private, so please write to me in a direct chat.
set-aside = Sorry, I couldn't handle that message. Please send it once more.
language-which = Which language would you like?
language-chosen = I'll write in English from now on.

menu-start = Get a license
menu-licenses = My licenses
menu-buy = Plans and prices
menu-terms = Terms of sale
menu-paysupport = Help with a payment
menu-language = Change the language
menu-help = How it works

## Keys

key-yours = Thank you! <b>{ license-title }</b> is now yours, { validity }.
key-extended = Thank you! This key has extended your <b>{ license-title }</b>. It now runs { validity }.
key-already-yours = This key is already yours: <b>{ license-title }</b>, valid { validity }.
key-shared = This key for <b>{ license-title }</b> belongs to another account. You can use a free seat on it, and its owner will be told.
key-claimed = This key for <b>{ license-title }</b> is already in use, so I've asked the team to confirm that it is yours. Meanwhile you can use its free seats.
key-which = You already have <b>{ license-title }</b>. What is this key for? If it adds time, whoever else has the key can use your license too.
key-kept-apart = This key is a second <b>{ license-title }</b>. Its term starts when you send me a request from the other device, or enter the key there.
button-key-extend = Add more time to my license
button-key-apart = A second license, for another device
button-claim = It's mine: ask the team
notice-request-needed = Now make a license request in { $product } and share that file with me. I'll answer with your license file.

## Files

notice-file =
    { $occasion ->
        [fresh] Here is a fresh file for your device <code>{ $device }</code>: <b>{ license-title }</b>, valid { validity }.
       *[asked] Here is your <b>{ license-title }</b>, valid { validity }.
    }{ $file_ends_at ->
        [none] {""}
       *[other] {" "}This file lasts until { $file_ends_at }; I'll send the next one in good time.
    }

    { $for_kit ->
        [yes] Save this file where the program asks for it, usually beside hardware-id.txt.
       *[no] Save this file, then import it on the app's license screen.
    }
button-open-app = Open in { $product }
notice-seat-taken = A new device, <code>{ $device }</code>, now uses your <b>{ license-title }</b>.

near-command = I don't know that command. Did you mean { $command }?
menu-support = Write to the team
button-support = Ask the team
support-prompt = Write your question, and I'll pass it to the team. Photos and files are welcome.
support-too-often = That's a lot of messages, so I haven't passed this one on. The team has the others; please send it again in ten minutes.
start-button = { $name ->
    [licenses] My licenses
    [buy] Plans and prices
    [support] Ask the team
    [language] Language
    [pending] Pending: { $waiting }
    [find] Customers
    [grant] New key
    [stats] Figures
    [panel] Panel
   *[help] All commands
}
