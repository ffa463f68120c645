package veterans

// A career is the timing of a person's income benefits, and the income that
// they are deducted from and taxed over (A.4).
type career struct {
	benefitEnd    float64 // when the benefit for working ages stops
	retirement    float64
	workingIncome float64 // offsets and earnings
	retiredIncome float64 // pensions and Old Age Security
}

// careerOf extends the benefit to the retirement age for diminished earning
// capacity; otherwise it lasts a few years.
func (r *IncomeRules) careerOf(p *Person) career {
	c := career{
		retirement:    max(r.RetirementAge-p.Age, 0),
		workingIncome: p.OffsetsBeforeRetirement + p.Earnings,
		retiredIncome: p.OffsetsAfterRetirement + r.OldAgeSecurity,
	}
	switch {
	case p.DiminishedCapacity:
		c.benefitEnd = c.retirement
	case p.IncomeBenefit && p.Cohort == New:
		c.benefitEnd = min(r.TemporaryYearsNew, c.retirement)
	case p.IncomeBenefit:
		c.benefitEnd = min(r.TemporaryYearsCurrent, c.retirement)
	}
	return c
}

// paySurvivor pays a spouse a gross amount less a share of the veteran's
// pensions, once the veteran has died and would have been retired (A.4).
func (r *IncomeRules) paySurvivor(l *ledger, benefit Benefit, p *Person, c career, gross float64) {
	if p.Married {
		pensions := r.SurvivorOffsetShare * p.OffsetsAfterRetirement
		l.payTaxable(benefit, surviving, c.retirement, forever, gross-pensions, pensions+r.OldAgeSecurity)
	}
}

// grossEarningsLoss is variable A of the earnings loss benefit.
func (r *IncomeRules) grossEarningsLoss(p *Person) float64 {
	return r.Replacement * max(p.Salary, r.EarningsLossMinimumSalary)
}
