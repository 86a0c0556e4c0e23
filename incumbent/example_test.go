package incumbent_test

import (
	"fmt"
	"log"

	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// A run is over when the bound meets the best packing.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{10}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{5}, Count: 4}},
	})
	if err != nil {
		log.Fatal(err)
	}
	best := incumbent.New(p, nil)
	best.Offer("singles", problem.Packing{{Count: 4, Items: []problem.Entry{{Item: 0, Copies: 1}}}})
	best.Raise("total size", 2)
	fmt.Println(best.Bound(), best.Cutoff(), best.Closed())

	best.Offer("pairs", problem.Packing{{Count: 2, Items: []problem.Entry{{Item: 0, Copies: 2}}}})
	fmt.Println(best.Bound(), best.Cutoff(), best.Closed())
	// Output:
	// 2 4 false
	// 2 2 true
}
