package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;
import java.util.BitSet;

/** Set covering after Balas and Ho: every column has two entries or more, every row one or more. */
record SetCover(int rows, int columns) implements Generator {
    private static final double DENSITY = 0.05;
    private static final int MAX_COST = 100;

    @Override
    public void generate(ModelBuilder builder, RandomSource random) {
        for (int row = 0; row < rows; row++) {
            builder.addRow("cover_" + row, 1, Double.POSITIVE_INFINITY);
        }
        int[] lengths = columnLengths(random);
        // The first entries deal out every row once, so that none stays empty.
        int[] deck = random.permutation(rows);
        int dealt = 0;
        for (int column = 0; column < columns; column++) {
            builder.addVariable("x_" + column, 0, 1, random.between(1, MAX_COST), true);
            BitSet covered = new BitSet(rows);
            while (covered.cardinality() < lengths[column]) {
                covered.set(dealt < rows ? deck[dealt++] : random.below(rows));
            }
            for (int row = covered.nextSetBit(0); row >= 0; row = covered.nextSetBit(row + 1)) {
                builder.addTerm(row, column, 1);
            }
        }
    }

    private int[] columnLengths(RandomSource random) {
        int[] lengths = new int[columns];
        Arrays.fill(lengths, 2);
        long remaining = Math.round(DENSITY * rows * columns) - 2L * columns;
        while (remaining > 0) {
            int column = random.below(columns);
            if (lengths[column] < rows) {
                lengths[column]++;
                remaining--;
            }
        }
        return lengths;
    }
}
