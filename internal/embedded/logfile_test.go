package embedded

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLogsStayBoundedAndKeepTheirEnd(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	log := &logFile{path: filepath.Join(folder, "server.log")}
	for i := range 5000 {
		fmt.Fprintf(log, "line %d %s\n", i, strings.Repeat(".", 900))
	}
	var total int64
	for _, entry := range must(os.ReadDir(folder))(t) {
		total += must(entry.Info())(t).Size()
	}
	if total < 1<<20 || total > 2<<20 {
		t.Errorf("4.5 MB of output left %d bytes, want 1 to 2 MiB", total)
	}
	if !strings.Contains(string(must(os.ReadFile(log.path))(t)), "line 4999 ") {
		t.Error("the last line is not in the file")
	}
	if tail := log.tail(); !strings.HasPrefix(tail, "line 4998 ") || !strings.Contains(tail, "line 4999 ") {
		t.Errorf("tail = %q, want the last two lines", tail)
	}
}
