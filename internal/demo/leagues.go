package demo

// league is a made-up competition.
type league struct {
	name, sport string
	teams       []string // an even number
	venues      []string // one for each match of a round
	goals       float64  // in an average match
}

var leagues = []league{
	{
		name: "Harbour League (made up)", sport: "football", goals: 4,
		teams: []string{
			"Harbour Town", "Mill Lane Rovers", "Castle Park", "Northgate Athletic",
			"Saltmarsh United", "Old Quarry", "Riverside Wanderers", "Beacon Hill",
		},
		venues: []string{"Pitch 1", "Pitch 2", "Pitch 3", "Pitch 4"},
	},
	{
		name: "House Hockey (made up)", sport: "hockey", goals: 6,
		teams:  []string{"Kestrel", "Otter", "Heron", "Badger", "Lynx", "Curlew"},
		venues: []string{"North Field", "South Field", "The Astro"},
	},
}

// rounds pairs every team with every other, home and away, by the circle method.
func (l league) rounds() (rounds [][][2]string) {
	turning := len(l.teams) - 1
	for round := range 2 * turning {
		var pairs [][2]string
		for i := range len(l.teams) / 2 {
			home, away := l.teams[(round+i)%turning], l.teams[(round+turning-i)%turning]
			if i == 0 {
				away = l.teams[turning]
			}
			if round%2 == 1 { // turning is odd, so the return match is the other way round
				home, away = away, home
			}
			pairs = append(pairs, [2]string{home, away})
		}
		rounds = append(rounds, pairs)
	}
	return rounds
}
