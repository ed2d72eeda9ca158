import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;

/**
 * Reads lines of a lexer's class and an input in base 64. For each, prints the tokens on the
 * default channel as NAME:START:END, in code points, and "Error" in place of all from the first fault.
 */
public class Tokens {
  public static void main(String[] args) throws Exception {
    var in = new BufferedReader(new InputStreamReader(System.in));
    var out = new PrintWriter(System.out);
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split(" ");
      var input = CharStreams.fromString(new String(Base64.getDecoder().decode(fields[1]), StandardCharsets.UTF_8));
      var lexer = (Lexer) Class.forName(fields[0]).getConstructor(CharStream.class).newInstance(input);
      out.println(String.join(" ", tokens(lexer, input.size())));
    }
    out.flush();
  }

  static class Fault extends RuntimeException {}

  static List<String> tokens(Lexer lexer, int size) {
    stopAtFaults(lexer);
    var tokens = new ArrayList<String>();
    try {
      Token token = lexer.nextToken();
      for (; token.getType() != Token.EOF; token = lexer.nextToken()) {
        if (token.getChannel() == Token.DEFAULT_CHANNEL) {
          String name = lexer.getVocabulary().getSymbolicName(token.getType());
          tokens.add(Objects.toString(name, "literal") + ":" + token.getStartIndex() + ":" + (token.getStopIndex() + 1));
        }
      }
      if (token.getStartIndex() < size) {
        tokens.add("Error"); // text that "more" left pending
      }
    } catch (Fault | EmptyStackException e) {
      tokens.add("Error");
    }
    return tokens;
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
