package dev.sorrel.internal;

/** One sort for the whole search. With a comparator for each use, the JIT would compile a sort for each. */
public final class Sorting {
    private static final int INSERTION_BELOW = 24;

    private Sorting() {}

    /** Sorts the first items by ascending key, moving the keys along. Equal keys keep their order. */
    public static void byKey(int[] items, double[] keys, int count) {
        int sorted = 1;
        while (sorted < count && keys[sorted - 1] <= keys[sorted]) {
            sorted++;
        }
        if (sorted < count) {
            int spare = count < INSERTION_BELOW ? 0 : count / 2;
            sort(items, keys, 0, count, new int[spare], new double[spare]);
        }
    }

    /** The positions of the first keys, in ascending order of key. The keys are sorted too. */
    public static int[] order(double[] keys, int count) {
        int[] order = identity(count);
        byKey(order, keys, count);
        return order;
    }

    public static int[] identity(int count) {
        int[] numbers = new int[count];
        for (int k = 0; k < count; k++) {
            numbers[k] = k;
        }
        return numbers;
    }

    private static void sort(int[] items, double[] keys, int from, int to, int[] spareItems, double[] spareKeys) {
        if (to - from < INSERTION_BELOW) {
            insert(items, keys, from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(items, keys, from, middle, spareItems, spareKeys);
        sort(items, keys, middle, to, spareItems, spareKeys);
        int length = middle - from;
        System.arraycopy(items, from, spareItems, 0, length);
        System.arraycopy(keys, from, spareKeys, 0, length);
        int right = middle;
        for (int left = 0, next = from; left < length; next++) {
            if (right < to && keys[right] < spareKeys[left]) {
                items[next] = items[right];
                keys[next] = keys[right++];
            } else {
                items[next] = spareItems[left];
                keys[next] = spareKeys[left++];
            }
        }
    }

    private static void insert(int[] items, double[] keys, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            int item = items[k];
            double key = keys[k];
            int place = k;
            for (; place > from && keys[place - 1] > key; place--) {
                items[place] = items[place - 1];
                keys[place] = keys[place - 1];
            }
            items[place] = item;
            keys[place] = key;
        }
    }
}
