package eb2jml.testing;

/** What came of evaluating a predicate. The last two also stand in for an expression's value. */
enum Truth {
    TRUE, FALSE, UNKNOWN, ILL_DEFINED;

    static Truth of(boolean holds) {
        return holds ? TRUE : FALSE;
    }
}
