package solver_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packbound/packbound/internal/solvertest"
	"github.com/packbound/packbound/model"
	"github.com/packbound/packbound/model/solver"
)

var samples = flag.Uint64("samples", 20, "random models for each solver and format")

// A sample is a small model whose optimum enumeration can find. It has integer
// variables and at most one continuous one, the last.
type sample struct {
	*model.Model
	optimum float64       // infinite if there is none
	points  []model.Point // the feasible ones met on the way
}

// randomSample draws costs of both signs, constants, halves, repeated terms, empty
// rows, and variables that are negative, fixed or in no row.
func randomSample(seed uint64) sample {
	rng := rand.New(rand.NewPCG(seed, 0))
	between := func(low, high int) float64 { return float64(low + rng.IntN(high-low+1)) }
	m := model.New("random")
	var vars []model.Var
	for j := range 2 + rng.IntN(5) {
		if low := between(-3, 2); rng.IntN(2) == 0 {
			vars = append(vars, m.Integer(model.Name("n", j), low, low+between(0, 3)))
		} else {
			vars = append(vars, m.Binary(model.Name("b", j)))
		}
	}
	if rng.IntN(2) == 0 {
		vars = append(vars, m.Continuous(model.Name("y"), between(-4, 0), between(1, 4)))
	}
	unit := 1 / between(1, 2)
	expression := func(terms int) model.Expr {
		e := model.Const(between(-1, 1) * between(0, 20) * unit)
		for range terms {
			e.Add(between(-9, 9)*unit, vars[rng.IntN(len(vars))])
		}
		return e
	}
	// Rows are drawn around one point, so that most models are feasible.
	center := m.NewPoint()
	for v, c := range m.Columns() {
		center.Set(v, between(int(c.Lower), int(c.Upper)))
	}
	for i := range rng.IntN(5) {
		e := expression(rng.IntN(7))
		at, slack := center.Value(e), between(-1, 6)
		choices := []model.Constraint{e.Le(at + slack), e.Le(at + slack), e.Ge(at - slack), e.Eq(at)}
		m.Add(model.Name("row", i), choices[rng.IntN(len(choices))])
	}
	scale := []float64{1, 1, 0.01, 1000}[rng.IntN(4)]
	if objective := expression(2 * len(vars)).Times(scale); rng.IntN(3) == 0 {
		m.Maximize(objective)
	} else {
		m.Minimize(objective)
	}
	return enumerate(m, vars)
}

func enumerate(m *model.Model, vars []model.Var) sample {
	s, better := sample{Model: m, optimum: math.Inf(1)}, math.Min
	if m.Maximizes() {
		s.optimum, better = math.Inf(-1), math.Max
	}
	p := m.NewPoint()
	var visit func(k int)
	visit = func(k int) {
		if k < len(vars) {
			for _, x := range candidates(m, p, vars[k]) {
				p.Set(vars[k], x)
				visit(k + 1)
			}
		} else if m.Check(p) == nil {
			s.optimum = better(s.optimum, m.Objective(p))
			s.points = append(s.points, slices.Clone(p))
		}
	}
	visit(0)
	return s
}

// candidates returns the values that v can have at a vertex, given the others in p.
func candidates(m *model.Model, p model.Point, v model.Var) (values []float64) {
	c := m.Column(v)
	if c.Kind != model.Continuous {
		for x := c.Lower; x <= c.Upper; x++ {
			values = append(values, x)
		}
		return values
	}
	for _, r := range m.Rows() {
		if last := len(r.Terms) - 1; last >= 0 && r.Terms[last].Var == v {
			for _, t := range r.Terms[:last] {
				r.RHS -= t.Coef * p.At(t.Var)
			}
			values = append(values, r.RHS/r.Terms[last].Coef)
		}
	}
	return append(values, c.Lower, c.Upper)
}

func near(a, b float64) bool {
	return a == b || math.Abs(a-b) < 1e-5+1e-9*min(math.Abs(a), math.Abs(b))
}

// troubleSeeds give models on which lp_solve is wrong if the constant's variable is
// continuous (25), and CBC crashes without its preprocessing (74).
var troubleSeeds = []uint64{25, 74}

func TestRandomModelsReachTheEnumeratedOptimum(t *testing.T) {
	solvertest.EachFormat(t, func(t *testing.T, s solver.Solver, format model.Format) {
		seeds := slices.Clone(troubleSeeds)
		for seed := range *samples {
			seeds = append(seeds, seed)
		}
		for _, seed := range seeds {
			m := randomSample(seed)
			o, want := solver.Options{Format: format}, solver.Optimal
			if len(m.points) == 0 {
				want = solver.Infeasible
			} else if seed%2 == 1 {
				o.Start = m.points[int(seed)%len(m.points)]
			}
			r, err := s.Solve(t.Context(), m.Model, o)
			if err != nil || r.Status != want || !near(r.Objective, m.optimum) || !near(r.Bound, m.optimum) {
				t.Errorf("seed %d: got %+v, %v; want %v at %v", seed, r, err, want, m.optimum)
			}
		}
	})
}
