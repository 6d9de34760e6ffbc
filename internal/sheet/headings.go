package sheet

import (
	"slices"
	"strings"
	"unicode"
)

// A field is what a column means.
type field int

const (
	fieldTeamA field = iota
	fieldTeamB
	fieldScoreA
	fieldScoreB
	fieldResult
	fieldDate
	fieldClock
	fieldVenue
	fieldGroup
	fieldRound
	fieldStatus
	fieldID
	fieldCount
)

// headings lists each field's names, best first, as headingKey spells them. Only
// whole names match, which keeps half-time scores and statistics out: HS and AS,
// for one, are shots.
var headings = [fieldCount]string{
	fieldTeamA: `teama hometeam hometeamname teamhome team1 teamone homeside homeclub homename home hosts host
		player1 playera heimmannschaft heim equipolocal local equipe1 domicile casa mandante thuis`,
	fieldTeamB: `teamb awayteam awayteamname teamaway team2 teamtwo awayside awayclub awayname visitingteam visitorteam
		away visitor visitors guest guests player2 playerb gastmannschaft gast auswarts equipovisitante visitante
		equipe2 exterieur trasferta ospite uit`,
	fieldScoreA: `teamascore fthg fulltimehomegoals fulltimehometeamgoals fthome homeft homescore hometeamscore scorehome
		homegoals hometeamgoals homegoal goalshome team1score team1goals scorea score1 ascore goalsa goals1 hgoal hg
		homeruns heimtore toreheim goleslocal`,
	fieldScoreB: `teambscore ftag fulltimeawaygoals fulltimeawayteamgoals ftaway awayft awayscore awayteamscore scoreaway
		visitorscore awaygoals awayteamgoals awaygoal goalsaway visitorgoals team2score team2goals scoreb score2 bscore
		goalsb goals2 vgoal agoal ag awayruns gasttore toregast golesvisitante`,
	fieldResult: `ft ftscore scoreft fulltime fulltimescore finalscore score scores scoreline result results
		finalresult ftresult fulltimeresult goals ergebnis resultado resultat risultato uitslag`,
	fieldDate: `scheduledtime datetime dateandtime date matchdate gamedate fixturedate startdate kickoffdate scheduled
		when datum fecha data`,
	fieldClock: `time kickoff kickofftime ko kotime starttime start matchtime gametime localtime uhrzeit anstoss hora
		heure ora tijd`,
	fieldVenue: `venue venuename stadium ground location pitch field court arena spielort stadion estadio stade lieu`,
	fieldGroup: `group groupname pool gruppe grupo groupe girone poule`,
	fieldRound: `round roundnumber roundno roundname rnd matchday matchweek gameweek week wk gw stage spieltag runde
		jornada journee giornata rodada ronde`,
	fieldStatus: `status matchstatus fixturestatus gamestatus`,
	fieldID:     `id fixtureid uuid matchid gameid`,
}

// A heading is a recognised column name. A lower rank is a surer one.
type heading struct {
	field field
	rank  int
	utc   bool
}

var headingByKey = func() map[string]heading {
	byKey := map[string]heading{}
	for f, names := range headings {
		for rank, name := range strings.Fields(names) {
			byKey[name] = heading{field: field(f), rank: rank}
		}
	}
	return byKey
}()

const maxHeadingBytes = 80

// headingKey keeps a name's letters and digits, without case or accents.
func headingKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, fold(name))
}

func recognise(name string) (heading, bool) {
	if name == "" || len(name) > maxHeadingBytes {
		return heading{}, false
	}
	key := headingKey(name)
	if h, ok := headingByKey[key]; ok {
		return h, true
	}
	for _, zone := range []string{"utc", "gmt"} {
		if h, ok := headingByKey[strings.Replace(key, zone, "", 1)]; ok && (h.field == fieldDate || h.field == fieldClock) {
			h.utc = true
			return h, true
		}
	}
	// A remark leaves "Date (dd/mm/yyyy)" a date, but "Score (HT)" is no result and "Home (xG)" no team.
	bare, _, _ := strings.Cut(name, "(")
	h, ok := headingByKey[headingKey(bare)]
	return h, ok && slices.Contains([]field{fieldDate, fieldClock, fieldVenue}, h.field)
}

// isHeader reports whether the row heads two team columns.
func isHeader(r row) bool {
	var count [fieldCount]int
	for column := range min(len(r.cells), maxColumns) {
		if h, ok := recognise(r.cell(column)); ok {
			count[h.field]++
		}
	}
	return count[fieldTeamA] > 0 && count[fieldTeamB] > 0 || pairedTeams(r) != nil
}

// pairedTeams finds two team columns under names that mean something else alone:
// HT is usually half time, and one Team is a club's own.
func pairedTeams(r row) []int {
	if teams := columnsKeyed(r, "team"); len(teams) == 2 {
		return teams
	}
	if home, away := columnsKeyed(r, "ht"), columnsKeyed(r, "at"); len(home) == 1 && len(away) == 1 {
		return []int{home[0], away[0]}
	}
	return nil
}

func columnsKeyed(r row, key string) []int {
	var columns []int
	for column := range min(len(r.cells), maxColumns) {
		if name := r.cell(column); name != "" && len(name) <= maxHeadingBytes && headingKey(name) == key {
			columns = append(columns, column)
		}
	}
	return columns
}
