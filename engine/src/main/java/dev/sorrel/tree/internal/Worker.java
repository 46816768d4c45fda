package dev.sorrel.tree.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.internal.Part;
import dev.sorrel.lp.Basis;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.relaxation.internal.ReducedCostFixing;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.symmetry.internal.Generators;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.List;
import java.util.Optional;

/** Searches one presolved problem with one LP and one domain: first its root, then its tree. */
public final class Worker {
    public static final Part ROOT_CUTS = Part.budgeted("cuts/root", "Rounds of cuts before the tree");
    public static final Part TREE_CUTS = TreeCuts.PART;
    public static final Part TREE_RESTART = RestartRule.PART;
    public static final List<Part> PROPAGATORS = List.of(Inference.BOUNDS, Inference.OBJECTIVE, ReducedCostFixing.PART);

    public static final List<SolverSetting> CHOICES = List.of(RootCuts.PATIENCE, Frontier.PLUNGES, Tree.FIRST_CHILD);

    final Relaxation relaxation;
    final Supervisor supervisor;
    final SearchPlan plan;
    final Tally tally;
    final Inference inference;
    final Focus focus;
    final PrimalSearch heuristics;
    final Symmetry symmetry;
    final LazyCuts lazy;
    final boolean hasStartBasis;

    /** Of the first LP, which has no cuts. */
    Optional<Basis> firstBasis = Optional.empty();

    /** Whether the root has left its last heuristics to a colleague. */
    boolean searchIsLeft;

    /** Whether the branching rule has asked for a new tree, and not yet been answered. */
    boolean restartIsRequested;

    private final long startedAt;
    private final CliqueTable cliques;
    private Optional<Separation> separation = Optional.empty();
    private Optional<Tree> tree = Optional.empty();
    private Optional<SavedBasis> rootBasis = Optional.empty();
    private long treeStartedAt = Long.MAX_VALUE;

    public Worker(
            Relaxation relaxation,
            Presolved presolved,
            WarmStart warmStart,
            Supervisor supervisor,
            SearchPlan plan,
            Tally tally) {
        this.relaxation = relaxation;
        this.supervisor = supervisor;
        this.plan = plan;
        this.tally = tally;
        cliques = presolved.cliques();
        inference = new Inference(relaxation, presolved.implications(), warmStart.history(), plan.components(), tally);
        focus = new Focus(relaxation, inference, supervisor, plan, tally);
        heuristics = new PrimalSearch(relaxation, inference, focus, supervisor, plan, tally);
        symmetry = new Symmetry(
                relaxation.model(),
                relaxation.domain(),
                relaxation.clock(),
                plan.components(),
                presolved.unseen().isEmpty() ? warmStart.symmetries() : Optional.of(Generators.NONE));
        lazy = new LazyCuts(relaxation, supervisor, plan.components());
        WarmStartTransfer.load(warmStart, relaxation);
        hasStartBasis = warmStart.basis().isPresent();
        startedAt = relaxation.clock().now();
    }

    /** If that leaves the root ready, the tree starts. */
    public RootEnd solveRoot() {
        RootEnd end = new Root(this).solve();
        if (end == RootEnd.READY) {
            rootBasis = Optional.of(relaxation.point().basis());
            startTree();
        }
        return end;
    }

    /** A root whose LP is unbounded can have a tree too, if switches may bound it. */
    public void startTree() {
        focus.publishProblem();
        for (SearchListener listener : plan.listeners()) {
            listener.treeStarted(focus.problem());
        }
        treeStartedAt = relaxation.clock().now();
        tree = Optional.of(new Tree(this, true));
    }

    public Optional<Basis> firstBasis() {
        return firstBasis;
    }

    public BranchHistory history() {
        return inference.history;
    }

    /** Becomes ready for the nodes of another worker's tree, whose root LP this one must have. */
    void joinTree(Problem problem) {
        focus.show(problem);
        tree = Optional.of(new Tree(this, false));
    }

    /** Tells the listeners of the nodes that stay open. */
    public void leaveTree() {
        tree.orElseThrow().leave();
    }

    Optional<Tree> tree() {
        return tree;
    }

    Optional<SavedBasis> rootBasis() {
        return rootBasis;
    }

    /** The work of the root, or of as much as has been done of it. */
    long rootWork() {
        return Math.min(treeStartedAt, relaxation.clock().now()) - startedAt;
    }

    public TreeEnd advance() {
        return tree.orElseThrow().advance();
    }

    public NodeState state() {
        return focus;
    }

    public void branch(int variable) {
        tree.orElseThrow().branch(variable);
    }

    public void requestRestart() {
        restartIsRequested = true;
    }

    /** No solution that this worker has yet to find is better, without the offset. */
    public double lowestBound() {
        return relaxation.scale().roundUp(tree.isPresent() ? tree.get().lowestBound() : focus.node().bound);
    }

    public int openNodes() {
        return tree.isPresent() ? tree.get().openNodes() : 0;
    }

    public WarmStart warmStart() {
        boolean atRoot = rootBasis.isEmpty() && relaxation.point().count() > 0;
        return WarmStartTransfer.forRestart(
                relaxation,
                inference.history,
                atRoot ? Optional.of(relaxation.point().basis()) : rootBasis);
    }

    /** The node that stands for a whole search that needed none, with its bound as users see it. */
    public static Node closedRoot(double bound, NodeOutcome outcome) {
        TreeNode root = TreeNode.root(0);
        root.bound = bound;
        root.outcome = outcome;
        return root;
    }

    boolean hasSeparators() {
        return !plan.separators().isEmpty()
                || plan.components().isEnabled(ROOT_CUTS) && Separation.isAnyEnabled(plan.components());
    }

    Separation separation() {
        if (separation.isEmpty()) {
            separation = Optional.of(new Separation(relaxation, cliques, plan.components(), plan.ownRandom()));
        }
        return separation.get();
    }

    void announceRootLp() {
        focus.publishProblem();
        for (SearchListener listener : plan.listeners()) {
            listener.rootLpSolved(focus.problem(), supervisor.progress());
        }
    }

    int fixedIntegers() {
        int fixed = 0;
        for (int j : relaxation.integers()) {
            fixed += relaxation.domain().globalLower(j) == relaxation.domain().globalUpper(j) ? 1 : 0;
        }
        return fixed;
    }

    /** The domain must be at the root. */
    boolean prepareRestart(boolean evenIfNoSmaller) {
        symmetry.shareGlobalBounds();
        return inference.commit() && supervisor.mayRestart() && supervisor.prepareRestart(evenIfNoSmaller);
    }
}
