package proof_test

import (
	"context"
	"fmt"

	"github.com/packbound/packbound/bounds/proof"
	"github.com/packbound/packbound/problem"
)

// A proof with an empty tree rests on the sizes alone. Its claim is checked, not trusted.
func ExampleCheck() {
	in := &problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{10}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{6}, Count: 4}},
	}
	for _, bins := range []int64{3, 5} {
		claim := &proof.Proof{Bound: in.Cost(bins), Classes: []int{0}}
		fmt.Println(bins, "bins shown:", proof.Check(context.Background(), in, claim, proof.Options{}) == nil)
	}
	// Output:
	// 3 bins shown: true
	// 5 bins shown: false
}
