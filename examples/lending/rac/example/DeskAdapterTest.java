package example;

import eb2jml.testing.IdMap;
import eb2jml.testing.Settings;
import java.util.List;
import lending.loans;
import lending.loansContractTest;
import lending.loansMonitor;

class DeskAdapterTest extends loansContractTest<DeskAdapter> {
    @Override
    protected DeskAdapter create(long seed) {
        var books = List.of(new Desk.Isbn("a"), new Desk.Isbn("b"), new Desk.Isbn("c"));
        var cards = List.of(new Desk.Card(1), new Desk.Card(2));
        return new DeskAdapter(
                2, new IdMap<>(loans.Book.class, books), new IdMap<>(loans.Member.class, cards));
    }

    @Override
    protected void read(DeskAdapter adapter, loansMonitor.State state) {
        state.BOOK(adapter.allBooks()).MEMBER(adapter.allMembers()).limit(adapter.most)
                .stock(adapter.stocked()).lent(adapter.borrowers()).owed(adapter.debts());
    }

    @Override
    protected void configure(Settings settings) {
        settings.steps(300);
    }
}
