//go:build unix

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, path, content string, neighbours int) {
	t.Helper()
	got, err := Read(path)
	check(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	check(t, err)
	if string(got) != content || len(entries) != 1+neighbours {
		t.Errorf("the file holds %q and the folder %v", got, entries)
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	target := filepath.Join(t.TempDir(), "target")
	check(t, os.WriteFile(target, []byte("old"), 0o600))
	check(t, os.Symlink(target, target+".link"))
	check(t, Write(target+".link", []byte("new")))
	expect(t, target, "new", 1)
	if info, err := os.Stat(target); err != nil || info.Mode() != 0o600 {
		t.Errorf("the file is now %v, %v", info, err)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	check(t, Write(path, []byte("old")))

	var limit syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 16, Max: limit.Max}))
	err := Write(path, make([]byte, 1<<17))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	if failure, ok := errors.AsType[*fs.PathError](err); !ok || failure.Path != path || !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old", 0)
}
