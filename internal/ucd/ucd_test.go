package ucd

import (
	"slices"
	"strconv"
	"testing"
	"unicode"
)

// sameAsGo returns the version that the Go running the test has.
func sameAsGo(t *testing.T) *Version {
	v := Named(unicode.Version)
	if v == nil {
		t.Skipf("this Go has Unicode %s, which we do not", unicode.Version)
	}
	return v
}

func setOfTable(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride uint32) {
		for ; stride > 1 && lo < hi; lo += stride {
			ranges = append(ranges, Range{rune(lo), rune(lo)})
		}
		ranges = append(ranges, Range{rune(lo), rune(hi)})
	}
	for _, r := range table.R16 {
		add(uint32(r.Lo), uint32(r.Hi), uint32(r.Stride))
	}
	for _, r := range table.R32 {
		add(r.Lo, r.Hi, r.Stride)
	}
	return NewSet(ranges...)
}

func TestPropertiesEqualGos(t *testing.T) {
	v := sameAsGo(t)
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		for name, table := range tables {
			if name == "C" && unicode.Categories["Cn"] == nil {
				continue // before Go 1.25, it lacks the unassigned code points
			}
			if got, _ := v.Property(name); !slices.Equal(got, setOfTable(table)) {
				t.Errorf("%s differs from Go's", name)
			}
		}
	}
}

func TestCharactersEqualGos(t *testing.T) {
	v := sameAsGo(t)
	for r := rune(-1); r <= unicode.MaxRune+1; r++ {
		if r > 0x20000 && r%61 != 0 && r < unicode.MaxRune {
			continue // no cases up here, and few changes of category
		}
		orbit := []rune{r}
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			orbit = append(orbit, other)
		}
		if got := v.Cases(r); !slices.Equal(got, SetOf(orbit...)) {
			t.Fatalf("%U has the cases %U, want %U", r, got, orbit)
		}
		if v != Default {
			continue
		}
		got := [...]any{IsLetter(r), IsMark(r), IsUpper(r), IsLower(r), IsDigit(r), IsPrint(r), ToUpper(r), ToLower(r), Quote(string(r))}
		want := [...]any{
			unicode.IsLetter(r), unicode.IsMark(r), unicode.IsUpper(r), unicode.IsLower(r), unicode.IsDigit(r), unicode.IsPrint(r),
			unicode.ToUpper(r), unicode.ToLower(r), strconv.Quote(string(r)),
		}
		if got != want {
			t.Fatalf("%U: got %v, want %v", r, got, want)
		}
	}
}

func TestProperties(t *testing.T) {
	for _, test := range []struct {
		version, name, usual string
		in, out              rune
	}{
		{"", "xid start", "XID_Start", 'é', 0x037A},
		{"", "IDC", "ID_Continue", 0x037A, '-'},
		{"", "WSpace", "White_Space", 0x85, 0x200B},
		{"", "Emoji", "Emoji", '#', 'a'},
		{"", "Extended_Pictographic", "Extended_Pictographic", '©', '#'},
		{"", "gc=Currency_Symbol", "Sc", '$', 'S'},
		{"", "IsLatin", "Latin", 'a', 'α'},
		{"", "sc=Hira", "Hiragana", 'あ', 'ー'},
		{"", "scx=Hira", "Script_Extensions=Hiragana", 'ー', 'ア'},
		{"", "InLatin-1_Supplement", "Block=Latin_1_Supplement", 'é', 'e'},
		{"", "GCB=ZWJ", "Grapheme_Cluster_Break=ZWJ", 0x200D, 0x200C},
		{"15.0.0", "L", "L", 0x11F04, 0x10D50},
		{"17", "L", "L", 0x10D50, '1'},
		{"17.0", "Garay", "Garay", 0x10D50, 'a'},
	} {
		set, usual := Named(test.version).Property(test.name)
		if usual != test.usual || !set.Contains(test.in) || set.Contains(test.out) {
			t.Errorf("%+v: got %q, with %d ranges", test, usual, len(set))
		}
	}
	for _, name := range []string{"", "Garay", "sc=Lu", "32", "fold=32"} {
		if _, usual := Default.Property(name); usual != "" {
			t.Errorf("%q is taken as %s", name, usual)
		}
	}
}

func TestEveryNameMeansItsOwnSet(t *testing.T) {
	for _, v := range versions {
		for _, e := range v.entries() {
			if set := e.set(); len(set) == 0 || !slices.Equal(set, set.Complement().Complement()) {
				t.Errorf("%s: the line of %s %s is damaged", v.Name, e.property, e.names)
			}
			for _, prefix := range prefixes[e.property] {
				for _, name := range e.names {
					if v.find(prefix+name) != e {
						t.Errorf("%s: %s means another set", v.Name, prefix+name)
					}
				}
			}
		}
	}
}

func TestEscapeHidesWhatIsNewerThanTheDefault(t *testing.T) {
	if got, want := Escape("\"é\U00010D50\u1C89\\\""), `"é\U00010d50\u1c89\"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
