package hardware

import (
	"regexp"
	"strings"
	"unicode"
)

// These are compared with a value's letters and digits alone, in lower case.
var placeholders = regexp.MustCompile(`^(?:` + strings.Join([]string{
	`tobefilled.*|(tobeset|fill(ed)?)byoem|default(string)?`,
	`not(specified|available|applicable|present|settable|defined|found)`,
	`(system|chassis|oem|enter|(base|main|mother|type\d+)?board)?serial(numb(er)?)?\d?`,
	`(no|chassis)?asset(tag|information)`,
	`none|null|na|oem|unknow(n.*)?|invalid|empty|uninitialized|standard`,
	`unavailable|error|eval|.*denied`,
	`0?1234567(8(9(0|abcdef?|012)?)?)?|123456?|0123456789ab|123456789000|12345678901234567|0+1`,
	`(bsn|sys|mb|[cps]?sn|atn|asset|eeepc)123456789\d*|sn12345|sys9876543210`,
	`qm0000\d`,    // QEMU's disks
	`91wtx00xpxx`, // a model's number
	// The UUIDs of countless boards:
	`03000200040005000006000700080009|00020003000400050006000700080009`,
	`123456781234567890abcddeefaabbcc|(01){16}`,
}, "|") + `)$`)

// isPlaceholder reports whether firmware or a tool wrote the value in place of a serial.
func isPlaceholder(value string) bool {
	var plain []rune
	for _, r := range strings.ToLower(value) {
		if unicode.IsLetter(r) || unicode.IsNumber(r) {
			plain = append(plain, r)
		}
	}
	if len(plain) < 3 {
		return true
	}
	isFiller := strings.Trim(string(plain), string(plain[0])) == ""
	return isFiller || placeholders.MatchString(string(plain))
}
