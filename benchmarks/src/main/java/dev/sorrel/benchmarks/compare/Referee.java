package dev.sorrel.benchmarks.compare;

import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Ruling.Kind;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides whose fault a disagreement is. A claim falls only to a point or a ray that {@link Evidence} confirms. */
final class Referee {
    private static final double SECONDS = 3;
    private static final Contender QUICK = Contender.sorrel(Solver.create().withNodeLimit(2000));

    private final List<Contender> otherSolvers;

    /** The first of them also solves the side problems. */
    Referee(List<Contender> otherSolvers) {
        this.otherSolvers = otherSolvers;
    }

    Ruling judge(Model model, SolverAnswer ours, SolverAnswer scip) {
        if (ours.outcome() == AnswerStatus.ERROR) {
            return new Ruling(Kind.ERROR, ours.note());
        }
        if (ours.values() != null || ours.outcome() == AnswerStatus.OPTIMAL) {
            if (!Evidence.holds(model, ours.values(), Evidence.PROMISED)) {
                return new Ruling(Kind.BAD_SOLUTION, "with its integers rounded it breaks a bound or a row");
            }
            double value = model.objective(Evidence.rounded(model, ours.values()));
            boolean misstated = !(Math.abs(value - ours.objective()) <= 1e-6 * Math.max(1, Math.abs(value)));
            if (misstated && ours.outcome() != AnswerStatus.UNBOUNDED) {
                return new Ruling(Kind.BAD_SOLUTION, "its objective is really " + value);
            }
        }
        boolean leftOpen =
                scip.outcome() == AnswerStatus.INFEASIBLE_OR_UNBOUNDED || scip.outcome() == AnswerStatus.ERROR;
        if (leftOpen && ours.outcome().isSolved() || ours.contradicts(scip, model.sense())) {
            return investigate(model, ours, scip);
        }
        return new Ruling(ours.outcome().isSolved() && scip.outcome().isSolved() ? Kind.AGREED : Kind.UNFINISHED, "");
    }

    private Ruling investigate(Model model, SolverAnswer ours, SolverAnswer scip) {
        List<SolverAnswer> opinions = new ArrayList<>();
        if (scip.outcome() == AnswerStatus.ERROR || ours.contradicts(scip, model.sense())) {
            otherSolvers.forEach(solver -> opinions.add(solver.solve(model, SECONDS)));
        }
        String others = "; other opinions: " + opinions;
        boolean confirmed = opinions.stream().anyMatch(other -> other.outcome() == ours.outcome());
        opinions.addAll(List.of(ours, scip));
        anySolution(model).ifPresent(opinions::add);
        double sign = model.sense().sign();
        double best = sign
                * opinions.stream()
                        .flatMap(answer -> confirm(model, answer.values()).stream())
                        .mapToDouble(point -> sign * model.objective(point))
                        .min()
                        .orElse(Double.NaN);
        boolean feasible = !Double.isNaN(best);
        Model cone = Evidence.rays(model);
        SolverAnswer ray = sideProblem(cone);
        boolean improving = sign * ray.objective() < -1e-7 && Evidence.holds(cone, ray.values(), Evidence.STRICT);
        String proof = !feasible
                ? "no solution was confirmed"
                : improving ? "a solution and an improving ray hold" : "a solution of objective " + best + " holds";
        Predicate<SolverAnswer> refuted = answer -> feasible && improving
                ? answer.outcome() == AnswerStatus.OPTIMAL || answer.outcome() == AnswerStatus.INFEASIBLE
                : answer.excludes(best, model.sense())
                        || answer.outcome() == AnswerStatus.UNBOUNDED
                                && ray.outcome() == AnswerStatus.OPTIMAL
                                && !improving;
        Kind kind;
        if (refuted.test(ours)) {
            kind = Kind.WRONG_ANSWER;
        } else if (refuted.test(scip)) {
            kind = Kind.SCIP_WRONG;
        } else if (ours.outcome() == AnswerStatus.UNBOUNDED && !feasible) {
            kind = Kind.UNDECIDED;
        } else if (!ours.contradicts(scip, model.sense())) {
            kind = ours.outcome().isSolved() ? Kind.AGREED : Kind.UNFINISHED;
        } else if (ours.outcome() == AnswerStatus.INFEASIBLE) {
            kind = confirmed ? Kind.TOLERANCE : Kind.UNDECIDED;
        } else {
            // Neither claim is refuted, so the better point owes its lead to a tolerance. That must not be ours.
            boolean oursIsExact = Math.abs(ours.objective() - best) <= 1e-6 * Math.max(1, Math.abs(best));
            kind = oursIsExact && scip.outcome() != AnswerStatus.UNBOUNDED ? Kind.TOLERANCE : Kind.UNDECIDED;
        }
        return new Ruling(kind, proof + others);
    }

    /** Sorrel may supply the point as well as anyone, since it is checked. */
    private Optional<SolverAnswer> anySolution(Model model) {
        Model feasibility = Evidence.withoutObjective(model);
        return Stream.concat(Stream.of(QUICK), otherSolvers.stream())
                .map(solver -> solver.solve(feasibility, SECONDS))
                .filter(answer -> confirm(model, answer.values()).isPresent())
                .findFirst();
    }

    /** The point with its integers rounded and, if need be, the rest solved for again; empty unless it then holds. */
    private Optional<double[]> confirm(Model model, double[] values) {
        if (values == null) {
            return Optional.empty();
        }
        double[] point = Evidence.holds(model, values, Evidence.STRICT)
                ? values
                : sideProblem(Evidence.fixed(model, values)).values();
        return Evidence.holds(model, point, Evidence.STRICT)
                ? Optional.of(Evidence.rounded(model, point))
                : Optional.empty();
    }

    private SolverAnswer sideProblem(Model model) {
        return otherSolvers.get(0).solve(model, SECONDS);
    }
}
