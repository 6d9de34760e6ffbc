package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"
)

// Options supplies what a sheet may leave unsaid.
type Options struct {
	// DateOrder is "dmy" or "mdy". If it is empty, the file's own dates must decide.
	DateOrder string
	// Location is the zone of times without an offset. Nil is UTC.
	Location *time.Location
}

// Fixture is one row of a sheet.
type Fixture struct {
	// Row counts from 1, as a spreadsheet shows it.
	Row int
	// ID is a lower-case UUID from an id column, or empty. Other match numbers are ignored.
	ID string
	// TeamA and TeamB are trimmed and in NFC, with inner white space folded.
	TeamA, TeamB string
	// Time is zero without a date, and the start of the day in Options.Location without a clock.
	Time     time.Time
	HasClock bool

	Venue, Group, Round string
	// Score is nil when the sheet gives no result.
	Score *[2]int
	// Status is empty unless the sheet says scheduled, live, completed, postponed
	// or cancelled. A completed fixture always has a Score.
	Status string
}

// ReadFixtures reads delimited text that lists fixtures, with or without results.
// It returns at least one fixture, or an error to show to the user and nothing else.
func ReadFixtures(data []byte, opts Options) ([]Fixture, []string, error) {
	if opts.DateOrder != "" && opts.DateOrder != dayFirst && opts.DateOrder != monthFirst {
		return nil, nil, fmt.Errorf("date_order is %s; it must be dmy or mdy", quote(opts.DateOrder))
	}
	var warn warnings
	text, err := decode(data, &warn)
	if err != nil {
		return nil, nil, err
	}
	header, rows, err := findHeader(text)
	if err != nil {
		return nil, nil, err
	}
	columns, err := newLayout(header, &warn)
	if err != nil {
		return nil, nil, err
	}
	list := fixtureList{layout: columns, warn: &warn, rowByID: map[string]int{}}
	for {
		r, err := rows.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, nil, err
		}
		if err := list.add(r); err != nil {
			return nil, nil, fmt.Errorf("row %d: %w", r.number, err)
		}
	}
	if len(list.fixtures) == 0 {
		return nil, nil, fmt.Errorf("row %d: no row below this header names two teams; add a row for each fixture", header.number)
	}
	if err := schedule(list.fixtures, list.moments, opts.DateOrder, cmp.Or(opts.Location, time.UTC), &warn); err != nil {
		return nil, nil, err
	}
	dropMatchCounters(list.fixtures, &warn)
	return list.fixtures, warn.list(), nil
}
