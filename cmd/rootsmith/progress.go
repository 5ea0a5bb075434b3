package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// quietTime is how long work runs before its progress is worth showing.
	quietTime     = 300 * time.Millisecond
	progressSteps = 1000
)

// progress shows a bar on a terminal, and elsewhere a line for each stage.
type progress struct {
	to       io.Writer
	terminal bool
	start    time.Time
	stage    string
	bar      *progressbar.ProgressBar
}

func newProgress(to io.Writer) *progress {
	file, isFile := to.(*os.File)
	return &progress{to: to, terminal: isFile && term.IsTerminal(int(file.Fd())), start: time.Now()}
}

func (p *progress) show(stage string, share float64) {
	elapsed := time.Since(p.start)
	if elapsed < quietTime || share >= 1 {
		return
	}
	changed := stage != p.stage
	p.stage = stage
	if !p.terminal {
		if changed {
			fmt.Fprintf(p.to, "%5.1f s  %s\n", elapsed.Seconds(), stage)
		}
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(progressSteps, progressbar.OptionSetWriter(p.to), progressbar.OptionSetWidth(24),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true), progressbar.OptionShowDescriptionAtLineEnd())
	}
	if changed {
		p.bar.Describe(stage)
	}
	_ = p.bar.Set(int(share * progressSteps))
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
