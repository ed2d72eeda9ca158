// The tree is a list of rows, of which only those in sight are drawn.
// A node shares the row of its parent if it is the only child, so the tree treats such a chain as one node.

import { $, html } from "./dom.js";

const rowHeight = 22; // as in style.css
const maxIndent = 40;
const maxExcerpt = 60;

// joinChains makes one node of each chain of single children. It has the links as its chain, and the depth of its row.
function joinChains(nodes) {
  const [childCounts, ancestors] = [nodes.map(() => 0), []];
  nodes.forEach(({ depth }, index) => {
    ancestors[depth] = index;
    if (depth > 0) childCounts[ancestors[depth - 1]]++;
  });
  const [joined, rowDepths] = [[], []]; // the latter by a node's own depth
  nodes.forEach((node, index) => {
    if (childCounts[index - 1] === 1) joined.at(-1).chain.push(node);
    else joined.push({ ...node, depth: node.depth === 0 ? 0 : rowDepths[node.depth - 1] + 1, chain: [node] });
    rowDepths[node.depth] = joined.at(-1).depth;
  });
  return joined;
}

const showLink = ({ sort, name, alt, label }) =>
  html("span", { class: `link ${sort}` }, [
    label && html("span", { class: "label" }, [`${label}:`]),
    html("span", { class: "title" }, [name]),
    alt && html("span", { class: "number" }, [alt]),
  ]);

export class Tree {
  #nodes = []; // parents first, each with its depth
  #text = "";
  #rows = []; // the indices of the nodes that no fold hides
  #folded = new Set(); // by #key, so that a fold outlives an edit further down
  #current = -1;

  constructor(element, onSelect) {
    this.element = element;
    this.onSelect = onSelect;
    element.addEventListener("scroll", () => this.#draw());
    element.addEventListener("keydown", (event) => this.#press(event));
    new ResizeObserver(() => this.#draw()).observe(element);
  }

  show(nodes, text) {
    [this.#nodes, this.#text, this.#current] = [joinChains(nodes), text, -1];
    this.#layOut();
  }

  // reveal goes to the token at an offset of the text.
  reveal(offset) {
    const index = this.#nodes.findLastIndex((node) => node.start <= offset && offset < node.end);
    for (let parent = this.#parent(index); parent >= 0; parent = this.#parent(parent)) {
      this.#folded.delete(this.#key(parent));
    }
    this.#current = index;
    this.#layOut();
    this.#scrollToCurrent();
  }

  #key(index) {
    const { depth, start, name } = this.#nodes[index];
    return `${depth} ${start} ${name}`;
  }

  #hasChildren(index) {
    return this.#nodes[index + 1]?.depth > this.#nodes[index].depth;
  }

  #isFolded(index) {
    return this.#hasChildren(index) && this.#folded.has(this.#key(index));
  }

  #parent(index) {
    let parent = index - 1;
    while (parent >= 0 && this.#nodes[parent].depth >= this.#nodes[index].depth) parent--;
    return parent;
  }

  #layOut() {
    this.#rows = [];
    let hiddenBelow = Infinity;
    this.#nodes.forEach((node, index) => {
      if (node.depth > hiddenBelow) return;
      hiddenBelow = this.#isFolded(index) ? node.depth : Infinity;
      this.#rows.push(index);
    });
    this.#draw();
  }

  #draw() {
    const rows = $(".rows", this.element);
    rows.style.height = `${this.#rows.length * rowHeight}px`;
    const first = Math.max(0, Math.floor(this.element.scrollTop / rowHeight) - 20);
    const count = Math.ceil(this.element.clientHeight / rowHeight) + 100;
    rows.style.paddingTop = `${first * rowHeight}px`;
    rows.replaceChildren(...this.#rows.slice(first, first + count).map((index) => this.#row(index)));
    this.element.setAttribute("aria-activedescendant", `node-${this.#current}`);
  }

  #row(index) {
    const { depth, start, end, chain } = this.#nodes[index];
    const { sort } = chain.at(-1);
    const [isParent, isFolded] = [this.#hasChildren(index), this.#isFolded(index)];
    const excerpt = JSON.stringify(this.#text.slice(start, Math.min(end, start + maxExcerpt))) + (end - start > maxExcerpt ? "…" : "");
    const fold = (event) => {
      event.stopPropagation();
      this.#toggle(index);
    };
    const attributes = {
      id: `node-${index}`, role: "treeitem", click: () => this.#choose(index),
      "aria-level": depth + 1, "aria-selected": index === this.#current, "aria-expanded": isParent ? !isFolded : undefined,
    };
    const row = html("div", attributes, [
      html("span", { class: "fold", click: fold }),
      depth > maxIndent && html("span", { class: "comment" }, [`[${depth}]`]),
      ...chain.map(showLink),
      (isFolded || sort === "token" || sort === "discarded") && html("span", { class: "string" }, [excerpt]),
      sort === "discarded" && html("span", { class: "comment" }, ["discarded"]),
    ]);
    row.style.setProperty("--depth", Math.min(depth, maxIndent));
    return row;
  }

  #toggle(index) {
    if (!this.#folded.delete(this.#key(index))) this.#folded.add(this.#key(index));
    this.#layOut();
    this.#choose(index);
  }

  #choose(index) {
    if (!this.#nodes[index]) return;
    this.#current = index;
    this.#scrollToCurrent();
    this.onSelect(this.#nodes[index]);
  }

  #scrollToCurrent() {
    const top = this.#rows.indexOf(this.#current) * rowHeight;
    const { scrollTop, clientHeight } = this.element;
    if (top >= 0) this.element.scrollTop = Math.min(top, Math.max(scrollTop, top + 2 * rowHeight - clientHeight));
    this.#draw();
  }

  #press(event) {
    const [index, last] = [this.#current, this.#rows.length - 1];
    const move = (rows) => this.#choose(this.#rows[Math.max(0, Math.min(last, this.#rows.indexOf(index) + rows))]);
    const isOpen = index >= 0 && this.#hasChildren(index) && !this.#isFolded(index);
    const page = Math.floor(this.element.clientHeight / rowHeight);
    const toggle = () => (index >= 0 ? this.#toggle(index) : move(1));
    const action = {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      PageDown: () => move(page),
      PageUp: () => move(-page),
      Home: () => move(-Infinity),
      End: () => move(Infinity),
      ArrowLeft: () => (isOpen ? toggle() : this.#choose(this.#parent(index))),
      ArrowRight: () => (index >= 0 && this.#isFolded(index) ? toggle() : (isOpen || index < 0) && move(1)),
      Enter: toggle,
      " ": toggle,
    }[event.key];
    if (action && !event.altKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  }
}
