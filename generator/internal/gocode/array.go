package gocode

import (
	"cmp"
	"fmt"
	"strconv"
)

// An Array is a table of numbers in the generated file.
type Array struct {
	Name   string
	Doc    string // follows the name in a sentence
	Values []uint64
	Size   int    // of an element, in bytes
	Hex    bool   // the values are masks
	Type   string // of an element, if that is not the unsigned integer of its size
}

// NewArray returns an array of the narrowest type that holds values.
func NewArray[T ~int | ~int32 | ~uint8 | ~uint64](name, doc string, values []T) Array {
	a := Array{Name: name, Doc: doc, Values: make([]uint64, len(values)), Size: 1}
	for i, v := range values {
		a.Values[i] = uint64(v)
		for a.Size < 8 && uint64(v)>>(8*a.Size) != 0 {
			a.Size *= 2
		}
	}
	return a
}

// AppendElement appends one of a's values, as Go.
func (a Array) AppendElement(out []byte, value uint64) []byte {
	if a.Hex && value > 9 {
		return strconv.AppendUint(append(out, "0x"...), value, 16)
	}
	return strconv.AppendUint(out, value, 10)
}

// appendTo appends the declaration of a, as gofmt would lay it out.
func (a Array) appendTo(out []byte, prefix string) []byte {
	const lineWidth = 112
	element := cmp.Or(a.Type, fmt.Sprint("uint", 8*a.Size))
	out = fmt.Appendf(out, "\n// %s %s.\nvar %[1]s = [...]%[3]s{", prefix+a.Name, a.Doc, element)
	lineEnd := 0
	for _, value := range a.Values {
		if len(out) >= lineEnd {
			out = append(out, "\n\t"...)
			lineEnd = len(out) + lineWidth
		} else {
			out = append(out, ' ')
		}
		out = append(a.AppendElement(out, value), ',')
	}
	if len(a.Values) > 0 {
		out = append(out, '\n')
	}
	return append(out, "}\n"...)
}
