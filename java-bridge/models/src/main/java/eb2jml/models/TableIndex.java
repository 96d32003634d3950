package eb2jml.models;

/** A persistent way to reach the entries of a {@link ListedTable}. */
interface TableIndex {
    /** Adds an entry whose member is not there. */
    TableIndex with(Entry entry);

    /** Removes an entry that is there. */
    TableIndex without(Entry entry);
}
