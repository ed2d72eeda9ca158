package main

import "slices"

// fix returns src without what findUnused reports. It parses again after each cut, which shows that
// the result is still Starlark, and spares it the case of two neighbours that claim the same comma.
func fix(src string) (string, error) {
	for {
		file, err := parse(src)
		if err != nil {
			return "", err
		}
		findings := findUnused(file)
		if len(findings) == 0 {
			return src, nil
		}
		start, end := extent(file.Node(), findings[0].view.Node())
		src = src[:start] + src[end:]
	}
}

// extent returns the text to cut with item, which is a statement or a symbol. One that has its lines to itself
// takes them along, with its comments. One that shares a line takes just a separator, and the comments stay.
func extent(root, item Node) (start, end int) {
	previous, last, next := neighbour(item, Node.PrevSibling), item, neighbour(item, Node.NextSibling)
	// The separator after the item goes with it, unless commas start the lines here.
	commasLead := previous.Position().Line == item.Position().Line && next.Position().Line > item.EndPosition().Line
	if is(next, KindComma, KindSemi) && !commasLead {
		last = next
	}
	start, end = startWithComments(item), endWithComment(last)
	before, after := root.At(start-1), root.At(end)
	startsLine, endsLine := !before.Exists() || is(before, KindNewline), !after.Exists() || is(after, KindNewline)
	switch {
	case startsLine && endsLine:
		return start, max(end, after.End())
	case last != item && !endsLine: // a, ITEM, b
		return item.Start(), neighbour(last, Node.NextSibling).Start()
	case last != item: // a, ITEM,
		return previous.End(), last.End()
	case !startsLine: // a, ITEM)
		return previous.Start(), item.End()
	}
	return item.Start(), item.End() // ITEM)
}

// startWithComments returns the start of the spaces before n, and of the comments that stand right above it, in its column.
func startWithComments(n Node) int {
	start, skipped := n.Start(), slices.Collect(n.SkippedBefore())
	for i, token := range slices.Backward(skipped) {
		endsOwnComment := i > 0 && is(skipped[i-1], KindComment) && skipped[i-1].Position().Column == n.Position().Column
		if is(token, KindNewline) && !endsOwnComment {
			break
		}
		start = token.Start()
	}
	return start
}

// endWithComment returns the end of the spaces after n, and of the comment beside it.
func endWithComment(n Node) int {
	end := n.End()
	for token := range n.SkippedAfter() {
		if is(token, KindNewline) {
			break
		}
		end = token.End()
	}
	return end
}

// neighbour returns the nearest sibling in one direction that is no space or comment.
func neighbour(n Node, step func(Node) Node) Node {
	for n = step(n); n.Skipped(); {
		n = step(n)
	}
	return n
}

func is(n Node, kinds ...Kind) bool { return slices.Contains(kinds, n.Token().Kind) }
