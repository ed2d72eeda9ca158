import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.*;

/** Answers the questions of oracle.go, a line for a line. */
public class Oracle {
  final List<String> faults = new ArrayList<>();
  LexerInterpreter lexer;
  ParserInterpreter parser;
  Grammar grammar;

  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    var out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8));
    Oracle oracle = null;
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      String argument = URLDecoder.decode(words[words.length - 1], UTF_8);
      if (words[0].equals("load")) {
        oracle = new Oracle(new File(argument));
      } else if (!oracle.faults.isEmpty()) {
        out.print("Refused: " + oracle.faults.get(0).replace('\n', ' ') + "\n");
      } else {
        oracle.lexer.setInputStream(CharStreams.fromString(argument));
        out.print((words[0].equals("tokens") ? oracle.tokens() : oracle.tree(words[1])) + "\n");
      }
    }
    out.flush();
  }

  Oracle(File file) {
    var tool = new Tool();
    tool.grammarEncoding = "UTF-8";
    tool.libDirectory = new File(file.getParent(), "imports").getPath();
    tool.addListener(new DefaultToolListener(tool) {
      @Override public void error(ANTLRMessage message) { faults.add(message.toString()); }
      @Override public void warning(ANTLRMessage message) {}
    });
    try {
      load(tool, file);
    } catch (RuntimeException e) {
      faults.add(e.toString());
    }
  }

  void load(Tool tool, File file) {
    var ast = tool.parseGrammar(file.getPath());
    String vocabulary = ast.getOptionString("tokenVocab");
    Grammar tokens = vocabulary == null ? null : tool.loadGrammar(new File(file.getParent(), vocabulary + ".g4").getPath());
    grammar = tokens == null ? tool.createGrammar(ast) : new Grammar(tool, ast) {
      @Override public void importTokensFromTokensFile() { importVocab(tokens); }
    };
    GrammarTransformPipeline.setGrammarPtr(grammar, ast);
    grammar.fileName = file.getPath();
    tool.process(grammar, false);
    if (faults.isEmpty()) {
      lexer = (tokens == null ? grammar : tokens).createLexerInterpreter(CharStreams.fromString(""));
      stopAtFaults(lexer);
    }
  }

  static class Fault extends RuntimeException {}

  String tokens() {
    var tokens = new ArrayList<String>();
    try {
      Token token = lexer.nextToken();
      for (; token.getType() != Token.EOF; token = lexer.nextToken()) {
        if (token.getChannel() == Token.DEFAULT_CHANNEL) {
          String name = Objects.toString(lexer.getVocabulary().getSymbolicName(token.getType()), "T__");
          tokens.add((name.startsWith("T__") ? "literal" : name) + ":" + token.getStartIndex() + ":" + (token.getStopIndex() + 1));
        }
      }
      if (token.getStartIndex() < lexer.getInputStream().size()) {
        tokens.add("Error"); // text that "more" left pending
      }
    } catch (Fault | EmptyStackException e) {
      tokens.add("Error");
    }
    return String.join(" ", tokens);
  }

  String tree(String rule) {
    try {
      var tokens = new CommonTokenStream(lexer);
      if (parser == null) {
        parser = grammar.createParserInterpreter(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.setInterpreter(new BoundedSimulator(parser));
      }
      parser.setTokenStream(tokens);
      var text = new StringBuilder();
      write(parser.parse(grammar.getRule(rule).index), text);
      return tokens.LA(1) == Token.EOF ? text.substring(1) : "Error";
    } catch (Fault | EmptyStackException | ParseCancellationException e) {
      return "Error";
    } catch (TooSlow e) {
      return "Unknown";
    }
  }

  static class TooSlow extends RuntimeException {}

  /** ANTLR compares graphs of stacks as if they were trees, which takes exponential time on very ambiguous input. */
  static class BoundedSimulator extends ParserATNSimulator {
    static final int MAX_TREE_SIZE = 1000;
    final Map<PredictionContext, Integer> sizes = new IdentityHashMap<>();

    BoundedSimulator(Parser parser) {
      super(parser, parser.getATN(), parser.getInterpreter().decisionToDFA, parser.getInterpreter().getSharedContextCache());
    }

    @Override
    protected void closure(ATNConfig config, ATNConfigSet configs, Set<ATNConfig> busy, boolean predicates, boolean full, boolean atEnd) {
      treeSize(config.context);
      super.closure(config, configs, busy, predicates, full, atEnd);
    }

    int treeSize(PredictionContext stacks) {
      if (stacks == null || sizes.containsKey(stacks)) {
        return sizes.getOrDefault(stacks, 0);
      }
      int size = 1;
      for (int i = 0; i < stacks.size(); i++) {
        size += treeSize(stacks.getParent(i));
      }
      if (size > MAX_TREE_SIZE) {
        throw new TooSlow();
      }
      sizes.put(stacks, size);
      return size;
    }
  }

  void write(ParseTree node, StringBuilder text) {
    if (node instanceof RuleContext rule) {
      text.append(" (").append(parser.getRuleNames()[rule.getRuleIndex()]);
      for (int i = 0; i < node.getChildCount(); i++) {
        write(node.getChild(i), text);
      }
      text.append(')');
    } else if (((TerminalNode) node).getSymbol().getType() != Token.EOF) {
      text.append(' ').append(URLEncoder.encode(node.getText(), UTF_8));
    }
  }

  /** An empty match that keeps the mode would repeat for ever, so it counts as a fault too. */
  static void stopAtFaults(Lexer lexer) {
    var usual = lexer.getInterpreter();
    lexer.setInterpreter(new LexerATNSimulator(lexer, usual.atn, usual.decisionToDFA, usual.getSharedContextCache()) {
      @Override
      public int match(CharStream input, int mode) {
        int start = input.index();
        try {
          int type = super.match(input, mode);
          if (type != Token.EOF && input.index() == start && lexer._mode == mode) {
            throw new Fault();
          }
          return type;
        } catch (LexerNoViableAltException e) {
          throw new Fault();
        }
      }
    });
  }
}
