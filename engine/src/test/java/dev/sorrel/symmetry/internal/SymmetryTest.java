package dev.sorrel.symmetry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Symmetry detection against known groups and against all permutations, and its uses against all solutions. */
class SymmetryTest {
    private static final int BINARIES = 6;

    private static Domain domainOf(Model model) {
        double[] upper = new double[model.variableCount()];
        boolean[] integer = new boolean[upper.length];
        Arrays.fill(upper, 1);
        Arrays.fill(integer, true);
        return new Domain(new double[upper.length], upper, integer, WorkClock.unlimited());
    }

    private static List<Permutation> detect(Model model) {
        return new SymmetryFinder(new ModelGraph(model, domainOf(model)), WorkClock.unlimited()).find(10_000_000);
    }

    /** All products of the generators, each as the list of the variables' images. */
    private static Set<List<Integer>> group(Model model) {
        List<Permutation> generators = detect(model);
        List<List<Integer>> found = new ArrayList<>(List.of(identity(model.variableCount())));
        Set<List<Integer>> seen = new HashSet<>(found);
        for (int next = 0; next < found.size(); next++) {
            for (Permutation generator : generators) {
                List<Integer> product = new ArrayList<>(found.get(next));
                for (int k = 0; k < generator.points().length; k++) {
                    product.set(
                            generator.points()[k], found.get(next).get(generator.images()[k]));
                }
                if (seen.add(product)) {
                    found.add(product);
                }
            }
        }
        return seen;
    }

    private static List<Integer> identity(int size) {
        return IntStream.range(0, size).boxed().toList();
    }

    private static ModelBuilder independentSet(int nodes, BiPredicate<Integer, Integer> adjacent) {
        ModelBuilder builder = Model.builder();
        for (int a = 0; a < nodes; a++) {
            builder.addVariable(null, 0, 1, -1, true);
            for (int b = 0; b < a; b++) {
                if (adjacent.test(a, b)) {
                    int row = builder.addRow(null, Double.NEGATIVE_INFINITY, 1);
                    builder.addTerm(row, a, 1).addTerm(row, b, 1);
                }
            }
        }
        return builder;
    }

    private static ModelBuilder cycle() {
        return independentSet(9, (a, b) -> a - b == 1 || a - b == 8);
    }

    @Test
    void wellKnownGraphsHaveGroupsOfTheirKnownOrders() {
        int[] pairs =
                IntStream.range(0, 32).filter(set -> Integer.bitCount(set) == 2).toArray();
        assertEquals(18, group(cycle().build()).size());
        assertEquals(
                120,
                group(independentSet(10, (a, b) -> (pairs[a] & pairs[b]) == 0).build())
                        .size(),
                "Petersen");
        assertEquals(
                384,
                group(independentSet(16, (a, b) -> Integer.bitCount(a ^ b) == 1).build())
                        .size(),
                "4-cube");
    }

    /** Of the cycle's symmetries, one reflection keeps a given node or edge in place. */
    @Test
    void aCostASideOrACoefficientBreaksSymmetry() {
        assertEquals(2, group(cycle().setCost(0, Math.nextUp(-1.0)).build()).size());
        assertEquals(2, group(cycle().setRowUpper(0, 1.5).build()).size());
        assertEquals(1, group(cycle().setTerm(0, 0, Math.nextUp(1.0)).build()).size());
    }

    /** Rows are closed under a random permutation, so that most models have some symmetry. */
    private static Model randomModel(int seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        List<Integer> image = new ArrayList<>(identity(BINARIES));
        Collections.shuffle(image, random);
        ModelBuilder builder = Model.builder();
        IntStream.range(0, BINARIES)
                .forEach(j -> builder.addVariable(null, 0, 1, random.nextInt(15) == 0 ? 2 : 1, true));
        Set<List<Object>> written = new HashSet<>();
        for (int pattern = 1 + random.nextInt(3); pattern > 0; pattern--) {
            Map<Integer, Double> terms = new TreeMap<>();
            random.ints(3, 0, BINARIES).forEach(j -> terms.put(j, random.nextInt(5) == 0 ? 2.0 : 1.0));
            double lower = random.nextInt(3) == 0 ? 0 : 1;
            double upper = 1 + random.nextInt(3);
            for (Map<Integer, Double> row = terms; written.add(List.of(lower, upper, row)); row = moved(row, image)) {
                int i = builder.addRow(null, lower, upper);
                row.forEach((j, coefficient) -> builder.addTerm(i, j, coefficient));
            }
        }
        return builder.build();
    }

    private static Map<Integer, Double> moved(Map<Integer, Double> terms, List<Integer> image) {
        Map<Integer, Double> result = new TreeMap<>();
        terms.forEach((j, coefficient) -> result.put(image.get(j), coefficient));
        return result;
    }

    /** The objective and the rows, with the variables renamed. */
    private static Set<List<Object>> renamed(Model model, List<Integer> image) {
        Set<List<Object>> all = new HashSet<>();
        IntStream.range(0, BINARIES).forEach(j -> all.add(List.of(image.get(j), model.cost(j))));
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            Map<Integer, Double> terms = new TreeMap<>();
            IntStream.range(rows.start(i), rows.end(i))
                    .forEach(k -> terms.put(image.get(rows.index(k)), rows.value(k)));
            all.add(List.of(model.rowLower(i), model.rowUpper(i), terms));
        }
        return all;
    }

    private static List<List<Integer>> permutations(int size) {
        List<List<Integer>> all = new ArrayList<>();
        for (List<Integer> shorter : size > 1 ? permutations(size - 1) : List.of(List.<Integer>of())) {
            for (int place = 0; place < size; place++) {
                all.add(new ArrayList<>(shorter));
                all.get(all.size() - 1).add(place, size - 1);
            }
        }
        return all;
    }

    @Test
    void theGeneratorsGiveExactlyTheSymmetriesOfSmallModels() {
        List<List<Integer>> permutations = permutations(BINARIES);
        int symmetric = 0;
        for (int seed = 0; seed < 40; seed++) {
            Model model = randomModel(seed);
            Set<List<Object>> same = renamed(model, identity(BINARIES));
            Set<List<Integer>> expected = new HashSet<>(permutations);
            expected.removeIf(image -> !renamed(model, image).equals(same));
            assertEquals(expected, group(model), "seed " + seed);
            symmetric += expected.size() > 1 ? 1 : 0;
        }
        assertTrue(symmetric > 20, symmetric + " models had symmetry");
    }

    /** Points are sets of the variables at 1. */
    private static double[] point(int ones) {
        return IntStream.range(0, BINARIES).mapToDouble(j -> ones >> j & 1).toArray();
    }

    private static boolean hasImageAmong(int ones, Set<List<Integer>> group, Set<Integer> points) {
        return group.stream()
                .anyMatch(image -> points.contains(IntStream.range(0, BINARIES)
                        .map(j -> (ones >> j & 1) << image.get(j))
                        .sum()));
    }

    @Test
    void orbitalFixingLeavesAnImageOfEveryPoint() {
        int removed = 0;
        for (int seed = 0; seed < 100; seed++) {
            Model model = randomModel(seed);
            if (detect(model).isEmpty()) {
                continue;
            }
            Set<Integer> leaves = new HashSet<>();
            branch(new OrbitalFixing(model, detect(model), WorkClock.unlimited()), 0, 0, new Random(seed), leaves);
            Set<List<Integer>> group = group(model);
            for (int ones = 0; ones < 1 << BINARIES; ones++) {
                assertTrue(hasImageAmong(ones, group, leaves), "seed " + seed);
            }
            removed += (1 << BINARIES) - leaves.size();
        }
        assertTrue(removed > 1000, removed + " points were removed");
    }

    private static void branch(OrbitalFixing fixing, int branched, int ones, Random random, Set<Integer> leaves) {
        fixing.beginNode();
        IntStream.range(0, BINARIES)
                .filter(j -> (branched >> j & 1) == 1)
                .forEach(j -> fixing.branched(j, (ones >> j & 1) == 1));
        Set<Integer> zeros = new HashSet<>(fixing.zeros());
        int[] free = IntStream.range(0, BINARIES)
                .filter(j -> (ones >> j & 1) == 0 && !zeros.contains(j))
                .toArray();
        if (free.length == 0) {
            leaves.add(ones);
            return;
        }
        int bit = 1 << free[random.nextInt(free.length)];
        branch(fixing, branched | bit, ones | bit, random, leaves);
        branch(fixing, branched | bit, ones, random, leaves);
    }

    @Test
    void fixingRepresentativesLeavesAnImageOfEverySolution() {
        int fixed = 0;
        for (int seed = 0; seed < 300; seed++) {
            Model model = randomModel(seed);
            Domain domain = domainOf(model);
            RowLoader.load(domain, model);
            domain.commit();
            fixed += new RepresentativeFixing(detect(model), domain, WorkClock.unlimited()).run(1_000_000);
            Set<Integer> left = new HashSet<>(identity(domain.isEmpty() ? 0 : 1 << BINARIES));
            left.removeIf(ones ->
                    IntStream.range(0, BINARIES).anyMatch(j -> domain.clamp(j, ones >> j & 1) != (ones >> j & 1)));
            Set<List<Integer>> group = group(model);
            for (int ones = 0; ones < 1 << BINARIES; ones++) {
                assertTrue(model.check(point(ones)).isPresent() || hasImageAmong(ones, group, left), "seed " + seed);
            }
        }
        assertTrue(fixed > 10, fixed + " representatives were fixed");
    }
}
