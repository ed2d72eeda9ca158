package prattest

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// A Selector picks the cases to run, by name and by shard. The zero value picks all.
type Selector struct {
	pattern       *regexp.Regexp
	shard, shards int
	matched       int // cases so far whose names match, in all files
}

// SetPattern keeps only the cases in whose names a regular expression finds a match.
func (s *Selector) SetPattern(pattern string) (err error) {
	s.pattern, err = regexp.Compile(pattern)
	return err
}

// SetShard takes "I/N", and keeps only the I-th of N shares of the cases. I counts from 0.
func (s *Selector) SetShard(text string) error {
	index, count, _ := strings.Cut(text, "/")
	shard, indexErr := strconv.Atoi(index)
	shards, countErr := strconv.Atoi(count)
	if indexErr != nil || countErr != nil || shard < 0 || shard >= shards {
		return errors.New("a shard is written I/N, where I is from 0 to N-1")
	}
	s.shard, s.shards = shard, shards
	return nil
}

// Select returns the cases of f to run. Those that match the pattern go to the shards in turn, so the shares stay even.
func (s *Selector) Select(f *File) (cases []*Case) {
	for _, c := range f.Cases {
		if s.pattern != nil && !s.pattern.MatchString(c.Name) {
			continue
		}
		if s.shards == 0 || s.matched%s.shards == s.shard {
			cases = append(cases, c)
		}
		s.matched++
	}
	return cases
}
