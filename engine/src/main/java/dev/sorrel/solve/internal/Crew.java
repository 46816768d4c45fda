package dev.sorrel.solve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The helpers' threads, from their start until all have ended. */
final class Crew {
    final PostOffice<Bulletin> office;
    final List<Helper> helpers = new ArrayList<>();

    private final Threads threads = new Threads();

    /** Their clocks begin at the first worker's. */
    Crew(Searcher first) {
        office = new PostOffice<>(first.settings.threads, first.progress.clock.now());
        for (int seat = 1; seat < first.settings.threads; seat++) {
            helpers.add(new Helper(first.colleague(seat), office, first.progress.clock.now(), threads::fail));
        }
    }

    void start() {
        for (Helper helper : helpers) {
            threads.start("sorrel-worker-" + helper.searcher.seat, helper);
        }
    }

    Optional<Throwable> failure() {
        return threads.failure();
    }

    /** Stops them wherever they are, and waits for their threads to end. */
    void dismiss() {
        office.close();
        threads.join(() -> {});
    }
}
