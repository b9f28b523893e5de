package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/vicheck/vicheck/ci/report"
	"github.com/vicheck/vicheck/internal/present/wording"
	"github.com/vicheck/vicheck/internal/system/atomicfile"
	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/internal/text/printable"
	"github.com/vicheck/vicheck/props"
)

// reportOutputs are the flags that say where the outcome of a run goes.
type reportOutputs struct {
	asJSON                            bool
	out                               string
	save, junit, summary, html, latex string
	// newFolders are those of the reports that did not exist before the run.
	newFolders []string
}

// register adds the flags but --latex. What is saved goes to the folder out by default.
func (o *reportOutputs) register(cmd *cobra.Command, out, saved string) {
	flags := cmd.Flags()
	flags.BoolVar(&o.asJSON, "json", false, "print one JSON document")
	flags.StringVar(&o.out, "out", out, "`DIR` for "+saved)
	flags.StringVar(&o.save, "report", "", "write the JSON document to `FILE`")
	flags.StringVar(&o.junit, "junit", "", "write JUnit XML to `FILE`")
	flags.StringVar(&o.summary, "markdown", "", "write a Markdown summary to `FILE`")
	flags.StringVar(&o.html, "html", "", "write a self-contained page to `FILE`")
}

// validate refuses, before a long run, a report that would be lost or would
// overwrite another, or one of the inputs.
func (o *reportOutputs) validate(cmd *cobra.Command, inputs ...string) error {
	if err := checkOut(cmd, o.out); err != nil {
		return err
	}
	taken := append([]string{o.out}, inputs...)
	for _, path := range []string{o.save, o.junit, o.summary, o.html, o.latex} {
		if path == "" {
			continue
		}
		if slices.ContainsFunc(taken, func(other string) bool { return absolute(path) == absolute(other) || sameFile(path, other) }) {
			return fmt.Errorf("%s is named twice; each report needs a file of its own", path)
		}
		if err := atomicfile.CheckFile(path); err != nil {
			return err
		}
		taken = append(taken, path)
		if folder := atomicfile.MissingFolder(path); folder != "" && !slices.Contains(o.newFolders, folder) {
			o.newFolders = append(o.newFolders, folder)
		}
	}
	return nil
}

// renderers make a run's reports, one for each flag.
type renderers struct {
	json, junit, markdown, html, latex func() ([]byte, error)
}

func jsonBytes[D any](document D) ([]byte, error) {
	var text bytes.Buffer
	err := printJSON(&text, document)
	return text.Bytes(), err
}

// writeFiles comes before any printing, as a closed pipe on standard output ends the process.
func (o *reportOutputs) writeFiles(cmd *cobra.Command, r renderers) (err error) {
	for _, file := range []struct {
		path   string
		render func() ([]byte, error)
	}{{o.save, r.json}, {o.junit, r.junit}, {o.summary, r.markdown}, {o.latex, r.latex}, {o.html, r.html}} {
		if file.path == "" {
			continue
		}
		data, cause := file.render()
		if cause == nil {
			cause = writeReport(cmd.Context(), file.path, data)
		}
		err = errors.Join(err, cause)
	}
	for _, folder := range o.newFolders {
		if _, missing := os.Stat(folder); missing == nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s: created the folder %s\n", wording.Program(), printable.Line(folder))
		}
	}
	return err
}

// writeReport gives up on a pipe that nobody reads, once ctx has ended.
func writeReport(ctx context.Context, path string, data []byte) error {
	if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
		return atomicfile.Write(path, data)
	}
	_, err := parallel.Await(ctx, func() (struct{}, error) { return struct{}{}, atomicfile.Write(path, data) })
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("stopped while writing %s", path)
	}
	return err
}

// concludeWith returns the exit status of a run that has printed its result. A
// file that cannot be written must not hide a violation or an interruption.
func concludeWith(cmd *cobra.Command, status exitStatus, err error) error {
	if err != nil && status != exitFailed && cmd.Context().Err() == nil {
		return err
	}
	if err != nil {
		printError(cmd, err)
	}
	if err != nil && status == exitOK {
		return exitUndecided
	}
	return status
}

// concludeStopped ends a run that a signal or its own time limit has stopped before it had a result.
func concludeStopped(cmd *cobra.Command, where error) error {
	printError(cmd, where)
	return exitUndecided
}

func printError(cmd *cobra.Command, err error) {
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", wording.Program(), shownError(err, nil))
}

// checkOutputs are the outputs of check and merge.
type checkOutputs struct {
	reportOutputs
	coverage bool
	// page, if set, gets the figures that were drawn during the run.
	page chan *report.Page
}

func (o *checkOutputs) register(cmd *cobra.Command) {
	o.reportOutputs.register(cmd, "counterexamples", "counterexamples")
	cmd.Flags().BoolVar(&o.coverage, "coverage", false, "count the cases of each kind under a claim's row")
}

// drawMeanwhile draws the page's figures during a run whose time is limited.
func (o *checkOutputs) drawMeanwhile(ctx context.Context, claims []props.Claim) {
	if o.html != "" {
		o.page = make(chan *report.Page, 1)
		go func() { o.page <- report.NewPage(ctx, claims, nil) }()
	}
}

// deliver writes and prints the report on these claims, if there is one, and
// returns the exit status.
func (o *checkOutputs) deliver(cmd *cobra.Command, r *props.Report, claims []props.Claim, err error) error {
	if r == nil {
		return err
	}
	err = errors.Join(err, o.writeFiles(cmd, renderers{
		json:     func() ([]byte, error) { return jsonBytes(withAbsolutePaths(r)) },
		junit:    func() ([]byte, error) { return report.JUnit(r) },
		markdown: func() ([]byte, error) { return report.Markdown(r), nil },
		html: func() ([]byte, error) {
			show, wipe := newProgress(cmd.ErrOrStderr())
			defer wipe()
			if o.page != nil {
				show("drawing figures", 0)
				return (<-o.page).HTML(r)
			}
			reported := slices.DeleteFunc(slices.Clone(claims), func(c props.Claim) bool {
				return !slices.ContainsFunc(r.Claims, func(result props.Result) bool { return result.ID == c.ID })
			})
			return report.NewPage(cmd.Context(), reported, show).HTML(r)
		},
	}))
	return deliverReport(cmd, r, err, o.asJSON, func(w io.Writer, r *props.Report) error { return printReport(w, r, o.coverage) })
}

// deliverReport prints the report, if there is one, and returns the exit status.
func deliverReport(cmd *cobra.Command, r *props.Report, err error, asJSON bool, printText func(io.Writer, *props.Report) error) error {
	switch {
	case r == nil:
		return err
	case asJSON:
		err = errors.Join(err, printJSON(cmd.OutOrStdout(), withAbsolutePaths(r)))
	default:
		err = errors.Join(err, printText(cmd.OutOrStdout(), r))
	}
	return concludeWith(cmd, statusExit(r.Status), err)
}

// withAbsolutePaths returns a copy of r that a script can use from any folder.
func withAbsolutePaths(r *props.Report) *props.Report {
	copied := *r
	copied.Claims = slices.Clone(r.Claims)
	for i := range copied.Claims {
		result := &copied.Claims[i]
		result.Witness, result.Counterexample = absolute(result.Witness), absoluteIfAny(result.Counterexample)
	}
	return &copied
}

func absoluteIfAny(path *string) *string {
	if path == nil {
		return nil
	}
	return new(absolute(*path))
}
