package licensedesk

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

const credentials = `{"email": "eve@example.com", "password": "secret"}`

// ask returns the HTTP status and the JSON body. The headers come as names and values in turn.
func ask(handler http.Handler, method, route, body string, headers ...string) (int, map[string]any) {
	request := httptest.NewRequest(method, "/any/prefix/"+route, strings.NewReader(body))
	request.Header.Set("Content-Type", "application/json; charset=utf-8")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, request)
	var answer map[string]any
	json.Unmarshal(recorder.Body.Bytes(), &answer)
	return recorder.Code, answer
}

func locked(t *testing.T) Config {
	config := licensed(t)
	config.Dir = t.TempDir()
	return config
}

func TestTheHandlerRefusesBadRequests(t *testing.T) {
	client := open(t, locked(t))
	for _, each := range []struct {
		status              int
		code                string
		method, route, body string
		headers             []string
	}{
		{404, "NOT_FOUND", "GET", "other", "", nil},
		{405, "METHOD_NOT_ALLOWED", "GET", "login", "", nil},
		{415, "NOT_JSON", "POST", "login", credentials, []string{"Content-Type", "text/plain"}},
		{403, "CROSS_ORIGIN", "POST", "login", credentials, []string{"Sec-Fetch-Site", "same-site"}},
		{403, "CROSS_ORIGIN", "POST", "login", credentials, []string{"Origin", "https://other.invalid"}},
		{413, "PAYLOAD_TOO_LARGE", "POST", "login", strings.Repeat(" ", maxForm) + credentials, nil},
		{422, "VALIDATION_FAILED", "POST", "login", credentials + "{}", nil},
		{422, "VALIDATION_FAILED", "POST", "login", `{"email": 1, "password": "secret"}`, nil},
		{422, "VALIDATION_FAILED", "POST", "login", `null`, nil},
		{422, "VALIDATION_FAILED", "POST", "activate", `{"key": " "}`, nil},
		{422, "DAMAGED", "POST", "install", `{"license": "secret"}`, nil},
		{403, "NOT_ALLOWED", "POST", "logout", "", nil},
		{409, "NO_DESK", "POST", "login", credentials, nil},
	} {
		status, answer := ask(client.Handler(HandlerOptions{}), each.method, each.route, each.body, each.headers...)
		if status != each.status || answer["error_code"] != each.code || strings.Contains(answer["message"].(string), "secret") {
			t.Errorf("%s %s got %d %v, want %s", each.method, each.route, status, answer, each.code)
		}
	}
}

func TestAStrangerCannotChangeAPaidLicense(t *testing.T) {
	handler := open(t, licensed(t)).Handler(HandlerOptions{})
	for route, method := range methods {
		status, _ := ask(handler, method, route, `{"email": "Алиса", "password": "x", "key": "x"}`)
		if isHarmless := route == "status" || route == "check"; (status == 403) == isHarmless {
			t.Errorf("%s got %d", route, status)
		}
	}
}

func TestOnlyAnAdminActsOrSeesTheCustomer(t *testing.T) {
	options := HandlerOptions{IsAdmin: func(r *http.Request) bool { return r.Header.Get("Admin") != "" }}
	if status, _ := ask(open(t, locked(t)).Handler(options), "POST", "login", credentials); status != 403 {
		t.Errorf("a stranger's login got %d", status)
	}
	handler := open(t, licensed(t)).Handler(options)
	if _, answer := ask(handler, "GET", "status", ""); answer["valid"] != true || answer["customer"] != nil || answer["license_id"] != nil {
		t.Errorf("a stranger sees %v", answer)
	}
	if _, answer := ask(handler, "POST", "logout", "", "Admin", "yes"); answer["customer"] != "Алиса" {
		t.Errorf("an admin sees %v", answer)
	}
}

func TestAttemptsAreLimitedByTheMinute(t *testing.T) {
	config := locked(t)
	now := config.Now()
	config.Now = func() time.Time { return now }
	handler := open(t, config).Handler(HandlerOptions{})
	for range 2 {
		for attempt := 1; attempt <= 12; attempt++ {
			if status, _ := ask(handler, "POST", "login", credentials); (status == 429) != (attempt > 10) {
				t.Fatalf("attempt %d got %d", attempt, status)
			}
		}
		now = now.Add(time.Minute)
	}
}

func TestTheMiddlewareTellsALockFromAMissingFeature(t *testing.T) {
	for _, each := range []struct {
		config  Config
		feature string
		status  int
	}{{locked(t), "export", 401}, {licensed(t), "sync", 403}, {licensed(t), "export", 404}} {
		guarded := open(t, each.config).Middleware(each.feature)(http.NotFoundHandler())
		if status, answer := ask(guarded, "GET", "", ""); status != each.status {
			t.Errorf("got %d %v, want %d", status, answer, each.status)
		}
	}
}
