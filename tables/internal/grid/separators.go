package grid

import "math/bits"

// separators finds delimiters and line ends 64 bytes at a time. Testing each
// byte in turn costs a mispredicted branch a cell, which is most of the time to split a census.
type separators struct {
	dialect
	text  string
	start int    // of the bytes that found describes
	found uint64 // a bit for each separator not yet given
}

// seek makes next resume at an index.
func (s *separators) seek(at int) {
	if passed := at - s.start; passed > 0 && passed < 64 {
		s.found &= ^uint64(0) << passed
	} else {
		s.start, s.found = at-64, 0
	}
}

// next returns the index of the next separator. The end of the text counts as one.
func (s *separators) next() int {
	if s.found == 0 {
		s.advance()
	}
	at := s.start + bits.TrailingZeros64(s.found)
	s.found &= s.found - 1
	return at
}

func (s *separators) advance() {
	for s.start += 64; s.start+64 <= len(s.text); s.start += 64 {
		for at, chunk := 0, s.text[s.start:s.start+64]; at < 64; at += 8 {
			word := wordAt(chunk[at : at+8])
			s.found |= gathered(bytesEqual(word, s.delimiter)|bytesEqual(word, s.lineEnd)) << (at & 63)
		}
		if s.found != 0 {
			return
		}
	}
	for at := s.start; at <= len(s.text); at++ {
		if at == len(s.text) || s.text[at] == s.delimiter || s.text[at] == s.lineEnd {
			s.found |= 1 << (at - s.start)
		}
	}
}

// wordAt reads eight bytes, the first lowest. The compiler makes it one load.
func wordAt(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}

// bytesEqual sets the high bit of each byte of word that equals b (Warren, Hacker's Delight, 6-1).
func bytesEqual(word uint64, b byte) uint64 {
	const ones, lowBits = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	word ^= ones * uint64(b)
	return ^(word&lowBits + lowBits | word | lowBits)
}

// gathered packs the high bits of eight bytes into one.
func gathered(highBits uint64) uint64 { return highBits >> 7 * 0x0102040810204080 >> 56 }
