// Ties the panes, the tree and the diagrams to the server.

import { Completions } from "./completions.js";
import { $, html } from "./dom.js";
import { Pane } from "./pane.js";
import { showDiagrams } from "./railroad.js";
import { Tree } from "./tree.js";

const pollInterval = 400; // milliseconds between looks at the disk

const panes = { grammar: new Pane($("#grammar"), update), input: new Pane($("#input"), update) };
const tree = new Tree($("#tree"), (node) => panes.input.select(node));
const completions = new Completions($("#completions"), panes.input, (caret, signal) => ask("completions", { ...aboutInput(), caret }, signal));

let onDisk = null; // the files, as last read
let described = null; // the grammar's text that the page shows the problems of
let isBroken = false; // that text has no lexer
let working = null; // the latest text that had a lexer, and its rules
let overwritten = {}; // the typed texts that a change on disk has replaced, by pane

async function ask(path, question, signal) {
  const post = question && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
  const response = await fetch(path, { ...post, signal });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.status === 204 ? null : response.json();
}

const say = (text) => ($("#status").textContent = text);

let [updating, outdated] = [false, false];
let parse = new AbortController(); // The server stops work on a question that is dropped.

// update brings the page up to date. An edit that comes meanwhile cancels the parse, and is taken together with any others.
async function update() {
  parse.abort();
  outdated = true;
  if (updating) return;
  updating = true;
  while (outdated) {
    outdated = false;
    await updateGrammar();
    if (!outdated) await updateInput();
  }
  updating = false;
}

async function updateGrammar() {
  const grammar = panes.grammar.text;
  if (grammar === described) return;
  const answer = await ask("grammar", { grammar }).catch((error) => ({ marks: [], problems: [{ text: error.message }], diagrams: [] }));
  if (grammar !== panes.grammar.text) return;
  [described, isBroken] = [grammar, !answer.lexes];
  panes.grammar.show(answer.marks, [...remarksOn("grammar"), ...answer.problems], showExample);
  showDiagrams($("#diagrams"), answer.diagrams);
  if (answer.lexes) {
    working = { grammar, rules: answer.rules };
    offerRules(answer.rules);
  }
}

let chosenRule = "";
const rule = () => (working?.rules.includes(chosenRule) ? chosenRule : "");

function offerRules(rules) {
  $("#rule").replaceChildren(...rules.map((name) => new Option(name, name, false, name === chosenRule)));
  $("#start").hidden = $("#complete").hidden = rules.length === 0;
  $("#result-title").textContent = rules.length === 0 ? "Tokens" : "Tree";
}

const aboutInput = () => ({ grammar: working?.grammar ?? panes.grammar.text, input: panes.input.text, rule: rule() });

async function updateInput() {
  const { signal } = (parse = new AbortController());
  const input = panes.input.text;
  const failed = (error) => ({ marks: [], problems: [{ text: error.message }], nodes: [] });
  const answer = await ask("input", aboutInput(), signal).catch(failed);
  if (signal.aborted) return;
  const isStale = working !== null && isBroken;
  const stale = isStale ? [{ warning: true, text: "the grammar has errors, so this is by the last one that worked" }] : [];
  panes.input.show(answer.marks, [...remarksOn("input"), ...stale, ...answer.problems]);
  tree.show(answer.nodes, input);
  $("#result").classList.toggle("stale", isStale);
  describeCaret();
}

// remarksOn returns what there is to say about a pane's file.
function remarksOn(name) {
  const { failure, notice, text } = onDisk?.[name] ?? {};
  return failure ? [{ text: failure }] : notice && text === panes[name].text ? [{ warning: true, text: notice }] : [];
}

function showExample({ example }) {
  if (!example) return null;
  const tryIt = () => {
    replaceText("input", example.before + example.ahead);
    update();
  };
  return html("div", { class: "example" }, [
    "For example ",
    html("code", {}, [example.before, html("mark", {}, [example.ahead || "(the end)"])]),
    example.isInput && html("button", { click: tryIt }, ["Use as input"]),
  ]);
}

// replaceText replaces a pane's text, but keeps what the user has typed within reach.
function replaceText(name, text) {
  const typed = panes[name].text;
  if (typed !== (onDisk?.[name].text ?? "") && typed !== text) {
    overwritten[name] = typed;
    $("#restore").hidden = false;
  }
  panes[name].text = text;
  completions.close();
}

async function poll() {
  try {
    const files = await ask(`files?version=${onDisk?.version ?? ""}`);
    if (files) load(files);
  } catch {
    say("The server has stopped. Your text is still here.");
    if (onDisk) onDisk.version = "";
  }
  setTimeout(poll, pollInterval);
}

function load(files) {
  for (const name of ["grammar", "input"]) {
    $(".file", panes[name].section).textContent = files[name].name;
    if (files[name].failure) {
      files[name].text = onDisk?.[name].text ?? ""; // an editor may be in the middle of saving
    } else if (files[name].text !== (onDisk?.[name].text ?? "")) {
      replaceText(name, files[name].text);
    }
  }
  document.title = `${files.grammar.name} · prattail play`;
  [onDisk, described] = [files, null]; // an import may have changed
  say("");
  update();
}

const describeToken = (mark) => (mark ? `${mark.kind}, in mode ${mark.mode}` : "");

function describeCaret() {
  const offset = panes.input.box.selectionStart;
  $("#at-caret").textContent = describeToken(panes.input.markAt(offset) ?? panes.input.markAt(offset - 1));
}

for (const type of ["click", "keyup"]) {
  panes.input.box.addEventListener(type, (event) => {
    if (type === "keyup" && !/^(Arrow|Page|Home|End)/.test(event.key)) return;
    panes.input.select(null);
    tree.reveal(panes.input.box.selectionStart);
    describeCaret();
  });
}
panes.grammar.box.addEventListener("click", () => panes.grammar.select(null));
panes.grammar.box.addEventListener("input", () => (described = null)); // an edit and its undo still need new colours

panes.input.box.addEventListener("mousemove", ({ clientX, clientY }) => {
  const tooltip = $("#tooltip");
  tooltip.textContent = describeToken(panes.input.markUnder(clientX, clientY));
  tooltip.hidden = tooltip.textContent === "";
  tooltip.style.left = `${Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 8)}px`;
  tooltip.style.top = `${clientY + 16}px`;
});
panes.input.box.addEventListener("mouseleave", () => ($("#tooltip").hidden = true));

$("#complete").addEventListener("click", () => {
  panes.input.box.focus();
  completions.open(true);
});

$("#rule").addEventListener("change", () => {
  chosenRule = $("#rule").value;
  update();
});

$("#restore").addEventListener("click", () => {
  for (const [name, text] of Object.entries(overwritten)) panes[name].text = text;
  [overwritten, described, $("#restore").hidden] = [{}, null, true];
  update();
});

$("#copy").addEventListener("click", async () => {
  const entry = await ask("case", { grammar: panes.grammar.text, input: panes.input.text, rule: rule() }).catch((error) => {
    say(`Nothing was copied: ${error.message}.`);
  });
  if (!entry) return;
  try {
    await navigator.clipboard.writeText(entry);
    say("Copied. Paste it into a .prattest file.");
  } catch {
    $("#case textarea").value = entry;
    $("#case").showModal();
    $("#case textarea").select();
  }
});
$("#case button").addEventListener("click", () => $("#case").close());

poll();
