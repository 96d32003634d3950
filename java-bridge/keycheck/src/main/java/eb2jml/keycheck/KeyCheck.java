package eb2jml.keycheck;

import de.uka.ilkd.key.speclang.njml.JmlFacade;
import de.uka.ilkd.key.speclang.njml.JmlLexer;
import de.uka.ilkd.key.speclang.njml.JmlParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/**
 * Parses the JML in Java files with KeY's parser. It checks syntax alone, not names or types, but
 * unlike OpenJML it can be installed anywhere.
 */
public final class KeyCheck {
  private static final Pattern WORD = Pattern.compile("\\\\?\\w+");

  /** KeY's parser is slow, and most clauses differ from an earlier one only in their names. */
  private final Set<String> acceptedShapes = new HashSet<>();

  private final Map<String, String> wordShapes = new HashMap<>();

  KeyCheck() {}

  /** Checks the given files, prints each error as a compiler does, and exits with 1 if any. */
  public static void main(String[] files) throws IOException {
    KeyCheck check = new KeyCheck();
    boolean failed = false;
    for (String file : files) {
      for (String error : check.errors(Files.readString(Path.of(file)))) {
        System.out.println(file + ":" + error);
        failed = true;
      }
    }
    System.exit(failed ? 1 : 0);
  }

  /** The first error in each block of annotations, after the line where the block starts. */
  List<String> errors(String source) {
    List<Annotations.Block> blocks = Annotations.of(source);
    if (blocks.isEmpty()) {
      return List.of("1: error: no JML annotation");
    }
    List<String> errors = new ArrayList<>();
    for (Annotations.Block block : blocks) {
      for (String clause : block.clauses()) {
        String shape = shape(clause);
        List<String> found = acceptedShapes.contains(shape) ? List.of() : parse(clause);
        if (!found.isEmpty()) {
          errors.add(block.line + ": error: " + found.get(0));
          break;
        }
        acceptedShapes.add(shape);
      }
    }
    return errors;
  }

  private String shape(String clause) {
    return WORD.matcher(clause)
        .replaceAll(word -> wordShapes.computeIfAbsent(word.group(), KeyCheck::wordShape));
  }

  /** The same for all names, and for all numbers. KeY's lexer says which words those are. */
  private static String wordShape(String word) {
    List<? extends Token> inside = JmlFacade.createLexer("requires " + word).getAllTokens();
    Token token = inside.get(2);
    if (token.getText().equals(word)) {
      if (token.getType() == JmlLexer.DECLITERAL) {
        return "0";
      }
      int outside = JmlFacade.createLexer(word).nextToken().getType();
      if (token.getType() == JmlLexer.IDENT && outside == JmlLexer.IDENT) {
        return "x";
      }
    }
    return Matcher.quoteReplacement(word);
  }

  /** The quick mode accepts nothing wrong, but may refuse what is right. */
  private static List<String> parse(String jml) {
    return parse(jml, PredictionMode.SLL).isEmpty() ? List.of() : parse(jml, PredictionMode.LL);
  }

  private static List<String> parse(String jml, PredictionMode mode) {
    List<String> errors = new ArrayList<>();
    JmlParser parser = JmlFacade.createParser(JmlFacade.createLexer(jml));
    parser.getInterpreter().setPredictionMode(mode);
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object symbol,
              int line,
              int column,
              String message,
              RecognitionException cause) {
            errors.add(message + "\n" + jml);
          }
        });
    parser.classlevel_comments();
    return errors;
  }
}
