package bounds_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packbound/packbound/bounds"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// The best of the bounds that apply.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{240}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{85}, Count: 7}, {Size: []int64{150}, Count: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	var best int64
	for _, method := range bounds.All() {
		if method.Applies(p) == nil {
			best = max(best, method.Compute(context.Background(), p))
		}
	}
	fmt.Println("at least", best, "bins")
	// Output: at least 5 bins
}
