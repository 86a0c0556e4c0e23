package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/packbound/packbound/model"
	"github.com/packbound/packbound/model/solver"
)

func ExampleSolver_Solve() {
	m := model.New("workshop")
	chairs := m.Integer(model.Name("chairs"), 0, 20)
	tables := m.Integer(model.Name("tables"), 0, 20)
	m.Add(model.Name("wood"), chairs.Times(2).Plus(tables.Times(7)).Le(45))
	m.Maximize(chairs.Times(10).Plus(tables.Times(38)))

	result, err := solver.CBC.Solve(context.Background(), m, solver.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, result.Point.Int(chairs), result.Point.Int(tables))
}

func ExampleSolver_Command() {
	m := model.New("pick")
	m.Minimize(m.Integer(model.Name("x"), 1, 9))
	options := solver.Options{TimeLimit: time.Minute, Start: model.Point{5}}
	for _, s := range []solver.Solver{solver.HiGHS, solver.CBC, solver.GLPK, solver.LPSolve, solver.Gurobi} {
		files := solver.Files{Model: "m.mps", Start: "start" + s.StartFormat.Extension()}
		fmt.Println(s.Command(m, files, options))
	}
	// Output:
	// highs --time_limit 60 --read_solution_file start.sol m.mps
	// cbc m.mps -sec 60 -timeMode elapsed -mips start.sol -solve
	// glpsol --freemps m.mps --tmlim 60
	// lp_solve -fmps m.mps -timeout 60 -b 5.000005
	// gurobi_cl MIPGap=0 TimeLimit=60 InputFile=start.mst m.mps
}
