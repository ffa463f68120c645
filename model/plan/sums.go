package plan

// sums are results that are still being added up.
type sums struct {
	*Results
	basis, firstBasis float64 // the values of the pay over which the aggregate method spreads its cost
}

func (p *Plan) newSums() *sums {
	results := &Results{FirstYear: p.firstYear, Members: map[string]float64{}, Balances: map[string]float64{}}
	for _, attached := range p.parts {
		empty := Part{Provision: attached.row, On: attached.on, Status: attached.status, Kind: attached.Kind}
		if attached.Kind == Benefit {
			empty.Liability, empty.NormalCost = map[Method]float64{}, map[Method]float64{}
			for _, method := range p.inputs.Methods {
				empty.Liability[method], empty.NormalCost[method] = 0, 0
			}
		}
		results.Parts = append(results.Parts, empty)
	}
	for kind := range results.CashFlows {
		results.CashFlows[kind], results.Discounted[kind] = make([]float64, latestStep), make([]float64, latestStep)
	}
	return &sums{Results: results}
}

func addMap[K comparable](total, more map[K]float64) {
	for key, value := range more {
		total[key] += value
	}
}

func addSlice(total, more []float64) {
	for i, value := range more {
		total[i] += value
	}
}

func (s *sums) add(more *sums) {
	for i, other := range more.Parts {
		s.Parts[i].PresentValue += other.PresentValue
		addMap(s.Parts[i].Liability, other.Liability)
		addMap(s.Parts[i].NormalCost, other.NormalCost)
	}
	addMap(s.Members, more.Members)
	addMap(s.Balances, more.Balances)
	for kind := range s.CashFlows {
		addSlice(s.CashFlows[kind], more.CashFlows[kind])
		addSlice(s.Discounted[kind], more.Discounted[kind])
	}
	s.Payroll += more.Payroll
	s.Salaries += more.Salaries
	s.ComingSalaries += more.ComingSalaries
	s.basis += more.basis
	s.firstBasis += more.firstBasis
}

// trimFlows ends the cash flows with the last year in which anything is paid.
func (r *Results) trimFlows() {
	years := 1
	for _, flows := range r.CashFlows {
		for step, paid := range flows {
			if paid != 0 {
				years = max(years, step+1)
			}
		}
	}
	for kind := range r.CashFlows {
		r.CashFlows[kind], r.Discounted[kind] = r.CashFlows[kind][:years], r.Discounted[kind][:years]
	}
}

// spreadAggregate applies the aggregate method: what the assets do not cover is a level share of future salaries.
func (p *Plan) spreadAggregate(total *sums, members *MemberResults) {
	var benefits, serving float64
	for _, paid := range total.Parts {
		if paid.Kind == Benefit {
			benefits += paid.PresentValue
			if paid.Status == Active {
				serving += paid.PresentValue
			}
		}
	}
	unfunded, rate := benefits-p.inputs.Assets, 0.0
	if total.basis > 0 && serving != 0 {
		rate = unfunded / total.basis
	} else {
		// With nobody to pay for it, a shortfall must show rather than vanish.
		unfunded = 0
		warning := Fault{Warning: true}
		warning.Cause = "aggregate_without_service"
		total.Warnings = append(total.Warnings, warning)
	}
	for _, paid := range total.Parts {
		if paid.Kind != Benefit {
			continue
		}
		share := 0.0
		if paid.Status == Active && serving != 0 {
			share = paid.PresentValue / serving
		}
		paid.Liability[Aggregate] = paid.PresentValue - share*unfunded
		paid.NormalCost[Aggregate] = share * rate * total.firstBasis
	}
	if members == nil {
		return
	}
	for record, benefits := range members.PresentValue[Benefit] {
		members.Liability[Aggregate][record] = benefits - rate*members.Liability[Aggregate][record]
		members.NormalCost[Aggregate][record] *= rate
	}
}
