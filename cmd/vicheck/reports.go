package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/vicheck/vicheck/props"
)

// reportOutputs are the flags that say where the outcome of a run goes.
type reportOutputs struct {
	asJSON bool
	out    string
}

func (o *reportOutputs) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&o.asJSON, "json", false, "print one JSON document")
	flags.StringVar(&o.out, "out", "counterexamples", "`DIR` to save counterexamples in")
}

func (o *reportOutputs) validate() error {
	if o.out == "" {
		return errors.New("--out needs the name of a folder")
	}
	return nil
}

// deliver prints and writes the report, if there is one, and returns the exit status.
func (o *reportOutputs) deliver(cmd *cobra.Command, report *props.Report, err error) error {
	return deliverReport(cmd, report, err, o.asJSON, printReport)
}

// deliverReport prints the report, if there is one, and returns the exit status.
func deliverReport(cmd *cobra.Command, report *props.Report, err error, asJSON bool, printText func(io.Writer, *props.Report) error) error {
	if report == nil {
		return err
	}
	if asJSON {
		err = errors.Join(err, printJSON(cmd.OutOrStdout(), report))
	} else {
		err = errors.Join(err, printText(cmd.OutOrStdout(), report))
	}
	if err != nil && report.Status != props.Violated {
		return err
	}
	if err != nil { // a file that cannot be written must not hide a violation
		fmt.Fprintln(cmd.ErrOrStderr(), "vicheck:", err)
	}
	return statusExit(report.Status)
}
