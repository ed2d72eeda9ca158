// The list of what can be typed at the caret of a pane. The focus stays in the text box, which passes its keys on.

import { html } from "./dom.js";

export class Completions {
  #items = [];
  #current = -1;
  #request = new AbortController();
  #wasAskedFor = false; // the list is open because the user asked, and not because a word was begun

  // fetchItems takes the caret and an AbortSignal, and gives the server's completions.
  constructor(element, pane, fetchItems) {
    Object.assign(this, { element, pane, fetchItems });
    pane.box.addEventListener("keydown", (event) => this.#press(event));
    pane.box.addEventListener("input", ({ inputType, data }) => {
      const isInWord = inputType === "insertText" && /^[\p{L}\p{N}_]$/u.test(data);
      if (isInWord) this.open(this.#wasAskedFor);
      else this.close();
    });
    for (const type of ["blur", "click"]) pane.box.addEventListener(type, () => this.close());
    pane.box.parentElement.addEventListener("scroll", () => this.#place());
    element.addEventListener("mousedown", (event) => event.preventDefault()); // or the text box would lose the focus
  }

  // open shows the list. Unless the user asked for it, it has only literals that finish a word, and
  // none is selected, so Enter and Tab do as they always do.
  async open(wasAskedFor) {
    this.close();
    this.#wasAskedFor = wasAskedFor;
    const { signal } = (this.#request = new AbortController());
    const items = await this.fetchItems(this.pane.box.selectionStart, signal).catch(() => []);
    if (signal.aborted) return;
    this.#items = items.filter(({ literal, start, end }) => wasAskedFor || (start < end && literal.length > end - start));
    if (this.#items.length === 0 && !wasAskedFor) return;
    const rows = this.#items.map((item, index) => this.#row(item, index));
    this.element.replaceChildren(...(rows.length > 0 ? rows : [html("li", { class: "comment" }, ["Nothing to offer here"])]));
    this.element.hidden = false;
    this.#place();
    this.element.scrollTop = 0;
    if (wasAskedFor) this.#move(1);
  }

  close() {
    this.#request.abort();
    [this.#items, this.#current, this.#wasAskedFor, this.element.hidden] = [[], -1, false, true];
    this.element.replaceChildren();
    this.pane.box.removeAttribute("aria-activedescendant");
  }

  // A kind with many texts, such as a name, is only a hint: there is nothing to insert.
  #row(item, index) {
    const { literal, description, places } = item;
    const attributes = { id: `completion-${index}`, role: "option", "aria-disabled": !literal, click: () => literal && this.#accept(item) };
    return html("li", attributes, [
      html("span", { class: "title" }, [/^\S+$/.test(literal) ? literal : description]),
      html("span", { class: "comment" }, [places.join(", ")]),
    ]);
  }

  #place() {
    if (this.element.hidden) return;
    const { left, top, bottom } = this.pane.rectangleAt(this.#items[0]?.start ?? this.pane.box.selectionStart);
    const { offsetWidth, offsetHeight, style } = this.element;
    style.left = `${Math.max(0, Math.min(left - 9, innerWidth - offsetWidth - 8))}px`;
    style.top = `${bottom + offsetHeight + 4 > innerHeight ? top - offsetHeight - 4 : bottom + 4}px`;
  }

  // move selects the next literal in a direction, going round at the ends.
  #move(step) {
    const choices = this.#items.flatMap((item, index) => (item.literal ? [index] : []));
    if (choices.length === 0) return;
    const from = this.#current < 0 && step < 0 ? 0 : choices.indexOf(this.#current);
    this.element.children[this.#current]?.removeAttribute("aria-selected");
    this.#current = choices.at((from + step) % choices.length);
    const row = this.element.children[this.#current];
    row.setAttribute("aria-selected", true);
    row.scrollIntoView({ block: "nearest" });
    this.pane.box.setAttribute("aria-activedescendant", row.id);
  }

  #accept({ literal, start, end }) {
    this.pane.box.setSelectionRange(start, end);
    document.execCommand("insertText", false, literal); // No newer call keeps the browser's undo.
    this.close();
  }

  #press(event) {
    const { key } = event;
    const selected = this.#items[this.#current];
    if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(key)) return;
    if (key === " " && event.ctrlKey) {
      this.open(true);
    } else if ((key === "ArrowDown" || key === "ArrowUp") && this.#items.some((item) => item.literal)) {
      this.#move(key === "ArrowDown" ? 1 : -1);
    } else if ((key === "Enter" || key === "Tab") && selected) {
      this.#accept(selected);
    } else {
      if (key.length > 1) this.close(); // It is no character, but Escape or a key that moves the caret.
      return;
    }
    event.preventDefault();
  }
}
