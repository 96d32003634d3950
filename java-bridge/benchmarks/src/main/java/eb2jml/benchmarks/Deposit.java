package eb2jml.benchmarks;

import bank.ledger.Account;
import bank.ledgerImpl;
import clojure.lang.IPersistentMap;
import clojure.lang.PersistentHashMap;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The ledger's deposit, guard and action, on a random account. */
public class Deposit {
    /** The generated implementation. */
    @Benchmark
    public void generated(Generated state) {
        state.ledger.run_deposit(state.next(), state.amount);
    }

    /** One look-up and one update of a HashMap. */
    @Benchmark
    public void plain(Plain state) {
        Account account = state.next();
        BigInteger balance = state.balances.get(account);
        if (state.allows(balance)) {
            state.balances.put(account, balance.add(state.amount));
        }
    }

    /** The same on Clojure's map, with no wrapper. */
    @Benchmark
    public void clojure(Clojure state) {
        Account account = state.next();
        BigInteger balance = (BigInteger) state.balances.valAt(account);
        if (state.allows(balance)) {
            state.balances = state.balances.assoc(account, balance.add(state.amount));
        }
    }

    /** What the three have in common. */
    @State(Scope.Thread)
    public abstract static class Bank {
        @Param({"1000", "100000"})
        public int size;

        Account[] accounts;
        BigInteger amount = Ledgers.AMOUNT;
        private BigInteger limit = Ledgers.LIMIT;
        private Turns turns;
        private long deposits;

        /** Opens every account. */
        abstract void open();

        abstract Object balanceOf(Account account);

        @Setup
        public void start() {
            accounts = Ledgers.accounts(size);
            turns = new Turns(size);
            open();
        }

        /** A false guard would be fast, too. */
        @TearDown
        public void checkTotal() {
            BigInteger total = BigInteger.ZERO;
            for (Account account : accounts) {
                total = total.add((BigInteger) balanceOf(account));
            }
            if (!total.equals(amount.multiply(BigInteger.valueOf(deposits)))) {
                throw new IllegalStateException("deposits were lost");
            }
        }

        Account next() {
            deposits++;
            return accounts[turns.next()];
        }

        boolean allows(BigInteger balance) {
            return balance != null && amount.signum() > 0
                    && amount.compareTo(limit.subtract(balance)) <= 0;
        }
    }

    /** The generated ledger. */
    public static class Generated extends Bank {
        ledgerImpl ledger;

        @Override
        void open() {
            ledger = Ledgers.opened(Ledgers.constants(accounts), accounts);
        }

        @Override
        Object balanceOf(Account account) {
            return ledger.get_balance().apply(account);
        }
    }

    /** A HashMap. */
    public static class Plain extends Bank {
        final Map<Account, BigInteger> balances = new HashMap<>();

        @Override
        void open() {
            for (Account account : accounts) {
                balances.put(account, BigInteger.ZERO);
            }
        }

        @Override
        Object balanceOf(Account account) {
            return balances.get(account);
        }
    }

    /** Clojure's persistent map. */
    public static class Clojure extends Bank {
        IPersistentMap balances = PersistentHashMap.EMPTY;

        @Override
        void open() {
            for (Account account : accounts) {
                balances = balances.assoc(account, BigInteger.ZERO);
            }
        }

        @Override
        Object balanceOf(Account account) {
            return balances.valAt(account);
        }
    }
}
