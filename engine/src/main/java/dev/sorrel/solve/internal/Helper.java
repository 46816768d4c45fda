package dev.sorrel.solve.internal;

import dev.sorrel.tree.internal.Parcel;
import dev.sorrel.tree.internal.Scout;
import dev.sorrel.tree.internal.Sharing;
import dev.sorrel.tree.internal.TreeEnd;
import dev.sorrel.tree.internal.Worker;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A worker on a thread of its own. It follows the first worker's orders, and searches the nodes that come its way. */
final class Helper implements Runnable, Colleagues {
    final Searcher searcher;

    private final Progress progress;
    private final PostOffice<Bulletin> office;
    private final Correspondent correspondent;
    private final Consumer<Throwable> onFailure;
    private Optional<Sharing> sharing = Optional.empty();
    private Optional<Scout> scout = Optional.empty();
    private boolean recalled;
    private boolean granted;
    private double seconds;

    Helper(Searcher searcher, PostOffice<Bulletin> office, long start, Consumer<Throwable> onFailure) {
        this.searcher = searcher;
        this.office = office;
        this.onFailure = onFailure;
        progress = searcher.progress;
        correspondent = new Correspondent(searcher, office, start, this::obey);
    }

    @Override
    public void run() {
        double startedAt = progress.seconds();
        progress.workWith(this);
        try {
            boolean wasBusy = false;
            while (!progress.clock.mustStop()) {
                boolean busy = work();
                if (!busy && !wasBusy) {
                    correspondent.idle();
                }
                if (correspondent.read() || busy || wasBusy) {
                    report();
                }
                wasBusy = busy;
            }
            granted = false;
            report();
            if (!office.isClosed()) {
                onFailure.accept(new IllegalStateException("a worker's thread was interrupted"));
            }
        } catch (RuntimeException | Error e) {
            leaveStage();
            onFailure.accept(e);
        }
        leaveStage();
        seconds = progress.seconds() - startedAt - correspondent.waitedSeconds();
    }

    /** Works until news is due; false if there was nothing to do. */
    private boolean work() {
        if (progress.ownOpenNodes() == 0) {
            return !recalled && scout.isPresent() && correspondent.hurry(scout.get()::work);
        }
        Worker worker = progress.stage().orElseThrow().worker;
        TreeEnd end = worker.advance();
        for (; end == TreeEnd.DECISION; end = worker.advance()) {
            searcher.decide();
        }
        granted &= end == TreeEnd.PAUSE || end == TreeEnd.EXHAUSTED;
        return true;
    }

    private void report() {
        List<Bulletin.Delivery> deliveries = List.of();
        if (granted) {
            deliveries = correspondent.spareNodes();
        } else if (sharing.isPresent() && sharing.get().hasTree()) {
            Parcel all = sharing.get().giveAll();
            deliveries = all.size() > 0 ? List.of(new Bulletin.Delivery(0, all)) : deliveries;
        }
        correspondent.send(
                List.of(),
                deliveries,
                granted
                        && sharing.orElseThrow().hasRoom()
                        && !scout.orElseThrow().isOccupied());
    }

    private void obey(Bulletin.Order order) {
        if (order instanceof Bulletin.Begin begin) {
            leaveStage();
            Stage stage = searcher.open(begin.problem(), begin.warmStart().copy());
            sharing = Optional.of(correspondent.beginStage());
            scout = Optional.of(new Scout(stage.worker, searcher.components.isEnabled(Team.SCOUTS)));
            recalled = false;
        } else if (order instanceof Bulletin.Follow follow) {
            scout.orElseThrow().follow(follow.lp());
        } else if (order instanceof Bulletin.Grant grant) {
            progress.allowNodes(grant.nodes());
            sharing.orElseThrow().splitTree(true);
            granted = true;
            recalled = false;
        } else {
            granted = false;
            recalled = true;
        }
    }

    private void leaveStage() {
        granted = false;
        sharing = Optional.empty();
        scout = Optional.empty();
        correspondent.leaveStage();
        progress.dropStage();
        progress.forgetBound();
    }

    /** The time that it worked, once it has ended. */
    double seconds() {
        return seconds;
    }

    @Override
    public boolean reached(long work) {
        correspondent.reached(work);
        return office.isClosed();
    }

    @Override
    public boolean isNewsDue() {
        return correspondent.isNewsDue();
    }

    @Override
    public void awaitTurn() {
        correspondent.awaitTurn();
    }
}
