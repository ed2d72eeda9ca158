// A pane is a text box whose own text is invisible, over a layer that shows the same text in colour.
// So typing, undo and screen readers are the browser's own.

import { $, html } from "./dom.js";

const maxListed = 50; // problems

export class Pane {
  marks = []; // in order, and apart
  #problems = [];
  #selected = null;
  #text = "";
  #lines = []; // each line's pieces as JSON, to tell which must be drawn again

  constructor(section, onEdit) {
    this.section = section;
    this.box = $("textarea", section);
    this.layer = $(".layer", section);
    this.box.addEventListener("input", () => {
      this.#follow();
      onEdit();
    });
    this.#draw();
  }

  get text() {
    return this.box.value;
  }

  set text(text) {
    const caret = this.box.selectionStart;
    this.box.value = text;
    this.box.setSelectionRange(caret, caret);
    this.#follow();
  }

  // follow moves the colours along with an edit, until the server sends new ones.
  #follow() {
    const [before, after] = [this.#text, this.text];
    const [head, tail] = commonEnds(before, after);
    const growth = after.length - before.length;
    this.marks = this.marks
      .filter((mark) => mark.end <= head || mark.start >= before.length - tail)
      .map((mark) => (mark.end <= head ? mark : { ...mark, start: mark.start + growth, end: mark.end + growth }));
    [this.#text, this.#problems, this.#selected] = [after, [], null];
    this.#draw();
  }

  // show colours the text and lists its problems. extra may give a problem one more element.
  show(marks, problems, extra = () => null) {
    [this.marks, this.#problems] = [marks, problems];
    this.#draw();
    const items = problems.slice(0, maxListed).map((problem) =>
      html("li", { class: problem.warning ? "warning" : "error" }, [
        this.#describe(problem),
        extra(problem),
        ...(problem.notes ?? []).map((note) => html("div", { class: "note" }, [this.#describe(note)])),
      ]),
    );
    const more = problems.length > maxListed && html("li", {}, [`and ${problems.length - maxListed} more`]);
    $(".problems", this.section).replaceChildren(...items, ...(more ? [more] : []));
  }

  #describe({ at, place, text }) {
    const goThere = () => {
      this.box.focus({ preventScroll: true });
      this.select(at);
    };
    const link = at ? html("button", { class: "place", click: goThere }, [place]) : place && html("span", { class: "place" }, [place]);
    return html("span", {}, [link, text]);
  }

  // select selects a stretch, or nothing for null. It shows even while the focus is elsewhere.
  select(stretch) {
    if (stretch === null && this.#selected === null) return;
    this.#selected = stretch;
    this.#draw();
    if (stretch) {
      this.box.setSelectionRange(stretch.start, stretch.end);
      $(".selected", this.layer)?.scrollIntoView({ block: "nearest" });
    }
  }

  markAt(offset) {
    return this.marks.find((mark) => mark.start <= offset && offset < mark.end);
  }

  // markUnder returns the mark at a point of the window.
  markUnder(x, y) {
    const piece = document.elementsFromPoint(x, y).find((element) => element.parentElement?.parentElement === this.layer);
    if (!piece) return undefined;
    const range = new Range();
    range.setStart(this.layer, 0);
    range.setEndBefore(piece);
    const lineEnds = [...this.layer.children].indexOf(piece.parentElement);
    return this.markAt(range.toString().length + lineEnds);
  }

  // rectangleAt returns where in the window the character at an offset is, or the end of its line.
  rectangleAt(offset) {
    const linesBefore = this.#text.slice(0, offset).split("\n");
    const line = this.layer.children[linesBefore.length - 1];
    let column = linesBefore.at(-1).length;
    for (const { firstChild: text } of line.children) {
      if (text && column <= text.length) {
        const range = new Range();
        range.setStart(text, column);
        return range.getBoundingClientRect();
      }
      column -= text?.length ?? 0;
    }
    return line.getBoundingClientRect();
  }

  #draw() {
    const lines = this.#pieces().map((pieces) => JSON.stringify(pieces));
    const [head, tail] = commonEnds(this.#lines, lines);
    const fresh = new DocumentFragment();
    for (const line of lines.slice(head, lines.length - tail)) {
      fresh.append(html("div", {}, JSON.parse(line).map(([text, style]) => html("span", { class: style }, [text]))));
    }
    const stale = new Range();
    stale.setStart(this.layer, head);
    stale.setEnd(this.layer, this.#lines.length - tail);
    stale.deleteContents();
    stale.insertNode(fresh);
    this.#lines = lines;
  }

  // pieces cuts each line into [text, style] wherever a mark, a problem or the selection starts or ends.
  #pieces() {
    const text = this.#text;
    const overlays = this.#problems.filter((problem) => problem.at).map(({ at, warning }) => ({ ...at, style: warning ? "warned" : "faulty" }));
    if (this.#selected) overlays.push({ ...this.#selected, style: "selected" });
    const styles = new Array(text.length).fill("");
    const points = new Map(); // the styles of overlays without text
    const cuts = new Set([text.length]);
    for (const { start, end, style } of this.marks) {
      styles.fill(style, start, end);
      cuts.add(start).add(end);
    }
    for (const { start, end, style } of overlays) {
      if (start === end || text.slice(start, end) === "\n") points.set(start, `point ${style}`);
      for (let i = start; i < end; i++) styles[i] += ` ${style}`;
      cuts.add(start).add(end);
    }
    const lines = [[]];
    for (let start = 0, at = 0; at <= text.length; at++) {
      if (!cuts.has(at) && text[at] !== "\n") continue;
      if (start < at) lines.at(-1).push([text.slice(start, at), styles[start]]);
      if (points.has(at)) lines.at(-1).push(["", points.get(at)]);
      start = at;
      if (text[at] === "\n") {
        lines.push([]);
        start++;
      }
    }
    return lines;
  }
}

// commonEnds returns how many elements two strings or lists share at their starts, and then at their ends.
function commonEnds(a, b) {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}
