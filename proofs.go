package packbound

import (
	"errors"
	"sync"

	"github.com/packbound/packbound/bounds/proof"
)

var errNoProof = errors.New("only Packbound's own methods write proofs, and not a model or an external solver")

// proofs keeps the strongest of the proofs that a run's methods hand over.
type proofs struct {
	mu   sync.Mutex
	best *proof.Proof
}

// taker returns the function that takes a method's proof, or nil if none is wanted.
func (s *proofs) taker() func(*proof.Proof) {
	if s == nil {
		return nil
	}
	return func(p *proof.Proof) {
		s.mu.Lock()
		defer s.mu.Unlock()
		if !s.best.Infeasible && (p.Infeasible || p.Bound.Units > s.best.Bound.Units) {
			s.best = p
		}
	}
}

// attach gives a result its proof, which must claim just what the result does.
func (s *proofs) attach(result *Result) error {
	if s == nil {
		return nil
	}
	if s.best.Infeasible != (result.Status == Infeasible) || !s.best.Infeasible && s.best.Bound != result.LowerBound {
		return errors.New("internal error: the bound from " + result.BoundMethod + " has no proof")
	}
	result.Proof = s.best
	return nil
}
