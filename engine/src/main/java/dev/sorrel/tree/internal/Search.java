package dev.sorrel.tree.internal;

import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.lp.Basis;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.symmetry.internal.Generators;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.branchandbound.Tree;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.nodes.TreeNode;
import dev.sorrel.tree.internal.propagators.Propagators;
import dev.sorrel.tree.internal.root.Root;
import dev.sorrel.tree.internal.root.RootEnd;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import dev.sorrel.tree.internal.techniques.LazyCuts;
import dev.sorrel.tree.internal.techniques.NodeTechniques;
import dev.sorrel.tree.internal.techniques.RestartPreparation;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Optional;

/** The search of one presolved problem, with one LP and one domain: first its root, then its tree. */
public final class Search {
    final FocusNode focus;
    final NodeTechniques techniques;
    final SearchEnvironment environment;

    private final Relaxation relaxation;
    private final Root root;
    private Optional<Tree> tree = Optional.empty();
    private Optional<SavedBasis> rootBasis = Optional.empty();
    private long workBeforeTree = Long.MAX_VALUE;

    public Search(Relaxation relaxation, Presolved presolved, WarmStart start, SearchEnvironment environment) {
        this.relaxation = relaxation;
        this.environment = environment;
        SearchPlan plan = environment.plan();
        TechniqueRegistry registry = plan.registry();
        Symmetry symmetry = new Symmetry(
                relaxation.model(),
                relaxation.domain(),
                relaxation.clock(),
                registry,
                presolved.externalLocks().isEmpty() ? start.symmetries() : Optional.of(Generators.NONE));
        Propagators propagators = new Propagators(relaxation, symmetry, presolved.implications(), plan.plugins());
        focus = new FocusNode(
                relaxation, new Inference(relaxation, propagators, start.history(), environment), environment);
        techniques = new NodeTechniques(
                new HeuristicScheduler(focus, environment),
                new Separation(relaxation, presolved.cliques(), focus, plan.plugins()),
                new LazyCuts(relaxation, environment.lazyRows(), registry),
                symmetry,
                new RestartPreparation(focus, symmetry, plan.mayRestart()));
        WarmStartTransfer.load(start, relaxation);
        root = new Root(focus, techniques, environment, start.basis().isPresent());
    }

    /** Takes the root's next step. If that leaves the root ready, the tree starts. */
    public RootEnd advanceRoot(boolean othersSearch) {
        RootEnd end = root.advance(othersSearch);
        if (end == RootEnd.READY) {
            rootBasis = Optional.of(relaxation.point().basis());
            startTree();
        }
        return end;
    }

    /** A root whose LP is unbounded can have a tree too, if switches may bound it. */
    public void startTree() {
        focus.publishProblem();
        for (SearchListener listener : environment.plan().listeners()) {
            listener.treeStarted(focus.problem());
        }
        workBeforeTree = root.work();
        tree = Optional.of(new Tree(focus, techniques, environment, true));
    }

    /** Becomes ready for the nodes of another worker's tree, whose root LP this one must have. */
    void joinTree(Problem problem) {
        focus.show(problem);
        tree = Optional.of(new Tree(focus, techniques, environment, false));
    }

    /** The tree, which must have started. */
    public Tree tree() {
        return tree.orElseThrow();
    }

    boolean hasTree() {
        return tree.isPresent();
    }

    public NodeState state() {
        return focus;
    }

    /** No solution that this search has yet to find is better, without the offset. */
    public double lowestBound() {
        return relaxation.scale().roundUp(tree.isPresent() ? tree.get().lowestBound() : focus.node().bound);
    }

    public int openNodes() {
        return tree.isPresent() ? tree.get().openNodes() : 0;
    }

    /** The optimal basis of the solve's first LP, if this search solved it. */
    public Optional<Basis> firstBasis() {
        return root.firstBasis();
    }

    public BranchHistory history() {
        return focus.inference().history;
    }

    /** An LP must have been solved, or the tree started. */
    RootLp rootLp() {
        Optional<SavedBasis> basis =
                hasTree() ? rootBasis : Optional.of(relaxation.point().basis());
        return new RootLp(
                hasTree() ? focus.publishedCuts() : basis.orElseThrow().cuts(),
                basis,
                environment.roots().firstLpWork(),
                Math.min(workBeforeTree, root.work()),
                environment.roots().cutsPay(),
                root.skippedLastHeuristics(),
                hasTree() ? Optional.of(focus.problem()) : Optional.empty());
    }

    /** Ends this search for a restart, and returns what the next one starts from. */
    public WarmStart leaveForRestart() {
        tree.ifPresent(Tree::noteRestart);
        boolean atRoot = rootBasis.isEmpty() && relaxation.point().count() > 0;
        return WarmStartTransfer.forRestart(
                relaxation, history(), atRoot ? Optional.of(relaxation.point().basis()) : rootBasis);
    }

    /** The node that stands for a whole search that needed none, with its bound as users see it. */
    public static Node closedRoot(double bound, NodeOutcome outcome) {
        TreeNode root = TreeNode.root(0);
        root.bound = bound;
        root.outcome = outcome;
        return root;
    }
}
