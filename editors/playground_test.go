package editors

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/fetch"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "write pictures of the playground to this `folder`")

// A playground is the command's page, open in Chromium.
type playground struct {
	*testing.T
	ctx context.Context
	dir string
}

func openPlayground(t *testing.T, grammar, text string) *playground {
	need(t, "chromium")
	p := &playground{T: t, dir: t.TempDir()}
	p.save("calc.prattail", grammar)
	p.save("input.txt", text)
	server := exec.CommandContext(t.Context(), "prattail", "play", "calc.prattail", "input.txt")
	server.Dir = p.dir
	output := must(server.StdoutPipe())
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { server.Wait() })
	url := strings.TrimSpace(must(bufio.NewReader(output).ReadString('\n')))

	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	// Chromium's sandbox needs user namespaces, which a container may lack. The only page that it opens here is ours.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.NoSandbox, chromedp.WSURLReadTimeout(2*time.Minute))
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	p.ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	chromedp.ListenTarget(p.ctx, func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Error(e.ExceptionDetails)
		case *log.EventEntryAdded:
			if e.Entry.Level == log.LevelError && e.Entry.Source != log.SourceNetwork {
				t.Error(e.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, url) {
				t.Errorf("the page asks for %s", e.Request.URL)
			}
		}
	})
	p.do(chromedp.EmulateViewport(1280, 800), emulation.SetFocusEmulationEnabled(true), chromedp.Navigate(url))
	return p
}

func (p *playground) save(name, text string) {
	if err := os.WriteFile(filepath.Join(p.dir, name), []byte(text), 0o666); err != nil {
		p.Fatal(err)
	}
}

func (p *playground) do(actions ...chromedp.Action) {
	p.Helper()
	if err := chromedp.Run(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func awaited(e *runtime.EvaluateParams) *runtime.EvaluateParams { return e.WithAwaitPromise(true) }

// await waits until a JavaScript expression has the value want.
func (p *playground) await(expression, want string) {
	p.Helper()
	var got string
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		p.do(chromedp.Evaluate("Promise.resolve("+expression+").then(String)", &got, awaited))
		if got == want {
			return
		}
	}
	p.Fatalf("%s is\n%s\nwant\n%s", expression, got, want)
}

// expect waits until the elements that a selector matches have the given texts.
func (p *playground) expect(selector string, texts ...string) {
	p.Helper()
	p.await(fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => e.value || e.textContent).join(' | ')", selector), strings.Join(texts, " | "))
}

// typeAtEnd types at the end of a pane's text.
func (p *playground) typeAtEnd(pane, keys string) {
	p.do(chromedp.Focus("#"+pane+"-text", chromedp.ByQuery), chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(input.ModifierCtrl)), chromedp.KeyEvent(keys))
}

func (p *playground) click(selector string) { p.do(chromedp.Click(selector, chromedp.ByQuery)) }

func (p *playground) photograph(name string) {
	if *screenshots == "" {
		return
	}
	for _, scheme := range []string{"dark", "light"} {
		var picture []byte
		p.do(emulation.SetEmulatedMedia().WithFeatures([]*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}),
			chromedp.CaptureScreenshot(&picture))
		if err := os.WriteFile(filepath.Join(*screenshots, name+"-"+scheme+".png"), picture, 0o666); err != nil {
			p.Fatal(err)
		}
	}
}

const (
	tokens = "#input .layer .token"
	rows   = "#tree .title"
)

func TestPlaygroundFollowsTyping(t *testing.T) {
	p := openPlayground(t, "option parser;\nskip Space;\nrule list = Integer*;", "1")
	p.expect(rows, "list", "Integer")

	p.typeAtEnd("input", " 22\n<")
	p.expect(tokens, "1", "22")
	p.expect("#input .layer .faulty", "<")
	p.expect("#input .problems .place", "2:1")

	// While the grammar is broken, the last one that worked stays in use.
	p.typeAtEnd("grammar", kb.Backspace+" tag?;\nrule tag = Tag;")
	p.expect("#grammar .layer .faulty", "Tag")
	p.await(`document.querySelector("#result").className`, "stale")
	p.typeAtEnd("grammar", "\ntoken Tag = /<.+/;\nrule quoted = \"<b>\";")
	p.expect("#grammar .problems li")

	const script = "<script>document.title='ran'</script><img src=x>"
	p.typeAtEnd("input", script[1:])
	p.expect(tokens, "1", "22", script)
	p.expect(rows, "list", "Integer", "Integer", "tag", "Tag")
	p.expect("#tree .string", `"1"`, `"22"`, `"`+script+`"`)
	p.expect("#diagrams .token text", "Integer", "Tag", `"<b>"`)
	p.expect("#input .problems li")
	p.expect("main script, main img, main b")
	p.await("document.title", "calc.prattail · prattail play")
}

func TestPlaygroundFollowsTheDisk(t *testing.T) {
	p := openPlayground(t, `token Ident;`, "a")
	p.expect(rows, "Ident")
	p.typeAtEnd("input", "b")
	p.save("calc.prattail", `token Letter = /[a-z]/;`)
	p.expect(rows, "Letter", "Letter")

	p.save("input.txt", "xyz")
	p.expect(tokens, "x", "y", "z")
	p.click("#restore")
	p.expect(tokens, "a", "b")

	p.save("input.txt", strings.Repeat("x", 300<<10))
	p.await(`document.querySelector("#input .problems").textContent.includes("limit of 256 KiB")`, "true")
}

func TestPlaygroundTree(t *testing.T) {
	p := openPlayground(t, string(must(os.ReadFile("../examples/calc/calc.prattail"))), "(1 + 2.5) *\n  -3^2")
	p.expect("#tree .number", "Multiply", "Paren", "Add", "Number", "Number", "Negate", "Power", "Number", "Number")

	var middle [2]float64
	p.do(chromedp.Evaluate(`{ const box = document.querySelectorAll("#input .layer .token")[7].getBoundingClientRect(); [box.x + 3, box.y + 5] }`, &middle))
	p.do(chromedp.MouseEvent(input.MouseMoved, middle[0], middle[1]))
	p.expect("#tooltip", "Number, in mode main")

	p.click("#node-3")
	p.expect("#input .layer .selected", "1", " ", "+", " ", "2.5")
	p.await(`(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd))(document.querySelector("#input-text"))`, "1 + 2.5")
	p.photograph("selection")

	// By keyboard: fold it, go to its parent, fold that, and go down past them.
	p.do(chromedp.KeyEvent(kb.ArrowLeft + kb.ArrowLeft + kb.ArrowLeft + kb.ArrowDown))
	p.expect("#tree .number", "Multiply", "Paren", "Negate", "Power", "Number", "Number")
	p.expect("#input .layer .selected", "*")

	p.do(browser.SetPermission(&browser.PermissionDescriptor{Name: "clipboard-read"}, browser.PermissionSettingGranted))
	p.click("#copy")
	p.expect("#status", "Copied. Paste it into a .prattest file.")
	var entry string
	p.do(chromedp.Evaluate("navigator.clipboard.readText()", &entry, awaited))
	p.save("calc.prattest", entry)
	run(t, p.dir, "prattail", "test", "calc.prattest")
}

const letGrammar = `option parser;
skip Space;

rule program = statement*;
rule statement = let | print | repeat;
rule let = "let" name:Ident "=" expr ";";
rule print = "print" expr ";";
rule repeat = "repeat" expr "{" statement* "}";
rule expr
  = Integer       -> Number
  | Ident         -> Name
  | expr "*" expr -> Multiply
  | expr "+" expr -> Add;
`

func TestPlaygroundCompletes(t *testing.T) {
	const (
		offered  = "#completions .title"
		selected = "#completions [aria-selected] .title"
		start    = "let side = 12;\nrepeat 3 { print side * 2; }\n"
	)
	p := openPlayground(t, letGrammar, start)
	p.expect("#input .layer .name", "side", "side")
	askForList := chromedp.KeyEvent(" ", chromedp.KeyModifiers(input.ModifierCtrl))
	// chromedp.KeyEvent would type the line end even if the page takes the key, which a keyboard does not.
	enter := input.DispatchKeyEvent(input.KeyDown).WithKey("Enter").WithText("\r").WithWindowsVirtualKeyCode(13)
	p.typeAtEnd("input", "")
	p.do(askForList)
	p.expect(offered, "let", "print", "repeat")
	p.do(chromedp.KeyEvent(kb.ArrowDown))
	p.expect(selected, "print")
	p.photograph("playground")
	p.do(enter)
	p.expect("#input-text", start+"print")
	p.expect(offered)

	// A kind with many texts is a hint, which Enter does not insert.
	p.do(chromedp.KeyEvent(" "))
	p.click("#complete")
	p.expect("#completions [aria-disabled=true] .comment", "print › expr", "print › expr")
	p.photograph("hints")
	p.do(chromedp.KeyEvent(kb.Escape))
	p.expect(offered)

	// The list opens by itself within a word, after a mistake too, and then leaves Enter alone.
	p.do(chromedp.KeyEvent("= 1; re"))
	p.expect(offered, "repeat")
	p.expect(selected)
	p.do(enter)
	p.expect("#input-text", start+"print = 1; re\n")
	p.do(chromedp.KeyEvent(kb.Backspace + "p"))
	p.expect(offered, "repeat")
	p.click("#completion-0")
	p.expect("#input-text", start+"print = 1; repeat")
	p.do(chromedp.Evaluate(`document.execCommand("undo")`, nil))
	p.await(`document.querySelector("#input-text").value.endsWith("repeat")`, "false")
}

func TestPlaygroundJoinsChainsAndColoursTokens(t *testing.T) {
	p := openPlayground(t, letGrammar, "print a + 1;")
	const layout = `[...document.querySelectorAll("[role=treeitem]")].map((row) =>
		row.ariaLevel + " " + [...row.querySelectorAll(".title")].map((e) => e.textContent).join(">")).join(", ")`
	p.await(layout, "1 program>statement>print, 2 KwPrint, 2 expr, 3 expr>Ident, 3 Plus, 3 expr>Integer, 2 Semi")
	p.click("#node-5")
	p.expect("#input .layer .selected", "1")
	p.do(chromedp.KeyEvent(kb.ArrowLeft + kb.ArrowLeft))
	p.await(layout, "1 program>statement>print, 2 KwPrint, 2 expr, 2 Semi")

	p.expect("#input .layer .name", "a")
	p.expect("#input .layer .number", "1")
	p.await(`new Set([...document.querySelectorAll("#input .layer :is(.keyword, .name, .number)")].map((e) => getComputedStyle(e).color)).size`, "3")
}

func TestPlaygroundCancelsAParse(t *testing.T) {
	p := openPlayground(t, letGrammar, "print 1")
	p.expect(tokens, "print", "1")
	held, cancelled := make(chan bool, 100), make(chan bool, 100)
	chromedp.ListenTarget(p.ctx, func(event any) {
		switch e := event.(type) {
		case *fetch.EventRequestPaused:
			held <- true
		case *network.EventLoadingFailed:
			cancelled <- e.Canceled
		}
	})
	await := func(events chan bool, what string) {
		select {
		case <-time.After(30 * time.Second):
		case happened := <-events:
			if happened {
				return
			}
		}
		t.Fatalf("no parse was %s", what)
	}
	// Chromium holds each parse back, as if it were slow.
	p.do(fetch.Enable().WithPatterns([]*fetch.RequestPattern{{URLPattern: "*/input"}}))
	p.typeAtEnd("input", "+")
	await(held, "begun")
	p.typeAtEnd("input", "2")
	await(cancelled, "cancelled")
	await(held, "begun in its place")
	p.do(fetch.Disable())
	p.typeAtEnd("input", ";")
	p.expect(tokens, "print", "1", "+", "2", ";")
	p.expect("#input .problems li")
}

func TestPlaygroundDrawsTestsAndLevels(t *testing.T) {
	p := openPlayground(t, `option parser;
rule limit = !("a" | line_break) e@Sum;
rule e = Ident | e "+" e -> Sum;
`, "b")
	p.expect("#diagrams .test text", `!("a" | line_break)`)
	p.expect("#diagrams .rule text", "e@Sum", "e", "e")
}

func TestPlaygroundShowsAConflict(t *testing.T) {
	p := openPlayground(t, `option parser;
skip Space;

rule stmt = "if" test:Ident yes:stmt ("else" no:stmt)? | call | "{" stmt* "}";
rule call = Ident "(" (Integer ("," Integer)*)? ")" "then" "a long" "sequence" "is wrapped" "to fit" ";";
`, "if ok @")
	p.expect("#grammar .example mark", "else")
	p.await(`document.querySelectorAll("#diagrams .conflict").length > 0`, "true")
	p.photograph("conflict")
	p.click("#grammar .example button")
	p.await(`document.querySelector("#input-text").value`, "if a if a { } else")
}
