package proof_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/packbound/packbound/bounds/proof"
	"github.com/packbound/packbound/problem"
)

// No bin holds two of these items, so each can be priced at the cost of a bin.
func Example() {
	in := &problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{10}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{6}, Count: 2}, {Size: []int64{7}, Count: 1}},
	}
	p, err := proof.Read(strings.NewReader(`packbound-proof 1
		cost-places 0
		bound 3
		classes 0 1
		duals 0
		class-prices 1 1
		bin-prices 0
		close
		end`), proof.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Bound, proof.Check(context.Background(), in, p, proof.Options{}))

	in.Bins[0].Capacity[0] = 12
	fmt.Println(proof.Check(context.Background(), in, p, proof.Options{}))
	// Output:
	// 3 <nil>
	// line 5: the duals are violated by a bin of type 0 with the copies and classes [2x0]
}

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
