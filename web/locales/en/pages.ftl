### Pages that customers see. Texts are HTML.

language = Language

## When a page cannot be shown

trouble-title = That didn't work
trouble-link = This link has been used or has run out. Please ask for a new one.
trouble-not-found = There is no page at this address.
trouble-too-large = That file is too large. Go back and choose another.
trouble-too-often = That's a lot of tries in a short time. Please wait ten minutes and try again.
trouble-form = The form was incomplete or out of date. Go back, reload the page and try again.
trouble-other = Something went wrong on our side. Please try again in a minute.

## Setting a password

password-title = Choose a password
password-email = Account
password-new = New password ({ $least } characters or more)
password-again = The same again
password-save = Save the password
password-differs = The two passwords differ. Please type them again.
password-length = A password needs from { $least } to { $most } characters.
password-set-title = Your password is set
password-set = You can now log in to the app as <b>{ $email }</b>.
password-telegram = Would you like a reminder in Telegram before your subscription ends?
password-link-telegram = Link my Telegram
