package dev.sorrel.presolve.internal;

import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.internal.binaries.CliqueMerging;
import dev.sorrel.presolve.internal.binaries.Probing;
import dev.sorrel.presolve.internal.columns.DoubletonEquations;
import dev.sorrel.presolve.internal.columns.DuplicateColumns;
import dev.sorrel.presolve.internal.columns.FarVariables;
import dev.sorrel.presolve.internal.columns.FixedColumns;
import dev.sorrel.presolve.internal.columns.FreeSingletons;
import dev.sorrel.presolve.internal.columns.FreeSubstitution;
import dev.sorrel.presolve.internal.columns.SlackSingletons;
import dev.sorrel.presolve.internal.dual.DominatedColumns;
import dev.sorrel.presolve.internal.dual.DualBounds;
import dev.sorrel.presolve.internal.dual.DualFixing;
import dev.sorrel.presolve.internal.dual.DualSubstitution;
import dev.sorrel.presolve.internal.integers.EuclideanReduction;
import dev.sorrel.presolve.internal.integers.GcdRounding;
import dev.sorrel.presolve.internal.integers.ImpliedIntegers;
import dev.sorrel.presolve.internal.integers.IntegralUnits;
import dev.sorrel.presolve.internal.integers.ParityEquations;
import dev.sorrel.presolve.internal.rows.BoundTightening;
import dev.sorrel.presolve.internal.rows.CoefficientTightening;
import dev.sorrel.presolve.internal.rows.DuplicateRows;
import dev.sorrel.presolve.internal.rows.RedundantRows;
import dev.sorrel.presolve.internal.rows.SingletonRows;
import dev.sorrel.presolve.internal.rows.Sparsification;
import java.util.ArrayList;
import java.util.List;

/** Sorrel's own presolvers, in the order in which they run. Each call makes new instances, since some keep state. */
final class BuiltInPresolvers {
    private BuiltInPresolvers() {}

    /** Those that run once, before the rounds. */
    static List<Registration<Presolver>> initial() {
        return register(new FarVariables());
    }

    static List<Registration<Presolver>> inRounds() {
        return register(
                new SingletonRows(),
                new BoundTightening(),
                new DualFixing(),
                new FixedColumns(),
                new RedundantRows(),
                new DoubletonEquations(),
                new FreeSingletons(),
                new SlackSingletons(),
                new CoefficientTightening(),
                new GcdRounding(),
                new DuplicateRows(),
                new DualBounds(),
                new DualSubstitution(),
                new DominatedColumns(),
                new DuplicateColumns(),
                new ParityEquations(),
                new FreeSubstitution(),
                new EuclideanReduction(),
                new Probing(),
                new Sparsification(),
                new CliqueMerging());
    }

    /** Those that run once, after the rounds. */
    static List<Registration<Presolver>> afterRounds() {
        return register(new FarVariables(), new IntegralUnits());
    }

    /** Those that describe the finished problem, and run even if presolve has used up its work. */
    static List<Registration<Presolver>> last() {
        return register(new ImpliedIntegers());
    }

    /** Each of them once. */
    static List<Registration<Presolver>> all() {
        List<Registration<Presolver>> all = inRounds();
        all.addAll(afterRounds());
        all.addAll(last());
        return all;
    }

    private static List<Registration<Presolver>> register(Presolver... presolvers) {
        List<Registration<Presolver>> registrations = new ArrayList<>();
        for (Presolver presolver : presolvers) {
            registrations.add(Registration.builtIn("presolve", presolver));
        }
        return registrations;
    }
}
