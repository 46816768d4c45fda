package dev.sorrel.solve.internal.parallel;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.plugin.internal.UserTurns;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.solve.internal.settings.Settings;
import java.util.List;
import java.util.function.Supplier;

/**
 * Keeps the user's code to one thread at a time, unless it has opted out. What can steer the search also waits for its
 * turn in counted work, so that even a rule with state gives the same tree each time.
 */
final class UserCalls {
    private final Object lock = new Object();
    private final List<SearchListener> listeners;

    UserCalls(Settings settings) {
        listeners = settings.listeners.isEmpty() ? List.of() : List.of(new SerialListener(settings.listeners, lock));
    }

    /** Whether this thread is in a call of the user's code. */
    boolean isInside() {
        return Thread.holdsLock(lock);
    }

    <T> T locked(Supplier<T> call) {
        synchronized (lock) {
            return call.get();
        }
    }

    /** These settings for one worker, which waits for its turns. */
    Settings oneAtATime(Settings settings, UserTurns worker) {
        Settings own = settings.copy();
        own.listeners.clear();
        own.listeners.addAll(listeners);
        own.branching = settings.branching.isConcurrent() ? settings.branching : inTurn(settings.branching, worker);
        own.selector = settings.selector.isConcurrent() ? settings.selector : lockedSelector(settings.selector);
        return own;
    }

    private BranchingRule inTurn(BranchingRule rule, UserTurns worker) {
        return new BranchingRule() {
            @Override
            public int select(NodeState state) {
                return worker.inTurn(() -> rule.select(state));
            }

            @Override
            public double splitValue(NodeState state, int variable) {
                return worker.inTurn(() -> rule.splitValue(state, variable));
            }

            @Override
            public FirstChild firstChild(NodeState state, int variable) {
                return worker.inTurn(() -> rule.firstChild(state, variable));
            }

            @Override
            public BranchingRule forSearch(Problem problem) {
                return inTurn(worker.inTurn(() -> rule.forSearch(problem)), worker);
            }

            @Override
            public boolean wantsRestart() {
                return locked(rule::wantsRestart);
            }
        };
    }

    private NodeSelector lockedSelector(NodeSelector selector) {
        return new NodeSelector() {
            @Override
            public int compare(Node a, Node b) {
                synchronized (lock) {
                    return selector.compare(a, b);
                }
            }

            @Override
            public boolean reranks(List<? extends Node> open, SearchProgress progress) {
                return locked(() -> selector.reranks(open, progress));
            }

            @Override
            public NodeSelector forSearch(Problem problem) {
                return lockedSelector(locked(() -> selector.forSearch(problem)));
            }

            @Override
            public boolean plunges(Node next, double lowestBound, double cutoff) {
                synchronized (lock) {
                    return selector.plunges(next, lowestBound, cutoff);
                }
            }
        };
    }
}
