package problem_test

import (
	"fmt"

	"github.com/packbound/packbound/problem"
)

func ExampleCheck() {
	in := &problem.Instance{
		Bins: []problem.BinType{{ID: "van", Capacity: []int64{100}, Cost: 4950}},
		Items: []problem.Item{
			{ID: "acid", Size: []int64{30}, Count: 2},
			{ID: "bleach", Size: []int64{25}, Count: 1},
		},
		Pairs:      []problem.Pair{{A: 0, B: 1, Conflict: true}},
		CostPlaces: 2, // so a van costs 49.50
	}
	acid, bleach := problem.Entry{Item: 0, Copies: 2}, problem.Entry{Item: 1, Copies: 1}

	_, err := problem.Check(in, problem.Packing{{Count: 1, Items: []problem.Entry{acid, bleach}}})
	fmt.Println(err)

	cost, err := problem.Check(in, problem.Packing{
		{Count: 1, Items: []problem.Entry{acid}},
		{Count: 1, Items: []problem.Entry{bleach}},
	})
	fmt.Println(in.Cost(cost), err)
	// Output:
	// bin 1: items "acid" and "bleach" are in conflict
	// 99 <nil>
}
