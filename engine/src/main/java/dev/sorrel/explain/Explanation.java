package dev.sorrel.explain;

import dev.sorrel.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What an {@link Explainer} found out about a model. */
public final class Explanation {
    /** What is known of the model. The last four say why nothing is. */
    public enum Verdict {
        /** {@link #members()} contradict each other. A limit reached later only leaves them not minimal. */
        INFEASIBLE,
        /** There are solutions, and {@link #ray()} improves them without end. */
        UNBOUNDED,
        /** There are solutions, and the objective is bounded. */
        FEASIBLE,
        TIME_LIMIT,
        MEMORY_LIMIT,
        INTERRUPTED,
        /** Numerical failure; {@link #message()} says more. */
        ERROR;

        /** The name in lower case, as the command line prints it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Verdict verdict;
    private final List<Member> members;
    private final boolean minimal;
    private final Optional<Model> model;
    private final Optional<double[]> ray;
    private final Optional<String> message;

    private Explanation(
            Verdict verdict,
            List<Member> members,
            boolean minimal,
            Optional<Model> model,
            Optional<double[]> ray,
            Optional<String> message) {
        this.verdict = verdict;
        this.members = List.copyOf(members);
        this.minimal = minimal;
        this.model = model;
        this.ray = ray;
        this.message = message;
    }

    static Explanation infeasible(List<Member> members, boolean minimal, Model model) {
        return new Explanation(
                Verdict.INFEASIBLE, members, minimal, Optional.of(model), Optional.empty(), Optional.empty());
    }

    static Explanation unbounded(double[] ray) {
        return new Explanation(
                Verdict.UNBOUNDED, List.of(), false, Optional.empty(), Optional.of(ray), Optional.empty());
    }

    static Explanation of(Verdict verdict, Optional<String> message) {
        return new Explanation(verdict, List.of(), false, Optional.empty(), Optional.empty(), message);
    }

    /** What is known of the model. */
    public Verdict verdict() {
        return verdict;
    }

    /** Constraints that cannot all hold, in the model's order; empty unless the model is infeasible. */
    public List<Member> members() {
        return members;
    }

    /** Whether the members were shown to be feasible without any one of them. */
    public boolean isMinimal() {
        return minimal;
    }

    /**
     * The members as a model of their own, with the same names and no objective. It has only the variables that they
     * mention, and of a range only the sides that matter.
     */
    public Optional<Model> model() {
        return model;
    }

    /** For an unbounded model, a copy of an improving direction by variable index. Its largest entry is 1 or -1. */
    public Optional<double[]> ray() {
        return ray.map(double[]::clone);
    }

    /** The cause of a {@link Verdict#ERROR}. */
    public Optional<String> message() {
        return message;
    }
}
