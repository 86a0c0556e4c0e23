package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"github.com/packbound/packbound/internal/bench"
	"github.com/packbound/packbound/internal/bench/record"
)

// workerName is the hidden command with which bench starts the program again.
const workerName = "__worker"

// campaignCommands are for the program itself, and no part of its interface.
func campaignCommands() []*cobra.Command {
	return []*cobra.Command{{
		Use: workerName, Hidden: true, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return bench.Serve(cmd.Context(), os.Stdin, os.Stdout) },
	}}
}

func runLocally(ctx context.Context, runs []bench.Run, jobs int, done func(record.Record) error) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	return bench.Runner{Worker: []string{program, workerName}, Jobs: jobs}.Run(ctx, runs, done)
}
