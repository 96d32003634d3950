package example;

import bank.ledgerContractTest;
import bank.ledgerMonitor;
import eb2jml.testing.Settings;
import org.h2.jdbcx.JdbcConnectionPool;

class JdbcLedgerTest extends ledgerContractTest<JdbcLedger> {
    private final JdbcConnectionPool pool = JdbcConnectionPool.create("jdbc:h2:mem:bank", "", "");

    @Override
    protected JdbcLedger create(long seed) {
        return new JdbcLedger(pool, 100);
    }

    @Override
    protected void read(JdbcLedger ledger, ledgerMonitor.State state) {
        state.limit(100).balance(ledger.balances()).frozen(ledger.frozen());
    }

    @Override
    protected void configure(Settings settings) {
        settings.concurrent();
    }
}
