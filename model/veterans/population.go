package veterans

// A Population describes clients by published averages, from which Synthesize
// draws a census when the records themselves are not available.
type Population struct {
	Records int // drawn for each cohort

	Pensioners, Survivors, CurrentClients, YearlyIntake float64 // people
	// Profiles are the columns of Tables B-1 and B-2.
	Profiles [Groups][Traits]float64
	// New clients are like current ones, moved to these means.
	NewAge, NewDisability float64
	SurvivorAge           float64

	YoungestAge, OldestAge float64
	// The spreads are standard deviations of age, in years.
	MentalHealthSpread, OtherSpread, PensionerSpread float64

	FemaleShare float64
	WifeAgeGap  float64 // years by which a wife is younger

	// ParentShare of the clients under ParentAge have Children, of mean age ChildrenAge.
	ParentShare, ParentAge, ChildrenAge float64
	Children                            uint8

	IncomeBenefitShare      float64 // of clients
	DiminishedCapacityShare float64 // of those with an income benefit
	CaregiverShare          float64 // of clients
	// EntitlementSlope is the rise in the log-odds of an entitlement from no
	// disability to total disability.
	EntitlementSlope float64
	// AttendanceScale multiplies pensioners' rate of attendance allowance when
	// it is imputed to other clients (A.5).
	AttendanceScale float64
	// The mixes weigh the grades, from grade 1.
	CareerImpactMix, IncapacityMix, AttendanceMix []float64

	Salary float64
	// The offsets are shares of Salary.
	OffsetsBeforeRetirement, OffsetsAfterRetirement float64

	// Awards is the growth in the number of award holders, oldest count first.
	Awards []AwardCount
}

// An AwardCount is the number of award holders some years before the valuation.
type AwardCount struct{ YearsAgo, Holders float64 }
