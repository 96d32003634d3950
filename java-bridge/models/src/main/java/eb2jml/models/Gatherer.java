package eb2jml.models;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects the members of a computed set, up to the enumeration limit. */
final class Gatherer<E> {
    private final Set<E> members = new LinkedHashSet<>();

    void add(E member) {
        if (members.add(member) && members.size() > Budget.LIMIT) {
            throw Budget.exhausted();
        }
    }

    Listed<E> result() {
        return Listed.ofDistinct(new ArrayList<>(members));
    }
}
