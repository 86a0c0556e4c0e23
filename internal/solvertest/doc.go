// Package solvertest lets tests solve models with the real HiGHS, CBC, GLPK and
// lp_solve. A test whose solver is missing is skipped with the reason, or fails if
// PACKBOUND_REQUIRE_SOLVERS is set.
package solvertest
