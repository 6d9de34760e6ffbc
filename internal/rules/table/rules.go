package table

import (
	"maps"
	"math"
	"slices"
	"strings"

	"scorehub/internal/model"
)

// criteria give each team a value; the higher ranks first.
var criteria = map[string]func(*record) float64{
	"points":      func(r *record) float64 { return r.points },
	"wins":        func(r *record) float64 { return float64(r.won) },
	"difference":  func(r *record) float64 { return float64(r.scored - r.conceded) },
	"scored":      func(r *record) float64 { return float64(r.scored) },
	"away_scored": func(r *record) float64 { return float64(r.awayScored) },
	"away_wins":   func(r *record) float64 { return float64(r.awayWins) },
}

const maxPoints = 1000

// Defaults returns the usual rules of a sport.
func Defaults(sport string) model.Rules {
	points := model.Points{Win: 2, Draw: 1, NoResult: 1}
	switch model.Fold(sport) {
	case "football", "soccer":
		points.Win = 3
	case "chess":
		points = model.Points{Win: 1, Draw: 0.5}
	}
	return model.Rules{Points: points, Ranking: []string{"points", "difference", "scored"}}
}

// Check refuses rules that [Compute] cannot apply.
func Check(rules model.Rules) error {
	p := rules.Points
	for _, outcome := range []struct {
		name  string
		worth float64
	}{{"win", p.Win}, {"draw", p.Draw}, {"loss", p.Loss}, {"no_result", p.NoResult}} {
		if math.Abs(outcome.worth) > maxPoints {
			return model.Invalid.Errorf("rules.points.%s must be between -%d and %d", outcome.name, maxPoints, maxPoints)
		}
	}
	if len(rules.Ranking) == 0 {
		return model.Invalid.Errorf("rules.ranking needs at least one criterion, such as points")
	}
	for i, name := range rules.Ranking {
		if criteria[name] == nil {
			known := strings.Join(slices.Sorted(maps.Keys(criteria)), ", ")
			return model.Invalid.Errorf("rules.ranking: %.40q is not one of %s", name, known)
		}
		if slices.Contains(rules.Ranking[:i], name) {
			return model.Invalid.Errorf("rules.ranking names %q twice", name)
		}
	}
	return nil
}
