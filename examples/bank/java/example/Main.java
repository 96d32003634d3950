package example;

import bank.ledger.Account;
import bank.register;
import eb2jml.models.BSet;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** Calls the events of both machines at random, enabled or not. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        exerciseBank();
        exerciseRegister();
    }

    private static void exerciseBank() {
        Account a = new Account("a");
        Account b = new Account("b");
        Bank bank = new Bank(List.of(a, b), 3);
        List<Account> tried = List.of(a, b, a, b, new Account("of another bank"));
        Random random = new Random(1);
        for (int step = 0; step < 400; step++) {
            Account account = tried.get(random.nextInt(tried.size()));
            BigInteger k = BigInteger.valueOf(random.nextInt(5));
            switch (random.nextInt(step < 200 ? 4 : 5)) {
                case 0:
                    bank.run_open(account);
                    break;
                case 1:
                    bank.run_deposit(account, k);
                    break;
                case 2:
                    bank.run_withdraw(account, k);
                    break;
                case 3:
                    bank.run_close(account);
                    break;
                default:
                    bank.run_freeze(account);
            }
        }
        System.out.println("The bank holds " + bank.total() + ".");
    }

    private static void exerciseRegister() {
        List<register.Account> tried =
                List.of(new register.Account(), new register.Account(), new register.Account());
        Accounts accounts = new Accounts(BSet.of(tried.get(0), tried.get(1)), BigInteger.ONE);
        Random random = new Random(1);
        int opened = 0;
        for (int step = 0; step < 100; step++) {
            register.Account account = tried.get(random.nextInt(tried.size()));
            switch (random.nextInt(3)) {
                case 0:
                    accounts.run_freeze(account);
                    break;
                case 1:
                    accounts.run_close(account);
                    break;
                default:
                    opened += accounts.guard_open(account) ? 1 : 0;
                    accounts.run_open(account);
            }
        }
        System.out.println("The register opened " + opened + " accounts.");
    }
}
