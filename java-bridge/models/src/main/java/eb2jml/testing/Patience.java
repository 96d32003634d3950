package eb2jml.testing;

/** Gives up on a question that is mostly undecidable: each such try may take a second. */
final class Patience {
    private static final int TRIES = 2;
    private static final int ANSWERS_PER_FAILURE = 50;

    private int answers;
    private int failures;

    void answered() {
        answers++;
    }

    void failed() {
        failures++;
    }

    boolean isOver() {
        return failures >= TRIES + answers / ANSWERS_PER_FAILURE;
    }
}
