package dev.sorrel.tree.internal.nodes;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A node, kept small because a search may hold millions. */
public final class TreeNode implements Node {
    /** This object with its slots in the queues, on a JVM with compressed pointers. */
    static final int BYTES = 112;

    public final TreeNode parent;
    /** The variable branched on to make this node; -1 at the root. */
    public final int variable;
    /** That variable's LP value in the parent. */
    public final double value;

    /** Like the two numbers after it, without the offset. */
    public double bound;

    public double estimate;
    /** The node's own LP optimum, from which its children's gains are measured. */
    public double lpObjective = Double.NEGATIVE_INFINITY;
    /** The parent's optimal basis, held only while the node waits. */
    public SavedBasis basis;

    public Fixings fixings = Fixings.NONE;

    public NodeOutcome outcome = NodeOutcome.OPEN;
    boolean waiting;
    int orderSlot;
    int boundSlot;
    /** Whether it came from another worker, whose books hold its parent. */
    boolean adopted;

    boolean childTaken;
    byte liveChildren;
    private final long id;
    private final int depth;

    private final double offset;

    public TreeNode(long id, TreeNode parent, int variable, double value) {
        this(id, parent, variable, value, parent.offset);
    }

    private TreeNode(long id, TreeNode parent, int variable, double value, double offset) {
        this.id = id;
        this.parent = parent;
        this.variable = variable;
        this.value = value;
        this.offset = offset;
        depth = parent == null ? 0 : parent.depth + 1;
        bound = parent == null ? Double.NEGATIVE_INFINITY : parent.bound;
        estimate = bound;
    }

    public static TreeNode root(double offset) {
        return new TreeNode(0, null, -1, 0, offset);
    }

    public void raiseBound(double value) {
        bound = Math.max(bound, value);
    }

    public boolean isUp() {
        return id % 2 == 0;
    }

    double branchingBound() {
        return isUp() ? Math.floor(value) + 1 : Math.floor(value);
    }

    public void applyTo(Domain domain) {
        if (parent != null) {
            domain.tighten(variable, !isUp(), branchingBound(), Reason.DECISION);
        }
        fixings.applyTo(domain);
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Optional<Node> parent() {
        return Optional.ofNullable(parent);
    }

    @Override
    public int depth() {
        return depth;
    }

    @Override
    public Optional<BoundChange> branching() {
        return parent == null ? Optional.empty() : Optional.of(new BoundChange(variable, !isUp(), branchingBound()));
    }

    @Override
    public List<BoundChange> boundChanges() {
        return Stream.concat(branching().stream(), fixings.stream()).toList();
    }

    @Override
    public double dualBound() {
        return bound + offset;
    }

    @Override
    public double estimate() {
        return estimate + offset;
    }

    @Override
    public NodeOutcome outcome() {
        return outcome;
    }
}
