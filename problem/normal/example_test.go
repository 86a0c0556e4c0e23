package normal_test

import (
	"fmt"
	"log"

	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// Kerf goes into the sizes and the capacity, and identical items are merged.
func ExampleNew() {
	p, err := normal.New(&problem.Instance{
		Bins: []problem.BinType{{Capacity: []int64{100}, Cost: 1}},
		Items: []problem.Item{
			{ID: "left", Size: []int64{30}, Count: 1},
			{ID: "right", Size: []int64{30}, Count: 4},
		},
		Kerf: 2,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Items[0].Count, "copies of", p.Items[0].Size, "for bins of", p.Bins[0].Capacity)
	// Output: 5 copies of [32] for bins of [102]
}
