package replay

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"time"

	"scorehub/client"
)

const (
	matchLength = 90 * time.Minute
	// maxEvents bounds one side's events, so that a match of any score stays
	// inside the default limit of 200 events to a fixture in five minutes.
	maxEvents = 60
	// maxAtOnce bounds the matches that are live together.
	maxAtOnce = 64
)

// result is a row of the sheet that has a final score.
type result struct {
	client.ImportRow
	score score
}

// score is indexed by side: team a, then team b.
type score [2]int

var sideNames = [2]string{"a", "b"}

func scoreOf(f client.Fixture) score { return score{f.TeamAScore, f.TeamBScore} }

func (s score) String() string { return fmt.Sprintf("%d-%d", s[0], s[1]) }

func (r result) String() string { return fmt.Sprintf("row %d, %s v %s", r.Row, r.TeamA, r.TeamB) }

func resultsOf(rows []client.ImportRow) []result {
	var results []result
	for _, row := range rows {
		if row.Status == client.Completed && row.TeamAScore != nil && row.TeamBScore != nil {
			results = append(results, result{row, score{*row.TeamAScore, *row.TeamBScore}})
		}
	}
	return results
}

// batches splits results into the sets that are played together: a round at a
// time or, where the sheet names none, a run of match days. A set ends early
// rather than hold a team twice.
func batches(results []result) [][]result {
	var all [][]result
	for _, round := range rounds(results) {
		var playing map[string]bool
		for i, r := range round {
			if i == 0 || playing[r.TeamA] || playing[r.TeamB] || len(all[len(all)-1]) == maxAtOnce {
				all = append(all, nil)
				playing = map[string]bool{}
			}
			playing[r.TeamA], playing[r.TeamB] = true, true
			all[len(all)-1] = append(all[len(all)-1], r)
		}
	}
	return all
}

// rounds groups results by round, each in order of time. Rounds follow their
// middle match, which one rearranged fixture does not move; failing that, the sheet.
func rounds(results []result) [][]result {
	var all [][]result
	index := map[string]int{}
	for _, r := range results {
		i, seen := index[r.Round]
		if !seen {
			i, index[r.Round] = len(all), len(all)
			all = append(all, nil)
		}
		all[i] = append(all[i], r)
	}
	for _, round := range all {
		slices.SortStableFunc(round, func(a, b result) int { return a.ScheduledTime.Compare(b.ScheduledTime) })
	}
	slices.SortStableFunc(all, func(a, b []result) int {
		return a[len(a)/2].ScheduledTime.Compare(b[len(b)/2].ScheduledTime)
	})
	return all
}

// goal brings one side's score up to total. Holding the total, not the
// increase, is what lets a replay pick up a match at any score.
type goal struct {
	at    time.Duration
	side  int
	total int
}

// goals makes up when a result's goals fell, the same way each time.
func goals(r result) []goal {
	seed := fnv.New64a()
	fmt.Fprintf(seed, "%s\x00%s\x00%d", r.TeamA, r.TeamB, r.ScheduledTime.Unix())
	random := rand.New(rand.NewPCG(seed.Sum64(), 0))

	var all []goal
	for side, final := range r.score {
		times := make([]time.Duration, min(final, maxEvents))
		for i := range times {
			times[i] = time.Minute + time.Duration(random.Int64N(int64(matchLength-time.Minute)))
		}
		slices.Sort(times)
		for i, at := range times {
			all = append(all, goal{at: at, side: side, total: final * (i + 1) / len(times)})
		}
	}
	slices.SortStableFunc(all, func(a, b goal) int { return cmp.Compare(a.at, b.at) })
	return all
}
