package veterans

// A Regime is a set of benefits.
type Regime uint8

// The regimes.
const (
	PensionAct Regime = iota
	WellBeingAct
	PensionForLife

	// Regimes is their number.
	Regimes = 3
)

// A Category groups benefits by their purpose (annex D).
type Category uint8

// The categories. Insurance is outside the regimes and appears only in examples.
const (
	Disability Category = iota
	SevereImpairment
	Income
	Care
	Insurance

	// Categories is their number.
	Categories = 5
)

// A Benefit is one kind of payment.
type Benefit uint8

// The benefits, in the order of their categories.
const (
	DisabilityPension Benefit = iota
	SpouseAddition
	ChildAddition
	SurvivorPension
	DisabilityAward
	PainAndSuffering
	AdditionalMonthlyAmount

	ExceptionalIncapacity
	CareerImpact
	CareerImpactSupplement
	AdditionalCompensation

	EarningsLoss
	SupplementaryRetirement
	RetirementIncomeSecurity
	IncomeReplacement
	ProtectedValue

	Attendance
	CaregiverRecognition

	DisabilityInsurance

	// Benefits is their number.
	Benefits = 19
)

// Category returns the category of annex D that holds b.
func (b Benefit) Category() Category {
	switch {
	case b < ExceptionalIncapacity:
		return Disability
	case b < EarningsLoss:
		return SevereImpairment
	case b < Attendance:
		return Income
	case b < DisabilityInsurance:
		return Care
	}
	return Insurance
}

// Values holds a present value after tax for each Benefit.
type Values [Benefits]float64

// Total returns the value of all the benefits.
func (v *Values) Total() float64 {
	total := 0.0
	for _, value := range v {
		total += value
	}
	return total
}

// In returns the value of the benefits of one category.
func (v *Values) In(category Category) float64 {
	total := 0.0
	for benefit, value := range v {
		if Benefit(benefit).Category() == category {
			total += value
		}
	}
	return total
}

func (v *Values) add(other *Values, weight float64) {
	for benefit, value := range other {
		v[benefit] += weight * value
	}
}
