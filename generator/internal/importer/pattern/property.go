package pattern

import (
	"strings"
	"sync"
	"unicode"
)

// Property returns the member for \p{name}, or with negated \P{name}, if Go's tables can give it.
// It takes ANTLR's spellings: any letter case, long names, and prefixes such as Script=.
func Property(name string, negated bool) (_ Member, ok bool) {
	key := propertyKey(name)
	for _, prefix := range []string{"generalcategory=", "gc=", "script=", "sc="} {
		key = strings.TrimPrefix(key, prefix)
	}
	p, ok := properties()[key]
	if !ok {
		return Member{}, false
	} else if negated {
		return p.negative(), true
	}
	return p.positive(), true
}

func propertyKey(name string) string {
	return strings.NewReplacer("_", "", "-", "", " ", "").Replace(strings.ToLower(name))
}

type property struct{ positive, negative func() Member }

// namedProperty is one that RE2 knows by name.
func namedProperty(name string, table *unicode.RangeTable) property {
	return property{
		sync.OnceValue(func() Member { return Member{tableSet(table), `\p{` + name + `}`} }),
		sync.OnceValue(func() Member { return Member{tableSet(table).Complement(), `\P{` + name + `}`} }),
	}
}

// listedProperty is one that has to be written out.
func listedProperty(set func() Set) property {
	return property{
		sync.OnceValue(func() Member { return setMember(set()) }),
		sync.OnceValue(func() Member { return setMember(set().Complement()) }),
	}
}

var properties = sync.OnceValue(func() map[string]property {
	all := map[string]property{}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Scripts, unicode.Categories} {
		for name, table := range tables {
			all[propertyKey(name)] = namedProperty(name, table)
		}
	}
	for name, table := range unicode.Properties {
		all[propertyKey(name)] = listedProperty(func() Set { return tableSet(table) })
	}
	for name, set := range derivedProperties {
		all[propertyKey(name)] = listedProperty(set)
	}
	for _, pair := range strings.Fields(propertyAliases) {
		alias, name, _ := strings.Cut(pair, "=")
		all[propertyKey(alias)] = all[propertyKey(name)]
	}
	return all
})

// derivedProperties follows the definitions in Unicode's DerivedCoreProperties.txt.
// C, Cn and LC are here because Go's own vary with its version.
var derivedProperties = map[string]func() Set{
	"C": func() Set {
		return tableSet(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z).Complement()
	},
	"Cn":        unassigned,
	"LC":        func() Set { return tableSet(unicode.Lu, unicode.Ll, unicode.Lt) },
	"Lowercase": func() Set { return tableSet(unicode.Ll, unicode.Other_Lowercase) },
	"Uppercase": func() Set { return tableSet(unicode.Lu, unicode.Other_Uppercase) },
	"Math":      func() Set { return tableSet(unicode.Sm, unicode.Other_Math) },
	"Alphabetic": func() Set {
		return tableSet(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
	},
	"ID_Start":     idStart,
	"ID_Continue":  idContinue,
	"XID_Start":    func() Set { return idStart().Minus(notInXID).Minus(SetOf(0x0E33, 0x0EB3, 0xFF9E, 0xFF9F)) },
	"XID_Continue": func() Set { return idContinue().Minus(notInXID) },
}

// notInXID is the identifier characters that NFKC normalisation turns into something else.
var notInXID = SetOf(
	0x037A, 0x309B, 0x309C, 0xFC5E, 0xFC5F, 0xFC60, 0xFC61, 0xFC62, 0xFC63, 0xFDFA, 0xFDFB,
	0xFE70, 0xFE72, 0xFE74, 0xFE76, 0xFE78, 0xFE7A, 0xFE7C, 0xFE7E,
)

func unassigned() Set {
	return tableSet(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs).Complement()
}

func idStart() Set {
	return tableSet(unicode.L, unicode.Nl, unicode.Other_ID_Start).Minus(tableSet(unicode.Pattern_Syntax))
}

func idContinue() Set {
	return idStart().Union(tableSet(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue))
}

const propertyAliases = `
	Letter=L Cased_Letter=LC Uppercase_Letter=Lu Lowercase_Letter=Ll Titlecase_Letter=Lt Modifier_Letter=Lm Other_Letter=Lo
	Mark=M Nonspacing_Mark=Mn Spacing_Mark=Mc Enclosing_Mark=Me
	Number=N Decimal_Number=Nd Digit=Nd Letter_Number=Nl Other_Number=No
	Punctuation=P Connector_Punctuation=Pc Dash_Punctuation=Pd Open_Punctuation=Ps Close_Punctuation=Pe
	Initial_Punctuation=Pi Final_Punctuation=Pf Other_Punctuation=Po
	Symbol=S Math_Symbol=Sm Currency_Symbol=Sc Modifier_Symbol=Sk Other_Symbol=So
	Separator=Z Space_Separator=Zs Line_Separator=Zl Paragraph_Separator=Zp
	Other=C Control=Cc Format=Cf Surrogate=Cs Private_Use=Co Unassigned=Cn
	Alpha=Alphabetic Lower=Lowercase Upper=Uppercase WSpace=White_Space Space=White_Space Hex=Hex_Digit AHex=ASCII_Hex_Digit
	IDS=ID_Start IDC=ID_Continue XIDS=XID_Start XIDC=XID_Continue Pat_WS=Pattern_White_Space Pat_Syn=Pattern_Syntax Ideo=Ideographic
	Latn=Latin Grek=Greek Cyrl=Cyrillic Arab=Arabic Hebr=Hebrew Hani=Han Hira=Hiragana Kana=Katakana Hang=Hangul Deva=Devanagari`
