package dev.sorrel.nn.internal.eval;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.data.TraceRecorder;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One job being solved. */
final class EpisodeRun implements SearchListener {
    private final Job job;
    private final BooleanSupplier cancellation;
    private final TraceRecorder recorder;
    private Deadline treeDeadline = Deadline.NEVER;
    private boolean cancelled;
    private long decisions;
    private double rootBound;

    EpisodeRun(Job job, BooleanSupplier cancellation) {
        this.job = job;
        this.cancellation = cancellation;
        Job.Recording recording = job.recording();
        recorder = recording == null
                ? null
                : new TraceRecorder(recording.graph(), recording.maxDecisions(), job.brancher() instanceof Lookahead);
    }

    EpisodeResult run() throws IOException {
        Solver solver = job.setup()
                .applyTo(job.brancher().prepare(job.setup().base()))
                .withSeed(job.seed())
                .withNodeLimit(job.limits().nodes())
                .withBranching(rule())
                .withListener(this);
        if (Double.isFinite(job.limits().seconds())) {
            solver = solver.withTimeLimit(
                    Duration.ofNanos((long) (1e9 * job.limits().seconds())));
        }
        TrajectoryRecorder trajectory = new TrajectoryRecorder();
        if (job.measurement() != Measurement.NOTHING) {
            solver = solver.withListener(trajectory);
        }
        // A recording is of one tree.
        Result result = (recorder == null
                        ? solver
                        : solver.without("presolve/tree-restart").withListener(recorder))
                .solve(job.instance().load(), this::mustStop);
        if (result.status() == Status.ERROR) {
            return EpisodeResult.failed(
                    job, job.instance().name() + ": " + result.message().orElse("the solve failed"));
        }
        double objective = result.objective().orElse(Double.POSITIVE_INFINITY);
        double bound = result.bound().orElse(Double.POSITIVE_INFINITY);
        double closed = (bound - rootBound) / (objective - rootBound);
        return new EpisodeResult(
                job,
                result.status(),
                null,
                cancelled && result.status() == Status.INTERRUPTED,
                objective,
                bound,
                result.nodes(),
                decisions,
                result.lpIterations(),
                result.seconds(),
                decisions > 0 && closed > 0 ? Math.min(1, closed) : 0,
                recorder == null ? Trace.EMPTY : recorder.trace(),
                job.measurement() == Measurement.NOTHING
                        ? Trajectory.UNKNOWN
                        : trajectory.trajectory(result, job.measurement() == Measurement.TRAJECTORY_AND_HINTS));
    }

    private BranchingRule rule() throws IOException {
        Optional<BranchingRule> own = job.setup().ownRule();
        return own.isPresent() && job.brancher().defersToSolver()
                ? own.get()
                : job.brancher().rule(recorder == null ? probe -> {} : recorder::probed);
    }

    private boolean mustStop() {
        cancelled = cancelled || cancellation.getAsBoolean();
        return cancelled || treeDeadline.hasPassed() || recorder != null && recorder.isFull();
    }

    @Override
    public void branching(NodeState state, int variable) {
        if (decisions++ == 0) {
            rootBound = state.problem().originalObjective(state.node().dualBound());
            treeDeadline = Deadline.in(job.limits().treeSeconds());
        }
    }
}
