package dev.sorrel.solve.internal.parallel;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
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
    Settings oneAtATime(Settings settings, ParallelWorker worker) {
        Runnable awaitTurn = worker::awaitTurn;
        Settings own = settings.copy();
        own.listeners.clear();
        own.listeners.addAll(listeners);
        own.branching = settings.branching.isConcurrent() ? settings.branching : inTurn(settings.branching, awaitTurn);
        own.selector = settings.selector.isConcurrent() ? settings.selector : lockedSelector(settings.selector);
        return own;
    }

    private BranchingRule inTurn(BranchingRule rule, Runnable awaitTurn) {
        return new BranchingRule() {
            @Override
            public int select(NodeState state) {
                awaitTurn.run();
                synchronized (lock) {
                    return rule.select(state);
                }
            }

            @Override
            public BranchingRule forSearch(Problem problem) {
                awaitTurn.run();
                synchronized (lock) {
                    return inTurn(rule.forSearch(problem), awaitTurn);
                }
            }

            @Override
            public boolean wantsRestart() {
                synchronized (lock) {
                    return rule.wantsRestart();
                }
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
            public boolean plunges(Node next, double lowestBound, double cutoff) {
                synchronized (lock) {
                    return selector.plunges(next, lowestBound, cutoff);
                }
            }
        };
    }
}
