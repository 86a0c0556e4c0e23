package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/packbound/packbound/internal/cause"
	"github.com/packbound/packbound/internal/report"
	"github.com/packbound/packbound/problem"
)

type checkFlags struct {
	input       inputFlags
	json, quiet bool
}

func checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check FILE [PACKING]",
		Short: "Check an instance, or a packing of it",
		Long: `Check an instance, or a packing of it.

PACKING is a table with the columns "bin" and "item", or a JSON result, of which
only "bins" is needed. If it states an "objective", that must be the packing's cost.
The checker shares no code with the solver. It does not judge a lower bound.

Exit status: 0 passed, 1 failed, 2 wrong usage, 3 infeasible for a simple cause.`,
		Example: `  packbound check instance.json
  packbound check instance.json result.json`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0], args[1:]) },
	}
	f.input.register(cmd.Flags())
	cmd.Flags().BoolVar(&f.json, "json", false, "print the verdict as JSON")
	cmd.Flags().BoolVarP(&f.quiet, "quiet", "q", false, "print nothing if the check passes")
	return cmd
}

func (f *checkFlags) run(ctx context.Context, path string, packings []string) error {
	verdict, err := f.check(ctx, path, packings)
	if _, misused := errors.AsType[usageError](err); misused {
		return err
	}
	switch verdict.Fault = err; {
	case f.json:
		return errors.Join(err, verdict.JSON(os.Stdout))
	case err != nil || f.quiet:
		return err
	}
	return verdict.Text(os.Stdout)
}

func (f *checkFlags) check(ctx context.Context, path string, packings []string) (verdict report.Check, err error) {
	if len(packings) > 0 {
		if err := oneStandardInput(path, packings[0], f.input.BinsFile, f.input.PairsFile); err != nil {
			return verdict, err
		}
	}
	in, err := f.input.read(ctx, path)
	if err != nil {
		return verdict, err
	}
	verdict.Instance = in
	if len(packings) == 0 {
		if why, found := cause.Find(in); found {
			err = infeasibleError{fmt.Errorf("%s: %s", displayName(path), why.Text)}
		}
		return verdict, err
	}
	plan, cost, err := f.input.readPacking(ctx, packings[0], in)
	if err != nil {
		return verdict, err
	}
	verdict.Packing, verdict.Cost = plan.Packing, cost
	return verdict, checkClaim(displayName(packings[0]), plan.Objective, cost)
}

func checkClaim(name string, claimed *problem.Decimal, cost problem.Decimal) error {
	if claimed != nil && claimed.String() != cost.String() {
		return fmt.Errorf("%s: the packing costs %v, not the %v that the file states", name, cost, claimed)
	}
	return nil
}
