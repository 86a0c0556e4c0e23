package proof

import (
	"math/big"
	"math/bits"
)

// huge is above every capacity, total size and cost. Sums that saturate stop at it.
const huge = 1 << 62

// mulDiv returns a·b/c rounded down, or huge if that is less or c is 0. None is negative.
func mulDiv(a, b, c int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high >= uint64(c) {
		return huge
	}
	quotient, _ := bits.Div64(high, low, uint64(c))
	return int64(min(quotient, huge))
}

// addMul returns sum + a·b, or huge if that is less. None is negative.
func addMul(sum, a, b int64) int64 { return sum + min(mulDiv(a, b, 1), huge-sum) }

// magnitude returns |x|, or huge if that is less.
func magnitude(x int64) int64 { return min(huge, max(x, -max(x, -huge))) }

// lessProduct reports whether a·b < c·d. None is negative.
func lessProduct(a, b, c, d int64) bool {
	high, low := bits.Mul64(uint64(a), uint64(b))
	otherHigh, otherLow := bits.Mul64(uint64(c), uint64(d))
	return high < otherHigh || high == otherHigh && low < otherLow
}

// A sum is a sum of products, of any size.
type sum struct{ total, a, b big.Int }

func (s *sum) add(a, b int64) *sum {
	s.total.Add(&s.total, s.a.Mul(s.a.SetInt64(a), s.b.SetInt64(b)))
	return s
}

// within returns the number from -limit to limit that is nearest to the sum.
func (s *sum) within(limit int64) int64 {
	if !s.total.IsInt64() {
		return int64(s.total.Sign()) * limit
	}
	return max(-limit, min(limit, s.total.Int64()))
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return magnitude(a)
}

func fits(size, room []int64) bool {
	for d, x := range size {
		if x > room[d] {
			return false
		}
	}
	return true
}
