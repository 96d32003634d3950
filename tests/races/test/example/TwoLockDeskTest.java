package example;

import eb2jml.testing.Settings;
import lending.loansContractTest;
import lending.loansMonitor;

class TwoLockDeskTest extends loansContractTest<TwoLockDesk> {
    @Override
    protected TwoLockDesk create(long seed) {
        return new TwoLockDesk(2);
    }

    @Override
    protected void read(TwoLockDesk desk, loansMonitor.State state) {
        state.limit(2).stock(desk.books()).lent(desk.loans()).owed(desk.fines());
    }

    @Override
    protected void configure(Settings settings) {
        settings.concurrent();
    }
}
