package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packbound/packbound/heuristics"
	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// The default constructions give a first packing.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{240}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{85}, Count: 7}, {Size: []int64{150}, Count: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	best := incumbent.New(p, nil)
	constructions, _ := heuristics.Default(p)
	for _, method := range constructions {
		method.Run(context.Background(), p, best, heuristics.Options{Seed: 1})
	}
	fmt.Println(best.State().Packing.Bins(), "bins")
	// Output: 5 bins
}
