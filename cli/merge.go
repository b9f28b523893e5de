package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/props"
)

func newMergeCommand(known registry) *cobra.Command {
	var outputs checkOutputs
	cmd := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Join the shards of a check into the unsharded result",
		Long: `Merge joins the JSON reports of check --shard into what the unsharded run gives,
counterexamples and exit status included. It refuses shards that are missing,
repeated, interrupted or from another run.`,
		Example: known.examples("check", "--shard 1/2 --report 1.json", "--shard 2/2 --report 2.json") + "\n" +
			known.examples("merge", "1.json 2.json --html report.html"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := outputs.validate(cmd, paths...); err != nil {
				return err
			}
			var shards []*props.Report
			for _, path := range paths {
				shard, err := parallel.Await(cmd.Context(), func() (*props.Report, error) { return props.LoadShard(path) })
				if cmd.Context().Err() != nil {
					const format = "stopped after reading %d of %d shards; nothing was written"
					return concludeStopped(cmd, fmt.Errorf(format, len(shards), len(paths)))
				}
				if err != nil {
					return err
				}
				shards = append(shards, shard)
			}
			merged, err := props.Merge(known, shards, outputs.out)
			return outputs.deliver(cmd, merged, known, err)
		},
	}
	outputs.register(cmd)
	return cmd
}
