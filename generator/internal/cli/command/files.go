package command

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// StandardStream stands for standard input or output where a file is expected.
const StandardStream = "-"

// open opens a file, or standard input, and returns its name for messages.
func (e *Env) open(path string) (_ io.ReadCloser, name string, _ error) {
	if path == StandardStream {
		return io.NopCloser(e.Stdin), "<stdin>", nil
	}
	file, err := os.Open(path)
	return file, path, err
}

// ReadSource reads a grammar, or just enough of it for diag.Decode to see that it is too large.
func (e *Env) ReadSource(path string) (name string, data []byte, _ error) {
	file, name, err := e.open(path)
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	data, err = io.ReadAll(io.LimitReader(file, diag.MaxFileSize+1))
	return name, data, err
}

// ReadInput reads the text to lex or parse: the file after the grammar, or else standard input.
func (e *Env) ReadInput(files []string) (*diag.File, error) {
	path := StandardStream
	if len(files) > 1 {
		path = files[1]
	}
	file, name, err := e.open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	return &diag.File{Name: name, Text: string(data)}, err
}

// An Output is a file to write.
type Output struct {
	Path string
	Data []byte
}

// Write writes each output whole. None is replaced until all are ready.
func (e *Env) Write(outputs ...Output) error {
	var commits []func() error
	for _, out := range outputs {
		info, err := os.Stat(out.Path)
		switch {
		case out.Path == StandardStream:
			commits = append(commits, func() error { _, err := e.Stdout.Write(out.Data); return err })
		case err == nil && info.IsDir():
			return fmt.Errorf("cannot write %s: it is a folder", out.Path)
		case err == nil && !info.Mode().IsRegular():
			// A device or a pipe must not be replaced.
			commits = append(commits, func() error { return os.WriteFile(out.Path, out.Data, 0o666) })
		default:
			target, temporary, err := stage(out)
			defer os.Remove(temporary)
			if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
				return fmt.Errorf("cannot write %s: %w", out.Path, pathErr.Err)
			} else if err != nil {
				return err
			}
			commits = append(commits, func() error { return os.Rename(temporary, target) })
		}
	}
	for _, commit := range commits {
		if err := commit(); err != nil {
			return err
		}
	}
	return nil
}

// stage writes out beside the file that it is to replace, keeping that file's permissions and any link to it.
func stage(out Output) (target, temporary string, err error) {
	if target, err = filepath.EvalSymlinks(out.Path); err != nil {
		target = out.Path
	}
	// The dot hides the file from the go command, should this process be killed.
	temporary = filepath.Join(filepath.Dir(target), fmt.Sprintf(".prattail-%x", rand.Uint64()))
	if err = os.WriteFile(temporary, out.Data, 0o666); err != nil {
		return target, temporary, err
	}
	if info, statErr := os.Stat(target); statErr == nil {
		err = os.Chmod(temporary, info.Mode().Perm())
	}
	return target, temporary, err
}

// CheckOutput refuses an output that would replace the grammar that it is made from, or any other grammar or examples.
func CheckOutput(out, grammar string) error {
	if err := CheckNotInput(out, grammar); err != nil {
		return err
	}
	if _, err := os.Stat(out); err == nil && (filepath.Ext(out) == ".prattail" || filepath.Ext(out) == ".prattest") {
		return fmt.Errorf("the output %s would replace a source file", out)
	}
	return nil
}

// CheckNotInput refuses an output that would replace the file it is made from.
func CheckNotInput(out, input string) error {
	a, errA := os.Stat(out)
	b, errB := os.Stat(input)
	if errA == nil && errB == nil && os.SameFile(a, b) {
		return fmt.Errorf("the output %s would replace the input", out)
	}
	return nil
}
