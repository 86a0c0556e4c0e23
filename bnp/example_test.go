package bnp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packbound/packbound/bnp"
	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// The default method finds a packing and proves it optimal.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{240}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{85}, Count: 7}, {Size: []int64{150}, Count: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	best := incumbent.New(p, nil)
	bnp.All()[0].Run(context.Background(), p, best, bnp.Options{})
	state := best.State()
	fmt.Println("cost", state.Cost, "bound", state.Bound)
	// Output: cost 5 bound 5
}
