package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import java.util.concurrent.atomic.AtomicLong;

/** An LP engine that wraps another and counts its solves. An engine of your own implements the same methods. */
public final class CountingEngine implements LpEngine {
    private final LpEngine engine;
    private final AtomicLong solves = new AtomicLong();

    public CountingEngine(LpEngine engine) {
        this.engine = engine;
    }

    public long solves() {
        return solves.get();
    }

    @Override
    public LpSolver load(Model model) {
        return new Counting(engine.load(model), solves);
    }

    public static void main(String[] arguments) {
        CountingEngine engine = new CountingEngine(LpEngine.dual());
        System.out.println(Solver.create().withLpEngine(engine).solve(SampleModels.auction()));
        System.out.println(engine.solves() + " LPs");
    }

    private record Counting(LpSolver lp, AtomicLong solves) implements LpSolver {
        @Override
        public LpStatus solve(LpLimits limits) {
            solves.incrementAndGet();
            return lp.solve(limits);
        }

        @Override
        public void setBounds(int variable, double lower, double upper) {
            lp.setBounds(variable, lower, upper);
        }

        @Override
        public void setCost(int variable, double cost) {
            lp.setCost(variable, cost);
        }

        @Override
        public double objective() {
            return lp.objective();
        }

        @Override
        public double value(int variable) {
            return lp.value(variable);
        }

        @Override
        public double reducedCost(int variable) {
            return lp.reducedCost(variable);
        }

        @Override
        public double activity(int row) {
            return lp.activity(row);
        }

        @Override
        public double dual(int row) {
            return lp.dual(row);
        }

        @Override
        public BasisStatus variableStatus(int variable) {
            return lp.variableStatus(variable);
        }

        @Override
        public BasisStatus rowStatus(int row) {
            return lp.rowStatus(row);
        }

        @Override
        public long iterations() {
            return lp.iterations();
        }

        @Override
        public Basis basis() {
            return lp.basis();
        }

        @Override
        public void restore(Basis basis) {
            lp.restore(basis);
        }

        @Override
        public void mark() {
            lp.mark();
        }

        @Override
        public void rewind() {
            lp.rewind();
        }

        @Override
        public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
            return lp.tableauMultipliers(basicVariable, multipliers);
        }
    }
}
