package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/packbound/packbound/internal/wide"
	"github.com/packbound/packbound/problem"
)

// PairCosts names a way to draw the costs of a [QBPP] instance.
type PairCosts string

// The first three are those of the public benchmark set.
const (
	MixedPairs    PairCosts = "mixed"     // uniform from -50 to 50
	PositivePairs PairCosts = "positive"  // uniform from 0 to 100
	NegativePairs PairCosts = "negative"  // uniform from -100 to 0
	DistancePairs PairCosts = "distances" // between points in a square of side 100, rounded
	ClusterPairs  PairCosts = "clusters"  // -50 to 10 inside a planted cluster, -10 to 50 across
	TiedPairs     PairCosts = "ties"      // -1, 0 or 1
)

// QBPP is the family of the paper "The Quadratic Bin Packing Problem: Exact
// Formulations and Algorithm", with further kinds of cost.
//
// Instances that differ only in Mu have the same items and pair costs.
type QBPP struct {
	Items int
	// MaxSize is the largest size; the least is 1. The paper has 50.
	MaxSize int64
	// Mu makes about 5 Mu bins necessary, and scales their cost. The paper has 0.6, 1 and 2.
	Mu problem.Decimal
	// Density is the chance that a pair has a cost. The paper has 0.25, 0.5 and 0.75.
	Density float64
	Costs   PairCosts
}

// Generate draws an instance.
func (f QBPP) Generate(seed uint64) (*problem.Instance, error) {
	const mostItems, largestSize = 3000, 1_000_000_000 // all pairs still fit in a file
	err := cmp.Or(
		within("number of items", f.Items, 1, mostItems), within("largest size", f.MaxSize, 1, largestSize),
		within("mu", f.Mu.Float64(), 0.01, 1000), within("density", f.Density, 0, 1),
	)
	if err != nil {
		return nil, err
	}
	r := newRandom(seed)
	in := &problem.Instance{Name: fmt.Sprintf("qbpp-%s-%d-%v-%v-%d", f.Costs, f.Items, f.Density, f.Mu, seed)}
	for range f.Items {
		in.Items = append(in.Items, problem.Item{Size: []int64{r.between(1, f.MaxSize)}, Count: 1})
	}
	cost := f.pairCost(r)
	if cost == nil {
		return nil, parameterf("the costs %q are none of mixed, positive, negative, distances, clusters, ties", f.Costs)
	}
	for i := range f.Items {
		for j := i + 1; j < f.Items; j++ {
			if c := cost(i, j); r.Float64() < f.Density && c != 0 {
				in.Pairs = append(in.Pairs, problem.Pair{A: i, B: j, Together: c})
			}
		}
	}
	in.Bins = []problem.BinType{qbppBin(in, f.Mu)}
	return validated(in)
}

func (f QBPP) pairCost(r random) func(i, j int) int64 {
	uniform := func(low, high int64) func(int, int) int64 {
		return func(int, int) int64 { return r.between(low, high) }
	}
	labels := func(low, high int64) []int64 {
		list := make([]int64, f.Items)
		for i := range list {
			list[i] = r.between(low, high)
		}
		return list
	}
	switch f.Costs {
	case MixedPairs:
		return uniform(-50, 50)
	case PositivePairs:
		return uniform(0, 100)
	case NegativePairs:
		return uniform(-100, 0)
	case TiedPairs:
		return uniform(-1, 1)
	case DistancePairs:
		x, y := labels(0, 100), labels(0, 100)
		return func(i, j int) int64 {
			dx, dy := x[i]-x[j], y[i]-y[j]
			return int64(math.Round(math.Sqrt(float64(dx*dx + dy*dy))))
		}
	case ClusterPairs:
		const clusters = 5 // as many as the bins at a Mu of 1
		cluster := labels(1, clusters)
		return func(i, j int) int64 {
			if cluster[i] == cluster[j] {
				return r.between(-50, 10)
			}
			return r.between(-10, 50)
		}
	}
	return nil
}

// qbppBin gives a bin the capacity W = ceil(total size / (5 mu)). With
// k = n / ceil(total size / W) items to a bin, it costs
// ceil(mu |sum of pair costs| / (k (k + 1) / 2)). Where the paper's W would not
// hold the largest item, which happens with few items, it is raised to that.
func qbppBin(in *problem.Instance, decimal problem.Decimal) problem.BinType {
	var total, largest, costs int64
	for _, item := range in.Items {
		total, largest = total+item.Size[0], max(largest, item.Size[0])
	}
	for _, pair := range in.Pairs {
		costs += pair.Together
	}
	mu, _ := new(big.Rat).SetString(decimal.String())
	capacity := max(largest, ceil(new(big.Rat).Quo(big.NewRat(total, 5), mu)))
	n, bins := int64(len(in.Items)), wide.CeilDiv(total, capacity)
	pairsInBin := big.NewRat(n*(n+bins), 2*bins*bins)
	cost := big.NewRat(max(costs, -costs), 1)
	return problem.BinType{Capacity: []int64{capacity}, Cost: ceil(cost.Quo(cost.Mul(cost, mu), pairsInBin))}
}

// ceil rounds up a number that is not negative.
func ceil(x *big.Rat) int64 {
	quotient, rest := new(big.Int).QuoRem(x.Num(), x.Denom(), new(big.Int))
	return quotient.Int64() + int64(rest.Sign())
}
