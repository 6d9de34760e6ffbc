package sheet

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// A date is a day as written. While eitherWay is set, month and day are in
// day-first order and the rest of the file has yet to confirm it.
type date struct {
	year, month, day int
	eitherWay        bool
}

func (d date) swapped() date {
	d.month, d.day = d.day, d.month
	return d
}

func (d date) valid() bool {
	t := time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC)
	return d.year >= firstYear && d.year <= lastYear && int(t.Month()) == d.month && t.Day() == d.day
}

const (
	firstYear = 1800
	lastYear  = 2199
	// Two-digit years from this one up are in the 1900s, as in POSIX.
	pivotYear = 69
)

// Names are in English, German, French, Spanish, Italian, Portuguese and Dutch, as fold spells them.
var (
	monthByPrefix = prefixes(3,
		"january januar janvier enero gennaio janeiro januari",
		"february februar fevrier febrero febbraio fevereiro februari",
		"march marz mrz mars marzo marco maart mrt",
		"april avril abril aprile",
		"may mai mayo maggio maio mei",
		"june juni juin junio giugno junho",
		"july juli juillet julio luglio julho",
		"august aout agosto augustus",
		"september septembre septiembre settembre setembro",
		"october oktober octobre octubre ottobre outubro",
		"november novembre noviembre novembro",
		"december dezember decembre diciembre dicembre dezembro") //nolint:misspell // French
	weekdayPrefixes = prefixes(2, `monday tuesday wednesday weds thursday friday saturday sunday
		montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche
		lunes martes miercoles jueves viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica
		segunda terca quarta quinta sexta feira maandag dinsdag woensdag donderdag vrijdag zaterdag zondag`)
	joiningWords = strings.Fields("st nd rd th er of the at de um a ko")
)

// prefixes maps each abbreviation of a name to the place of its list, from 1, or to 0 if two lists share it.
func prefixes(shortest int, lists ...string) map[string]int {
	places := map[string]int{}
	for i, list := range lists {
		for name := range strings.FieldsSeq(list) {
			for n := shortest; n <= len(name); n++ {
				if place, seen := places[name[:n]]; seen && place != i+1 {
					places[name[:n]] = 0
				} else {
					places[name[:n]] = i + 1
				}
			}
		}
	}
	return places
}

func monthNamed(word string) (int, bool) {
	month := monthByPrefix[word]
	return month, month != 0
}

var (
	dateToken = regexp.MustCompile(`\d+|[a-z]+|[^ ,./'@()\[\]年月日-]`)
	// In "10-11 Aug" and "Aug 10/11" the second number is a day, not a year.
	dayRange = regexp.MustCompile(`(^|\D)\d\d?(st|nd|rd|th)? ?[-/] ?\d\d?($|\D)`)
)

// parseDate reads folded text that holds a date and nothing else, except perhaps
// a word that calls the fixture off.
func parseDate(s string) (d date, status string, ok bool) {
	var numbers []string
	month := 0
	for _, token := range dateToken.FindAllString(s, -1) {
		named, isMonth := monthNamed(token)
		switch {
		case token[0] >= '0' && token[0] <= '9':
			numbers = append(numbers, token)
		case isMonth && month == 0:
			month = named
		case isMonth:
			return date{}, "", false
		case weekdayPrefixes[token] != 0, slices.Contains(joiningWords, token), slices.Contains(undecided, token), token == "*":
		case calledOff(token) != "":
			status = calledOff(token)
		default:
			return date{}, "", false
		}
	}
	if month == 0 && len(numbers) == 1 && len(numbers[0]) == len("20270306") {
		numbers = []string{numbers[0][:4], numbers[0][4:6], numbers[0][6:]}
	}
	switch {
	case month != 0 && dayRange.MatchString(s):
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		d = date{year: year(numbers[0]), month: month, day: number(numbers[1])}
	case month != 0 && len(numbers) == 2:
		d = date{year: year(numbers[1]), month: month, day: number(numbers[0])}
	case month == 0 && len(numbers) == 3 && len(numbers[0]) == 4:
		d = date{year: year(numbers[0]), month: number(numbers[1]), day: number(numbers[2])}
	case month == 0 && len(numbers) == 3:
		d = date{year: year(numbers[2]), month: number(numbers[1]), day: number(numbers[0]), eitherWay: true}
	}
	return d, status, d.valid() || (d.eitherWay && d.swapped().valid())
}

func year(digits string) int {
	n := number(digits)
	switch {
	case len(digits) != 2:
		return n
	case n < pivotYear:
		return 2000 + n
	}
	return 1900 + n
}
