package eb2jml.keycheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyCheckTest {
  private static final String SOURCE =
      String.join(
          "\n",
          "abstract class Room {",
          "  //@ public model BRelation<Pair<A, B>, C> name;",
          "  // inv1: é ∈ S",
          "  //@ public invariant inv1: (\\bigint) é < 2 && s.eq(BSet.<A>empty());",
          "  static final String TEXT = \"//@ not JML\";",
          "  /*@ public normal_behavior",
          "    @   requires guard(p);",
          "    @   assignable n, s; @*/",
          "  //-RAC@ ensures (\\exists A a; s.has(a); \\old(n) == n);",
          "  abstract void run(A p);",
          "}");

  @Test
  void acceptsTheFormsThatAreGenerated() {
    assertEquals(List.of(), new KeyCheck().errors(SOURCE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name;     | name     | 2",
        "< 2 &&    | < &&     | 2",
        "é < 2     | é ∈ 2    | 2",
        "empty())  | empty()  | 2",
        "invariant | invarant | 2",
        "guard(p); | guard(p) | 6",
        "A a;      | a;       | 6",
        "A a;      | A new;   | 6",
        "\\old(n)  | \\old n  | 6",
        "@         | #        | 1",
      })
  void refusesEachMistake(String right, String wrong, int line) {
    List<String> errors = new KeyCheck().errors(SOURCE.replace(right, wrong));
    assertEquals(1, errors.size(), errors::toString);
    assertTrue(errors.get(0).startsWith(line + ": error: "), errors::toString);
  }
}
