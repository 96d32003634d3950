package example;

import java.math.BigInteger;
import java.util.Random;

/** Calls the counter's events at random, enabled or not. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Counter counter = new Counter(5);
        Random random = new Random(1);
        for (int step = 0; step < 200; step++) {
            BigInteger k = BigInteger.valueOf(random.nextInt(8) - 1);
            switch (random.nextInt(5)) {
                case 0:
                    counter.run_add(k);
                    break;
                case 1:
                    counter.run_remove(k);
                    break;
                case 2:
                    counter.run_add();
                    break;
                case 3:
                    counter.run_remove();
                    break;
                default:
                    counter.run_settle();
            }
        }
        System.out.println("The counter holds " + counter.total() + ".");
    }
}
