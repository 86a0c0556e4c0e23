package generate

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/packbound/packbound/problem"
)

// maxItems keeps an instance within the size of file that can be read back.
const maxItems = 5_000_000

type random struct{ *rand.Rand }

func newRandom(seed uint64) random { return random{rand.New(rand.NewPCG(seed, 0))} }

// between draws from low to high, both included.
func (r random) between(low, high int64) int64 { return low + r.Int64N(high-low+1) }

// ErrParameter is wrapped by the error for a parameter that is out of range.
var ErrParameter = errors.New("invalid parameter")

func parameterf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrParameter, fmt.Sprintf(format, args...))
}

func within[T int | int64 | float64](what string, value, low, high T) error {
	if low <= value && value <= high {
		return nil
	}
	return parameterf("the %s is %v; it must be from %v to %v", what, value, low, high)
}

func validated(in *problem.Instance) (*problem.Instance, error) {
	if err := in.Validate(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrParameter, err)
	}
	return in, nil
}
