package table_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"scorehub/internal/model"
	"scorehub/internal/rules/table"
)

// season reads results such as "A 2-1 B", with a trailing "live" for a running one.
func season(teams string, results ...string) model.Season {
	s := model.Season{Rules: table.Defaults("football")}
	for name := range strings.FieldsSeq(teams) {
		s.Teams = append(s.Teams, model.Team{ID: name, Name: name})
	}
	for _, text := range results {
		r := model.Result{Live: strings.HasSuffix(text, "live")}
		if _, err := fmt.Sscanf(text, "%s %d-%d %s", &r.TeamA, &r.TeamAScore, &r.TeamBScore, &r.TeamB); err != nil {
			panic(err)
		}
		s.Results = append(s.Results, r)
	}
	return s
}

func compute(t *testing.T, s model.Season) []model.Row {
	t.Helper()
	rows, err := table.Compute(s)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// order gives each row as its position, name, "=" if tied, and what puts it above the next.
func order(rows []model.Row) string {
	var lines []string
	for _, row := range rows {
		line := fmt.Sprint(row.Position, row.Name)
		if row.Tied {
			line += "="
		}
		if row.DecidedBy != nil {
			line += ":" + *row.DecidedBy
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " ")
}

func TestEachCriterionSplitsTheRowsStillLevel(t *testing.T) {
	for _, c := range []struct {
		season  model.Season
		ranking []string
		want    string
	}{
		{season("A B C D E F", "A 3-0 F", "B 3-2 F", "C 1-0 F", "D 1-0 F"), nil, "1A:difference 2B:scored 3C= 3D=:points 5E:difference 6F"},
		{season("B A"), nil, "1A= 1B="},
		{season("A B C", "A 1-0 C", "B 0-0 C", "B 0-0 C", "B 5-5 C", "A 0-9 C"), []string{"points", "wins"}, "1C:points 2A:wins 3B"},
		{season("A B", "A 2-1 B", "B 1-0 A"), []string{"points", "difference", "away_scored"}, "1B:away_scored 2A"},
		{season("A B C", "A 1-0 C", "C 0-1 B"), []string{"points", "away_wins"}, "1B:away_wins 2A:points 3C"},
	} {
		if c.ranking != nil {
			c.season.Rules.Ranking = c.ranking
		}
		if got := order(compute(t, c.season)); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestRunningFixturesCountOnlyInTheLiveColumns(t *testing.T) {
	rows := compute(t, season("A B C", "A 1-0 C", "B 2-0 A live"))
	want := model.Row{ID: "B", Name: "B", Position: 2, LivePosition: 1, LivePoints: 3, DecidedBy: new("difference")}
	if !reflect.DeepEqual(rows[1], want) || rows[0].LivePosition != 2 || rows[0].Played != 1 {
		t.Errorf("got %+v", rows)
	}
}

func TestFractionalPointsThatAreEqualAreLevel(t *testing.T) {
	s := season("A B C", "A 1-0 C", "B 0-0 C", "B 0-0 C", "B 0-0 C")
	s.Rules = model.Rules{Points: model.Points{Win: 0.3, Draw: 0.1}, Ranking: []string{"points"}}
	if got := order(compute(t, s)); got != "1A= 1B= 1C=" {
		t.Errorf("got %s", got)
	}
}

func TestATableNeverDependsOnTheOrderOfEntry(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := season("A B C D E F G")
		for range random.IntN(15) {
			pair := random.Perm(len(s.Teams))
			s.Results = append(s.Results, model.Result{
				TeamA: s.Teams[pair[0]].ID, TeamB: s.Teams[pair[1]].ID,
				TeamAScore: random.IntN(2), TeamBScore: random.IntN(2), Live: random.IntN(4) == 0,
			})
		}
		first := compute(t, s)
		random.Shuffle(len(s.Teams), reflect.Swapper(s.Teams))
		random.Shuffle(len(s.Results), reflect.Swapper(s.Results))
		if again := compute(t, s); !reflect.DeepEqual(first, again) {
			t.Fatalf("seed %d: %s, then %s", seed, order(first), order(again))
		}
	}
}

func TestRulesThatCannotBeAppliedAreRefused(t *testing.T) {
	for mention, rules := range map[string]model.Rules{
		"at least one":      {},
		`"luck"`:            {Ranking: []string{"points", "luck"}},
		"twice":             {Ranking: []string{"points", "points"}},
		"rules.points.loss": {Ranking: []string{"points"}, Points: model.Points{Loss: -1e9}},
	} {
		if _, err := table.Compute(model.Season{Rules: rules}); model.CodeOf(err) != model.Invalid || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want a refusal that mentions %s", err, mention)
		}
	}
}
