package eb2jml.benchmarks;

import bank.ledger.Account;
import bank.ledgerImpl;
import bank.ledgerMonitor;
import eb2jml.testing.Watch;
import java.math.BigInteger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The generated ledger's deposit on a random account, alone and under a watch. */
@State(Scope.Thread)
public class Watched {
    @Param({"100", "100000"})
    public int size;

    private BigInteger amount = Ledgers.AMOUNT;
    private Account[] accounts;
    private Turns turns;
    private ledgerImpl ledger;
    private Watch watch;

    /** Opens every account, and then attaches the watch. */
    @Setup
    public void start() {
        accounts = Ledgers.accounts(size);
        turns = new Turns(size);
        ledger = Ledgers.opened(Ledgers.constants(accounts), accounts);
        watch = new ledgerMonitor().attach(state -> state.ACCOUNT(ledger.get_ACCOUNT())
                .limit(Ledgers.LIMIT).balance(ledger.get_balance()).frozen(ledger.get_frozen()))
                .stopReading().trustProofs();
    }

    /** The step alone. */
    @Benchmark
    public void generated() {
        ledger.run_deposit(accounts[turns.next()], amount);
    }

    /** The step and its check, which would throw if a guard were false. */
    @Benchmark
    public void watched() {
        Account account = accounts[turns.next()];
        watch.call(() -> ledger.run_deposit(account, amount), "deposit", account, amount);
    }
}
