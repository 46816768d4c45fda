package dev.sorrel.nn;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SteppedSolve;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.TransitionRecorder;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Observer;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Branch and bound as an environment for reinforcement learning, in the manner of Ecole. It is for one thread, holds
 * no thread of its own and needs no closing.
 *
 * <pre>{@code
 * BranchingEnvironment environment = BranchingEnvironment.of(Solver.create());
 * BranchingEnvironment.Step step = environment.reset(model);
 * while (!step.done()) {
 *     step = environment.step(step.observation().orElseThrow().candidates()[0]);
 * }
 * List<Transition> tree = environment.transitions();
 * }</pre>
 */
public final class BranchingEnvironment {
    /**
     * Where the search stands after a reset or a step.
     *
     * @param observation the next node that needs a decision, which need not be a child of the last; empty at the end
     * @param reward minus the number of nodes solved since the last step, so an episode's rewards sum to minus its size
     */
    public record Step(Optional<Observation> observation, double reward) {
        /** Whether the solve has ended. */
        public boolean done() {
            return observation.isEmpty();
        }
    }

    private final Solver solver;
    private final GraphOptions options;
    private final IntArrayList branched = new IntArrayList();
    private final Map<BranchingRule, BranchingRule> experts = new IdentityHashMap<>();
    private SteppedSolve solve;
    private TransitionRecorder tree;
    private Observer observer;
    private Observation waiting;
    private long nodes;

    private BranchingEnvironment(Solver solver, GraphOptions options) {
        this.solver = Objects.requireNonNull(solver, "solver");
        this.options = options;
    }

    /** An environment that observes the whole graph. The solver's branching rule is not used; all else of it is. */
    public static BranchingEnvironment of(Solver solver) {
        return new BranchingEnvironment(solver, GraphOptions.FULL);
    }

    /** An environment whose observations leave out the variables that a node fixes and the rows redundant there. */
    public static BranchingEnvironment reduced(Solver solver) {
        return new BranchingEnvironment(solver, GraphOptions.REDUCED);
    }

    /** Drops any episode under way, and solves this model up to its first decision. It may need none. */
    public Step reset(Model model) {
        TransitionRecorder recorder = new TransitionRecorder();
        SearchListener decisions = new SearchListener() {
            @Override
            public void branching(NodeState state, int variable) {
                int[] candidates = state.candidates();
                recorder.add(state, candidates.length, Arrays.binarySearch(candidates, variable), false);
                branched.add(state.problem().originalVariable(variable));
            }
        };
        solve = solver.withListener(decisions).withListener(recorder).start(model);
        tree = recorder;
        branched.clear();
        experts.clear();
        observer = null;
        nodes = 0;
        return advance();
    }

    /**
     * Branches, and runs on to the next decision.
     *
     * @param variable one of the observation's {@linkplain Observation#candidates() candidates}
     * @throws IllegalArgumentException if it is not; the episode can then go on
     */
    public Step step(int variable) {
        requireWaiting();
        if (Arrays.binarySearch(waiting.candidates(), variable) < 0) {
            throw new IllegalArgumentException("variable " + variable + " is not among the observation's candidates");
        }
        solve.branch(waiting.problemVariable(variable));
        return advance();
    }

    /**
     * The candidate that a rule would take at the waiting node, as a label for imitation or to pass to {@link #step}.
     * Reliability branching may tighten the node as it looks; the next step then solves it again and splits nothing.
     */
    public int choiceOf(BranchingRule rule) {
        requireWaiting();
        NodeState state = solve.state();
        int chosen = experts.computeIfAbsent(rule, shared -> shared.forSearch(state.problem()))
                .select(state);
        int position = Arrays.binarySearch(state.candidates(), chosen);
        if (position < 0) {
            throw new IllegalArgumentException("the rule " + rule.name() + " chose a variable that is no candidate");
        }
        return waiting.candidates()[position];
    }

    /**
     * This episode's decisions so far, in order, each with both its children. Bounds are capped at the best objective
     * now known, so the rewards are final once the episode is done.
     */
    public List<Transition> transitions() {
        requireReset();
        List<Decision> decisions = tree.decisions();
        List<Transition> transitions = new ArrayList<>();
        for (int i = 0; i < decisions.size(); i++) {
            Decision decision = decisions.get(i);
            transitions.add(new Transition(
                    tree.node(i).id(),
                    branched.getInt(i),
                    child(decision, decision.down()),
                    child(decision, decision.up())));
        }
        return transitions;
    }

    private static Transition.Child child(Decision parent, Decision.Child child) {
        return new Transition.Child(
                child.bound() - parent.bound(),
                child.decision() == Decision.Child.TERMINAL,
                child.decision() >= 0 ? OptionalInt.of(child.decision()) : OptionalInt.empty());
    }

    /**
     * The solver's answer.
     *
     * @throws IllegalStateException if the episode is not done
     */
    public Result result() {
        requireReset();
        if (waiting != null) {
            throw new IllegalStateException("the episode is not done: call step() until it is");
        }
        return solve.result();
    }

    private Step advance() {
        waiting = null;
        if (solve.advance()) {
            NodeState state = solve.state();
            observer = observer == null ? new Observer(state.problem(), options) : observer;
            waiting = new Observation(state, observer);
        }
        long before = nodes;
        nodes = solve.progress().nodes();
        return new Step(Optional.ofNullable(waiting), before - nodes);
    }

    private void requireReset() {
        if (solve == null) {
            throw new IllegalStateException("there is no episode: call reset() first");
        }
    }

    private void requireWaiting() {
        requireReset();
        if (waiting == null) {
            throw new IllegalStateException("the episode is done: call reset() for another");
        }
    }
}
