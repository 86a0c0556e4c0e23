package solver

import (
	"slices"
	"strings"

	"github.com/packbound/packbound/model"
)

// SCIP has a command line only.
var SCIP = describeSCIP()

func describeSCIP() Solver {
	return Solver{
		Name: "scip", Program: "scip", LPFormat: model.LP, StartFormat: model.StartSCIP,
		install: "get it from scipopt.org",
		arguments: func(j job) []string {
			script := slices.Concat(
				joined("set limits time ", j.seconds()),
				joined("set randomization randomseedshift ", j.seed()),
				joined("read ", inScript(j.files.Model)),
				joined("read ", inScript(j.files.Start)),
				[]string{"optimize"},
				joined("write solution ", inScript(j.files.Solution)),
				[]string{"quit"})
			return []string{"-c", strings.Join(script, " ")}
		},
	}
}

// Gurobi has a command line only.
var Gurobi = describeGurobi()

func describeGurobi() Solver {
	return Solver{
		Name: "gurobi", Program: "gurobi_cl", LPFormat: model.LP, StartFormat: model.StartGurobi,
		install: "get it from gurobi.com",
		arguments: func(j job) []string {
			return slices.Concat(
				[]string{"MIPGap=0"},
				joined("TimeLimit=", j.seconds()),
				joined("Threads=", j.threads()),
				joined("Seed=", j.seed()),
				joined("InputFile=", j.files.Start),
				joined("ResultFile=", j.files.Solution),
				[]string{j.files.Model})
		},
	}
}

// CPLEX has a command line only.
var CPLEX = describeCPLEX()

func describeCPLEX() Solver {
	return Solver{
		Name: "cplex", Program: "cplex", LPFormat: model.LP, StartFormat: model.StartCPLEX,
		install: "it is part of IBM ILOG CPLEX Optimization Studio",
		arguments: func(j job) []string {
			return slices.Concat(
				[]string{"-c", "set mip tolerances mipgap 0"},
				joined("set timelimit ", j.seconds()),
				joined("set threads ", j.threads()),
				joined("set randomseed ", j.seed()),
				joined("read ", inScript(j.files.Model)),
				joined("read ", inScript(j.files.Start)),
				[]string{"optimize"},
				joined("write ", inScript(j.files.Solution)))
		},
	}
}

// inScript quotes a path for a solver's own command language.
func inScript(path string) string {
	if strings.Contains(path, " ") {
		return `"` + path + `"`
	}
	return path
}
