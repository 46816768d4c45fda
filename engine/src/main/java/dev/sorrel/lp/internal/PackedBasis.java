package dev.sorrel.lp.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import java.util.Arrays;

/** Changing statuses in the form of {@link Basis#toLongArray}, so that bases are copied and compared word by word. */
public final class PackedBasis {
    /** The low bit of each status. */
    public static final long LOW_BITS = 0x5555_5555_5555_5555L;

    private static final BasisStatus[] STATUSES = BasisStatus.values();

    /** Variables first, then rows. Unused places hold {@link BasisStatus#LOWER}, which is zero. */
    public final long[] words;

    public PackedBasis(int capacity) {
        words = new long[wordsFor(capacity)];
    }

    /** The first statuses of a basis, followed by basic ones up to a size. */
    public PackedBasis(Basis source, int kept, int size) {
        words = Arrays.copyOf(source.toLongArray(), wordsFor(size));
        for (int k = kept; k < 32 * words.length; k++) {
            set(k, k < size ? BasisStatus.BASIC : BasisStatus.LOWER);
        }
    }

    public static int wordsFor(int statuses) {
        return (statuses + 31) / 32;
    }

    public void set(int k, BasisStatus status) {
        words[k >> 5] = words[k >> 5] & ~(3L << 2 * k) | (long) status.ordinal() << 2 * k;
    }

    public static BasisStatus status(long[] words, int k) {
        return STATUSES[(int) (words[k >> 5] >>> 2 * k) & 3];
    }

    /** The low bits of a word's basic statuses. */
    public static long basicBits(long word) {
        return word & ~(word >>> 1) & LOW_BITS;
    }

    /** Lists the basic places in ascending order, and returns their number. */
    public int listBasic(int[] list) {
        int count = 0;
        for (int w = 0; w < words.length; w++) {
            for (long bits = basicBits(words[w]); bits != 0; bits &= bits - 1) {
                list[count++] = w << 5 | Long.numberOfTrailingZeros(bits) >> 1;
            }
        }
        return count;
    }

    public Basis toBasis(int variableCount) {
        return Basis.valueOf(variableCount, words);
    }
}
