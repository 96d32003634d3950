package example;

import bank.ledgerContractTest;
import bank.ledgerMonitor;
import eb2jml.testing.Settings;

class LockedLedgerTest extends ledgerContractTest<LockedLedger> {
    @Override
    protected LockedLedger create(long seed) {
        return new LockedLedger(100);
    }

    @Override
    protected void read(LockedLedger ledger, ledgerMonitor.State state) {
        state.limit(100).balance(ledger.balances()).frozen(ledger.frozen());
    }

    @Override
    protected void configure(Settings settings) {
        settings.concurrent();
    }
}
