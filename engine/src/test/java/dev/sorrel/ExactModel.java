package dev.sorrel;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * A small integer model in decimal numbers of any size, with the answer by enumeration in exact arithmetic.
 *
 * @param rows each row's coefficients, then its lower and its upper side, of which a missing one is null
 */
record ExactModel(long[] lower, long[] upper, BigDecimal[] costs, BigDecimal offset, List<BigDecimal[]> rows) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Numbers from 1e-9 to 1e12. In a large row the terms nearly cancel, so its last digits decide. */
    static ExactModel generate(Random random) {
        int n = 2 + random.nextInt(4);
        long[] lower = new long[n];
        long[] upper = new long[n];
        long[] planted = new long[n];
        for (int j = 0; j < n; j++) {
            lower[j] = random.nextInt(4) == 0 ? -random.nextInt(3) : 0;
            upper[j] = lower[j] + 1 + random.nextInt(3);
            planted[j] = lower[j] + random.nextInt((int) (upper[j] - lower[j]) + 1);
        }
        List<BigDecimal[]> rows = new ArrayList<>();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            int exponent = random.nextInt(3) == 0 ? -random.nextInt(10) : 0;
            BigDecimal[] row = Arrays.copyOf(numbers(random, n, exponent), n + 2);
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(exponent);
            BigDecimal activity =
                    dot(row, planted).add(unit.multiply(BigDecimal.valueOf(random.nextInt(6) == 0 ? 1 : 0)));
            int kind = random.nextInt(7);
            row[n] = kind < 3
                    ? null
                    : activity.subtract(unit.multiply(BigDecimal.valueOf(kind == 6 ? 0 : random.nextInt(4))));
            row[n + 1] = kind == 3 || kind == 4
                    ? null
                    : activity.add(
                            unit.multiply(BigDecimal.valueOf(kind == 6 ? 0 : random.nextInt(4) - (kind < 3 ? 1 : 0))));
            rows.add(row);
        }
        return new ExactModel(lower, upper, numbers(random, n, -random.nextInt(10)), BigDecimal.ZERO, rows);
    }

    private static BigDecimal[] numbers(Random random, int count, int exponent) {
        BigDecimal large = BigDecimal.TEN.pow(random.nextInt(3) == 0 ? 0 : random.nextInt(12));
        double largeShare = random.nextBoolean() ? 0.3 : 0.9;
        BigDecimal[] numbers = new BigDecimal[count];
        for (int j = 0; j < count; j++) {
            long multiple = random.nextDouble() < largeShare ? random.nextInt(9) - 3 : 0;
            numbers[j] = large.multiply(BigDecimal.valueOf(multiple))
                    .add(BigDecimal.valueOf(random.nextInt(11) - 5))
                    .scaleByPowerOfTen(exponent);
        }
        return numbers;
    }

    private static BigDecimal dot(BigDecimal[] numbers, long[] point) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int j = 0; j < point.length; j++) {
            sum = sum.add(numbers[j].multiply(BigDecimal.valueOf(point[j])));
        }
        return sum;
    }

    private static BigDecimal[] scaled(BigDecimal[] numbers, int exponent) {
        return Arrays.stream(numbers)
                .map(x -> x == null ? null : x.scaleByPowerOfTen(exponent))
                .toArray(BigDecimal[]::new);
    }

    /** By a power of ten that keeps the row's numbers between 1e-9 and 1e12. */
    ExactModel withRowScaled(Random random) {
        List<BigDecimal[]> changed = new ArrayList<>(rows);
        int i = random.nextInt(rows.size());
        changed.set(i, scaled(rows.get(i), exponentFor(rows.get(i), random)));
        return new ExactModel(lower, upper, costs, offset, changed);
    }

    ExactModel withObjectiveScaled(Random random) {
        return new ExactModel(lower, upper, scaled(costs, exponentFor(costs, random)), offset, rows);
    }

    private static int exponentFor(BigDecimal[] numbers, Random random) {
        int least = -9;
        int most = 12;
        for (BigDecimal number : numbers) {
            if (number != null && number.signum() != 0) {
                least = Math.max(least, number.scale() - 9);
                most = Math.min(most, 12 - number.precision() + number.scale());
            }
        }
        return most < least ? 0 : least + random.nextInt(most - least + 1);
    }

    ExactModel withConstant(Random random) {
        return new ExactModel(
                lower, upper, costs, BigDecimal.valueOf(random.nextInt(19) - 9, -random.nextInt(13)), rows);
    }

    /** By up to 1e9, but no further than keeps the sides within twelve digits. */
    ExactModel withVariableShifted(Random random) {
        int j = random.nextInt(lower.length);
        int digits = rows.stream().mapToInt(row -> row[j].precision()).max().orElseThrow();
        long shift = (long) Math.pow(10, random.nextInt(Math.max(1, Math.min(10, 13 - digits))));
        long[] newLower = lower.clone();
        long[] newUpper = upper.clone();
        newLower[j] += shift;
        newUpper[j] += shift;
        List<BigDecimal[]> changed = new ArrayList<>();
        for (BigDecimal[] row : rows) {
            BigDecimal[] copy = row.clone();
            for (int side = lower.length; side < row.length; side++) {
                copy[side] = row[side] == null ? null : row[side].add(row[j].multiply(BigDecimal.valueOf(shift)));
            }
            changed.add(copy);
        }
        return new ExactModel(newLower, newUpper, costs, offset, changed);
    }

    Model toModel() {
        int n = lower.length;
        ModelBuilder builder = Model.builder().offset(offset.doubleValue());
        for (int j = 0; j < n; j++) {
            builder.addVariable(null, lower[j], upper[j], costs[j].doubleValue(), true);
        }
        for (BigDecimal[] row : rows) {
            int i = builder.addRow(
                    null,
                    row[n] == null ? -INFINITY : row[n].doubleValue(),
                    row[n + 1] == null ? INFINITY : row[n + 1].doubleValue());
            for (int j = 0; j < n; j++) {
                builder.addTerm(i, j, row[j].doubleValue());
            }
        }
        return builder.build();
    }

    BigDecimal cost(long[] point) {
        return dot(costs, point);
    }

    /** Whether the point meets every row exactly, or if {@code tolerant}, as the manual's rule asks. */
    boolean admits(long[] point, boolean tolerant) {
        int n = point.length;
        for (BigDecimal[] row : rows) {
            BigDecimal activity = dot(row, point);
            double excess = Math.max(
                    row[n] == null ? 0 : row[n].subtract(activity).doubleValue(),
                    row[n + 1] == null ? 0 : activity.subtract(row[n + 1]).doubleValue());
            if (excess > (tolerant ? allowance(row, point) : 0)) {
                return false;
            }
        }
        return true;
    }

    private static double allowance(BigDecimal[] row, long[] point) {
        double largest = 0;
        double magnitude = 0;
        for (int j = 0; j < point.length; j++) {
            largest = Math.max(largest, Math.abs(row[j].doubleValue()));
            magnitude += Math.abs(row[j].doubleValue() * point[j]);
        }
        return 1.001e-6 * (largest == 0 ? 1 : Math.min(1, 1e3 * largest)) + 1e-15 * magnitude;
    }

    /** The least cost of a point that meets every row exactly. */
    Optional<BigDecimal> optimum() {
        Optional<BigDecimal> best = Optional.empty();
        long[] point = lower.clone();
        for (int j = 0; j < point.length; ) {
            if (admits(point, false) && (best.isEmpty() || cost(point).compareTo(best.get()) < 0)) {
                best = Optional.of(cost(point));
            }
            for (j = 0; j < point.length && ++point[j] > upper[j]; j++) {
                point[j] = lower[j];
            }
        }
        return best;
    }
}
