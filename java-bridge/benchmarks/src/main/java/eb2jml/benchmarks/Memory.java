package eb2jml.benchmarks;

import bank.ledger.Account;
import bank.ledgerImpl;
import java.lang.ref.Reference;
import java.util.function.Supplier;
import social_network.ref1_permissionsImpl;

/**
 * Prints, for each size given, the bytes that a member of the state keeps alive after many updates:
 * in the ledger, in the ledger with its optional indexes built, and in the social network.
 *
 * <p>The figures are exact only under a collector that compacts fully, with no allocation buffers.
 */
public final class Memory {
    private static final int UPDATES_OF_A_MEMBER = 2;

    private Memory() {
    }

    public static void main(String[] sizes) {
        // Loading the classes takes memory too.
        measure(100);
        for (String size : sizes) {
            System.out.println(measure(Integer.parseInt(size)));
        }
    }

    private static String measure(int size) {
        Turns turns = new Turns(size);
        Account[] accounts = Ledgers.accounts(size);
        ledgerImpl.Constants bank = Ledgers.constants(accounts);
        Supplier<ledgerImpl> ledger = () -> {
            ledgerImpl used = Ledgers.opened(bank, accounts);
            for (int i = 0; i < UPDATES_OF_A_MEMBER * size; i++) {
                used.run_deposit(accounts[turns.next()], Ledgers.AMOUNT);
            }
            return used;
        };
        Supplier<ledgerImpl> indexed = () -> {
            ledgerImpl used = ledger.get();
            used.get_balance().choose();
            used.get_balance().inverse();
            return used;
        };
        Population population = new Population(size);
        ref1_permissionsImpl.Constants people = population.constants();
        Supplier<ref1_permissionsImpl> network = () -> {
            ref1_permissionsImpl used = population.populated(people);
            for (int i = 0; i < UPDATES_OF_A_MEMBER * size; i++) {
                population.edit(turns.next(), used::run_edit_owned);
            }
            return used;
        };
        return retained(ledger) / size + " " + retained(indexed) / size + " "
                + retained(network) / size;
    }

    private static long retained(Supplier<?> maker) {
        long before = used();
        Object state = maker.get();
        long after = used();
        Reference.reachabilityFence(state);
        Reference.reachabilityFence(maker);
        return after - before;
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
