package model

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

// Bounds on what people type, in characters.
const (
	MaxName = 200
	MaxNote = 500
)

// Name tidies a one-line text that must not be empty.
func Name(field, value string) (string, error) {
	name := norm.NFC.String(strings.Join(strings.Fields(value), " "))
	switch n := utf8.RuneCountInString(name); {
	case n == 0:
		return "", Invalid.Errorf("%s is required", field)
	case n > MaxName:
		return "", Invalid.Errorf("%s has %d characters; the most is %d", field, n, MaxName)
	case strings.ContainsFunc(name, unicode.IsControl):
		return "", Invalid.Errorf("%s holds a control character; remove it", field)
	}
	return name, nil
}

// OptionalName is [Name] for a field that may be blank, which gives nil.
func OptionalName(field, value string) (*string, error) {
	if strings.TrimSpace(value) == "" {
		return nil, nil
	}
	name, err := Name(field, value)
	return &name, err
}

// CheckNote bounds a free text.
func CheckNote(field, value string) error {
	if n := utf8.RuneCountInString(value); n > MaxNote {
		return Invalid.Errorf("%s has %d characters; the most is %d", field, n, MaxNote)
	}
	return nil
}

// Fold gives the form in which names compare regardless of letter case. It
// agrees with the SQL function fold.
func Fold(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(name)
	}
	return cases.Lower(language.Und).String(name)
}

// ParseID returns id in lower case if it is a UUID with its hyphens.
func ParseID(id string) (string, bool) {
	if len(id) != 36 {
		return "", false
	}
	for i := range len(id) {
		valid := strings.IndexByte("0123456789abcdefABCDEF", id[i]) >= 0
		if i == 8 || i == 13 || i == 18 || i == 23 {
			valid = id[i] == '-'
		}
		if !valid {
			return "", false
		}
	}
	return strings.ToLower(id), true
}

// Page selects part of a list.
type Page struct {
	Limit, Offset int
}
