// Answers the requests of parsers_test.go with acorn, whose folder is the first argument.
'use strict'
const acorn = require(process.argv[2])

// byteOffsets maps each offset of the text in UTF-16, which acorn gives, to its offset in UTF-8.
function byteOffsets (text) {
  const offsets = [0]
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    const isSurrogate = unit >= 0xD800 && unit < 0xE000
    offsets.push(offsets[i] + (unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3))
  }
  return offsets
}

function sortOf (node, parent) {
  if (/^(Call|New)Expression$/.test(node.type)) return 'call'
  if (/^(Binary|Logical|Assignment)Expression$/.test(node.type)) return 'binary'
  const isInHeader = /^For/.test(parent?.type) && parent.body !== node
  return /(Statement|Declaration)$/.test(node.type) && !isInHeader ? 'statement' : null
}

function answer ({ Text, Module, WantTokens }) {
  const tokens = []
  let tree
  try {
    tree = acorn.parse(Text, {
      ecmaVersion: 2022,
      sourceType: Module ? 'module' : 'script',
      allowHashBang: true,
      preserveParens: true,
      onToken: WantTokens ? tokens : null
    })
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    return { Error: error.message }
  }
  const offsets = byteOffsets(Text)
  const Spans = []
  for (const pending = [[tree, null]]; pending.length > 0;) {
    const [node, parent] = pending.pop()
    const sort = sortOf(node, parent)
    if (sort) Spans.push(`${sort} ${offsets[node.start]}-${offsets[node.end]}`)
    for (const child of Object.values(node).flat()) {
      if (child instanceof acorn.Node) pending.push([child, node])
    }
  }
  return { Spans, Tokens: tokens.filter(t => t.end > t.start).map(t => ({ Start: offsets[t.start], End: offsets[t.end] })) }
}

require('readline').createInterface({ input: process.stdin })
  .on('line', line => console.log(JSON.stringify(answer(JSON.parse(line)))))
