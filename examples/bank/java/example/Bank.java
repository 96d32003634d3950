package example;

import bank.ledger;
import eb2jml.models.BRelation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
//@ model import eb2jml.models.BSet;

/** The accounts of {@code ledger}, in a HashMap and a HashSet. */
public final class Bank extends ledger {
    private final List<Account> accounts; //@ in ACCOUNT;
    private final long ceiling; //@ in limit;
    private final Map<Account, Long> money = new HashMap<>(); //@ in balance;
    private final Set<Account> blocked = new HashSet<>(); //@ in frozen;

    //@ private represents ACCOUNT = BSet.<Account>copyOf(accounts);
    //@ private represents limit = BigInteger.valueOf(ceiling);
    //@ private represents balance = balances();
    //@ private represents frozen = BSet.<Account>copyOf(blocked);

    //@ requires !accounts.isEmpty() && ceiling > 0;
    public Bank(List<Account> accounts, long ceiling) {
        this.accounts = new ArrayList<>(accounts);
        this.ceiling = ceiling;
        //@ set initialised = true;
    }

    //@ pure helper
    private BRelation<Account, BigInteger> balances() {
        BRelation<Account, BigInteger> all = BRelation.emptyRelation();
        for (Account a : accounts) {
            if (money.containsKey(a)) {
                all = all.union(BRelation.maplets(a, BigInteger.valueOf(money.get(a))));
            }
        }
        return all;
    }

    //@ pure helper
    private static boolean isFromOneTo(BigInteger k, long most) {
        return k.signum() > 0 && k.compareTo(BigInteger.valueOf(most)) <= 0;
    }

    @Override
    public boolean guard_open(Account a) {
        return accounts.contains(a) && !money.containsKey(a);
    }

    @Override
    public void run_open(Account a) {
        if (guard_open(a)) {
            money.put(a, 0L);
        }
    }

    @Override
    public boolean guard_deposit(Account a, BigInteger k) {
        return money.containsKey(a) && isFromOneTo(k, ceiling - money.get(a));
    }

    @Override
    public void run_deposit(Account a, BigInteger k) {
        if (guard_deposit(a, k)) {
            money.put(a, money.get(a) + k.longValue());
        }
    }

    @Override
    public boolean guard_withdraw(Account a, BigInteger k) {
        return money.containsKey(a) && !blocked.contains(a) && isFromOneTo(k, money.get(a));
    }

    @Override
    public void run_withdraw(Account a, BigInteger k) {
        if (guard_withdraw(a, k)) {
            money.put(a, money.get(a) - k.longValue());
        }
    }

    @Override
    public boolean guard_freeze(Account a) {
        return money.containsKey(a) && !blocked.contains(a);
    }

    @Override
    public void run_freeze(Account a) {
        if (guard_freeze(a)) {
            blocked.add(a);
        }
    }

    @Override
    public boolean guard_close(Account a) {
        return money.containsKey(a) && money.get(a) == 0;
    }

    @Override
    public void run_close(Account a) {
        if (guard_close(a)) {
            blocked.remove(a);
            money.remove(a);
        }
    }

    /** The sum of all balances. */
    public long total() {
        long total = 0;
        for (Long amount : money.values()) {
            total += amount;
        }
        return total;
    }
}
