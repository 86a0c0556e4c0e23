package packbound

import (
	"time"

	"github.com/packbound/packbound/problem"
)

// Options steer [Solve]. The zero value solves to optimality on all cores.
type Options struct {
	// Method names one method of [Methods] to run alone, beside the cheap bounds.
	// If it is empty, methods are chosen by the structure of the instance.
	Method string
	// TimeLimit stops the run, as a deadline of the context does. Zero means none.
	TimeLimit time.Duration
	// Gap stops the run once the relative gap is at most this fraction.
	Gap float64
	// Threads is the most threads to use. Zero means all.
	Threads int
	// Seed fixes the result of a run on one thread that reaches no limit.
	Seed uint64
	// MemoryLimit is about the most bytes for pattern lists, search trees and pricing
	// tables. A run that needs more goes on more slowly. Zero means 2 GiB a thread.
	MemoryLimit int64
	// Start is a packing to improve on. An invalid one is an error.
	Start problem.Packing
	// Progress, if not nil, is called after each improvement, one call at a time.
	// The run waits for it.
	Progress func(Result)
	// Prove asks for [Result.Proof]. The bounds that a proof cannot express are then
	// left out, so a run may take longer, or reach a lower bound within its limit.
	Prove bool
	// PaperStates and PaperColumns set the patterns kept for each state of the
	// heuristic pricer, and the columns added in a round, of the method
	// "paper-bnp". Zero means 5 and 10.
	PaperStates, PaperColumns int
}
