package eb2jml.benchmarks;

import java.util.SplittableRandom;

/** Places in random order, drawn beforehand so that drawing is not measured. */
final class Turns {
    private static final int COUNT = 1 << 20;

    private final int[] places;
    private int turn;

    Turns(int size) {
        places = new SplittableRandom(1).ints(COUNT, 0, size).toArray();
    }

    int next() {
        return places[turn++ & COUNT - 1];
    }
}
