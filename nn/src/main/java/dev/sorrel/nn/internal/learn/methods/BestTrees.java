package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.learn.experience.Experience;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** For each trial, a size-limited priority queue of its smallest trees: the replay buffer of self-imitation. */
public final class BestTrees {
    private final int capacity;
    private final Map<Integer, List<Experience>> queues = new TreeMap<>();

    public BestTrees(int capacity) {
        this.capacity = capacity;
    }

    public boolean has(int trial) {
        return queues.containsKey(trial);
    }

    /** Of two equal trees the earlier stays. */
    public void offer(Experience tree) {
        List<Experience> queue = queues.computeIfAbsent(tree.trial, trial -> new ArrayList<>());
        queue.add(tree);
        queue.sort(Comparator.comparingDouble(entry -> entry.size));
        if (queue.size() > capacity) {
            queue.remove(capacity);
        }
    }

    public List<Experience> all() {
        return queues.values().stream().flatMap(List::stream).toList();
    }
}
