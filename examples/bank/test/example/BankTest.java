package example;

import bank.ledger.Account;
import bank.ledgerContractTest;
import bank.ledgerMonitor;
import java.util.List;

class BankTest extends ledgerContractTest<Bank> {
    @Override
    protected Bank create(long seed) {
        return new Bank(List.of(new Account("a"), new Account("b")), 100);
    }

    @Override
    protected void read(Bank bank, ledgerMonitor.State state) {
        state.ACCOUNT(field(bank, "accounts")).limit(field(bank, "ceiling"))
                .balance(field(bank, "money")).frozen(field(bank, "blocked"));
    }
}
