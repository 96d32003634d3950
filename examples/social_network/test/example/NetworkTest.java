package example;

import java.util.List;
import java.util.Map;
import social_network.ref1_permissions.Contents;
import social_network.ref1_permissions.Person;
import social_network.ref1_permissionsContractTest;
import social_network.ref1_permissionsMonitor;

class NetworkTest extends ref1_permissionsContractTest<Network> {
    @Override
    protected Network create(long seed) {
        return new Network(List.of(new Person("p1"), new Person("p2"), new Person("p3")),
                List.of(new Contents("c1"), new Contents("c2"), new Contents("c3")));
    }

    @Override
    protected void read(Network network, ref1_permissionsMonitor.State state) {
        Map<?, ?> owners = (Map<?, ?>) field(network, "owners");
        state.PERSON(field(network, "people")).CONTENTS(field(network, "items"))
                .persons(field(network, "members")).contents(owners.keySet()).owner(owners)
                .pages(field(network, "shownTo"))
                .viewp(field(network, "viewers")).editp(field(network, "editors"));
    }
}
