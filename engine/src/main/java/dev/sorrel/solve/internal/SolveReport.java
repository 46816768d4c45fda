package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.WorkerStatistics;
import dev.sorrel.duals.internal.LpOptimum;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import dev.sorrel.solve.internal.solutions.NumericalWarnings;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.KnownOptimum;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.solve.internal.worker.WorkerProgress;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers what a solve has to tell its caller, in the user's variables. */
public final class SolveReport {
    /** Setting up a solve within a solve. */
    private static final long SET_UP_WORK = 20_000;

    final List<String> warnings = new ArrayList<>();
    final WarmStartCollector collector;

    private final Coordinator threads;
    private final Worker worker;
    private final Formulation formulation;
    private final Settings settings;
    private Optional<LpOptimum> warmOptimum = Optional.empty();
    private double resolution;

    SolveReport(Coordinator threads) {
        this.threads = threads;
        worker = threads.worker();
        formulation = worker.formulation;
        settings = worker.settings;
        collector = new WarmStartCollector(formulation.model);
    }

    void noteFinished(Stage stage) {
        collector.note(stage);
        resolution = Math.max(resolution, stage.resolution());
    }

    /** For an LP that was solved from an earlier basis. */
    void noteWarmOptimum(LpOptimum optimum) {
        warmOptimum = Optional.of(optimum);
    }

    SolveOutcome outcome(SolveStep.End end) {
        WorkerProgress progress = worker.progress;
        if (settings.knownSolution.isPresent()) {
            double bound = formulation.user.sense().sign() * progress.dualBound();
            KnownOptimum.requireNotPassed(settings.knownSolution.get(), formulation.user, bound);
        }
        return new SolveOutcome(
                end.status(),
                end.message(),
                best(),
                progress.nodes(),
                progress.lpIterations(),
                SET_UP_WORK + worker.clock.now());
    }

    private Optional<double[]> best() {
        return worker.incumbent.values().map(formulation::toUser);
    }

    public Model model() {
        return formulation.user;
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        Optional<double[]> best = best();
        if (best.isPresent()) {
            all.addAll(NumericalWarnings.about(formulation.user, best.get(), settings.precision, resolution));
        }
        return all;
    }

    /** What this solve leaves for its duals, and for the solve of a similar model. */
    public SolveArtifacts artifacts() {
        if (worker.hasStage()) {
            collector.note(worker.stage());
        }
        List<double[]> solutions =
                worker.incumbent.pooled().stream().map(formulation::toUser).toList();
        return new SolveArtifacts(solutions, basis(), collector.warmStart());
    }

    /** The basis behind the best solution, which is worked out only if it is asked for. */
    private Optional<SolutionBasis> basis() {
        if (warmOptimum.isPresent()) {
            return Optional.of(new SolutionBasis(warmOptimum.get(), settings.engine, settings.precision));
        }
        return best().map(best ->
                new SolutionBasis(worker.lazy.userModelWithGivenRows(), best, settings.engine, settings.precision));
    }

    public List<ComponentStatistics> statistics() {
        List<ComponentStatistics> lines = new ArrayList<>();
        for (Map.Entry<String, Meter> entry : worker.registry.meters().entrySet()) {
            Meter meter = entry.getValue();
            if (meter.calls() > 0) {
                lines.add(new ComponentStatistics(entry.getKey(), meter.calls(), meter.seconds(), meter.found()));
            }
        }
        return lines;
    }

    public List<WorkerStatistics> workers() {
        return threads.statistics();
    }
}
