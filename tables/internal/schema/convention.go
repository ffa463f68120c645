package schema

// ImprovementAtYearEnd is the key of a switch that a model may declare, to say that a
// year's improvement first lowers the next year's rates. Importing a published scale turns it off.
const ImprovementAtYearEnd = "improvement_at_year_end"
