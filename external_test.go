package packbound

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/packbound/packbound/formulations"
	"github.com/packbound/packbound/internal/oracle"
	"github.com/packbound/packbound/internal/solvertest"
	"github.com/packbound/packbound/model/solver"
	"github.com/packbound/packbound/problem"
)

func TestSolveExternalReachesTheOptimum(t *testing.T) {
	general, _ := formulations.ByName("assignment")
	seed, fromSolver := 0, 0
	solvertest.Each(t, func(t *testing.T, s solver.Solver) {
		for range 16 {
			seed++
			in := modelledBy(general, oracle.All&^oracle.Huge, 6).Example(seed).Source
			in.CostPlaces = seed % 3 * 4
			result, err := SolveExternal(t.Context(), in, ExternalOptions{
				Options: Options{Method: "greedy"}, Solver: s, Formulation: []string{"", "assignment"}[seed%2],
			})
			_, optimum, feasible := oracle.Optimum(in)
			if err != nil || result.Stop != Proven || feasible != (result.Status == Optimal) {
				t.Fatalf("%+v (error: %v) for %+v", result, err, in)
			}
			if cost, err := problem.Check(in, result.Packing); feasible && (err != nil || cost != optimum || result.LowerBound != in.Cost(optimum)) {
				t.Errorf("%+v (error: %v), but the optimum is %d", result, err, optimum)
			}
			if result.FloatingPoint != (result.BoundMethod == s.Name) {
				t.Errorf("the bound from %s has FloatingPoint %v", result.BoundMethod, result.FloatingPoint)
			}
			if result.FloatingPoint {
				fromSolver++
			}
		}
	})
	if seed > 0 && fromSolver == 0 {
		t.Error("no bound came from a solver")
	}
}

func TestSolversBoundIsWeighed(t *testing.T) {
	const large = 1_000_000_000
	for _, c := range []struct {
		name             string
		objective        int64
		restriction      bool
		status           solver.Status
		claimed          float64
		bound            int64 // the native one is 50
		warning          string
		optimal, floated bool
	}{
		{name: "weaker", objective: 100, claimed: 40, bound: 50},
		{name: "equal", objective: 100, claimed: 50, bound: 50},
		{name: "none", objective: 100, claimed: math.Inf(-1), bound: 50},
		{name: "stronger", objective: 100, claimed: 70.5, bound: 71, floated: true},
		{name: "a hair above an integer", objective: 100, claimed: 99.00001, bound: 99, floated: true},
		{name: "a hair above the packing", objective: 100, claimed: 100.00001, bound: 100, floated: true, optimal: true},
		{name: "refuted", objective: 100, claimed: 101, bound: 50, warning: "above the cost"},
		{name: "restriction", objective: 100, restriction: true, status: solver.Optimal, claimed: 100, bound: 50},
		{name: "coarse", objective: large, status: solver.Optimal, claimed: large, bound: large - 1000, floated: true, warning: "tolerances"},
	} {
		in := copiesOf(6, problem.MaxCount)
		e, err := Export(t.Context(), in, ExportOptions{Formulation: "arc-flow"})
		if err != nil {
			t.Fatal(err)
		}
		if c.restriction {
			e.Scope = formulations.Restriction
		}
		warning := ""
		x := external{
			ExternalOptions: ExternalOptions{Solver: solver.CBC, Warn: func(message string) { warning = message }},
			model:           e, result: Result{Status: Feasible, Objective: in.Cost(c.objective), LowerBound: in.Cost(50)},
		}
		x.takeBound(solver.Result{Status: c.status, Bound: c.claimed})
		if r := x.result; r.LowerBound.Units != c.bound || r.FloatingPoint != c.floated || (r.Status == Optimal) != c.optimal {
			t.Errorf("%s: %+v", c.name, r)
		}
		if !strings.Contains(warning, c.warning) || (warning == "") != (c.warning == "") {
			t.Errorf("%s: the warning is %q", c.name, warning)
		}
	}
}

func TestSolversInvalidPackingIsNotUsed(t *testing.T) {
	e, err := Export(t.Context(), copiesOf(6, 2), ExportOptions{Formulation: "fgw"})
	if err != nil {
		t.Fatal(err)
	}
	overfull := e.Model.NewPoint()
	for v, column := range e.Model.Columns() {
		if strings.HasSuffix(column.Name.String(), "_0") {
			overfull.Set(v, 1)
		}
	}
	warned := false
	x := external{ExternalOptions: ExternalOptions{Warn: func(string) { warned = true }}, model: e, result: Result{Status: Unknown}}
	if x.takePacking(solver.Result{Point: overfull}); x.result.HasPacking() || !warned {
		t.Errorf("%+v, warned: %v", x.result, warned)
	}
}

func TestSolveExternalWithoutARun(t *testing.T) {
	missing := solver.CBC
	missing.Program = "no-such-solver"
	if _, err := SolveExternal(t.Context(), copiesOf(6, 2), ExternalOptions{Solver: missing}); !errors.Is(err, solver.ErrNotInstalled) {
		t.Errorf("a missing program: %v", err)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	in := copiesOf(3, 3)
	start := problem.Packing{{Count: 3, Items: []problem.Entry{{Copies: 1}}}}
	result, err := SolveExternal(stopped, in, ExternalOptions{Options: Options{Start: start}, Solver: solvertest.Require(t, solver.CBC)})
	if err != nil || !result.HasPacking() || result.Stop != Interrupted && result.Stop != Proven {
		t.Errorf("when interrupted: %+v, %v", result, err)
	}
}
