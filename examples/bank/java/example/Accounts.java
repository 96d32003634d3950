package example;

import bank.register;
import eb2jml.models.BSet;
import java.math.BigInteger;

/**
 * The accounts of {@code register}, in the library's own sets. OpenJML can prove this class, which
 * it cannot do with a HashSet.
 */
public final class Accounts extends register {
    private final BSet<Account> all; //@ in ACCOUNT;
    private final BigInteger ceiling; //@ in limit;
    private BSet<Account> open; //@ in active;
    private BSet<Account> blocked; //@ in frozen;

    //@ private represents ACCOUNT = all;
    //@ private represents limit = ceiling;
    //@ private represents active = open;
    //@ private represents frozen = blocked;

    //@ requires !all.isEmpty() && (\bigint) ceiling > 0;
    public Accounts(BSet<Account> all, BigInteger ceiling) {
        this.all = all;
        this.ceiling = ceiling;
        open = BSet.empty();
        blocked = BSet.empty();
        //@ set initialised = true;
    }

    @Override
    public boolean guard_open(Account a) {
        return all.has(a) && !open.has(a);
    }

    @Override
    public void run_open(Account a) {
        if (guard_open(a)) {
            open = open.union(BSet.of(a));
        }
    }

    @Override
    public boolean guard_freeze(Account a) {
        return open.has(a) && !blocked.has(a);
    }

    @Override
    public void run_freeze(Account a) {
        if (guard_freeze(a)) {
            blocked = blocked.union(BSet.of(a));
        }
    }

    @Override
    public boolean guard_close(Account a) {
        return open.has(a);
    }

    @Override
    public void run_close(Account a) {
        if (guard_close(a)) {
            open = open.difference(BSet.of(a));
            blocked = blocked.difference(BSet.of(a));
        }
    }
}
