package watch

import (
	"context"
	"io/fs"
	"os"
	"time"
)

// glance is how often the files are looked at. Looking a file up by its name, unlike
// following its events, works on network drives, through links, and after Excel
// has put another file in its place; and Excel's lock and temporary files go unseen.
const glance = 100 * time.Millisecond

// A snapshot is the state of some files at one moment, nil for those that are missing.
type snapshot map[string]fs.FileInfo

func takeSnapshot(files []string) snapshot {
	taken := snapshot{}
	for _, file := range files {
		taken[file], _ = os.Stat(file)
	}
	return taken
}

func (s snapshot) isCurrent() bool {
	for file, then := range s {
		now, _ := os.Stat(file)
		if (now == nil) != (then == nil) {
			return false
		}
		if now != nil && (now.Size() != then.Size() || !now.ModTime().Equal(then.ModTime()) || !os.SameFile(now, then)) {
			return false
		}
	}
	return true
}

// settled waits until the files have stopped changing.
func settled(ctx context.Context, files []string) snapshot {
	for {
		if taken := takeSnapshot(files); !pause(ctx, glance) || taken.isCurrent() {
			return taken
		}
	}
}

// untilChanged returns a context that ends when the files differ from the snapshot.
func untilChanged(ctx context.Context, saved snapshot) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		for pause(ctx, glance) {
			if !saved.isCurrent() {
				cancel()
			}
		}
	}()
	return ctx, cancel
}

// waitedForLock waits until every file opens, and reports whether it had to: a lock ends without the file changing.
func (s snapshot) waitedForLock(ctx context.Context) bool {
	waited := false
	for file := range s {
		for !opens(file) && pause(ctx, patience) {
			waited = true
		}
	}
	return waited
}

func opens(name string) bool {
	file, err := os.Open(name)
	return err == nil && file.Close() == nil
}

// pause waits, and reports whether ctx outlasted the wait.
func pause(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return ctx.Err() == nil
	}
}
