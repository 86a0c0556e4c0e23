package pricing

import (
	"errors"
	"fmt"

	"github.com/packbound/packbound/internal/crew"
	"github.com/packbound/packbound/problem/normal"
)

// A Pricer answers requests on the spaces of one problem, one at a time.
// If it is stopped its reply is weaker, but still true.
type Pricer interface {
	Price(w *crew.Worker, r *Request) Reply
}

// A Method is a kind of pricer.
type Method struct {
	Name    string
	Summary string
	// Exact says that it finds a pattern above the floor whenever there is one, and
	// all of them if asked.
	Exact bool
	// Applies returns nil, or the reason why the method does not suit p.
	Applies func(p *normal.Problem) error
	// New returns a pricer for a problem that the method applies to.
	New func(options Options) Pricer
}

// Options steer a pricer.
type Options struct {
	Seed uint64
	// Memory is the most bytes for a knapsack table. Zero allows a small one.
	Memory int64
	// Checkable leaves out the bounds that the checker of proofs lacks, so that it can
	// confirm a reply with about the pricer's own work.
	Checkable bool
	// States is the number of patterns that MCH keeps for each load.
	States int
}

// All lists the pricers.
func All() []Method {
	return []Method{knapsackMethod, tabuMethod, suffixMethod, mchMethod, planesMethod}
}

// Default returns the exact pricer that suits p best, and a heuristic one to try
// before it, or nil.
func Default(p *normal.Problem, options Options) (exact, heuristic Pricer) {
	if suffixMethod.Applies(p) == nil {
		search := &suffixPricer{}
		return search, newTabuPricer(options, &search.spent)
	}
	return knapsackMethod.New(options), nil
}

// Paper returns the pricers of the paper on quadratic bin packing, or the reason
// why they do not suit p.
func Paper(p *normal.Problem, options Options) (exact, heuristic Pricer, err error) {
	return planesMethod.New(options), mchMethod.New(options), quadraticKnapsack(p)
}

func fewUnits(p *normal.Problem) error {
	s, units := NewSpace(p), int64(0)
	for i := range s.Classes {
		units += s.most(i)
	}
	if units > maxUnits {
		return fmt.Errorf("it takes at most %d items", maxUnits)
	}
	return nil
}

func densePairs(p *normal.Problem) error {
	if !p.HasPairCosts() {
		return errors.New("there are no pair costs")
	}
	return fewUnits(p)
}

func quadraticKnapsack(p *normal.Problem) error {
	if p.Dims > 1 || len(p.Bins) > 1 {
		return errors.New("it takes one dimension and one bin type")
	}
	return fewUnits(p)
}
