package eb2jml.models;

/** One of the two components of a stored pair. */
enum Side {
    FIRST, SECOND;

    Object of(HashTrie.Leaf leaf) {
        return this == FIRST ? leaf.first : leaf.second;
    }

    Side other() {
        return this == FIRST ? SECOND : FIRST;
    }
}
