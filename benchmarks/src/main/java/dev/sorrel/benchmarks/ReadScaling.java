package dev.sorrel.benchmarks;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Shows that reading takes time and memory in proportion to the file. The arguments are the numbers of nonzeros to try;
 * the default is 1 and 10 million.
 *
 * <p>Peak heap adds up the peaks of the heap's pools, garbage included, so it is an upper bound on what reading needs.
 * A small young generation ({@code -XX:+UseSerialGC -Xmn32m}) keeps it close.
 */
public final class ReadScaling {
    private static final int ROW_LENGTH = 20;
    private static final int COLUMN_LENGTH = 10;
    private static final int WARM_UP_NONZEROS = 200_000;
    private static final List<String> FORMATS = List.of("mps", "lp");

    private ReadScaling() {}

    /** Prints a line for each size and format. */
    public static void main(String[] args) throws IOException {
        if (!Arrays.stream(args).allMatch(size -> size.matches("[1-9]\\d{2,8}"))) {
            System.err.println("usage: ReadScaling [NONZEROS...], each from 100 to 999999999");
            System.exit(2);
        }
        int[] sizes = args.length == 0
                ? new int[] {1_000_000, 10_000_000}
                : Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
        for (String format : FORMATS) {
            measure(format, WARM_UP_NONZEROS);
        }
        System.out.println("format   nonzeros  file MB  seconds  ns/nonzero  peak heap MB");
        for (String format : FORMATS) {
            for (int nonzeros : sizes) {
                System.out.println(measure(format, nonzeros));
            }
        }
    }

    private static String measure(String format, int nonzeros) throws IOException {
        Path file = Files.createTempFile("sorrel-read-scaling", "." + format);
        try {
            ModelFiles.write(randomModel(nonzeros), file);
            List<MemoryPoolMXBean> heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .toList();
            System.gc();
            heap.forEach(MemoryPoolMXBean::resetPeakUsage);
            long start = System.nanoTime();
            int read = ModelFiles.read(file).rows().nonzeroCount();
            double nanos = System.nanoTime() - start;
            long peak = heap.stream()
                    .mapToLong(pool -> pool.getPeakUsage().getUsed())
                    .sum();
            return String.format(
                    Locale.ROOT,
                    "%-6s %10d %8.1f %8.2f %11.0f %13.0f",
                    format,
                    read,
                    Files.size(file) / 1e6,
                    nanos / 1e9,
                    nanos / read,
                    peak / 1e6);
        } finally {
            Files.delete(file);
        }
    }

    /** Each row takes one variable from each of equal blocks, so no term repeats. */
    static Model randomModel(int nonzeros) {
        SplittableRandom random = new SplittableRandom(nonzeros);
        ModelBuilder builder = Model.builder();
        int block = Math.max(1, nonzeros / COLUMN_LENGTH / ROW_LENGTH);
        for (int j = 0; j < block * ROW_LENGTH; j++) {
            builder.addVariable(null, 0, random.nextInt(1, 10), random.nextInt(1, 100), j < block);
        }
        for (int i = 0; i < nonzeros / ROW_LENGTH; i++) {
            builder.addRow(null, random.nextInt(1, 50), Double.POSITIVE_INFINITY);
            for (int k = 0; k < ROW_LENGTH; k++) {
                builder.addTerm(i, k * block + random.nextInt(block), random.nextInt(1, 10_000) / 100.0);
            }
        }
        return builder.build();
    }
}
