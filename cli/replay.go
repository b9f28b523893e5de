package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/vicheck/vicheck/internal/present/wording"
	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/internal/text/printable"
	"github.com/vicheck/vicheck/props"
	"github.com/vicheck/vicheck/prove"
)

func newReplayCommand(known registry) *cobra.Command {
	var asJSON bool
	var writeUp writeUpFlags
	cmd := &cobra.Command{
		Use:   "replay FILE...",
		Short: "Check a saved proof, counterexample or worst case again",
		Long: `Replay checks files that prove saved. It searches for nothing: it derives the
hypotheses from the claim's text again, and checks the numbers exactly.

It also evaluates one file that check or tighten saved, at higher precision and
with the file's own scale and dropped hypotheses. That file may be edited: a
case that breaks one of the claim's other hypotheses is refused.

Exit status: 0 the claim is proved, or holds on the case; 1 it is refuted or
violated; 2 a file is unreadable, or what it holds is not valid; 3 undecided.`,
		Example: known.examples("replay", "counterexamples/FILE.json", "proofs/FILE.json --explain"),
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("replay needs a FILE, saved by prove, check or tighten")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case slices.ContainsFunc(args, prove.IsProofFile):
				return replayProofs(cmd, args, asJSON, writeUp)
			case len(args) > 1:
				return errors.New("replay takes one FILE that check or tighten saved; " +
					"for a folder of them, use check --corpus DIR")
			case writeUp != (writeUpFlags{}):
				return fmt.Errorf("--explain and --latex are for a file that prove saved, and %s is not one", args[0])
			}
			report, err := parallel.Await(cmd.Context(), func() (*props.Report, error) {
				return props.Replay(args[0], known)
			})
			if report == nil && cmd.Context().Err() != nil {
				return concludeStopped(cmd, errors.New("stopped before the case was evaluated"))
			}
			return deliverReport(cmd, report, err, asJSON, printReplayed)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON document")
	writeUp.register(cmd)
	return cmd
}

func printReplayed(w io.Writer, report *props.Report) error {
	r := report.Claims[0]
	verdict := "holds on this case."
	switch {
	case r.Status == props.Violated:
		verdict = "is violated by this case."
	case r.Status == props.Inconclusive:
		verdict = "is undecided on this case."
	case r.NonTrivial == 0:
		verdict = "holds on this case, trivially: a side is zero or lost in rounding."
	}
	verdict = paint(w, statusExit(r.Status), printable.Line(wording.Subject(r))+" "+verdict)
	_, err := fmt.Fprintf(w, "%s\n%s\n", indent(wording.Witness(r.Worst, r.Scale)), verdict)
	return err
}
