package heuristics

import (
	"context"
	"errors"

	annealing "github.com/packbound/packbound/heuristics/internal/anneal"
	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/problem/normal"
)

// The annealing search is described in its package.
var anneal = Method{
	Name:    annealing.Name,
	Summary: "simulated annealing for pair costs, recombined by set partitioning; takes every feature",
	Applies: func(p *normal.Problem) error {
		if !p.HasPairCosts() {
			return errors.New("there are no pair costs")
		}
		return nil
	},
	Run: func(ctx context.Context, p *normal.Problem, best *incumbent.Record, options Options) {
		if !best.State().Found {
			greedy.Run(ctx, p, best, options)
		}
		annealing.Search(ctx, p, best, options.Seed, options.Recombine)
	},
}
