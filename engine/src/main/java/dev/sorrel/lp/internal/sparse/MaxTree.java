package dev.sorrel.lp.internal.sparse;

/**
 * Finds the greatest of many changing keys in logarithmic time. Each node holds an upper bound on its sixteen children.
 * A key that rises lifts the bounds above it; one that falls leaves them, until a search finds them too high.
 */
public final class MaxTree {
    private static final int SHIFT = 4;
    private static final int WIDTH = 1 << SHIFT;

    /** After writing here directly, call {@link #rebuild}. */
    public final double[] keys;

    private final double[][] levels;
    private long work;

    public MaxTree(int size) {
        int height = 2;
        for (long reach = WIDTH; reach < size; reach *= WIDTH) {
            height++;
        }
        levels = new double[height][];
        for (int level = 0, nodes = Math.max(1, size); level < height; level++) {
            nodes = (nodes + WIDTH - 1) >> SHIFT;
            levels[level] = new double[nodes << SHIFT];
        }
        keys = levels[0];
    }

    public void rebuild() {
        for (int level = 1; level < levels.length; level++) {
            double[] children = levels[level - 1];
            for (int node = 0; node < children.length >> SHIFT; node++) {
                levels[level][node] = children[greatestChild(children, node)];
            }
        }
    }

    public void set(int index, double key) {
        keys[index] = key;
        for (int level = 1, node = index >> SHIFT; level < levels.length && levels[level][node] < key; level++) {
            levels[level][node] = key;
            node >>= SHIFT;
        }
    }

    /** The first index with the greatest key, or -1 if no key is positive. */
    public int greatest() {
        int top = levels.length - 1;
        int level = top;
        int node = 0;
        while (level > 0 && levels[top][0] > 0) {
            int child = greatestChild(levels[level - 1], node);
            if (levels[level - 1][child] < levels[level][node]) {
                levels[level][node] = levels[level - 1][child];
                node >>= SHIFT;
                level = Math.min(top, level + 1);
            } else {
                node = child;
                level--;
            }
        }
        return level == 0 ? node : -1;
    }

    private int greatestChild(double[] children, int node) {
        int best = node << SHIFT;
        double greatest = children[best];
        for (int child = best + 1, end = best + WIDTH; child < end; child++) {
            if (children[child] > greatest) {
                greatest = children[child];
                best = child;
            }
        }
        work += 2 * WIDTH;
        return best;
    }

    /** The work since this was last asked. */
    public long takeWork() {
        long done = work;
        work = 0;
        return done;
    }
}
