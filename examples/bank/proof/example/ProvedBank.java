package example;

import bank.ledger;
import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import java.math.BigInteger;

/** The accounts of {@code ledger}, in the library's sets, which can be proved. */
public final class ProvedBank extends ledger {
    private final BSet<Account> accounts; //@ in ACCOUNT;
    private final BigInteger ceiling; //@ in limit;
    private BRelation<Account, BigInteger> money; //@ in balance;
    private BSet<Account> blocked; //@ in frozen;

    //@ private represents ACCOUNT = accounts;
    //@ private represents limit = ceiling;
    //@ private represents balance = money;
    //@ private represents frozen = blocked;

    //@ requires !accounts.isEmpty() && (\bigint) ceiling > 0;
    public ProvedBank(BSet<Account> accounts, BigInteger ceiling) {
        this.accounts = accounts;
        this.ceiling = ceiling;
        money = BRelation.emptyRelation();
        blocked = BSet.empty();
        //@ set initialised = true;
    }

    @Override
    public boolean guard_open(Account a) {
        return accounts.has(a) && !money.domain().has(a);
    }

    @Override
    public void run_open(Account a) {
        if (guard_open(a)) {
            money = money.override(BRelation.maplets(a, BigInteger.ZERO));
        }
    }

    @Override
    public boolean guard_deposit(Account a, BigInteger k) {
        return money.domain().has(a) && k.signum() > 0
                && money.apply(a).add(k).compareTo(ceiling) <= 0;
    }

    @Override
    public void run_deposit(Account a, BigInteger k) {
        if (guard_deposit(a, k)) {
            money = money.override(BRelation.maplets(a, money.apply(a).add(k)));
        }
    }

    @Override
    public boolean guard_withdraw(Account a, BigInteger k) {
        return money.domain().has(a) && !blocked.has(a) && k.signum() > 0
                && k.compareTo(money.apply(a)) <= 0;
    }

    @Override
    public void run_withdraw(Account a, BigInteger k) {
        if (guard_withdraw(a, k)) {
            money = money.override(BRelation.maplets(a, money.apply(a).subtract(k)));
        }
    }

    @Override
    public boolean guard_freeze(Account a) {
        return money.domain().has(a) && !blocked.has(a);
    }

    @Override
    public void run_freeze(Account a) {
        if (guard_freeze(a)) {
            blocked = blocked.union(BSet.of(a));
        }
    }

    @Override
    public boolean guard_close(Account a) {
        return money.domain().has(a) && money.apply(a).signum() == 0;
    }

    @Override
    public void run_close(Account a) {
        if (guard_close(a)) {
            blocked = blocked.difference(BSet.of(a));
            money = money.domainSubtraction(BSet.of(a));
        }
    }
}
