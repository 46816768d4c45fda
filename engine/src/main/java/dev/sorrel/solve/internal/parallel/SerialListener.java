package dev.sorrel.solve.internal.parallel;

import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.function.Consumer;

/** Passes the events of all workers to the user's listeners, one at a time, as the events of one solve. */
final class SerialListener implements SearchListener {
    private final List<SearchListener> listeners;
    private final Object lock;
    private final LatestProgress latest = new LatestProgress();
    private double published = Double.POSITIVE_INFINITY;

    SerialListener(List<SearchListener> listeners, Object lock) {
        this.listeners = List.copyOf(listeners);
        this.lock = lock;
    }

    private void announce(Consumer<SearchListener> event) {
        synchronized (lock) {
            listeners.forEach(event);
        }
    }

    @Override
    public void started(Model model) {
        latest.sign = model.sense().sign();
        announce(listener -> listener.started(model));
    }

    @Override
    public void presolved(Problem problem) {
        announce(listener -> listener.presolved(problem));
    }

    @Override
    public void rootLpSolved(Problem problem, SearchProgress progress) {
        announce(listener -> listener.rootLpSolved(problem, latest.with(progress)));
    }

    @Override
    public void treeStarted(Problem problem) {
        announce(listener -> listener.treeStarted(problem));
    }

    @Override
    public void nodeSolved(NodeState state) {
        announce(listener -> listener.nodeSolved(state));
    }

    @Override
    public void branching(NodeState state, int variable) {
        announce(listener -> listener.branching(state, variable));
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        announce(listener -> listener.nodeClosed(node, latest.with(progress)));
    }

    @Override
    public void nodeLeftOpen(Node node) {
        announce(listener -> listener.nodeLeftOpen(node));
    }

    /** A worker may not know yet that another has done better. */
    @Override
    public void solutionFound(String source, SearchProgress progress) {
        synchronized (lock) {
            if (latest.sign * progress.primalBound() < latest.primal) {
                latest.primal = latest.sign * progress.primalBound();
                announce(listener -> listener.solutionFound(source, latest.with(progress)));
            }
        }
    }

    @Override
    public void incumbentChanged(double[] values, SearchProgress progress) {
        synchronized (lock) {
            double objective = latest.sign * progress.primalBound();
            if (objective <= latest.primal && objective < published) {
                published = objective;
                announce(listener -> listener.incumbentChanged(values.clone(), latest.with(progress)));
            }
        }
    }

    @Override
    public void message(String text) {
        announce(listener -> listener.message(text));
    }

    /** The figures of the worker that reports, but never behind those that another has shown. Bounds are minimised. */
    private static final class LatestProgress implements SearchProgress {
        private SearchProgress source;
        private double sign;
        private double primal = Double.POSITIVE_INFINITY;
        private double dual = Double.NEGATIVE_INFINITY;
        private long nodes;
        private long iterations;
        private long nodeIterations;
        private long probeIterations;

        SearchProgress with(SearchProgress progress) {
            source = progress;
            return this;
        }

        @Override
        public double seconds() {
            return source.seconds();
        }

        @Override
        public long nodes() {
            nodes = Math.max(nodes, source.nodes());
            return nodes;
        }

        @Override
        public long work() {
            return source.work();
        }

        @Override
        public long openNodes() {
            return source.openNodes();
        }

        @Override
        public long lpIterations() {
            iterations = Math.max(iterations, source.lpIterations());
            return iterations;
        }

        @Override
        public long nodeLpIterations() {
            nodeIterations = Math.max(nodeIterations, source.nodeLpIterations());
            return nodeIterations;
        }

        @Override
        public long probeLpIterations() {
            probeIterations = Math.max(probeIterations, source.probeLpIterations());
            return probeIterations;
        }

        @Override
        public double primalBound() {
            return sign * primal;
        }

        @Override
        public double dualBound() {
            dual = Math.max(dual, sign * source.dualBound());
            return sign * Math.min(dual, primal);
        }
    }
}
