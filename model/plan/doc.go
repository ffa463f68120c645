// Package plan values any pension or group life plan whose provisions are formulas.
//
// [Compile] checks [Inputs] and returns a [Plan], and [Plan.Value] values its members, each on
// their own figures. Mistakes in the inputs, found at either step, are [Faults].
package plan
