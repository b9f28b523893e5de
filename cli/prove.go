package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/vicheck/vicheck/internal/present/wording"
	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/internal/text/printable"
	"github.com/vicheck/vicheck/prove"
)

type proveFlags struct {
	known   registry
	options prove.Options
	outputs reportOutputs
	writeUp writeUpFlags
	timeout time.Duration
	sdpa    bool
}

func newProveCommand(known registry) *cobra.Command {
	f := proveFlags{known: known}
	cmd := &cobra.Command{
		Use:   "prove [FILE|FOLDER|CLAIM...]",
		Short: "Prove or refute a claim file, for every operator and dimension",
		Long: `Prove decides claims about first-order methods, each written in a claim file.
It looks for a proof and for a counterexample, checks what it finds in exact
arithmetic, and saves that for the replay command. With no argument it proves the
built-in claims, which come from the paper.

The worst ratio is the largest value of the left side over the right side. Both
ends of the range shown are checked exactly. At 1, the right side as a whole
cannot be scaled down, though one of its terms still might.

Exit status: 0 every instance is proved; 1 one is refuted; 2 bad input;
3 one is undecided.`,
		Example: `  vicheck prove examples/claims/lieder.claim
  vicheck prove examples/claims/lieder.claim --set n=2 --explain
  vicheck prove my-claims --timeout 10m --html report.html
  vicheck prove second-energy`,
		ValidArgsFunction: completeClaimFiles,
		RunE:              f.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.options.Set, "set", nil, "give a parameter other values: `NAME=VALUES`, as in n=1..5")
	flags.Func("timeout", "stop after this `DURATION`, such as 90s", positiveDuration(&f.timeout))
	flags.Func("workers", "work on `N` instances at once (default: one a core)",
		wholeNumber(&f.options.Workers, mostWorkers))
	flags.BoolVar(&f.options.Search, "search", false, "find the built-in claims' proofs anew")
	flags.BoolVar(&f.sdpa, "sdpa", false, "only export each programme, in SDPA's format")
	f.writeUp.register(cmd)
	f.outputs.register(cmd, "proofs", "proofs and counterexamples")
	return cmd
}

func (f *proveFlags) run(cmd *cobra.Command, args []string) error {
	f.outputs.latex = f.writeUp.latex
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()
	if f.timeout > 0 {
		defer time.AfterFunc(f.timeout, cancel).Stop()
	}
	loaded, err := parallel.Await(ctx, func() (loadedClaims, error) {
		return loadClaims(f.known, args, cmd.InOrStdin())
	})
	if err != nil && ctx.Err() != nil {
		return concludeStopped(cmd, errors.New("stopped while reading the claims"))
	}
	if err = errors.Join(err, f.outputs.validate(cmd, loaded.files...)); err != nil {
		return err
	}
	f.options.Out = f.outputs.out
	if f.sdpa {
		return f.export(ctx, cmd, loaded.claims)
	}
	show, wipe := newProgress(cmd.ErrOrStderr())
	f.options.Progress = func(instance string, done, total int) { show(instance, float64(done)/float64(total)) }
	report, err := prove.Run(ctx, loaded.claims, f.options)
	wipe()
	return f.outputs.deliverProofs(ctx, cmd, report, err, f.writeUp.explain)
}

func (f *proveFlags) export(ctx context.Context, cmd *cobra.Command, claims []prove.Claim) error {
	paths, err := prove.Export(ctx, claims, f.options)
	switch {
	case err != nil && ctx.Err() != nil:
		written := wording.Count(len(paths), "programme")
		return concludeStopped(cmd, fmt.Errorf("stopped after writing %s", written))
	case err != nil:
		return err
	case f.outputs.asJSON:
		return printJSON(cmd.OutOrStdout(), struct {
			Programmes []string `json:"programmes"`
		}{paths})
	}
	for _, path := range paths {
		fmt.Fprintln(cmd.OutOrStdout(), "Wrote", printable.Line(path))
	}
	return nil
}
