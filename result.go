package packbound

import (
	"math"
	"time"

	"github.com/packbound/packbound/bounds/proof"
	"github.com/packbound/packbound/problem"
)

// A Status says how much a run has established.
type Status string

// The statuses of a result.
const (
	Optimal    Status = "optimal"    // the lower bound equals the objective
	Feasible   Status = "feasible"   // there is a packing, and a gap
	Infeasible Status = "infeasible" // it is proven that there is no packing
	Unknown    Status = "unknown"    // there is no packing yet
)

// A Stop says why a run ended.
type Stop string

// The reasons to stop.
const (
	Proven      Stop = "proven"      // optimal or infeasible
	GapReached  Stop = "gap"         // Options.Gap was reached
	TimeLimit   Stop = "time-limit"  // Options.TimeLimit or the context's deadline passed
	Interrupted Stop = "interrupted" // the context was cancelled
	Finished    Stop = "finished"    // the methods had nothing more to try
)

// A Result is the outcome of a run, or its state so far.
type Result struct {
	Status Status
	// Stop is empty while the run goes on.
	Stop Stop
	// Packing has passed [problem.Check], at a cost of Objective. Both are
	// meaningful only if HasPacking is true.
	Packing   problem.Packing
	Objective problem.Decimal
	// LowerBound is proven. It is meaningful unless Status is Infeasible.
	LowerBound problem.Decimal
	// PackingMethod and BoundMethod name the methods that gave them.
	PackingMethod, BoundMethod string
	// FloatingPoint says that the bound, or the infeasibility, is the word of an
	// external solver, and so rests on its tolerances and is not proven exactly.
	FloatingPoint bool
	// Proof shows LowerBound, or that there is no packing, to [proof.Check]. It is nil
	// unless it was asked for, and while the run goes on.
	Proof *proof.Proof
	// Cause explains an infeasible instance, where a simple cause exists.
	Cause   string
	Elapsed time.Duration
}

// HasPacking reports whether the result holds a packing.
func (r Result) HasPacking() bool { return r.Status == Optimal || r.Status == Feasible }

// Gap returns (Objective - LowerBound) / |Objective|, which is 0 when the two are
// equal. It returns false if there is no packing, or a gap to an objective of 0.
func (r Result) Gap() (float64, bool) {
	objective, bound := r.Objective.Units, r.LowerBound.Units
	switch {
	case !r.HasPacking() || objective == 0 && bound != 0:
		return 0, false
	case objective == bound:
		return 0, true
	}
	return float64(objective-bound) / math.Abs(float64(objective)), true
}
