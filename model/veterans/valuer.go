package veterans

import "github.com/annexe-actuarial/annexe/model/life"

// The accounts of a person are the three regimes, then what is grandfathered.
const (
	grandfathered = Regimes
	accounts      = Regimes + 1
)

// A valuer values one person after another, reusing its memory.
type valuer struct {
	in   *Inputs
	rows [][]outcome

	person Person
	class  int
	future prospect
	drawn  [1]outcome
	// present holds each account at the present assessment, and rise what
	// reassessment adds to it. A regime's account leaves out what is grandfathered.
	present, rise [accounts]ledger
	trial         ledger
}

func newValuer(in *Inputs, rows [][]outcome, expectancy float64) *valuer {
	certain := life.NewGrowingAnnuity(in.DiscountRate, in.Inflation)
	var lives household = &fixedLives{in: in, certain: certain, expectancy: expectancy}
	if in.LifeMethod == Survival && expectancy <= 0 {
		lives = &uncertainLives{in: in, certain: certain}
	}
	v := &valuer{in: in, rows: rows, trial: ledger{lives: lives, certain: certain, tax: &in.Tax}}
	for account := range accounts {
		v.present[account], v.rise[account] = v.trial, v.trial
	}
	return v
}

// valueMember values the record at a position in the census.
func (v *valuer) valueMember(i int) error {
	v.person = v.in.Census.At(i)
	p, rules := &v.person, &v.in.Reassessment
	if err := v.in.check(p); err != nil {
		return recordError(v.in.Census.ID(i), err)
	}
	v.class = rules.Class(p.Disability)
	outcomes := v.rows[v.class]
	switch {
	case p.Survivor:
		outcomes = unchanged
	case rules.Drawn:
		v.drawn[0] = draw(outcomes, v.in.Seed, v.in.Census.ID(i))
		outcomes = v.drawn[:]
	}
	v.future = newProspect(outcomes, rules.scaleFor(p), 1-p.Disability)
	v.trial.lives.follow(p, true)
	v.value()
	return nil
}

func (v *valuer) valueExample(example *Example) error {
	v.person, v.future = example.Person, prospect{outcomes: unchanged}
	p := &v.person
	if err := v.in.check(p); err != nil {
		return recordError(example.Name, err)
	}
	otherIncome := p.OffsetsBeforeRetirement + p.Earnings
	p.OffsetsBeforeRetirement += example.Insurance
	v.trial.lives.follow(p, false)
	v.value()
	for regime := range Regimes {
		v.present[regime].payTaxable(DisabilityInsurance, alive, 0, v.in.Income.RetirementAge-p.Age, example.Insurance, otherIncome)
	}
	return nil
}

func (v *valuer) value() {
	in, p := v.in, &v.person
	for account := range accounts {
		v.present[account].values, v.rise[account].values = Values{}, Values{}
	}
	if p.Cohort == Pensioner {
		in.Pension.pay(&v.present[grandfathered], p)
		v.payRise(&v.rise[grandfathered], PensionAct, v.future)
		return
	}
	in.Pension.pay(&v.present[PensionAct], p)
	if p.PensionedDisability > 0 {
		v.keepPension()
	}
	in.wellBeingAct(&v.present[WellBeingAct], p)
	in.pensionForLife(&v.present[PensionForLife], p, &v.present[WellBeingAct].values)
	for regime := range Regime(Regimes) {
		v.payRise(&v.rise[regime], regime, v.future)
	}
}

// keepPension grandfathers a dual client's pension and its allowances (note 1).
// The Pension Act's own account keeps only what the whole assessment adds.
func (v *valuer) keepPension() {
	pensioner := v.person
	pensioner.Disability, pensioner.CareerImpactGrade = pensioner.PensionedDisability, 0
	v.in.Pension.pay(&v.present[grandfathered], &pensioner)
	v.present[PensionAct].values.add(&v.present[grandfathered].values, -1)
}

// payRise pays what reassessment adds under a regime (A.2). Only the
// disability benefits rise: grades are constant for life (A.3).
func (v *valuer) payRise(l *ledger, regime Regime, future prospect) {
	time := float64(v.in.Reassessment.Year)
	switch regime {
	case PensionAct:
		v.in.Pension.payRise(l, &v.person, future, time)
	case WellBeingAct:
		v.in.Compensation.disabilityAward(l, future.expectedRise, time)
	case PensionForLife:
		v.in.Compensation.painAndSuffering(l, future.expectedRise, time)
	}
}

// risesAt returns what reassessment would add under each regime if rises were scaled.
func (v *valuer) risesAt(scale float64) (rises [Regimes]float64) {
	future := newProspect(v.future.outcomes, v.future.scale*scale, v.future.room)
	for regime := range Regime(Regimes) {
		v.trial.values = Values{}
		v.payRise(&v.trial, regime, future)
		rises[regime] = v.trial.values.disability()
	}
	return rises
}

// whole returns the person's values under a regime, what is grandfathered included.
func (v *valuer) whole(regime Regime) Values {
	values := v.present[regime].values
	values.add(&v.rise[regime].values, 1)
	values.add(&v.present[grandfathered].values, 1)
	values.add(&v.rise[grandfathered].values, 1)
	return values
}
