package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/format"
)

func convertCommand() *cobra.Command {
	var input inputFlags
	var output instanceOutput
	cmd := &cobra.Command{
		Use:   "convert FILE -o FILE",
		Short: "Write an instance in another format",
		Long: `Write an instance in another format.

If that format cannot hold the whole problem, nothing is written. If it only has
no place for names, ids or counts, a note says so.

Formats:
` + formatList(),
		Example: `  packbound convert instance.txt -o instance.json
  packbound convert instance.json --to vsbpp -o instance.txt`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return output.write(cmd.Context(), func(ctx context.Context) (*problem.Instance, error) { return input.read(ctx, args[0]) })
		},
	}
	input.register(cmd.Flags())
	output.register(cmd.Flags())
	return cmd
}

func formatList() string {
	var lines []string
	for _, f := range format.All() {
		lines = append(lines, fmt.Sprintf("  %-15s %s", f.Name, f.Summary))
	}
	return strings.Join(lines, "\n")
}

// An instanceOutput says where an instance goes, and in which format.
type instanceOutput struct {
	path, to string
	quiet    bool
}

func (o *instanceOutput) register(flags *pflag.FlagSet) {
	flags.StringVarP(&o.path, "output", "o", "", "write to `FILE`, gzipped if it ends in .gz (default: standard output)")
	flags.Var(formatName(&o.to), "to", "write the format of this `NAME` (default: by the extension, or else json)")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "show no note on names, ids or counts that the format omits")
}

func (o *instanceOutput) format() (format.Format, error) {
	if o.to != "" {
		return format.ByName(o.to)
	}
	if extension(o.path) == "" {
		return format.ByName("json")
	}
	if f, known := format.ByExtension(o.path); known {
		return f, nil
	}
	return format.Format{}, usagef("the extension of %q does not tell the format: name one with --to", o.path)
}

// write writes the instance that source gives. A fault of usage is found first.
func (o *instanceOutput) write(ctx context.Context, source func(context.Context) (*problem.Instance, error)) error {
	f, err := o.format()
	if err != nil {
		return err
	}
	in, err := source(ctx)
	if err != nil {
		return err
	}
	if err := writeOutput(o.path, func(w io.Writer) error { return f.Write(w, in) }); err != nil {
		return err
	}
	if omitted := f.Omits(in); len(omitted) > 0 && !o.quiet {
		fmt.Fprintf(os.Stderr, "packbound: note: the problem is the same, but the format %s omits %s\n", f.Name, strings.Join(omitted, ", "))
	}
	return nil
}
