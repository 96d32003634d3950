package eb2jml.benchmarks;

import bank.ledger.Account;
import bank.ledgerImpl;
import eb2jml.models.BSet;
import java.math.BigInteger;
import java.util.Arrays;

/** The bank example's accounts and generated ledger. */
final class Ledgers {
    static final BigInteger LIMIT = BigInteger.TEN.pow(15);
    static final BigInteger AMOUNT = BigInteger.valueOf(25);

    private Ledgers() {
    }

    static Account[] accounts(int size) {
        Account[] accounts = new Account[size];
        Arrays.setAll(accounts, place -> new Account());
        return accounts;
    }

    static ledgerImpl.Constants constants(Account[] accounts) {
        ledgerImpl.Constants constants = new ledgerImpl.Constants();
        constants.ACCOUNT = BSet.copyOf(Arrays.asList(accounts));
        constants.limit = LIMIT;
        return constants;
    }

    static ledgerImpl opened(ledgerImpl.Constants constants, Account[] accounts) {
        ledgerImpl ledger = new ledgerImpl(constants, 0);
        for (Account account : accounts) {
            ledger.run_open(account);
        }
        return ledger;
    }
}
