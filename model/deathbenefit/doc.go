// Package deathbenefit projects a group life account with new entrants and
// several decrements, by the method of annexes 1 and 4 to 6 of the Chief
// Actuary of Canada's report on the Regular Force Death Benefit Account.
//
// [Project] is the whole method and [Explain] applies it to one member. Money
// is in dollars and rates are yearly fractions. Ages and service are in
// completed years at the start of a plan year, which is named after the
// calendar year in which it ends. [Conventions] can make ages those at the
// nearest birthday instead.
package deathbenefit
