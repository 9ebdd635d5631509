package licensedesk

import (
	"crypto/ed25519"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// A token's purpose is the typ in its header.
const (
	licenseToken     = "ld-license+jwt"
	accessToken      = "ld-access+jwt"
	revocationsToken = "ld-revocations+jwt"
)

var (
	// Unlike encoding/pem, this reads a key that is indented in source code or joined into one line.
	pemBlock   = regexp.MustCompile(`-----BEGIN PUBLIC KEY-----([^-]*)-----END PUBLIC KEY-----`)
	tokenShape = regexp.MustCompile(`^[\w-]+\.[\w-]+\.[\w-]+$`)

	errPublicKey = errors.New("PublicKey must be an Ed25519 key in PEM, as from: license-desk keys public desk")
)

// pinnedKeys are the desk's public keys. Any is believed, and the desk is asked to use the first.
type pinnedKeys struct {
	product string
	firstID string
	keys    []ed25519.PublicKey
}

type tokenHeader struct {
	Algorithm string `json:"alg"`
	Purpose   string `json:"typ"`
	KeyID     string `json:"kid"`
}

func pinKeys(pems, product string) (*pinnedKeys, error) {
	pinned := &pinnedKeys{product: product}
	for _, block := range pemBlock.FindAllStringSubmatch(pems, -1) {
		der, decodeErr := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(block[1]), ""))
		parsed, parseErr := x509.ParsePKIXPublicKey(der)
		key, isEd25519 := parsed.(ed25519.PublicKey)
		if decodeErr != nil || parseErr != nil || !isEd25519 {
			return nil, errPublicKey
		}
		if pinned.firstID == "" {
			pinned.firstID = sha256Hex(der)[:16]
		}
		pinned.keys = append(pinned.keys, key)
	}
	if len(pinned.keys) == 0 {
		return nil, errPublicKey
	}
	return pinned, nil
}

// signed reports whether a pinned key made the signature over these lines.
func (p *pinnedKeys) signed(signature string, lines ...string) bool {
	raw, err := base64.RawURLEncoding.DecodeString(signature)
	message := []byte(strings.Join(lines, "\n"))
	return err == nil && slices.ContainsFunc(p.keys, func(key ed25519.PublicKey) bool {
		return ed25519.Verify(key, message, raw)
	})
}

// read fills in the claims of this product's token for that purpose, or returns a
// [*NotLicensedError]. Whether the token has run out is the caller's to judge.
func (p *pinnedKeys) read(token, purpose string, claims any) error {
	if !tokenShape.MatchString(token) {
		return &NotLicensedError{Damaged}
	}
	// The signature comes first, so that nothing but the desk's own JSON is ever parsed.
	parts := strings.Split(token, ".")
	if !p.signed(parts[2], parts[0]+"."+parts[1]) {
		return &NotLicensedError{BadSignature}
	}
	var header tokenHeader
	var audience struct {
		Product string `json:"aud"`
	}
	isWhole := decodePart(parts[0], &header) && decodePart(parts[1], &audience) && decodePart(parts[1], claims)
	if !isWhole || header.Algorithm != "EdDSA" || header.Purpose != purpose {
		return &NotLicensedError{Damaged}
	}
	if audience.Product != p.product {
		return &NotLicensedError{WrongProduct}
	}
	return nil
}

// isByFirst reports whether the first key signed a token that has been read.
func (p *pinnedKeys) isByFirst(token string) bool {
	var header tokenHeader
	part, _, _ := strings.Cut(token, ".")
	return decodePart(part, &header) && header.KeyID == p.firstID
}

func decodePart(part string, into any) bool {
	raw, err := base64.RawURLEncoding.DecodeString(part)
	return err == nil && json.Unmarshal(raw, into) == nil
}

func sha256Hex(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
