// Package seal encrypts so that only this computer can decrypt, even after a part is swapped.
//
// A random key encrypts the content. That key is stored in one slot for each pair of the
// computer's serials, so any two that are left recover it. The raw serials are used, since their
// hashes are in hardware-id.txt for anyone to read.
package seal

import (
	"bytes"
	"cmp"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"slices"

	"license-desk.invalid/licensedesk/internal/hardware"
)

const (
	magic    = "LDG1"
	keySize  = 32
	slotSize = 12 + keySize + 16 // a nonce, the encrypted key and a tag
	maxSlots = 64
)

var (
	// ErrDamaged is the error for what was never sealed, or has changed since.
	ErrDamaged = errors.New("the content is damaged")
	// ErrNotOurs is the error for what another computer sealed, or serials that cannot be read now.
	ErrNotOurs = errors.New("the content was sealed by another computer")
)

// Box holds the key of one file, and the slots from which that key is recovered.
type Box struct {
	product string
	key     []byte
	slots   [][]byte
}

// NewBox returns a box with a fresh key.
func NewBox(product string) *Box {
	key := make([]byte, keySize)
	rand.Read(key)
	return &Box{product: product, key: key}
}

// Seal encrypts the content for a machine that has an ID. Earlier slots stay, so that a run
// without root does not shut root out, or the reverse.
func (b *Box) Seal(content []byte, machine hardware.Machine) []byte {
	locks := pairsOf(machine)
	if !hardware.TellApart(machine.Serials()) {
		// The license hangs on one serial, so the state may too.
		lone := cmp.Or(append([]string{machine.SystemID, machine.Board, machine.BIOS}, machine.Disks...)...)
		locks = append(locks, []string{lone})
	}
	for _, serials := range locks {
		if b.keyFrom(serials) == nil {
			b.slots = slices.Insert(b.slots, 0, b.slotCipher(serials).Seal(nil, nil, b.key, nil))
		}
	}
	b.slots = b.slots[:min(len(b.slots), maxSlots)]
	head := slices.Concat([]byte(magic), []byte{byte(len(b.slots))}, slices.Concat(b.slots...))
	return slices.Concat(head, newGCM(b.key).Seal(nil, nil, content, head))
}

// Open decrypts what [Box.Seal] made, and returns the box with which to seal it again.
func Open(sealed []byte, machine hardware.Machine, product string) ([]byte, *Box, error) {
	start := len(magic) + 1
	if len(sealed) < start || !bytes.HasPrefix(sealed, []byte(magic)) {
		return nil, nil, ErrDamaged
	}
	end := start + slotSize*int(sealed[len(magic)])
	if len(sealed) < end {
		return nil, nil, ErrDamaged
	}
	box := &Box{product: product, slots: slices.Collect(slices.Chunk(sealed[start:end], slotSize))}
	candidates := pairsOf(machine)
	for _, each := range serialsOf(machine) {
		candidates = append(candidates, []string{each.value})
	}
	for _, serials := range candidates {
		if box.key = box.keyFrom(serials); box.key != nil {
			content, err := newGCM(box.key).Open(nil, nil, sealed[end:], sealed[:end])
			if err != nil {
				return nil, nil, ErrDamaged
			}
			return content, box, nil
		}
	}
	return nil, nil, ErrNotOurs
}

// keyFrom returns the key if these serials open any slot, or else nil.
func (b *Box) keyFrom(serials []string) []byte {
	opener := b.slotCipher(serials)
	for _, slot := range b.slots {
		if key, err := opener.Open(nil, nil, slot, nil); err == nil {
			return key
		}
	}
	return nil
}

func (b *Box) slotCipher(serials []string) cipher.AEAD {
	mac := hmac.New(sha256.New, []byte("license-desk-state"))
	_ = json.NewEncoder(mac).Encode(append([]string{b.product}, serials...)) // strings always encode
	return newGCM(mac.Sum(nil))
}

func newGCM(key []byte) cipher.AEAD {
	block, err := aes.NewCipher(key)
	if err != nil {
		panic(err) // every key here has 32 bytes
	}
	gcm, err := cipher.NewGCMWithRandomNonce(block)
	if err != nil {
		panic(err) // the block is always AES
	}
	return gcm
}

type serial struct{ kind, value string }

// serialsOf leaves out the CPU id, which whole models share.
func serialsOf(machine hardware.Machine) []serial {
	var serials []serial
	byKind := machine.Serials()
	for _, kind := range []string{"board", "bios", "disk", "mac"} {
		for _, value := range byKind[kind][:min(len(byKind[kind]), 3)] {
			serials = append(serials, serial{kind, value})
		}
	}
	if machine.SystemID != "" {
		serials = append(serials, serial{"system", machine.SystemID})
	}
	return serials
}

func pairsOf(machine hardware.Machine) [][]string {
	var pairs [][]string
	serials := serialsOf(machine)
	for i, one := range serials {
		for _, other := range serials[i+1:] {
			if one.kind != other.kind {
				pairs = append(pairs, []string{one.value, other.value})
			}
		}
	}
	return pairs
}
