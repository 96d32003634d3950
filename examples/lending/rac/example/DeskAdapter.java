package example;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.testing.IdMap;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import lending.loans;

/** Shows a {@link Desk} to OpenJML, which then needs to compile this class alone. */
public final class DeskAdapter extends loans {
    private final Desk desk; //@ in stock, lent, owed;
    private final IdMap<Desk.Isbn, Book> books; //@ in BOOK;
    private final IdMap<Desk.Card, Member> members; //@ in MEMBER;
    final BigInteger most; //@ in limit;

    //@ private represents BOOK = allBooks();
    //@ private represents MEMBER = allMembers();
    //@ private represents limit = most;
    //@ private represents stock = stocked();
    //@ private represents lent = borrowers();
    //@ private represents owed = debts();

    DeskAdapter(int most, IdMap<Desk.Isbn, Book> books, IdMap<Desk.Card, Member> members) {
        this.desk = new Desk(most);
        this.books = books;
        this.members = members;
        this.most = BigInteger.valueOf(most);
        //@ set initialised = true;
    }

    //@ pure helper skiprac
    BSet<Book> allBooks() {
        return books.elements();
    }

    //@ pure helper skiprac
    BSet<Member> allMembers() {
        return members.elements();
    }

    //@ pure helper skiprac
    BSet<Book> stocked() {
        return books.setOf(desk.books());
    }

    //@ pure helper skiprac
    BRelation<Book, Member> borrowers() {
        Map<Desk.Isbn, Desk.Card> out = new HashMap<>();
        for (Desk.Loan loan : desk.loans()) {
            out.put(loan.book(), loan.member());
        }
        return books.functionOf(out, members);
    }

    //@ pure helper skiprac
    BRelation<Member, BigInteger> debts() {
        return members.functionOf(desk.fines());
    }

    // The desk has no guards to ask, so these are the model's. The run methods call the desk
    // whatever they say, and OpenJML checks that it refuses the same calls.

    @Override
    public boolean guard_acquire(Book b) {
        return allBooks().has(b) && !stocked().has(b);
    }

    @Override
    public boolean guard_lend(Book b, Member m) {
        return stocked().has(b) && !borrowers().domain().has(b)
                && allMembers().has(m) && !debts().domain().has(m)
                && borrowers().rangeRestriction(BSet.of(m)).card().compareTo(most) < 0;
    }

    @Override
    public boolean guard_give_back(Book b) {
        return borrowers().domain().has(b);
    }

    @Override
    public boolean guard_fine(Member m, BigInteger k) {
        return borrowers().range().has(m) && !debts().domain().has(m) && k.signum() > 0;
    }

    @Override
    public boolean guard_pay(Member m, BigInteger k) {
        return debts().domain().has(m) && k.signum() > 0 && k.compareTo(debts().apply(m)) <= 0;
    }

    @Override
    public void run_acquire(Book b) {
        try {
            desk.acquire(books.id(b));
        } catch (RuntimeException refused) {
            return;
        }
    }

    @Override
    public void run_lend(Book b, Member m) {
        try {
            desk.lend(books.id(b), members.id(m));
        } catch (RuntimeException refused) {
            return;
        }
    }

    @Override
    public void run_give_back(Book b) {
        try {
            desk.giveBack(books.id(b));
        } catch (RuntimeException refused) {
            return;
        }
    }

    @Override
    public void run_fine(Member m, BigInteger k) {
        try {
            desk.fine(members.id(m), k.longValueExact());
        } catch (RuntimeException refused) {
            return;
        }
    }

    @Override
    public void run_pay(Member m, BigInteger k) {
        try {
            desk.pay(members.id(m), k.longValueExact());
        } catch (RuntimeException refused) {
            return;
        }
    }
}
