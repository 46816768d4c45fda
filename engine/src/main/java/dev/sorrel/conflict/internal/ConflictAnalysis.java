package dev.sorrel.conflict.internal;

import dev.sorrel.domain.internal.ConflictSet;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.domain.internal.Trail;
import dev.sorrel.internal.Budget;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Learns from failures. The bound changes behind one are replaced by their reasons, latest first, until one change of
 * the last decision's is left; what remains is a nogood (Achterberg, Discrete Optimization 4, 2007). An LP's proof is
 * also kept as a row to propagate (Witzig, Berthold and Heinz, CPAIOR 2017).
 */
public final class ConflictAnalysis {
    public static final Technique PROPAGATION =
            Technique.budgeted("conflicts/propagation", "Nogoods from bounds that propagation finds empty");
    public static final Technique PROOFS =
            Technique.budgeted("conflicts/proofs", "Rows and nogoods from the proofs of infeasible and cut-off LPs");

    private static final int MOST_NOGOODS = 8000;

    /** A prune by a learned conflict saves about this many LPs. */
    private static final double PRUNE_WORTH = 2;

    private static final double DEDUCTION_WORTH = 0.02;

    private final Domain domain;
    private final Trail trail;
    private final WorkClock clock;
    private final TechniqueRegistry registry;
    private final ConflictObserver observer;
    private final ConflictSet explanation;
    private final Budget propagationBudget;
    private final Budget proofBudget;
    private final int longestNogood;
    private final long mostProofEntries;
    private final IntArrayList codes = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private final boolean[] kept;
    private long searchWork;
    private double lpWork;
    private double rewardedUses;

    public ConflictAnalysis(
            Domain domain, long modelEntries, WorkClock clock, TechniqueRegistry registry, ConflictObserver observer) {
        this.domain = domain;
        this.clock = clock;
        this.registry = registry;
        this.observer = observer;
        trail = domain.trail();
        explanation = new ConflictSet(domain);
        propagationBudget = new Budget(registry.effort(PROPAGATION), 0.05, 0.05, 0.05, 2e7);
        proofBudget = new Budget(registry.effort(PROOFS), 0.02, 0.02, 0.02, 3e6);
        longestNogood = Math.min(150, 12 + domain.variableCount() / 20);
        mostProofEntries = 5000 + Math.min(100_000, modelEntries);
        kept = new boolean[2 * domain.variableCount()];
    }

    /** Earns budget: a share of the search's work so far, and what the conflicts have saved at this much an LP. */
    public void searchHasDone(long work, double workPerLp) {
        searchWork = work;
        lpWork = workPerLp;
    }

    private boolean affords(Technique part, Budget budget) {
        double uses = PRUNE_WORTH * (domain.nogoods().prunes() + domain.rows().prunes())
                + DEDUCTION_WORTH
                        * (domain.nogoods().deductions() + domain.rows().deductions());
        propagationBudget.refund(0.5 * lpWork * (uses - rewardedUses));
        proofBudget.refund(0.5 * lpWork * (uses - rewardedUses));
        rewardedUses = uses;
        return registry.isEnabled(part) && budget.credit(searchWork) > 0;
    }

    /** Learns from the contradiction that ends the trail, if the budget allows. */
    public void learnFromContradiction() {
        if (affords(PROPAGATION, propagationBudget)) {
            long before = clock.now();
            insistOnContradiction();
            propagationBudget.spend(2 * (clock.now() - before));
        }
    }

    /** The same for a caller with a budget of its own. Tells whether it learned a nogood. */
    public boolean insistOnContradiction() {
        if (!registry.isEnabled(PROPAGATION)) {
            return false;
        }
        Meter meter = registry.meter(PROPAGATION);
        meter.start();
        boolean learned = explanation.startFromContradiction() && resolve(PROPAGATION);
        meter.stop(learned ? 1 : 0);
        return learned;
    }

    /** Learns from an LP that has just pruned the present bounds, if the budget allows. */
    public void learnFromLp(Supplier<Optional<Inequality>> proof) {
        if (!affords(PROOFS, proofBudget)) {
            return;
        }
        Meter meter = registry.meter(PROOFS);
        meter.start();
        long before = clock.now();
        int learned = 0;
        Optional<Inequality> row = proof.get();
        if (row.isPresent() && domain.rows().explainViolation(row.get(), explanation)) {
            learned += resolve(PROOFS) ? 1 : 0;
            learned += keep(row.get()) ? 1 : 0;
        }
        // What is learned costs again at each later propagation.
        proofBudget.spend((1 + learned) * (clock.now() - before));
        meter.stop(learned);
    }

    private boolean keep(Inequality proof) {
        Inequality row = proof.size() > 2 * longestNogood ? withoutUntouchedTerms(proof) : proof;
        if (row.size() > 2 * longestNogood || row.size() < 2) {
            return false;
        }
        addProof(row);
        observer.learnedProof(row);
        return true;
    }

    /** Keeps a proof, which another worker may have found. */
    public void addProof(Inequality proof) {
        if (domain.rows().learnedNonzeros() > mostProofEntries) {
            domain.rows().keepRecent(mostProofEntries / 2);
        }
        domain.rows().learn(proof, PROOFS.name());
    }

    /** Keeps a nogood, which another worker may have found, and takes over its arrays. */
    public void addNogood(int[] nogoodCodes, double[] nogoodValues, String source) {
        if (domain.nogoods().learned().size() >= MOST_NOGOODS) {
            domain.nogoods().keepBest(MOST_NOGOODS / 2);
        }
        domain.nogoods().learn(nogoodCodes, nogoodValues, source);
    }

    /** Terms that stand at their global bound add nothing to the violation here, so the row still proves it. */
    private Inequality withoutUntouchedTerms(Inequality proof) {
        int[] variables = new int[proof.size()];
        double[] coefficients = new double[proof.size()];
        ExactSum side = new ExactSum().add(proof.upper());
        int count = 0;
        for (int k = 0; k < proof.size(); k++) {
            double coefficient = proof.coefficients()[k];
            int code = Domain.code(proof.variables()[k], coefficient < 0);
            if (domain.bound(code) > domain.globalBound(code)) {
                variables[count] = proof.variables()[k];
                coefficients[count++] = coefficient;
            } else {
                side.addProduct(-Math.abs(coefficient), domain.globalBound(code));
            }
        }
        return new Inequality(
                Arrays.copyOf(variables, count), Arrays.copyOf(coefficients, count), Math.nextUp(side.value()));
    }

    private boolean resolve(Technique source) {
        codes.clear();
        values.clear();
        int levelStart = explanation.latest();
        while (levelStart > 0 && trail.reason(levelStart) != Reason.DECISION) {
            levelStart--;
        }
        boolean usable = true;
        while (usable && explanation.size() > 0) {
            int position = explanation.takeLatest();
            usable = visit(position, levelStart)
                    && codes.size() <= longestNogood
                    && explanation.size() < 20 * longestNogood;
        }
        for (int k = 0; k < codes.size(); k++) {
            kept[codes.getInt(k)] = false;
        }
        if (usable) {
            int[] foundCodes = codes.toIntArray();
            double[] foundValues = values.toDoubleArray();
            observer.learnedNogood(foundCodes, foundValues);
            addNogood(foundCodes, foundValues, source.name());
        }
        return usable;
    }

    /** Keeps a change or replaces it by its reasons; false if neither can be done. */
    private boolean visit(int position, int levelStart) {
        int code = trail.code(position);
        Reason reason = trail.reason(position);
        boolean integral = domain.isIntegral(code >> 1);
        clock.spend(30);
        if (integral) {
            observer.involved(code);
        }
        if (kept[code]) {
            return true;
        }
        // A clique's reason is a single change, so taking it never lengthens the nogood.
        boolean replace =
                !integral || reason == domain.cliques() || position > levelStart && explanation.latest() >= levelStart;
        if (replace && !(reason instanceof Reason.Given)) {
            reason.explain(position, explanation);
            return true;
        }
        kept[code] = true;
        codes.add(code);
        values.add(trail.value(position));
        return integral;
    }
}
