package pricing

import (
	"math"
	"math/bits"
)

// MaxCuts is the most cuts that prices can carry.
const MaxCuts = 64 * len(cutSet{})

// A Cut is a subset-row cut: half the sum of some classes' rows, rounded down.
// It lists those classes, one of them twice if its row counts twice.
type Cut []int32

// Limit returns the most that the coefficients of a packing's patterns add up to.
func (c Cut) Limit(s *Space) int64 {
	var copies int64
	for _, class := range c {
		copies += s.Classes[class].Count
	}
	return copies / 2
}

// Coefficient returns the coefficient of a pattern in the cut.
func (c Cut) Coefficient(p Pattern) int64 {
	var copies int64
	for _, class := range c {
		copies += int64(p.Copies(int(class)))
	}
	return copies / 2
}

// Duals are what a linear program suggests, in units of cost: the worth of a copy
// of each class and of a bin of each type, and the toll on each cut.
type Duals struct{ Class, Bin, Toll []float64 }

// Prices are duals as integers, in units of cost times 2^Shift.
// The profit of a pattern is minus its reduced cost.
type Prices struct {
	Shift            int
	Class, Bin, Toll []int64

	// net is Class less the tolls that every copy pays. The rest is paid by every
	// second copy among the classes whose odd sets hold the cut.
	net []int64
	odd []cutSet
}

type cutSet [4]uint64

const (
	// profitBits leaves room to add up a few profits.
	profitBits = 58
	// Unbounded is above every profit.
	Unbounded = 1 << 61
)

// Round returns prices near the duals, as fine as profits can be without overflow.
// No toll is negative. The duals may be any numbers at all.
func (s *Space) Round(duals Duals, cuts []Cut) *Prices {
	p := s.Problem
	costs, worth := 2*float64(p.Penalties-p.Rewards)+1, 0.0
	for t, bin := range p.Bins {
		costs += float64(bin.Cost)
		worth += math.Abs(duals.Bin[t])
	}
	for i := range s.Classes {
		worth += math.Abs(duals.Class[i]) * float64(max(1, s.most(i)))
	}
	for c, cut := range cuts {
		worth += math.Abs(duals.Toll[c]) * float64(2*cut.Limit(s)+int64(len(cut)))
	}
	_, size := math.Frexp(costs + worth)
	prices := &Prices{Shift: max(0, profitBits-size)}
	factor := math.Ldexp(1, profitBits-size)
	if !(worth <= math.MaxFloat64) {
		prices.Shift, factor = 0, 0
	}
	round := func(values []float64, least int64) []int64 {
		rounded := make([]int64, len(values))
		for k := 0; k < len(values) && factor > 0; k++ {
			rounded[k] = max(least, int64(math.Floor(values[k]*factor)))
		}
		return rounded
	}
	prices.Class, prices.Bin, prices.Toll = round(duals.Class, -Unbounded), round(duals.Bin, -Unbounded), round(duals.Toll, 0)
	prices.spreadTolls(cuts)
	return prices
}

func (p *Prices) spreadTolls(cuts []Cut) {
	p.net = p.Class
	for c, cut := range cuts {
		if p.Toll[c] == 0 {
			continue
		}
		if p.odd == nil {
			p.net, p.odd = append([]int64(nil), p.Class...), make([]cutSet, len(p.Class))
		}
		for _, class := range cut {
			word, bit := &p.odd[class][c/64], uint64(1)<<(c%64)
			if *word ^= bit; *word&bit == 0 {
				p.net[class] -= p.Toll[c]
			}
		}
	}
}

// toll returns what copies of a class pay on joining a pattern that has an odd
// number of copies in the given cuts, and updates those.
func (p *Prices) toll(odd *cutSet, class int32, copies int64) int64 {
	var toll int64
	for k, word := range &p.odd[class] {
		if word == 0 {
			continue
		}
		if copies > 1 {
			toll += p.tolls(k, word) * (copies / 2)
		}
		if copies%2 == 1 {
			toll += p.tolls(k, word&odd[k])
			odd[k] ^= word
		}
	}
	return toll
}

func (p *Prices) tolls(k int, word uint64) (sum int64) {
	for ; word != 0; word &= word - 1 {
		sum += p.Toll[64*k+bits.TrailingZeros64(word)]
	}
	return sum
}

// Profit returns the profit of a pattern if that is above floor, and otherwise
// some number from the profit up to floor.
func (p *Prices) Profit(pattern *Pattern, floor int64) int64 {
	profit := p.Bin[pattern.Type] - pattern.Cost<<p.Shift
	for _, e := range pattern.Entries {
		profit += p.net[e.Class] * int64(e.Copies)
	}
	if p.odd != nil {
		var odd cutSet
		for k := 0; k < len(pattern.Entries) && profit > floor; k++ {
			profit -= p.toll(&odd, pattern.Entries[k].Class, int64(pattern.Entries[k].Copies))
		}
	}
	return profit
}

// opening returns the profit of an empty bin.
func (p *Prices) opening(s *Space, binType int) int64 {
	return p.Bin[binType] - s.Problem.Bins[binType].Cost<<p.Shift
}

// alone returns the most that a copy of a class adds, pairs aside.
func (p *Prices) alone(s *Space, class int32) int64 {
	return p.net[class] - s.Classes[class].cost<<p.Shift
}
