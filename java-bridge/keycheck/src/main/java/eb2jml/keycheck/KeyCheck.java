package eb2jml.keycheck;

import de.uka.ilkd.key.speclang.njml.JmlFacade;
import de.uka.ilkd.key.speclang.njml.JmlParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;

/**
 * Parses the JML in Java files with KeY's parser. It checks syntax alone, not names or types, but
 * unlike OpenJML it can be installed anywhere.
 */
public final class KeyCheck {
  /** Refinements repeat most of their abstractions' clauses. */
  private final Set<String> accepted = new HashSet<>();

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
      String text = block.text.toString();
      if (!accepted.contains(text)) {
        List<String> found = parse(Annotations.forKey(text));
        if (found.isEmpty()) {
          accepted.add(text);
        } else {
          errors.add(block.line + ": error: " + found.get(0));
        }
      }
    }
    return errors;
  }

  private static List<String> parse(String jml) {
    List<String> errors = new ArrayList<>();
    JmlParser parser = JmlFacade.createParser(JmlFacade.createLexer(jml));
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
            errors.add(message + "\n" + jml.split("\n", -1)[line - 1].strip());
          }
        });
    parser.classlevel_comments();
    return errors;
  }
}
