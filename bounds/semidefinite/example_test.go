package semidefinite_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packbound/packbound/bounds/semidefinite"
	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// Six copies make 15 rewarding pairs, but a bin holds two, so only three can be had.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{2}, Cost: 0}},
		Items: []problem.Item{{Size: []int64{1}, Count: 6}},
		Pairs: []problem.Pair{{A: 0, B: 0, Together: -10}},
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := semidefinite.Applies(p); err != nil {
		log.Fatal(err)
	}
	best := incumbent.New(p, nil)
	fmt.Println("before:", best.Bound())
	semidefinite.Run(context.Background(), p, best, semidefinite.Options{})
	fmt.Println("after:", best.Bound())
	// Output:
	// before: -150
	// after: -30
}
