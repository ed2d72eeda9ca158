// Compares the TextMate grammar's scopes with the semantic tokens of `prattail lsp`, which come from the
// generator's own scanner and parser. It runs in a copy of the extension. The arguments are grammar files.

const { spawn } = require("child_process");
const fs = require("fs");
const { pathToFileURL } = require("url");
const rpc = require("vscode-jsonrpc/node");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

// The scopes that suit each type of semantic token. Only names tell a token from a fragment, or a label in until from either.
const symbol = /entity\.name\.(type|function)/;
const scopesOfTypes = {
  keyword: /keyword\.(control|other)|storage|support\.constant/,
  comment: /comment/,
  string: /string\.quoted/,
  regexp: /string\.regexp/,
  number: /constant\.numeric/,
  operator: /keyword\.operator|punctuation/,
  namespace: /entity\.name\.namespace/,
  class: /entity\.name\.class/,
  type: /entity\.name\.type/,
  function: /entity\.name\.function/,
  macro: symbol,
  property: symbol,
  declaredProperty: /variable\.parameter/,
};

async function loadGrammar() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const { path, scopeName } = require("./package.json").contributes.grammars[0];
  return new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(path, "utf8"), path),
  }).loadGrammar(scopeName);
}

// scopesOf returns the scopes of each UTF-16 unit of each line.
function scopesOf(grammar, lines) {
  let state = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap((token) => Array(token.endIndex - token.startIndex).fill(token.scopes.join(" ")));
  });
}

// compare prints each token whose scopes do not suit it.
function compare(file, lines, scopes, data, types) {
  for (let i = 0, line = 0, start = 0; i < data.length; i += 5) {
    const [lineStep, startStep, length, typeIndex, declares] = data.slice(i, i + 5);
    line += lineStep;
    start = (lineStep > 0 ? 0 : start) + startStep;
    const type = types[typeIndex] === "property" && declares ? "declaredProperty" : types[typeIndex];
    const wrong = scopes[line].slice(start, start + length).find((scope) => !scopesOfTypes[type].test(scope));
    if (wrong) {
      console.log(`${file}:${line + 1}:${start + 1}: the ${type} ${lines[line].substr(start, length)} has the scopes ${wrong}`);
      process.exitCode = 1;
    }
  }
}

async function main() {
  const grammar = await loadGrammar();
  const server = spawn("prattail", ["lsp"]);
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const { capabilities } = await connection.sendRequest("initialize", { capabilities: {} });
  let count = 0;
  for (const file of process.argv.slice(2)) {
    const lines = fs.readFileSync(file, "utf8").split(/\r?\n/);
    const { data } = await connection.sendRequest("textDocument/semanticTokens/full", { textDocument: { uri: pathToFileURL(file).href } });
    compare(file, lines, scopesOf(grammar, lines), data, capabilities.semanticTokensProvider.legend.tokenTypes);
    count += data.length / 5;
  }
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  console.log(`${count} tokens`);
}

main();
