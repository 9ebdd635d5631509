package licensedesk

import (
	"sync"
	"time"
)

// The desk counts all of a server's requests together. Without a limit here, a stranger at the
// login form could use up the allowance that the background checks need.
const attemptsPerMinute = 10

// rateLimit counts attempts in windows of a minute. Its zero value is ready.
type rateLimit struct {
	mutex    sync.Mutex
	start    time.Time
	attempts int
}

func (l *rateLimit) allows(now time.Time) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if now.Sub(l.start).Abs() >= time.Minute {
		l.start, l.attempts = now, 0
	}
	l.attempts++
	return l.attempts <= attemptsPerMinute
}
