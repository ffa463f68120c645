package veterans

import "github.com/annexe-actuarial/annexe/model/montecarlo"

// A prospect is what reassessment may do to one person, at one scale of the rises.
type prospect struct {
	outcomes     []outcome
	scale        float64
	room         float64 // up to total disability
	expectedRise float64
	// survivorGain is the expected rise in a survivor's yearly pension. That
	// pension has a threshold, so it is averaged outcome by outcome.
	survivorGain float64
}

func (in *Inputs) newProspect(outcomes []outcome, scale, disability float64) prospect {
	p := prospect{outcomes: outcomes, scale: scale, room: 1 - disability}
	before := in.Pension.survivorAmount(disability)
	for _, o := range outcomes {
		rise := p.rise(o)
		p.expectedRise += o.probability * rise
		p.survivorGain += o.probability * (in.Pension.survivorAmount(disability+rise) - before)
	}
	return p
}

func (p *prospect) rise(o outcome) float64 {
	if rise := o.rise * p.scale; rise < p.room {
		return rise
	}
	return p.room
}

// An outlook is the prospect of a disability as assumed, and at each of Reassessment.Sensitivities.
type outlook struct {
	prospect
	scaled     [2]prospect
	disability float64
	class      int
}

func (in *Inputs) newOutlook(outcomes []outcome, scale, disability float64, class int) outlook {
	o := outlook{prospect: in.newProspect(outcomes, scale, disability), disability: disability, class: class}
	for i, factor := range in.Reassessment.Sensitivities {
		o.scaled[i] = in.newProspect(outcomes, scale*factor, disability)
	}
	return o
}

// noOutlook is that of someone who is never reassessed.
var noOutlook = outlook{prospect: prospect{outcomes: unchanged}}

// A forecaster gives outlooks. They depend on little but the disability, so it
// keeps the last one met at each whole percentage.
type forecaster struct {
	in              *Inputs
	rows            [][]outcome
	early, ordinary [101]outlook
	stream          *montecarlo.Stream
	drawnOutcome    [1]outcome
	drawn           outlook
}

func (in *Inputs) newForecaster() *forecaster {
	return &forecaster{in: in, rows: in.Reassessment.rows(), stream: montecarlo.NewStream(in.Seed, 0)}
}

// outlookOf returns that of the record at a position in the census. It holds until the next call.
func (f *forecaster) outlookOf(p *Person, i int) *outlook {
	if p.Survivor {
		return &noOutlook
	}
	rules, percentage := &f.in.Reassessment, int(p.Disability*100+0.5)
	kept, scale := &f.ordinary[percentage], rules.Scale
	if rules.isEarly(p) {
		kept, scale = &f.early[percentage], rules.Scale*rules.EarlyShare
	}
	if kept.outcomes == nil || kept.disability != p.Disability {
		class := rules.Class(p.Disability)
		*kept = f.in.newOutlook(f.rows[class], scale, p.Disability, class)
	}
	if !rules.Drawn {
		return kept
	}
	f.drawnOutcome[0] = draw(kept.outcomes, f.stream, f.in.Seed, f.in.Census.ID(i))
	f.drawn = f.in.newOutlook(f.drawnOutcome[:], scale, p.Disability, kept.class)
	return &f.drawn
}
