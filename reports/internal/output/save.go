// Package output writes a set of files so that either all of them are replaced or none is.
package output

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// A File is an output that is not yet written.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Save writes the files aside, several at once, then renames them into place.
// It refuses to replace any of the inputs, and returns at once if ctx is done.
func Save(ctx context.Context, files []File, inputs []string) error {
	if err := checkAll(files, inputs); err != nil {
		return err
	}
	var drafts []*draft
	defer func() {
		for _, draft := range drafts {
			draft.discard()
		}
	}()
	for _, file := range files {
		draft, err := newDraft(file)
		if err != nil {
			return unwritable(file.Path, err)
		}
		drafts = append(drafts, draft)
	}
	if err := fillAll(ctx, drafts); err != nil {
		return err
	}
	// A file may have been opened while the drafts were being written.
	if err := checkAll(files, inputs); err != nil {
		return err
	}
	return replaceAll(drafts, os.Rename)
}

// fillAll does not wait for a renderer once ctx is done: its draft is discarded under it.
func fillAll(ctx context.Context, drafts []*draft) error {
	finished := make(chan error, 1)
	go func() {
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		failures := make([]error, len(drafts))
		for i, draft := range drafts {
			group.Go(func() error {
				if ctx.Err() == nil {
					failures[i] = draft.fill()
				}
				return nil
			})
		}
		finished <- cmp.Or(group.Wait(), cmp.Or(failures...))
	}()
	select {
	case err := <-finished:
		return cmp.Or(ctx.Err(), err)
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (d *draft) fill() error {
	buffered := bufio.NewWriterSize(d.aside, 1<<16)
	err := d.Write(buffered)
	// The buffer keeps the disk's error, so a full disk is told apart from a renderer's refusal.
	if diskErr := buffered.Flush(); diskErr != nil {
		return unwritable(d.Path, diskErr)
	}
	if err != nil {
		return err
	}
	if err := d.aside.Close(); err != nil {
		return unwritable(d.Path, err)
	}
	return nil
}

// replaceAll puts the earlier files back if one of the renames fails.
func replaceAll(drafts []*draft, rename func(from, to string) error) error {
	for _, draft := range drafts {
		if err := draft.keepEarlier(); err != nil {
			return unwritable(draft.Path, err)
		}
	}
	for i, draft := range drafts {
		if err := rename(draft.aside.Name(), draft.Path); err != nil {
			for _, replaced := range drafts[:i] {
				replaced.restore()
			}
			return unwritable(draft.Path, err)
		}
	}
	return nil
}
