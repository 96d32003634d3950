package eb2jml.keycheck;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JML annotations of a Java source, rewritten into the part of JML that KeY's parser knows. */
final class Annotations {
  /** A comment, a string, or a piece of other code. */
  private static final Pattern TOKEN =
      Pattern.compile("//[^\\n]*|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\\s/\"]+|/");

  /** The start of an annotation, whatever its keys: clauses hidden from a tool are checked too. */
  private static final Pattern START = Pattern.compile("/[/*](?:[+-]\\w+)*@");

  private static final Pattern CAST = Pattern.compile("\\(\\\\?\\w*\\)");
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern COMMENT = Pattern.compile("//[^\\n]*");
  private static final Pattern NOT_ASCII =
      Pattern.compile("(?=\\P{ASCII})\\p{javaJavaIdentifierPart}");

  /** The innermost type arguments. A comparison has a space before its {@code <}. */
  private static final Pattern TYPE_ARGUMENTS = Pattern.compile("(?<=[\\w.])<[\\w?][\\w\\s.,?]*>");

  /** What KeY has no syntax for, each with the nearest thing that it has. */
  private static final String[][] REWRITES = {
    {"\\b(invariant|invariant_redundantly|ensures|requires)\\s+\\w+:", "$1"},
    {"\\b(public\\s+)constraint\\b", "$1invariant"},
    {"(?m)^\\s*in\\b", "assignable"},
    {"\\b(heap_free|inline|spec_pure|skipesc|skiprac|non_null_by_default)\\b", "helper"},
    // KeY reads a field's name as a keyword if it is one, such as `name` or `set`.
    {"\\b(model\\s+[\\w.]+\\s+)(\\w+\\s*;)", "$1_$2"},
  };

  private Annotations() {}

  /** Annotations with no code between them. */
  static final class Block {
    final int line;
    final StringBuilder text = new StringBuilder();

    Block(int line) {
      this.line = line;
    }

    /**
     * Its clauses, as KeY can read them. KeY's time grows steeply with nesting, so the inside of
     * each pair of parentheses becomes a clause of its own, and leaves a 0 in its place.
     */
    List<String> clauses() {
      List<String> clauses = new ArrayList<>();
      StringBuilder rest = new StringBuilder();
      Deque<Integer> opened = new ArrayDeque<>();
      for (char c : SPACE.matcher(forKey(text)).replaceAll(" ").toCharArray()) {
        rest.append(c);
        if (c == '(') {
          opened.push(rest.length() - 1);
        } else if (c == ')' && !opened.isEmpty()) {
          int start = opened.pop();
          String group = rest.substring(start);
          if (!CAST.matcher(group).matches()) {
            boolean call = start > 0 && Character.isJavaIdentifierPart(rest.charAt(start - 1));
            clauses.add((call ? "requires f" : "requires ") + group + ";");
            rest.replace(start, rest.length(), "(0)");
          }
        } else if (c == ';' && opened.isEmpty()) {
          clauses.add(rest.toString());
          rest.setLength(0);
        }
      }
      clauses.add(rest.toString());
      return clauses;
    }
  }

  static List<Block> of(String source) {
    List<Block> blocks = new ArrayList<>();
    Block open = null;
    int line = 1;
    int counted = 0;
    for (Matcher token = TOKEN.matcher(source); token.find(); ) {
      for (; counted < token.start(); counted++) {
        line += source.charAt(counted) == '\n' ? 1 : 0;
      }
      Matcher start = START.matcher(token.group());
      if (start.lookingAt()) {
        if (open == null) {
          open = new Block(line);
          blocks.add(open);
        }
        open.text.append(body(token, start.end())).append('\n');
      } else if (!token.group().startsWith("//") && !token.group().startsWith("/*")) {
        open = null;
      }
    }
    return blocks;
  }

  private static String body(MatchResult comment, int start) {
    String text = comment.group();
    String body = text.substring(start, text.length() - (text.startsWith("/*") ? 2 : 0));
    return COMMENT.matcher(body).replaceAll("").replace('@', ' ');
  }

  /** Drops type arguments and labels, and spells names in ASCII. All else keeps its shape. */
  private static String forKey(CharSequence jml) {
    String text = NOT_ASCII.matcher(jml).replaceAll("_");
    for (Matcher inner = TYPE_ARGUMENTS.matcher(text); inner.find(0); inner.reset(text)) {
      text = inner.replaceAll("");
    }
    for (String[] rewrite : REWRITES) {
      text = text.replaceAll(rewrite[0], rewrite[1]);
    }
    return text;
  }
}
