package formulations_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packbound/packbound/formulations"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// A packing maps to a feasible point of the model, and back.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{240}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{85}, Count: 7}, {Size: []int64{150}, Count: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	arcFlow, err := formulations.ByName("arc-flow")
	if err != nil {
		log.Fatal(err)
	}
	encoding, err := arcFlow.Build(context.Background(), formulations.Input{Problem: p})
	if err != nil {
		log.Fatal(err)
	}
	point, err := encoding.Values(p.Reduce(problem.Packing{
		{Count: 7, Items: []problem.Entry{{Item: 0, Copies: 1}}},
		{Count: 2, Items: []problem.Entry{{Item: 1, Copies: 1}}},
	}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(encoding.Scope, encoding.Model.Check(point), encoding.Model.Objective(point), encoding.Packing(point).Bins())
	// Output: complete <nil> 9 9
}
