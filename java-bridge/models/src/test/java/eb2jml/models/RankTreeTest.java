package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The persistent sequence against a list, and the intervals that it holds against a bit set. */
class RankTreeTest {
    private final Random random = new Random(3);

    @Test
    void aTreeAgreesWithAListAndStaysBalanced() {
        RankTree<Integer> tree = RankTree.empty();
        List<Integer> model = new ArrayList<>();
        for (int step = 0; step < 3000; step++) {
            int place = step % 1000 < 300 ? model.size() : random.nextInt(model.size() + 1);
            int choice = random.nextInt(20);
            if (choice == 0) {
                int end = place + random.nextInt(model.size() - place + 1);
                tree = tree.slice(place, end).followedBy(tree.slice(0, place))
                        .followedBy(tree.slice(end, tree.size));
                model.addAll(0, new ArrayList<>(model.subList(place, end)));
                model.subList(end, 2 * end - place).clear();
            } else if (choice < 7 && place < model.size()) {
                assertEquals(model.remove(place), tree.get(place));
                tree = tree.removed(place);
            } else {
                tree = tree.inserted(place, step);
                model.add(place, step);
            }
            assertEquals(model, list(tree));
            assertTrue(tree.height <= 1.45 * Math.log(tree.size + 2) / Math.log(2));
        }
    }

    @Test
    void intervalsOfManyPiecesAgreeWithABitSet() {
        int width = 6000;
        BSet<BigInteger> set = interval(0, width - 1);
        BitSet model = new BitSet();
        model.set(0, width);
        for (int step = 0; step < 2000; step++) {
            int low = random.nextInt(width);
            int high = low + random.nextInt(3) * random.nextInt(8);
            BSet<BigInteger> piece = low == high ? ints(low) : interval(low, high);
            boolean adds = random.nextBoolean();
            if (adds) {
                set = random.nextBoolean() ? set.union(piece) : piece.union(set);
            } else {
                set = random.nextBoolean() ? set.difference(piece)
                        : set.intersection(Values.INT.difference(piece));
            }
            model.set(low, high + 1, adds);
            assertEquals(model.get(high + 1), set.has(z(high + 1)));
            assertEquals(z(model.cardinality()), set.card());
            if (step % 100 == 0) {
                assertEquals(
                        model.stream().mapToObj(Values::z).collect(Collectors.toList()), list(set));
            }
        }
    }
}
