package generate

import (
	"cmp"
	"fmt"

	"github.com/packbound/packbound/internal/wide"
	"github.com/packbound/packbound/problem"
)

// A ColoredClass is a way to draw the sizes of a coloured instance.
type ColoredClass string

// The random classes of "Fast Neighborhood Search Heuristics for the Colored Bin
// Packing Problem".
const (
	// Random25to50 has triples of sizes from 25% to 50% of the capacity that each
	// fill a bin exactly, so the optimum is a third of the number of items.
	Random25to50 ColoredClass = "Random25to50"
	// Random10to80 has sizes from 10% to 80% of the capacity, and no known optimum.
	Random10to80 ColoredClass = "Random10to80"
)

// Colored is the classic problem with a colour on every item.
type Colored struct {
	Class    ColoredClass
	Items    int
	Capacity int64
	Coloring Coloring
}

// Generate draws an instance. The sizes do not depend on the colouring.
func (f Colored) Generate(seed uint64) (*problem.Instance, error) {
	// From this capacity on, every one is the sum of a triple.
	const leastCapacity, largestCapacity = 10, 1_000_000_000
	err := cmp.Or(f.Coloring.check(), within("number of items", f.Items, 1, maxItems), within("capacity", f.Capacity, leastCapacity, largestCapacity))
	if err != nil {
		return nil, err
	}
	in := &problem.Instance{
		Name:  fmt.Sprintf("%s-%d-%d-%s-%d", f.Class, f.Items, f.Capacity, f.Coloring, seed),
		Bins:  []problem.BinType{{Capacity: []int64{f.Capacity}, Cost: 1}},
		Items: make([]problem.Item, f.Items),
	}
	// The items of a group get colours that let them share a bin.
	var groups [][]int
	r := newRandom(seed)
	switch {
	case f.Class == Random25to50 && f.Items%3 == 0:
		groups = r.triples(in)
	case f.Class == Random25to50:
		return nil, parameterf("the number of items is %d; in %s it must be a multiple of 3", f.Items, f.Class)
	case f.Class == Random10to80 && f.Coloring != Q2H:
		for i := range in.Items {
			in.Items[i] = problem.Item{Size: []int64{r.between(wide.CeilDiv(f.Capacity, 10), 8*f.Capacity/10)}, Count: 1}
			groups = append(groups, []int{i})
		}
	case f.Class == Random10to80:
		return nil, parameterf("%s needs an optimal packing, and %s has no known one", Q2H, f.Class)
	default:
		return nil, parameterf("the class is %q; it must be %s or %s", f.Class, Random25to50, Random10to80)
	}
	paint := f.Coloring.painter(in, r)
	for _, group := range groups {
		for k, color := range paint(group) {
			in.Items[group[k]].Color = color
		}
	}
	return validated(in)
}

// triples gives the items of in their sizes, uniformly among the triples that fill
// a bin, and returns the triples. The order of the items does not betray them.
func (r random) triples(in *problem.Instance) [][]int {
	capacity := in.Bins[0].Capacity[0]
	low, high := wide.CeilDiv(capacity, 4), capacity/2
	var triples [][]int
	for order := r.Perm(len(in.Items)); len(order) > 0; {
		a, b := r.between(low, high), r.between(low, high)
		if capacity-a-b < low {
			continue
		}
		for k, size := range [...]int64{a, b, capacity - a - b} {
			in.Items[order[k]] = problem.Item{Size: []int64{size}, Count: 1}
		}
		triples, order = append(triples, order[:3]), order[3:]
	}
	return triples
}
