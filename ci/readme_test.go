package ci

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const testCommand = "go test ./..."

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// fenced returns the lines of each block of the given language in a page.
func fenced(page, language string) (lines []string) {
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)\n```").FindAllStringSubmatch(page, -1) {
		lines = append(lines, strings.Split(block[1], "\n")...)
	}
	return lines
}

// The commands run in order, as a newcomer would type them. Each must exit with
// 0 or as its comment says, and what the README quotes must have been printed.
func TestTheREADMEsCommands(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || testing.Short() {
		t.Skip("needs bash, and checks every claim")
	}
	readme, binaries, away := read(t, "../README.md"), t.TempDir(), t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(away, "examples"), os.DirFS("../examples")))

	commands := fenced(readme, "sh")
	require.Contains(t, commands, testCommand)
	var printed strings.Builder
	for _, line := range commands {
		if line == testCommand {
			require.Contains(t, read(t, "../.ci/run"), "\n"+testCommand+"\n")
			continue
		}
		want := 0
		if _, status, found := strings.Cut(line, "# exits "); found {
			want, _ = strconv.Atoi(status)
		}
		cmd := exec.CommandContext(t.Context(), "bash", "-c", line)
		cmd.Dir = away
		if strings.HasPrefix(line, "go ") {
			cmd.Dir = ".."
		}
		cmd.Env = append(os.Environ(), "GOBIN="+binaries, "PATH="+binaries+string(os.PathListSeparator)+os.Getenv("PATH"))
		output, err := cmd.CombinedOutput()
		require.Equal(t, want, cmd.ProcessState.ExitCode(), "%s: %v\n%s", line, err, output)
		printed.Write(output)
	}
	for _, line := range fenced(readme, "text") {
		require.Contains(t, printed.String(), line)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	require.NoError(t, err)
	readme := read(t, "../README.md")
	for _, page := range pages {
		require.Contains(t, readme, "(docs/"+filepath.Base(page)+")")
	}
	link := regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]*)?\)`)
	code := regexp.MustCompile("(?s)```.*?```") // where f[T](x) is no link
	for _, page := range append(pages, "../README.md") {
		for _, target := range link.FindAllStringSubmatch(code.ReplaceAllString(read(t, page), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), target[1]))
			require.NoError(t, err, "a link in %s", page)
		}
	}
}
