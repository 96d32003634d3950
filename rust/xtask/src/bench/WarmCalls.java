import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads one machine's path a line. Prints for each the median time of a warm call in nanoseconds,
 * or "refused".
 */
final class WarmCalls {
  private static final int ROUNDS = 3;

  private WarmCalls() {}

  public static void main(String[] arguments) throws Exception {
    String[] files = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n");
    for (String file : files) {
      time(file);
    }
    long[][] times = new long[files.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < files.length; i++) {
        times[i][round] = time(files[i]);
      }
    }
    for (long[] calls : times) {
      Arrays.sort(calls);
      System.out.println(calls[0] < 0 ? "refused" : Long.toString(calls[ROUNDS / 2]));
    }
  }

  private static long time(String file) {
    long start = System.nanoTime();
    try {
      Translator.translate(Path.of(file));
      return System.nanoTime() - start;
    } catch (TranslationException refusal) {
      return -1;
    }
  }
}
