package example;

import eb2jml.testing.Settings;
import lending.loansContractTest;
import lending.loansMonitor;

class SyncDeskTest extends loansContractTest<SyncDesk> {
    @Override
    protected SyncDesk create(long seed) {
        return new SyncDesk(2);
    }

    @Override
    protected void read(SyncDesk desk, loansMonitor.State state) {
        state.limit(2).stock(desk.books()).lent(desk.loans()).owed(desk.fines());
    }

    @Override
    protected void configure(Settings settings) {
        settings.concurrent();
    }
}
