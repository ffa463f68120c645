// Package watch serves a report on loopback and rebuilds it whenever its files are saved.
package watch

import (
	"context"
	"errors"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// An Edition is the report of one save.
type Edition struct {
	Page    []byte // report.html
	Figures []Figure
}

// A Watcher follows files and serves the report built from them.
type Watcher struct {
	Files    []string
	Language locale.Language // until there is a report
	// Build reads the files and computes. It is cancelled when they change again.
	Build func(context.Context) (Edition, error)
	// Updated and Failed hear of each outcome that the page shows.
	Updated func(summary []locale.Text)
	Failed  func(error)
}

// Serve answers on the listener until ctx ends, which is not an error.
func (w Watcher) Serve(ctx context.Context, listener net.Listener) error {
	board := newBoard(w.Language)
	server := &http.Server{Handler: newHandler(board, listener.Addr()), ReadHeaderTimeout: 10 * time.Second}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		for ctx.Err() == nil {
			w.follow(ctx, board)
		}
		return server.Close()
	})
	return group.Wait()
}

// patience is how long a file must stay broken before the page says so: in the
// middle of a save it is missing, locked or half written.
const patience = time.Second

// follow reports on the files as they stand, and returns when they change or ctx ends.
func (w Watcher) follow(ctx context.Context, board *board) {
	saved := settled(ctx, w.Files)
	if ctx.Err() != nil {
		return
	}
	ctx, cancel := untilChanged(ctx, saved)
	defer cancel()

	board.startWork()
	edition, err := w.Build(ctx)
	if err != nil && pause(ctx, patience) {
		edition, err = w.Build(ctx)
	}
	switch {
	case ctx.Err() != nil || !saved.isCurrent():
		return
	case err != nil:
		board.fail(err)
		w.Failed(err)
		if saved.waitedForLock(ctx) {
			return
		}
	default:
		w.Updated(board.publish(edition))
	}
	<-ctx.Done()
}
