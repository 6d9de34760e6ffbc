package crowd

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

func TestQuantilesAreAtMostOnePercentHigh(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var whole, half histogram
		times, top := make([]time.Duration, 1000), 1+random.IntN(timeBits)
		for i := range times {
			times[i] = time.Duration(random.Int64N(1 << top))
			[]*histogram{&whole, &half}[i%2].add(times[i])
		}
		whole.merge(&half)
		slices.Sort(times)
		for q, exact := range map[float64]time.Duration{.5: times[499], .99: times[989], 1: times[999]} {
			if got := whole.quantile(q); got < exact || got > exact+exact/100 || got > times[999] {
				t.Fatalf("quantile %v is %v, and given as %v", q, exact, got)
			}
		}
	}
}
