// Package proof holds the proofs of lower bounds: their file format, and a checker
// that shares no code with the solver.
//
// [Check] trusts nothing in a [Proof]. It uses exact integers and no linear program,
// and finds by its own search any pattern that the proof has overlooked.
// The format and every rule are in docs/proofs.md.
package proof
