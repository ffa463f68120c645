// Package veterans values each disabled veteran's lifetime benefits, after
// tax, under three Canadian regimes: the Pension Act, the Veterans Well-being
// Act and Pension for Life.
//
// The method is annex A of the Parliamentary Budget Officer's "The cost
// differential between three regimes of Veterans Benefits" (February 2019);
// references such as A.2 are to its sections. Amounts are dollars a year at
// the valuation date, rates and disability are fractions, and times are years
// from the valuation date or, for a new client, from entry.
package veterans
