package generate_test

import (
	"fmt"
	"log"

	"github.com/packbound/packbound/problem/generate"
)

func ExampleCuttingStock() {
	const seed = 1
	in, err := generate.CuttingStock{Items: 1_000_000, Sizes: 20}.Generate(seed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Copies(), "copies of", len(in.Items), "sizes, for bins of", in.Bins[0].Capacity[0])
	// Output: 1000000 copies of 20 sizes, for bins of 1000
}
