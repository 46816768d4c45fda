package dev.sorrel.explain;

import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** One explanation, from model to answer. The relaxation shrinks the set cheaply, and whole solves finish it. */
final class IisSearch {
    private final Model model;
    private final Constraints constraints;
    private final LimitedSolver solves;
    private final IntConsumer progress;
    private final SolveTrials trials;

    IisSearch(Model model, LimitedSolver solves, IntConsumer progress) {
        this.model = model;
        this.solves = solves;
        this.progress = progress;
        constraints = new Constraints(model);
        trials = new SolveTrials(constraints, solves);
    }

    Explanation run() {
        BitSet all = constraints.withoutUnusedBounds(constraints.all());
        Optional<BitSet> propagated = new Propagation(constraints, all).oneSidedContradiction();
        if (propagated.isPresent() && !solves.mustStop() && isMinimalByRank(propagated.get())) {
            // Propagation allows each row the tolerance, so its contradiction needs no solve to confirm it.
            return provenMinimal(propagated.get());
        }
        Trial whole = trials.test(all);
        if (whole instanceof Trial.Infeasible infeasible) {
            trials.limitBudget();
            progress.accept(Constraints.of(infeasible.core()).length);
            return shrink(infeasible.core());
        }
        return whole instanceof Trial.Feasible
                ? new RaySearch(model, solves).explain()
                : solves.undecided(trials.lastResult());
    }

    private Explanation shrink(BitSet infeasible) {
        BitSet linear = linearPart(infeasible);
        Optional<FarkasSupport> support = LeastViolation.support(constraints, linear, solves);
        if (support.isEmpty()) {
            return shrinkBySolves(infeasible);
        }
        BitSet oneSided = support.get().oneSidedWithin(linear);
        if (isMinimalByRank(oneSided)
                && confirmed(oneSided).filter(oneSided::equals).isPresent()) {
            return provenMinimal(oneSided);
        }
        Optional<BitSet> proof = confirmed(support.get().within(linear));
        LpTrials relaxed = new LpTrials(constraints, proof.orElse(linear), solves);
        if (!(relaxed.test(proof.orElse(linear)) instanceof Trial.Infeasible first)) {
            return shrinkBySolves(proof.orElse(infeasible));
        }
        DeletionFilter filter = new DeletionFilter(constraints, first.core(), relaxed::test, false, solves, progress);
        boolean isLp = new Subsystem(constraints, first.core()).model.integerCount() == 0;
        boolean minimal = filter.dropConstraints() && isLp && filter.dropSides();
        if (solves.mustStop()) {
            return answer(filter.sides(), minimal);
        }
        Optional<BitSet> smaller = confirmed(filter.sides());
        return minimal && smaller.isPresent()
                ? answer(filter.sides(), true)
                : shrinkBySolves(smaller.or(() -> proof).orElse(infeasible));
    }

    /** For infeasible sides. Those of one constraint that cross would be a smaller reason by themselves. */
    private boolean isMinimalByRank(BitSet sides) {
        Model lp = new Subsystem(constraints, sides).model;
        return lp.integerCount() == 0
                && Arrays.stream(Constraints.of(sides)).allMatch(constraints::hasRoom)
                && RankProof.provesMinimal(lp);
    }

    private Explanation provenMinimal(BitSet sides) {
        progress.accept(Constraints.of(sides).length);
        return answer(sides, true);
    }

    private BitSet linearPart(BitSet sides) {
        return constraints.withoutUnusedBounds(sides.get(0, 2 * constraints.firstIndicator));
    }

    /** The simplex alone is stricter than the solver's tolerance, so its word is not enough. */
    private Optional<BitSet> confirmed(BitSet sides) {
        return trials.test(sides) instanceof Trial.Infeasible so ? Optional.of(so.core()) : Optional.empty();
    }

    private Explanation shrinkBySolves(BitSet infeasible) {
        DeletionFilter filter = new DeletionFilter(constraints, infeasible, trials::test, true, solves, progress);
        boolean minimal = withGrowingBudget(filter::dropConstraints) && withGrowingBudget(filter::dropSides);
        return answer(filter.sides(), minimal);
    }

    /** Repeats a pass with more nodes for each trial, until it leaves nothing open or more would not help. */
    private boolean withGrowingBudget(BooleanSupplier pass) {
        while (!pass.getAsBoolean()) {
            if (solves.mustStop() || !trials.raiseBudget()) {
                return false;
            }
        }
        return true;
    }

    private Explanation answer(BitSet sides, boolean minimal) {
        return Explanation.infeasible(constraints.members(sides), minimal, new Subsystem(constraints, sides).model);
    }
}
