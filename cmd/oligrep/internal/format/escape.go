package format

import (
	"bytes"
	"unicode/utf8"
)

const hexDigits = "0123456789ABCDEF"

func isControl(c byte) bool { return c < ' ' || c == 0x7f }

// special is 1 for control characters, quotes, commas and semicolons.
var special = func() (table [256]byte) {
	for c := range table {
		if isControl(byte(c)) || c == '"' || c == ',' || c == ';' {
			table[c] = 1
		}
	}
	return table
}()

// isPlain reports whether text has no special byte. It sees every field of every row, so it does not branch.
func isPlain(text []byte) bool {
	var found byte
	for ; len(text) >= 4; text = text[4:] {
		found |= special[text[0]] | special[text[1]] | special[text[2]] | special[text[3]]
	}
	for _, c := range text {
		found |= special[c]
	}
	return found == 0
}

// AppendVisible appends text with control characters spelled as \t, \n, \r or \x1B,
// so that it can neither break a line into fields nor steer a terminal.
func AppendVisible(dst, text []byte) []byte {
	if isPlain(text) {
		return append(dst, text...)
	}
	for _, c := range text {
		dst = appendVisibleByte(dst, c)
	}
	return dst
}

func appendVisibleByte(dst []byte, c byte) []byte {
	switch {
	case c == '\t':
		return append(dst, `\t`...)
	case c == '\n':
		return append(dst, `\n`...)
	case c == '\r':
		return append(dst, `\r`...)
	case isControl(c):
		return append(dst, '\\', 'x', hexDigits[c>>4], hexDigits[c&15])
	}
	return append(dst, c)
}

// AppendTSV appends one field of a tab-separated table. A field with a double quote is quoted,
// and one that a spreadsheet would run gets an apostrophe. Names such as -35box stay as they are.
func AppendTSV(dst, text []byte) []byte {
	formula := startsFormula(text) && (text[0] == '=' || bytes.ContainsAny(text, "(!|"))
	if !formula && isPlain(text) {
		return append(dst, text...)
	}
	return appendField(dst, text, formula, bytes.IndexByte(text, '"') >= 0, appendVisibleByte)
}

// AppendCSV appends one field as RFC 4180 has it, with an apostrophe before what a spreadsheet
// would read as a formula.
func AppendCSV(dst, text []byte) []byte {
	formula := startsFormula(text) || len(text) > 0 && (text[0] == '\t' || text[0] == '\r')
	plain := isPlain(text)
	if !formula && plain {
		return append(dst, text...)
	}
	return appendField(dst, text, formula, !plain, func(dst []byte, c byte) []byte { return append(dst, c) })
}

func startsFormula(text []byte) bool {
	return len(text) > 0 && (text[0] == '=' || text[0] == '+' || text[0] == '-' || text[0] == '@')
}

func appendField(dst, text []byte, formula, quoted bool, appendByte func([]byte, byte) []byte) []byte {
	if quoted {
		dst = append(dst, '"')
	}
	if formula {
		dst = append(dst, '\'')
	}
	for _, c := range text {
		if c == '"' {
			dst = append(dst, '"')
		}
		dst = appendByte(dst, c)
	}
	if quoted {
		dst = append(dst, '"')
	}
	return dst
}

// AppendJSON appends text as a JSON string. Bytes that are not UTF-8 are read as Latin-1.
func AppendJSON(dst, text []byte) []byte {
	dst = append(dst, '"')
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c >= utf8.RuneSelf {
			if _, size := utf8.DecodeRune(text[i:]); size > 1 {
				dst = append(dst, text[i:i+size]...)
				i += size - 1
				continue
			}
		}
		switch {
		case c == '"' || c == '\\':
			dst = append(dst, '\\', c)
		case c < ' ' || c >= 0x7f:
			dst = append(dst, '\\', 'u', '0', '0', hexDigits[c>>4], hexDigits[c&15])
		default:
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}

// appendPercent appends text with each reserved byte as %XX. Empty text becomes a full stop.
func appendPercent(dst, text []byte, reserved func(byte) bool) []byte {
	if len(text) == 0 {
		return append(dst, '.')
	}
	for _, c := range text {
		if reserved(c) {
			dst = append(dst, '%', hexDigits[c>>4], hexDigits[c&15])
		} else {
			dst = append(dst, c)
		}
	}
	return dst
}
