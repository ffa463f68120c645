package veterans

// pay makes the payments of the Pension Act at the present assessment.
func (r *PensionRules) pay(l *ledger, p *Person) {
	if p.Survivor {
		l.pay(SurvivorPension, alive, 0, forever, r.survivorAmount(p.Disability))
		return
	}
	r.disabilityPension(l, p, p.Disability, 0)
	r.survivorPension(l, p)
	r.exceptionalIncapacity(l, p)
	r.attendance(l, p)
}

// disabilityPension is proportional to disability, with additions for a spouse
// and for children until their mean age reaches the limit (Schedule I; A.2).
func (r *PensionRules) disabilityPension(l *ledger, p *Person, disability, from float64) {
	own := r.Basic * disability
	l.pay(DisabilityPension, alive, from, forever, own)
	if p.Married {
		l.pay(SpouseAddition, couple, from, forever, own*r.SpouseShare)
	}
	if p.Children > 0 {
		l.pay(ChildAddition, alive, from, r.ChildEndAge-p.ChildrenAge, own*r.childrenShare(p.Children))
	}
}

func (r *PensionRules) childrenShare(children uint8) float64 {
	if children == 1 {
		return r.ChildShares[0]
	}
	return r.ChildShares[0] + r.ChildShares[1] + float64(children-2)*r.ChildShares[2]
}

// survivorPension continues the couple's pension for a year after the
// veteran's death, then pays the survivor's own (section 45; A.2).
func (r *PensionRules) survivorPension(l *ledger, p *Person) {
	if p.Married {
		l.pay(SurvivorPension, bereaved, 0, forever, r.coupleAmount(p.Disability))
		l.pay(SurvivorPension, widowed, 0, forever, r.survivorAmount(p.Disability))
	}
}

func (r *PensionRules) coupleAmount(disability float64) float64 {
	return r.Basic * disability * (1 + r.SpouseShare)
}

// survivorAmount is the full rate from the threshold up (section 45(2)), and a
// share of the couple's pension below it (section 45(3)).
func (r *PensionRules) survivorAmount(disability float64) float64 {
	if disability+slack >= r.SurvivorThreshold {
		return r.SurvivorFull * r.Basic
	}
	return r.SurvivorPartial * r.coupleAmount(disability)
}

// payRise raises the veteran's pension in proportion (A.2), and the survivor's.
func (r *PensionRules) payRise(l *ledger, p *Person, future *prospect, time float64) {
	rise := future.expectedRise
	r.disabilityPension(l, p, rise, time)
	if !p.Married || rise == 0 {
		return
	}
	l.pay(SurvivorPension, bereavedReassessed, 0, forever, r.coupleAmount(rise))
	// Not through pay: provisions may make the full rate the lower one.
	l.post(stream{benefit: SurvivorPension, status: widowedReassessed, to: forever, gross: future.survivorGain})
}

// exceptionalIncapacity needs a near-total assessment, and runs a year beyond
// death for a spouse or a dependent child (section 72; A.3).
func (r *PensionRules) exceptionalIncapacity(l *ledger, p *Person) {
	if p.Disability+slack < r.IncapacityThreshold {
		return
	}
	amount := byGrade(r.Incapacity, p.IncapacityGrade)
	if p.IncapacityGrade == 0 && p.CareerImpactGrade > 0 {
		grades := r.IncapacityByCareerImpact[p.CareerImpactGrade-1]
		amount = (byGrade(r.Incapacity, grades[0]) + byGrade(r.Incapacity, grades[1])) / 2
	}
	l.pay(ExceptionalIncapacity, alive, 0, forever, amount)
	switch {
	case p.Married:
		l.pay(ExceptionalIncapacity, bereaved, 0, forever, amount)
	case p.Children > 0:
		l.pay(ExceptionalIncapacity, yearAfterDeath, 0, r.ChildEndAge-p.ChildrenAge, amount)
	}
}

// attendance is paid for life at a constant grade (section 38; A.5).
func (r *PensionRules) attendance(l *ledger, p *Person) {
	l.pay(Attendance, alive, 0, forever, byGrade(r.Attendance, p.AttendanceGrade))
}
