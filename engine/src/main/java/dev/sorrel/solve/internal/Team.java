package dev.sorrel.solve.internal;

import dev.sorrel.WorkerStatistics;
import dev.sorrel.internal.Part;
import dev.sorrel.tree.internal.Sharing;
import dev.sorrel.tree.internal.TreeEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The first worker's charge of the others. It alone works on roots, restarts and ends the solve; before a tree ends it
 * recalls all nodes, so that it can end as one worker's does. With one thread nothing here acts.
 */
final class Team implements Colleagues {
    static final Part DELAY =
            Part.plain("threads/delay", "Keeps to one thread until a solve has proved not to be short");
    static final Part SCOUTS = Part.plain("threads/scouts", "Threads without nodes look for solutions and probe");

    /** Until then the JVM's compiler makes better use of another core than a worker would. */
    private static final long WORK_ALONE = 100_000_000;

    /** Nearer than this to a node limit, for each worker, the first goes on alone. */
    private static final long LEAST_GRANT = 4;

    private final Searcher searcher;
    private final Progress progress;
    private final int seats;
    private final long startAt;
    private final List<Bulletin.Order> orders = new ArrayList<>();
    private Optional<Crew> crew = Optional.empty();
    private Correspondent correspondent;
    private Optional<Sharing> sharing = Optional.empty();
    private long lpsAnnounced;
    private boolean treeAnnounced;
    private boolean granted;

    /** Whether all helpers are known to rest. */
    private boolean resting = true;

    private boolean dismissed;

    Team(Searcher searcher) {
        this.searcher = searcher;
        progress = searcher.progress;
        seats = searcher.settings.threads;
        startAt = searcher.components.isEnabled(DELAY) ? WORK_ALONE : 0;
        progress.workWith(seats > 1 ? this : Colleagues.NONE);
    }

    /** How many threads may work now. */
    int threads() {
        return progress.clock.now() >= startAt && !dismissed ? seats : 1;
    }

    private boolean isAtWork() {
        return crew.isPresent() && !dismissed;
    }

    @Override
    public boolean reached(long work) {
        if (isAtWork()) {
            correspondent.reached(work);
        }
        return failure().isPresent();
    }

    Optional<Throwable> failure() {
        return crew.isPresent() ? crew.get().failure() : Optional.empty();
    }

    @Override
    public boolean isNewsDue() {
        if (threads() == 1) {
            return false;
        }
        return sharing.isEmpty() || sharing.get().hasTree() && !treeAnnounced || correspondent.isNewsDue();
    }

    @Override
    public boolean consult() {
        if (isNewsDue() || sharing.isPresent() && sharing.get().lpCount() > lpsAnnounced) {
            exchange();
        }
        return isAtWork() && searcher.components.isEnabled(SCOUTS);
    }

    @Override
    public void awaitTurn() {
        if (isAtWork()) {
            correspondent.awaitTurn();
        }
    }

    private long exchange() {
        if (crew.isEmpty()) {
            Crew hired = new Crew(searcher);
            correspondent = new Correspondent(searcher, hired.office, progress.clock.now(), order -> {});
            crew = Optional.of(hired);
            hired.start();
        }
        progress.noteBound();
        announce();
        correspondent.read();
        long stamp = correspondent.send(
                List.copyOf(orders),
                granted ? correspondent.spareNodes() : List.of(),
                granted && sharing.orElseThrow().hasRoom());
        orders.clear();
        return stamp;
    }

    private void announce() {
        if (sharing.isEmpty()) {
            sharing = Optional.of(correspondent.beginStage());
            orders.add(new Bulletin.Begin(
                    progress.stage().orElseThrow().problem, sharing.get().briefing()));
            lpsAnnounced = 0;
            treeAnnounced = false;
            resting = false;
        }
        Sharing own = sharing.get();
        if (!treeAnnounced && (own.hasTree() || own.lpCount() > lpsAnnounced)) {
            orders.add(new Bulletin.Follow(own.rootLp()));
            lpsAnnounced = own.lpCount();
            treeAnnounced = own.hasTree();
            if (treeAnnounced) {
                grant();
            }
        }
    }

    /**
     * Nobody knows the others' counts as they stand, so each gets an equal share of the nodes that the limit leaves.
     */
    private void grant() {
        long share = (searcher.settings.nodeLimit - progress.nodes()) / seats;
        if (share >= LEAST_GRANT) {
            orders.add(new Bulletin.Grant(share));
            progress.allowNodes(share);
            sharing.orElseThrow().splitTree(true);
            granted = true;
            resting = false;
        }
    }

    /** Says what the end of the first worker's own search means for the whole tree. After a pause it goes on. */
    TreeEnd settle(TreeEnd end) {
        if (end == TreeEnd.PAUSE && !progress.clock.mustStop()) {
            exchange();
            return end;
        }
        if (end == TreeEnd.EXHAUSTED && progress.roster.openNodes() == 0) {
            return end;
        }
        if (end == TreeEnd.PAUSE || isAtWork() && progress.clock.mustStop()) {
            gather();
            return end == TreeEnd.PAUSE && failure().isEmpty() ? end : TreeEnd.LIMIT;
        }
        if (resting) {
            return end;
        }
        if (end == TreeEnd.EXHAUSTED) {
            correspondent.idle();
            exchange();
            return TreeEnd.PAUSE;
        }
        return recall(end);
    }

    private TreeEnd recall(TreeEnd end) {
        granted = false;
        orders.add(new Bulletin.Recall());
        long stamp = exchange();
        // A solve that may end now must have every solution that a listener has heard of.
        while (progress.roster.openNodes() > 0 || end != TreeEnd.RESTART && !progress.roster.allHaveRead(stamp)) {
            if (progress.clock.mustStop()) {
                return settle(TreeEnd.LIMIT);
            }
            correspondent.idle();
            correspondent.read();
        }
        resting = true;
        progress.allowNodes(Long.MAX_VALUE);
        sharing.orElseThrow().splitTree(false);
        if (end == TreeEnd.LIMIT && progress.limitReached().isEmpty()) {
            grant();
        }
        return end == TreeEnd.RESTART ? end : TreeEnd.PAUSE;
    }

    void leaveStage() {
        sharing = Optional.empty();
        granted = false;
        progress.allowNodes(Long.MAX_VALUE);
        if (crew.isPresent()) {
            correspondent.leaveStage();
        }
    }

    /** For a solve that is cut short: ends the helpers, and takes in all that they hold. */
    void gather() {
        boolean wasAtWork = isAtWork();
        dismiss();
        if (!wasAtWork) {
            return;
        }
        if (failure().isEmpty()) {
            correspondent.readBefore(Long.MAX_VALUE);
            if (sharing.isPresent()) {
                progress.roster.redirectUnopened(sharing.get()::take);
            }
        }
        for (Helper helper : crew.get().helpers) {
            helper.searcher.progress.incumbent.pooled().forEach(progress::adopt);
        }
    }

    /**
     * Ends the helpers. What they did after their last bulletin that was read does not count, so the result repeats.
     */
    void dismiss() {
        boolean wasAtWork = isAtWork();
        dismissed = true;
        resting = true;
        if (wasAtWork) {
            crew.get().dismiss();
            for (Helper helper : crew.get().helpers) {
                helper.searcher
                        .components
                        .meters()
                        .forEach(
                                (name, meter) -> searcher.components.meter(name).add(meter));
            }
        }
    }

    /** Once the solve has ended. */
    List<WorkerStatistics> statistics() {
        long length = crew.isPresent() ? correspondent.time() : progress.clock.now();
        double waited = crew.isPresent() ? correspondent.waitedSeconds() : 0;
        List<WorkerStatistics> lines = new ArrayList<>();
        for (int seat = 0; seat < seats; seat++) {
            Bulletin.Counts counts = seat == 0 ? progress.ownCounts() : progress.roster.counts(seat);
            long busy = Math.min(length, counts.work() + searcher.lanes.extraWork(seat));
            double helped = seat > 0 && crew.isPresent()
                    ? crew.get().helpers.get(seat - 1).seconds()
                    : 0;
            lines.add(new WorkerStatistics(
                    counts.nodes(), busy, length - busy, seat == 0 ? progress.seconds() - waited : helped));
        }
        return lines;
    }
}
