package record

// A Solution is what `solve --json` prints.
type Solution struct {
	Key       string   `json:"key"`
	Value     *float64 `json:"value"`
	Result    *float64 `json:"result"`
	Reached   bool     `json:"reached"`
	Operator  string   `json:"operator"`
	Change    string   `json:"change"`
	ResultKey string   `json:"result_key"`
	Target    *float64 `json:"target"`
	Message   string   `json:"message"`
}
