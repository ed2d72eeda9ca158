#![allow(unused)]
use macros::language;

// language! { name: InAComment, terms { No . |- "comment" : No; } }
const TEXT: &'static str = "language! { \" ";
fn closer<'a>(_: &'a str) -> char { '}' }

/// A little of everything.
language! {
    name: Tiny,
    options { beam_width: "auto" },
    types {
        Expr
        ![i64] as Num // whole numbers
        ![u8] as Byte
        ![f64] as Real
        ![bool] as Truth
        ![std::string::String] as Text
        ![Vec<Expr>] as List [ "#[", "]#", ";;" ]
    },
    terms {
        // Arithmetic.
        Pow . a:Num, b:Num |- a "**" b : Num ![a.pow(b as u32)] fold right;
        Xor . a:Num, b:Num |- a "xor" b : Num ![{
            /* ] and "quote /* nested */ */
            let _ = ("hidden]", ']', '"', '\'', r#"raw"]"#, b"bytes"); // ]
            a ^ b
        }] step;

        /* Binders, /* nested */ too. */
        Fun . ^v.e:[Expr -> Expr] |- "fun" v "=>" e : Expr;
        Lam . ^v.e:[Expr -> Expr] |- "lam " v "." e : Expr; // with its space
        Rec . ks:Vec(Expr), ^[xs].e:[Expr* -> Expr] |- *zip(ks,xs).*map(|k,x| k ":" x).*sep(";") *opt("end") : Expr;

        #[doc = "no token"]
        In . Expr ::= "in(" Expr "," Expr ")";
        Bag . Expr ::= HashBag(Expr) sep "|" delim "<" ">";
        Zero . |- "0" : Expr;
        Odd . |- "Fun" "\u{2192}" "\\" r"\n" "{}" : Expr
    },
    equations { Same . |- (Pow "unseen" N) = N; },
    rewrites { Step . | S ~> T |- (Fun ^x.S) ~> (Fun ^x.T); },
    logic { relation path(Expr, Expr); }
}
