package example;

import bounded_counter.staged_counterContractTest;
import bounded_counter.staged_counterMonitor;

class CounterTest extends staged_counterContractTest<Counter> {
    @Override
    protected Counter create(long seed) {
        return new Counter(20);
    }

    @Override
    protected void read(Counter counter, staged_counterMonitor.State state) {
        state.capacity(20).pending(field(counter, "waiting")).settled(field(counter, "ready"));
    }
}
