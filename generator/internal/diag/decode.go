package diag

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxFileSize bounds a source file. The largest real grammars are a few hundred kilobytes.
const MaxFileSize = 8 << 20

const byteOrderMark = "\uFEFF"

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode reads a source file as editors save it: UTF-8 or UTF-16, with or
// without a byte-order mark, with any line ending. The text of the result is
// UTF-8 with "\n". Anything else is reported to list, and the result is nil.
func Decode(name string, data []byte, list *List) *File {
	empty := &File{Name: name}
	if len(data) > MaxFileSize {
		list.Errorf(empty.Span(0, 0), "the file is larger than the limit of %d MiB", MaxFileSize>>20)
		return nil
	}
	text := string(data)
	if strings.HasPrefix(text, "\xff\xfe\x00\x00") || strings.HasPrefix(text, "\x00\x00\xfe\xff") {
		list.Errorf(empty.Span(0, 0), "the file is in UTF-32").Fixf("save it as UTF-8")
		return nil
	}
	whole := true
	if order := utf16Order(data); order != nil {
		text, whole = decodeUTF16(data, order)
	}
	file := &File{Name: name, Text: lineEndings.Replace(strings.TrimLeft(text, byteOrderMark))}
	if !whole {
		list.Errorf(file.Span(len(file.Text), len(file.Text)), "the file is in UTF-16, and is cut off or damaged here").
			Fixf("save it as UTF-8")
		return nil
	}
	if at := firstInvalid(file.Text); at >= 0 {
		list.Errorf(file.Span(at, at+1), "byte 0x%02X is not valid UTF-8", file.Text[at]).
			Notef("the file may be in a legacy code page, such as Windows-1252").
			Fixf("save it as UTF-8")
		return nil
	}
	return file
}

// utf16Order returns the byte order of UTF-16 data, or nil for other data.
// Without a mark it relies on source files starting with an ASCII character.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// decodeUTF16 decodes data up to its first fault, and reports whether that was all of it.
func decodeUTF16(data []byte, order binary.ByteOrder) (text string, whole bool) {
	var b strings.Builder
	for len(data) >= 2 {
		r, size := rune(order.Uint16(data)), 2
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r, size = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))), 4; r == utf8.RuneError {
				break
			}
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String(), len(data) == 0
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return -1
}
