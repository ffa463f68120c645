package veterans

import "github.com/annexe-actuarial/annexe/model/life"

// Inputs holds everything that a valuation needs.
type Inputs struct {
	DiscountRate, Inflation float64
	Lifetimes               [2]life.Lifetimes // by sex
	LifeMethod              LifeMethod
	Seed                    uint64
	Intakes                 int // yearly intakes of new clients, the first at the valuation date

	Reassessment Reassessment
	Pension      PensionRules
	Compensation CompensationRules
	Income       IncomeRules
	Tax          Tax

	GreatLoss float64 // dollars beyond which a loser is greatly worse off
	TailShare float64 // share of a cohort, those who lose most, whose mean loss is reported

	Census Census
	// Synthetic says that Census was drawn by Synthesize. It changes no result.
	Synthetic bool
	Examples  []Example
}

// A LifeMethod says how mortality enters a present value.
type LifeMethod uint8

// The life methods.
const (
	Expectancy LifeMethod = iota // everyone lives exactly to their life expectancy (A.1)
	Survival                     // each payment is weighted by the chance that it is made
)

// PensionRules are the provisions of the Pension Act. Lists by grade start at grade 1.
type PensionRules struct {
	Basic       float64    // at total disability
	SpouseShare float64    // of the veteran's own pension
	ChildShares [3]float64 // first child, second, and each other
	ChildEndAge float64

	SurvivorThreshold float64 // disability that gives the full survivor's pension
	SurvivorFull      float64 // share of Basic
	SurvivorPartial   float64 // share of the couple's pension

	IncapacityThreshold float64
	Incapacity          []float64
	// IncapacityByCareerImpact gives, for each career impact grade, the two
	// incapacity grades that it is equally likely to stand for (A.3).
	IncapacityByCareerImpact [][2]uint8
	Attendance               []float64
}

// CompensationRules are the provisions of the two later regimes, income
// benefits aside. Lists by grade start at grade 1.
type CompensationRules struct {
	Award                  float64 // lump sum at total disability, under both regimes
	PainAndSuffering       float64 // yearly alternative to Award under Pension for Life
	Choice                 Choice
	CareerImpact           []float64
	Supplement             float64
	AdditionalCompensation []float64 // by career impact grade
	Caregiver              float64
	// ProtectWholeValue tops up a current client whose benefits other than for
	// disability would be worth less under Pension for Life.
	ProtectWholeValue bool
}

// A Choice says how veterans take pain and suffering compensation.
type Choice uint8

// The choices.
const (
	BestValue Choice = iota // whichever is worth more (Box 3-2)
	LumpSum
	Monthly
)

// IncomeRules are the provisions of the income benefits (A.4).
type IncomeRules struct {
	Replacement     float64 // share of salary
	RetirementAge   float64
	RetirementShare float64 // share of the benefit that continues after RetirementAge
	OldAgeSecurity  float64

	EarningsLossMinimumSalary, ReplacementMinimumSalary float64
	TemporaryYearsCurrent, TemporaryYearsNew            float64

	SupplementaryRetirement float64 // share of the gross earnings loss benefit paid
	// CareerImpactDeducted makes the career impact allowance an offset to the
	// retirement income security benefit.
	CareerImpactDeducted bool

	SecuritySurvivorShare    float64 // Well-being Act
	ReplacementSurvivorShare float64 // Pension for Life
	SurvivorOffsetShare      float64 // of the veteran's pensions

	EarningsExemption                               float64
	Progression, ProgressionService, ProgressionAge float64
	// ProgressionFromRelease grants the raises of the years between release and the valuation.
	ProgressionFromRelease bool
}

// An Example is an illustrative veteran (section 3.3), valued with no
// reassessment and no survivor, and left out of every total.
type Example struct {
	Name   string
	Person Person
	// LifeExpectancy, if positive, replaces the life table and the life method.
	LifeExpectancy float64
	// Insurance is long-term disability insurance, paid under every regime until
	// the retirement age and added to the person's offsets (note 17).
	Insurance float64
}

func byGrade(amounts []float64, grade uint8) float64 {
	if grade == 0 {
		return 0
	}
	return amounts[grade-1]
}
