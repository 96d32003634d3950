package example;

import bank.register.Account;
import bank.registerContractTest;
import bank.registerMonitor;
import eb2jml.models.CarrierElement;
import java.math.BigInteger;

class AccountsTest extends registerContractTest<Accounts> {
    @Override
    protected Accounts create(long seed) {
        return new Accounts(CarrierElement.numbered("a", 3, Account::new), BigInteger.TEN);
    }

    @Override
    protected void read(Accounts accounts, registerMonitor.State state) {
        state.ACCOUNT(field(accounts, "all")).limit(field(accounts, "ceiling"))
                .active(field(accounts, "open")).frozen(field(accounts, "blocked"));
    }
}
