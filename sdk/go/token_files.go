package licensedesk

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"license-desk.invalid/licensedesk/internal/files"
)

const (
	licenseFile     = "license.lic"
	revocationsFile = "revocations.jwt"

	maxLicense     = 64 << 10
	maxRevocations = 4 << 20
)

// readFolders takes in the licenses and revocation lists that have been put in the folders.
func (tx *transaction) readFolders() {
	tx.fileRecords, tx.fileFault = nil, ""
	for _, folder := range tx.folders {
		path := filepath.Join(folder, revocationsFile)
		if err := tx.readRevocations(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			tx.config.Logger.Warn("a revocation list is not usable, and is ignored", "path", path)
		}
		var fault *NotLicensedError
		if errors.As(tx.readLicense(filepath.Join(folder, licenseFile)), &fault) && tx.fileFault == "" {
			tx.fileFault = fault.Reason
		}
	}
}

func (tx *transaction) readRevocations(path string) error {
	token, err := readToken(path, maxRevocations)
	if err != nil {
		return err
	}
	var list revocationList
	if err := tx.keys.read(token, revocationsToken, &list); err != nil {
		return err
	}
	if list.IssuedAt > tx.state.Revocations.IssuedAt {
		tx.state.Revocations = list
	}
	return nil
}

func (tx *transaction) readLicense(path string) error {
	token, err := readToken(path, maxLicense)
	if err != nil {
		return err
	}
	license, err := licenseOfFile(tx.keys, token)
	if err != nil {
		return err
	}
	tx.state.noteFile(license.issuedAt, tx.clock())
	name := recordOfFile(license)
	if tx.state.Records[name] == nil {
		tx.state.Records[name] = &record{Since: license.issuedAt}
	}
	stored := tx.state.Records[name]
	if token != stored.Dropped {
		stored.Dropped = token
		// An old file, put back, must not undo a shortened term.
		if known, err := licenseOfFile(tx.keys, stored.Token); err != nil || !known.issuedAt.After(license.issuedAt) {
			stored.Token = token
		}
	}
	if license.issuedAt.After(stored.RefusedAt) {
		stored.Refusal = "" // the desk issues files only for a good seat
	}
	tx.fileRecords = append(tx.fileRecords, name)
	return nil
}

// readToken returns a file's token, [fs.ErrNotExist], or a [*NotLicensedError].
func readToken(path string, limit int) (string, error) {
	switch content, err := files.Read(path, limit); {
	case err == nil:
		return tokenIn(content), nil
	case errors.Is(err, fs.ErrNotExist):
		return "", err
	case errors.Is(err, files.ErrUnfit):
		return "", &NotLicensedError{Damaged}
	default:
		return "", &NotLicensedError{Unreadable}
	}
}

// tokenIn finds the token in a file that has been through Notepad, mail or chat.
//
// A token is printable ASCII. Whatever the encoding, its marks and padding zeros are not, and
// neither are line ends or the invisible characters that copying picks up.
func tokenIn(content []byte) string {
	var printable []byte
	for _, b := range content {
		if '!' <= b && b <= '~' {
			printable = append(printable, b)
		}
	}
	text := strings.Trim(string(printable), "\"'`")
	var reply struct{ Data struct{ Token string } } // the API's whole reply, as curl saves it
	if json.Unmarshal([]byte(text), &reply) == nil {
		return reply.Data.Token
	}
	return text
}
