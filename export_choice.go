package packbound

import (
	"context"
	"errors"

	"github.com/packbound/packbound/formulations"
)

const (
	// comfortableTerms is the size up to which solvers get through the root of a strong model.
	comfortableTerms = 2_000_000
	// pricedCopies is about the most copies with pair costs that can be priced exactly.
	pricedCopies = 60
)

// A candidate is a formulation to choose if it applies, is not too large, and passes
// a test, which may gather its input.
type candidate struct {
	name, reason string
	suits        func(f formulations.Formulation) (bool, error)
}

// choose returns the formulation to build, with its input gathered, and the reason
// if the choice was ours.
func (m *modeller) choose(ctx context.Context) (formulations.Formulation, string, error) {
	if m.options.Formulation != "" {
		f, err := namedFormulation(m.options.Formulation)
		if err == nil {
			err = m.gather(ctx, f)
		}
		return f, "", err
	}
	var refusal error
	for _, c := range m.candidates(ctx) {
		f, err := namedFormulation(c.name)
		if err != nil {
			return f, "", err
		}
		if f.Applies(m.p) != nil {
			continue
		}
		if suits, err := c.suits(f); err != nil {
			return f, "", err
		} else if !suits {
			continue
		}
		if refusal = f.Accepts(m.input); refusal == nil {
			return f, c.reason, nil
		}
	}
	return formulations.Formulation{}, "", refusal
}

// candidates lists the strong models first: those of patterns and flows, then the
// compact ones, and last a restriction.
func (m *modeller) candidates(ctx context.Context) []candidate {
	listed := false
	listOnce := func() error {
		if listed {
			return nil
		}
		listed = true
		return m.listUsefulPatterns(ctx)
	}
	return []candidate{
		{"arc-flow", "one dimension and a small graph of loads", func(f formulations.Formulation) (bool, error) {
			return f.EstimateTerms(m.input) <= comfortableTerms, nil
		}},
		{"set-partitioning", "all patterns can be listed", func(formulations.Formulation) (bool, error) {
			return m.listAllPatterns(ctx), nil
		}},
		{"set-partitioning", "the native bound leaves few patterns", func(formulations.Formulation) (bool, error) {
			if m.p.HasPairCosts() && m.p.Copies > pricedCopies {
				return false, nil
			}
			err := listOnce()
			return m.input.PatternScope != formulations.Restriction, err
		}},
		{"efgw", "too many patterns, and it is the strongest compact model of pair costs", func(formulations.Formulation) (bool, error) {
			return m.p.HasPairCosts(), nil
		}},
		{"arc-flow", "one dimension and too many patterns", func(formulations.Formulation) (bool, error) { return true, nil }},
		{"assignment", "too many patterns, and no stronger model applies", func(f formulations.Formulation) (bool, error) {
			return true, m.gather(ctx, f)
		}},
		{"set-partitioning", "every complete model is too large", func(formulations.Formulation) (bool, error) {
			return true, errors.Join(listOnce(), m.needPatterns())
		}},
	}
}

// gather gets the input of a formulation, or fails early if none would do.
func (m *modeller) gather(ctx context.Context, f formulations.Formulation) error {
	switch {
	case f.UsesPatterns && m.listAllPatterns(ctx):
		return nil
	case f.UsesPatterns:
		return errors.Join(m.listUsefulPatterns(ctx), m.needPatterns())
	case f.UsesStart:
		return m.findStart(ctx, briefSearch)
	}
	return f.Accepts(m.input)
}

var errNoPatterns = errors.New("there are too many patterns to list, and no packing was found to take some from")

func (m *modeller) needPatterns() error {
	if m.input.PatternScope == formulations.Restriction && len(m.input.Patterns) == 0 && !m.hasStart() {
		return errNoPatterns
	}
	return nil
}
