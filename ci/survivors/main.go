// Survivors makes small changes all over the trusted base, and lists those that no test notices and no one has
// explained. Run it at the root of the module. docs/contributing/mutants.md explains the method.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/pflag"
)

type options struct {
	root, work string
	code       []string // as the page of the trusted base names it; none means all
	match      string
	also       []string
	share      float64
	patience   time.Duration
}

func main() {
	o := options{root: "."}
	pflag.StringVar(&o.work, "work", "", "the `folder` for the binaries and the journal; name it again to resume")
	pflag.StringVar(&o.match, "match", "", "take only the mutants whose line in the list matches this `regexp`")
	pflag.StringSliceVar(&o.also, "also", nil, "`packages` whose tests are run besides those of the mutated packages")
	pflag.Float64Var(&o.share, "share", 1, "take a fixed random sample with this share of the mutants")
	pflag.DurationVar(&o.patience, "patience", time.Minute, "the CPU time for one mutant, earlier runs included")
	pflag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./ci/survivors --work FOLDER [flags] [FILE | PACKAGE | TREE/...]...")
		pflag.PrintDefaults()
	}
	pflag.Parse()
	o.code = pflag.Args()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, o, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "survivors:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options, out io.Writer) error {
	b, err := newBench(o)
	if err != nil {
		return err
	}
	all, err := b.weaveBase()
	if err != nil {
		return err
	}
	mutants, err := o.choose(all)
	if err != nil {
		return err
	}
	b.version = baseVersion(all)
	b.journal, err = openJournal(b.work)
	if err != nil {
		return err
	}
	known, err := readExplanations(b.root)
	if err != nil {
		return err
	}
	h := hunt{bench: b, patience: o.patience}
	for _, folder := range o.folders(mutants) {
		tests, err := b.suite(ctx, folder)
		if err != nil {
			return err
		}
		h.tests = append(h.tests, tests...)
	}
	err = h.all(ctx, mutants)
	findings := h.report(out, mutants, known)
	findings += known.reportStale(out, all, o.code)
	if err == nil && findings > 0 {
		err = fmt.Errorf("%d mutants need a test, or a change in %s", findings, explainedFolder)
	}
	return errors.Join(err, b.journal.file.Close())
}

func newBench(o options) (bench, error) {
	if o.work == "" {
		return bench{}, errors.New("--work must name a folder")
	}
	root, rootErr := filepath.Abs(o.root)
	work, workErr := filepath.Abs(o.work)
	b := bench{root: root, work: work, woven: make(map[string]string)}
	return b, errors.Join(rootErr, workErr, os.MkdirAll(o.work, 0o755))
}

func (o options) choose(all []mutant) (chosen []mutant, err error) {
	pattern, err := regexp.Compile(o.match)
	if err != nil {
		return nil, fmt.Errorf("--match: %w", err)
	}
	for _, m := range all {
		if (len(o.code) == 0 || anyNames(o.code, m.file)) && lot(m) <= o.share && pattern.MatchString(m.String()) {
			chosen = append(chosen, m)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no mutant is chosen; name the code as %s does", trustedPage)
	}
	return chosen, nil
}

// folders returns the packages whose tests are run.
func (o options) folders(mutants []mutant) []string {
	folders := slices.Clone(o.also)
	for _, m := range mutants {
		folders = append(folders, path.Dir(m.file))
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}
