package eb2jml.testing;

import eb2jml.testing.binding.Failure;
import eb2jml.testing.binding.Fixture;
import eb2jml.testing.binding.Harness;
import eb2jml.testing.binding.Session;
import eb2jml.testing.binding.Shrinker;
import eb2jml.testing.explorer.Explorer;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.replay.Replay;
import eb2jml.testing.report.Account;
import eb2jml.testing.report.ReportFiles;
import eb2jml.testing.threads.Stress;
import eb2jml.testing.trace.BadInput;
import eb2jml.testing.trace.Trace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** One run of a {@link ContractTest}: explores or replays, shrinks what fails, and reports. */
final class Run {
    /** How many faults of the model get a shortest trace; the others keep the one first found. */
    private static final int MOST_FAULTS_SHRUNK = 3;
    /** The system properties, beside the seed, that change which calls a run makes. */
    private static final List<String> PROPERTIES = List.of("steps", "effort", "limit", "without");

    private final Machine machine;
    private final Settings settings;
    private final Fixture fixture;
    private volatile Harness harness;
    private volatile Shrinker shrinker;
    /** The trace that is being replayed, or null. */
    private volatile Path replayed;
    private boolean writesFiles = true;
    private boolean tookLong;
    /** What the code threw in the call that failed, or null. */
    private Throwable cause;

    Run(Machine machine, Settings settings, Fixture fixture) {
        this.machine = machine;
        this.settings = settings;
        this.fixture = fixture;
    }

    /** Replays a trace, or explores if that is null. */
    Summary verify(Path trace) {
        if (writesFiles) {
            ReportFiles.remove(fixture.test().getClass());
        }
        Supplier<Summary> run = () -> judge(trace != null ? replay(trace) : retryOrExplore());
        return settings.callTime.isZero() ? run.get() : Watchdog.run(run, this::checkForHang);
    }

    /** The page and the JSON are left to the test's own run. */
    Summary verifyPinned(Path trace) {
        writesFiles = false;
        return verify(trace);
    }

    private Account retryOrExplore() {
        Path saved = settings.retries ? SavedFailure.find(fixture.test().getClass()) : null;
        Account account = saved == null ? null : retry(saved);
        replayed = account == null ? null : saved;
        return account != null ? account : closing(this::explore);
    }

    /** Returns null unless the failure happens again. No old file may stop the test. */
    private Account retry(Path saved) {
        try {
            Account account = replay(saved);
            if (account.violation != null) {
                return account;
            }
            System.out.println(account.failure != null ? account.failure
                    : "The failure that was saved in " + saved + " no longer happens.");
        } catch (RuntimeException failure) {
            System.out.println(saved + " could not be replayed: " + failure);
        }
        return null;
    }

    private Account replay(Path file) {
        replayed = file;
        harness = new Harness(machine, settings.options, fixture, () -> false);
        return closing(() -> {
            Replay replay = new Replay(harness);
            String problem = null;
            try {
                replay.run(Trace.read(file), settings.seed);
            } catch (BadInput wrong) {
                problem = file + " could not be replayed: " + wrong.getMessage();
            }
            Account account =
                    new Account(harness, replay.counts, null, settings.seed, Account.Stop.REPLAYED);
            account.failure = problem;
            account.parting = replay.parting();
            String remark = "It was replayed from " + file + ".";
            if (harness.violation() != null) {
                cause = harness.violation().finding.cause();
                account.violation = describe(harness.violation(), remark);
            }
            harness.faults.values()
                    .forEach(fault -> account.modelFaults.add(describe(fault, remark)));
            return account;
        });
    }

    private Account explore() {
        Clock clock = new Clock(machine, settings);
        harness = new Harness(machine, settings.options, fixture, clock::isOver);
        Explorer explorer =
                new Explorer(machine, harness, harness.effort, settings.seed, settings.steps);
        clock.follow(harness, explorer.counts);
        Explorer.End end = explorer.run();
        tookLong = clock.hasRunLong();
        Stress stress = harness.violation() != null || explorer.counts.steps() == 0
                || settings.concurrentTime.isZero() ? null : stress(explorer.goodSeed());
        String race = stress == null ? null : stress.violation();
        Account account = new Account(harness, explorer.counts, explorer.coverage(), settings.seed,
                harness.violation() != null || race != null ? Account.Stop.FAILURE
                        : clock.hasCutShort() ? Account.Stop.TIME : Account.Stop.of(end));
        account.stress = stress;
        if (harness.violation() != null) {
            account.violation = report(harness.violation(), true);
        } else if (race != null) {
            account.violation = ofThreads(race);
            cause = stress.cause();
        }
        for (Failure fault : account.violation != null ? List.<Failure>of()
                : List.copyOf(harness.faults.values())) {
            account.modelFaults.add(report(fault, account.modelFaults.size() < MOST_FAULTS_SHRUNK));
        }
        return account;
    }

    private Stress stress(long seed) {
        Stress stress = new Stress(harness, seed);
        Duration limit = settings.callTime.isZero() ? Settings.USUAL_CALL_TIME : settings.callTime;
        return Watchdog.run(() -> {
            stress.run(settings.concurrentTime);
            return stress;
        }, worker -> {
            String hang = stress.hang(worker, limit);
            if (hang != null) {
                // To close the object would most likely hang too.
                harness.abandon();
                throw new ContractViolation(ofThreads(hang), null);
            }
        });
    }

    private String ofThreads(String report) {
        return Ascii.beside(report) + "\nA seed repeats the calls, but not their timing."
                + howToRepeat();
    }

    /** Ends the last object after the work. A failure to do so hides no other. */
    private Account closing(Supplier<Account> work) {
        Account account;
        try {
            account = work.get();
        } catch (RuntimeException | Error failure) {
            closeAfter(failure);
            throw failure;
        }
        if (account.violation == null) {
            harness.close();
        }
        return account;
    }

    private void closeAfter(Throwable failure) {
        try {
            harness.close();
        } catch (RuntimeException another) {
            failure.addSuppressed(another);
        }
    }

    /** Why a run fails in which the code broke no contract, or null. */
    private String objection(Account account) {
        if (account.failure != null) {
            return account.failure;
        } else if (settings.failsOnModelFault && !account.modelFaults.isEmpty()) {
            return account.modelFaults.get(0);
        } else if (account.whyIdle() != null) {
            return settings.options.isGenerated ? null : account.whyIdle();
        } else if (account.whyBlind() != null && !settings.options.isGenerated) {
            return account.whyBlind();
        } else if (settings.failsOnUnreachedEvent && replayed == null
                && !account.missedEvents().isEmpty()) {
            return "These events never happened: " + String.join(", ", account.missedEvents());
        }
        return account.stress == null ? null : account.stress.whyBlind();
    }

    private Summary judge(Account account) {
        ContractViolation violation =
                account.violation == null ? null : new ContractViolation(account.violation, cause);
        if (violation != null) {
            closeAfter(violation);
        }
        account.failure = violation != null ? account.violation : objection(account);
        Summary summary = new Summary(account);
        System.out.println(summary);
        if (writesFiles) {
            System.out.println(ReportFiles.write(account, fixture.test().getClass()));
        }
        if (account.failure != null) {
            throw violation != null ? violation : new AssertionError(account.failure);
        }
        return summary;
    }

    private String report(Failure failure, boolean isWorthShrinking) {
        cause = failure.finding.cause();
        if (!isWorthShrinking || !settings.shrinks) {
            return describe(failure, "The trace has not been shortened.");
        }
        long end = System.nanoTime() + settings.time.toNanos() / 2;
        shrinker = new Shrinker(harness, failure,
                () -> System.nanoTime() - end > 0 || Thread.currentThread().isInterrupted());
        shrinker.shrink();
        cause = shrinker.best().finding.cause();
        return describe(shrinker.best(), shrinker.remark());
    }

    /** Saves the trace too, if the code is at fault and the trace is a new one. */
    private String describe(Failure failure, String remark) {
        String report = Report.of(failure, remark, machine);
        if (replayed == null && !failure.finding.isOfModel() && failure.first != null) {
            report += "\n" + SavedFailure.save(fixture.test().getClass(), harness, failure);
        }
        return report + howToRepeat();
    }

    private String howToRepeat() {
        StringBuilder line = new StringBuilder("\nRepeat it with ");
        for (String name : PROPERTIES) {
            String value = System.getProperty("eb2jml." + name);
            line.append(value == null ? "" : "-Deb2jml." + name + "=" + value + " ");
        }
        String seconds = System.getProperty("eb2jml.seconds");
        return line.append(seconds != null && tookLong ? "-Deb2jml.seconds=" + seconds + " " : "")
                .append(replayed == null ? "" : "-Deb2jml.replay=" + replayed + " ")
                .append("-Deb2jml.seed=").append(settings.seed).toString();
    }

    /** Runs on the caller's thread, while the test's own may be stuck in the code. */
    private void checkForHang(Thread worker) {
        Session session = harness == null ? null : harness.session();
        Failure hang = session == null ? null : session.hanging(settings.callTime.toNanos(),
                settings.callTime.toMillis() / 1000.0 + " s");
        if (hang != null && harness.violation() != null && shrinker != null) {
            String remark = "The search for a shorter trace ended in a call that hangs.";
            Failure best = shrinker.best();
            throw new ContractViolation(describe(best, remark), best.finding.cause());
        } else if (hang != null) {
            Throwable where = new Throwable("The call is here");
            where.setStackTrace(worker.getStackTrace());
            String remark = "If the call is only slow, allow it more with settings.callLimit(...).";
            throw new ContractViolation(describe(hang, remark), where);
        }
    }
}
