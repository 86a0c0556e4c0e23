package pricing_test

import (
	"fmt"
	"log"
	"math"

	"github.com/packbound/packbound/pricing"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// At half a bin for each copy, three copies are worth more than their bin.
func Example() {
	p, err := normal.New(&problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{10}, Cost: 1}},
		Items: []problem.Item{{Size: []int64{3}, Count: 5}},
	})
	if err != nil {
		log.Fatal(err)
	}
	space := pricing.NewSpace(p)
	prices := space.Round(pricing.Duals{Class: []float64{0.5}, Bin: []float64{0}}, nil)
	pattern := space.Pattern(0, []pricing.Entry{{Class: 0, Copies: 3}})
	fmt.Println(pattern.Copies(0), "copies, at a profit of", math.Ldexp(float64(prices.Profit(&pattern, 0)), -prices.Shift))
	// Output: 3 copies, at a profit of 0.5
}
