package input

// A HouseStyle is how the About sheet asks the reports to look. Its zero value asks for nothing.
type HouseStyle struct {
	Logo   []byte // a PNG or JPEG file that was decoded without error
	Colour string // RRGGBB, in capitals
	Font   string // a family's name, of letters, digits, spaces and the signs - . +
	A4     bool   // rather than Letter paper
}
