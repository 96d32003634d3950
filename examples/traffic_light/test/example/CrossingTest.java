package example;

import traffic_light.crossingContractTest;
import traffic_light.crossingMonitor;

class CrossingTest extends crossingContractTest<Crossing> {
    @Override
    protected Crossing create(long seed) {
        return new Crossing();
    }

    @Override
    protected void read(Crossing crossing, crossingMonitor.State state) {
        state.light(crossing.shown())
                .waiting(field(crossing, "pressed")).walk(field(crossing, "walking"));
    }
}
