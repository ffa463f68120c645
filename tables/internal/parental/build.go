package parental

import (
	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
)

// sexes holds the traits of each life.Sex.
var sexes = [...]book.Traits{life.Male: {"sex": "male"}, life.Female: {"sex": "female"}}

// The study states fertility's volatility in births per 1,000 women.
const womenPerSigma = 1000

func build(d *book.Data) any {
	in := &parental.Inputs{
		Trials:     d.Int("trials"),
		Seed:       uint64(d.Number("seed")),
		Confidence: d.Number("confidence"),
		StartYear:  d.Int("start_year"),
		Horizon:    d.Int("horizon_year"),
		Population: population(d),
		Fertility: parental.Fertility{
			Schedule:     fertileAges(d.Curve("fertility", d.Table("fertility").Column("births"))),
			Start:        d.Number("fertility_start"),
			Ultimate:     d.Number("fertility_ultimate"),
			UltimateYear: d.Int("fertility_ultimate_year"),
			Volatility:   d.Number("fertility_sigma") / womenPerSigma,
		},
		Adoptions: parental.Adoptions{
			Low:           d.Number("adoptions_low"),
			High:          d.Number("adoptions_high"),
			Switch:        d.Number("adoption_switch"),
			StartsHigh:    d.Number("high_regime_start"),
			RegimeYears:   d.Int("regime_span_years"),
			OtherSwitches: numbers(d.Table("adoption_switches").Column("probability")),
		},
		Uptake: parental.Uptake{
			Participation:           d.Number("participation"),
			ParticipationVolatility: d.Number("participation_sigma"),
			Utilisation:             d.Number("utilisation"),
			UtilisationVolatility:   d.Number("utilisation_sigma"),
		},
		Labour:  labour(d),
		Fund:    fund(d),
		Funding: funding(d),
	}
	check(d, in)
	return in
}

func population(d *book.Data) parental.Population {
	p := parental.Population{
		People:          bySex(d, "population"),
		MigrationScale:  d.Number("migration_scale"),
		Uplift:          d.Number("population_uplift"),
		UpliftFrom:      d.Int("uplift_from_age"),
		UpliftTo:        d.Int("uplift_to_age"),
		BoysShare:       d.Number("boys_share"),
		NewbornSurvival: d.Number("newborn_survival"),
	}
	if d.Table("migration").Rows() > 0 {
		p.NetMigration = bySex(d, "migration")
	}
	for sex, traits := range sexes {
		p.Mortality[sex] = newMortality(d, traits)
	}
	return p
}

// fertileAges drops the nil rates that pad a schedule at either end, which the random walk would give births.
func fertileAges(schedule life.Curve) life.Curve {
	first, last := schedule.First(), schedule.Last()
	for first < last && schedule.At(first) == 0 {
		first++
	}
	for first < last && schedule.At(last) == 0 {
		last--
	}
	var rates []float64
	for age := first; age <= last; age++ {
		rates = append(rates, schedule.At(age))
	}
	return life.NewCurve(first, rates)
}

func labour(d *book.Data) parental.Labour {
	return parental.Labour{
		Employment:           bySex(d, "employment"),
		Earnings:             bySex(d, "earnings"),
		RetirementAge:        [2]float64{d.Number("retirement_age_start"), d.Number("retirement_age_horizon")},
		RetirementVolatility: d.Number("retirement_sigma"),
		ShiftFromAge:         d.Int("retirement_shift_age"),
		AgeAtDeath:           [2]float64{d.Number("age_at_death_start"), d.Number("age_at_death_horizon")},
	}
}

func fund(d *book.Data) parental.Fund {
	return parental.Fund{
		OpeningYear:     d.Int("opening_year"),
		Opening:         d.Number("opening_fund"),
		OpeningBenefits: d.Number("opening_benefits"),
		Administration:  d.Number("administration_share"),
		CostRate:        d.Number("cost_rate"),
		CostDrift:       d.Number("cost_drift"),
		DriftEndYear:    d.Int("drift_end_year"),
		BenefitChange:   d.Number("benefit_change"),
		NetReturn:       d.Number("net_return"),
		WageGrowth:      d.Number("wage_growth"),
	}
}

func funding(d *book.Data) parental.Funding {
	f := parental.Funding{
		OpeningRate:  d.Number("opening_rate"),
		PolicyYear:   d.Int("policy_year"),
		CurrentRate:  d.Number("current_rate"),
		GlideEndYear: d.Int("glide_end_year"),
		StepPerWeek:  d.Number("step_per_week"),
		LargeChange:  d.Number("large_change"),
		EarlyEndYear: d.Int("early_end_year"),
		LateEndYear:  d.Int("late_end_year"),
		Chosen: parental.Policy{
			TargetWeeks:       d.Number("policy_target_weeks"),
			AmortisationYears: d.Number("policy_amortisation_years"),
			Cap:               d.Number("policy_cap"),
		},
	}
	table := d.Table("policies")
	years, caps := numbers(table.Column("amortisation_years")), numbers(table.Column("cap"))
	for row, target := range numbers(table.Column("target_weeks")) {
		f.Policies = append(f.Policies, parental.Policy{TargetWeeks: target, AmortisationYears: years[row], Cap: caps[row]})
	}
	return f
}

func bySex(d *book.Data, table string) (curves [2]life.Curve) {
	for sex, traits := range sexes {
		curves[sex] = d.Curve(table, d.Match(table, traits))
	}
	return curves
}

func numbers(column *input.Column) []float64 {
	values := make([]float64, len(column.Values))
	for row, value := range column.Values {
		values[row] = value.Number
	}
	return values
}
