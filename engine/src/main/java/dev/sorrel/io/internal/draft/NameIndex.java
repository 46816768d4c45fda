package dev.sorrel.io.internal.draft;

/**
 * Numbers names in the order of their arrival. A large file asks for a name at every nonzero, and waiting for memory is
 * then most of the reading. So a short name is its own key, found in one access, and a longer one takes two.
 */
public final class NameIndex {
    private static final int SHORT_LENGTH = 9;
    private static final int LETTER_BITS = 7;
    private static final long MIXER = 0x9e3779b97f4a7c15L;
    /** No name holds this, since a name is part of a line. */
    private static final char END = '\n';

    /** Unknown to whoever wrote the file, so its names cannot be made to collide. No result depends on it. */
    private final long salt = System.nanoTime() * MIXER;

    private final StringBuilder longNames = new StringBuilder();
    /** Pairs: a key, which is never 0, and then the name's place in {@link #longNames} above its number. */
    private long[] slots = new long[64];

    private int size;

    /** The number of the name between these positions, or -1. */
    public int find(String text, int from, int to) {
        long key = key(text, from, to);
        for (int slot = home(key); slots[slot] != 0; slot = (slot + 2) & (slots.length - 1)) {
            if (slots[slot] == key && (key > 0 || isAt((int) (slots[slot + 1] >>> Integer.SIZE), text, from, to))) {
                return (int) slots[slot + 1];
            }
        }
        return -1;
    }

    public int find(String name) {
        return find(name, 0, name.length());
    }

    /** Gives the next number to a name that has none. */
    public void add(String name) {
        if (4L * size >= slots.length) {
            grow();
        }
        long key = key(name, 0, name.length());
        put(key, (long) longNames.length() << Integer.SIZE | size++);
        if (key < 0) {
            longNames.append(name).append(END);
        }
    }

    private void grow() {
        if (slots.length > Integer.MAX_VALUE / 2) {
            throw new OutOfMemoryError("too many names for one table");
        }
        long[] old = slots;
        slots = new long[2 * old.length];
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot] != 0) {
                put(old[slot], old[slot + 1]);
            }
        }
    }

    private void put(long key, long value) {
        int slot = home(key);
        while (slots[slot] != 0) {
            slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = key;
        slots[slot + 1] = value;
    }

    private int home(long key) {
        return (int) mix(mix(key ^ salt)) & (slots.length - 2);
    }

    /** The letters themselves, as a positive number, for a short ASCII name; otherwise a negative hash. */
    private long key(String text, int from, int to) {
        if (to > from && to - from <= SHORT_LENGTH) {
            long letters = 0;
            int outside = 0;
            for (int k = from; k < to; k++) {
                char c = text.charAt(k);
                letters = letters << LETTER_BITS | c;
                outside |= c | (c - 1);
            }
            if (outside >>> LETTER_BITS == 0) {
                return letters;
            }
        }
        long hash = salt;
        for (int k = from; k < to; k++) {
            hash = mix(hash ^ text.charAt(k));
        }
        return hash | Long.MIN_VALUE;
    }

    private static long mix(long value) {
        long product = value * MIXER;
        return product ^ product >>> Integer.SIZE;
    }

    private boolean isAt(int place, String text, int from, int to) {
        for (int k = from; k < to; k++) {
            if (longNames.charAt(place + k - from) != text.charAt(k)) {
                return false;
            }
        }
        return longNames.charAt(place + to - from) == END;
    }
}
