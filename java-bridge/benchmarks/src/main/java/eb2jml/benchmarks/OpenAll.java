package eb2jml.benchmarks;

import bank.ledger.Account;
import bank.ledgerImpl;
import clojure.lang.IPersistentMap;
import clojure.lang.PersistentHashMap;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Opens every account of an empty ledger. The guard is {@code a : ACCOUNT \ dom(balance)}. */
@State(Scope.Thread)
public class OpenAll {
    @Param("100000")
    public int size;

    private Account[] accounts;
    private Set<Account> known;
    private ledgerImpl.Constants constants;

    @Setup
    public void start() {
        accounts = Ledgers.accounts(size);
        known = new HashSet<>(List.of(accounts));
        constants = Ledgers.constants(accounts);
    }

    @Benchmark
    public Object generated() {
        ledgerImpl ledger = Ledgers.opened(constants, accounts);
        if (ledger.get_balance().card().intValue() != size) {
            throw new IllegalStateException("accounts were not opened");
        }
        return ledger;
    }

    @Benchmark
    public Object plain() {
        Map<Account, BigInteger> balances = new HashMap<>();
        for (Account account : accounts) {
            if (known.contains(account)) {
                balances.putIfAbsent(account, BigInteger.ZERO);
            }
        }
        return balances;
    }

    @Benchmark
    public Object clojure() {
        IPersistentMap balances = PersistentHashMap.EMPTY;
        for (Account account : accounts) {
            if (known.contains(account) && !balances.containsKey(account)) {
                balances = balances.assoc(account, BigInteger.ZERO);
            }
        }
        return balances;
    }
}
