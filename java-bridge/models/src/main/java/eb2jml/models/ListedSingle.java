package eb2jml.models;

import java.util.List;

/** A set of one member, which is the operand of most updates. */
final class ListedSingle<E> extends Listed<E> {
    final E member;

    ListedSingle(E member) {
        this.member = member;
    }

    @Override
    List<E> items() {
        return List.of(member);
    }

    @Override
    int size() {
        return 1;
    }

    @Override
    boolean has(E element) {
        return element.equals(member);
    }
}
