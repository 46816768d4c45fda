package dev.sorrel.tree.internal.techniques;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.Heuristic.Timing;
import dev.sorrel.heuristics.internal.BuiltInHeuristics;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.focus.FocusNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Calls the heuristics of one search, and hands the feasible points that they find to those that improve them. */
final class HeuristicRunner {
    private final FocusNode focus;
    private final Relaxation relaxation;
    private final SearchEnvironment environment;
    private final PluginRuntime runtime;
    private final HeuristicHost host;
    private final Map<Timing, List<ScheduledHeuristic>> byTiming = new EnumMap<>(Timing.class);

    HeuristicRunner(FocusNode focus, SearchEnvironment environment) {
        this.focus = focus;
        this.environment = environment;
        relaxation = focus.relaxation();
        runtime = environment.plan().plugins();
        host = new HeuristicHost(focus, environment);
        List<ScheduledHeuristic> all = new ArrayList<>();
        long searchWork = environment.statistics().searchWork();
        for (Registration<Heuristic> each : runtime.all(Heuristic.class, BuiltInHeuristics.ALL)) {
            all.add(runtime.ask(each, () -> new ScheduledHeuristic(each, runtime.registry(), searchWork)));
        }
        for (Timing timing : Timing.values()) {
            List<ScheduledHeuristic> members = new ArrayList<>();
            for (ScheduledHeuristic heuristic : all) {
                if (heuristic.share(timing) > 0) {
                    members.add(heuristic);
                }
            }
            byTiming.put(timing, members);
        }
    }

    /** Those that are switched off keep their place, so that the others' turns do not move. */
    List<ScheduledHeuristic> at(Timing timing) {
        return byTiming.get(timing);
    }

    /** Whether further search from this node is pointless or forbidden. */
    boolean isDone() {
        boolean cutOff = focus.node().outcome == NodeOutcome.OPEN && focus.isCutOff();
        return cutOff
                || relaxation.domain().isEmpty()
                || relaxation.clock().mustStop()
                || environment.limits().isSatisfied();
    }

    boolean isReady(ScheduledHeuristic scheduled) {
        return runtime.ask(scheduled.registration, () -> scheduled.heuristic.isReady(host));
    }

    boolean canRun(ScheduledHeuristic scheduled) {
        return scheduled.effort != Effort.OFF && isReady(scheduled);
    }

    /** Tells whether the incumbent improved. */
    boolean runAll(Timing timing, long work) {
        boolean improved = false;
        for (ScheduledHeuristic scheduled : at(timing)) {
            improved |= run(scheduled, timing, work);
        }
        return improved;
    }

    /** {@code work} is the usual budget at this timing. Tells whether the incumbent improved. */
    boolean run(ScheduledHeuristic scheduled, Timing timing, long work) {
        if (!canRun(scheduled) || timing != Timing.EVERY_NODE && isDone()) {
            return false;
        }
        boolean improved = call(scheduled, timing, work);
        Optional<double[]> feasible = host.bestFeasible();
        return feasible.isPresent() && improve(feasible.get(), work) || improved;
    }

    /** Starts from a feasible point, which need not be the best. Tells whether the incumbent improved. */
    boolean improve(double[] feasible, long work) {
        if (relaxation.integers().length == 0 || relaxation.clock().mustStop()) {
            return false;
        }
        host.setStartPoint(Optional.of(feasible));
        boolean improved = false;
        for (ScheduledHeuristic scheduled : at(Timing.NEW_SOLUTION)) {
            improved |= canRun(scheduled) && call(scheduled, Timing.NEW_SOLUTION, work);
        }
        host.setStartPoint(Optional.empty());
        return improved;
    }

    private boolean call(ScheduledHeuristic scheduled, Timing timing, long work) {
        String name = scheduled.registration.name();
        long before = environment.solutions().count();
        Meter meter = runtime.registry().meter(name);
        meter.start();
        scheduled.countCall();
        host.beginCall(name, (long) (scheduled.effort.factor() * scheduled.share(timing) * work));
        runtime.run(scheduled.registration, () -> scheduled.heuristic.search(host));
        host.returnToNode();
        long found = environment.solutions().count() - before;
        meter.stop(found);
        return found > 0;
    }
}
