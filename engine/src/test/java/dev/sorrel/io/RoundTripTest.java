package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest extends FileFixture {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<String> AWKWARD_NAMES = List.of(
            "",
            " ",
            "a b",
            "a_b",
            "a_b_2",
            "x[1,2]",
            "x(1,2)",
            "a(",
            "b)",
            "(c",
            "1",
            "2e3",
            ".5",
            "e1",
            "end",
            "ST",
            "free",
            "inf",
            "nan",
            "obj",
            "RHS",
            "BND",
            "MARKER",
            "'MARKER'",
            "OBJSENSE",
            "$a",
            "*a",
            "a:b",
            "a\\b",
            "a\nEnd",
            "-",
            "<=",
            "r_lhs",
            "r_rhs",
            "r",
            "subject",
            "S1",
            "s2",
            "SOS",
            "semi",
            "IF",
            "x:1",
            "LAZYCONS",
            "to",
            "name",
            "#",
            "\u00e9t\u00e9",
            "\u2264",
            "\ud83d",
            "\ud83d\ude00",
            "\u20ac".repeat(200),
            "y".repeat(5000));

    static Model random(long seed, boolean awkward) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder().name("model " + seed).offset(value(random));
        builder.sense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        for (int j = random.nextInt(12); j > 0; j--) {
            double lower = random.nextInt(3) == 0 ? -INFINITY : value(random);
            double upper = random.nextInt(3) == 0 ? INFINITY : value(random);
            builder.addVariable(awkward ? name(random) : "v" + j, lower, upper, value(random), random.nextBoolean());
        }
        for (int i = random.nextInt(8); i > 0; i--) {
            double one = value(random);
            double other = value(random);
            int row = builder.addRow(
                    awkward ? name(random) : "c" + i,
                    random.nextInt(3) == 0 ? -INFINITY : Math.min(one, other),
                    random.nextInt(3) == 0 ? INFINITY : Math.max(one, other));
            for (int j = 0; j < builder.variableCount(); j++) {
                builder.addTerm(row, j, value(random));
            }
        }
        if (seed % 2 == 1 && builder.variableCount() > 0) {
            addSpecials(builder, random, awkward);
        }
        return builder.build();
    }

    /** Only such as the formats hold as they are. */
    private static void addSpecials(ModelBuilder builder, Random random, boolean awkward) {
        int count = builder.variableCount();
        for (int i = random.nextInt(8); i < builder.rowCount(); i++) {
            builder.setLazy(i, true);
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            double min = Math.abs(value(random));
            builder.setSemi(random.nextInt(count), min, random.nextBoolean() ? INFINITY : min + random.nextInt(3));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            int binary = builder.addVariable(awkward ? name(random) : "b" + k, random.nextInt(2), 1, 0, true);
            double side = value(random);
            int kind = random.nextInt(3);
            int indicator = builder.addIndicator(
                    awkward ? name(random) : "i" + k,
                    binary,
                    random.nextBoolean(),
                    kind == 0 ? -INFINITY : side,
                    kind == 1 ? INFINITY : side);
            IntStream.range(0, count).forEach(j -> builder.addIndicatorTerm(indicator, j, value(random)));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            int[] members = IntStream.range(random.nextInt(count), count).toArray();
            double[] weights = random.doubles(members.length, -9, 9).toArray();
            builder.addSos(awkward ? name(random) : "set" + k, 1 + random.nextInt(2), members, weights);
        }
    }

    private static String name(Random random) {
        return AWKWARD_NAMES.get(random.nextInt(AWKWARD_NAMES.size()));
    }

    private static double value(Random random) {
        return switch (random.nextInt(6)) {
            case 0, 1 -> 0;
            case 2 -> 1;
            case 3 -> random.nextInt(200) / 10.0 - 10;
            case 4 -> random.nextGaussian();
            default -> random.nextGaussian() * Math.pow(10, random.nextInt(-30, 19));
        };
    }

    private Model rewritten(Model model, String extension) throws IOException {
        Path file = folder.resolve("copy." + extension);
        ModelFiles.write(model, file);
        return ModelFiles.read(file, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp", "mps.gz", "lp.gz"})
    void randomModelsReadBackExactly(String extension) throws IOException {
        for (int seed = 0; seed < (extension.endsWith("gz") ? 10 : 300); seed++) {
            boolean awkward = seed % 3 > 0;
            Model model = random(seed, awkward);
            Model copy = rewritten(model, extension);
            assertEquals(spell(model, !awkward), spell(copy, !awkward), "seed " + seed);
            assertEquals(model.name(), copy.name());
        }
        warnings.removeIf(warning -> warning.contains("minus its constant"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void changesOnlyNamesThatDoNotFit() throws IOException {
        ModelBuilder builder = Model.builder();
        List.of("a b", "a_b", "a_b", "x[1,2]", "end", "7up").forEach(builder::continuous);
        assertEquals("a_b_2 a_b a_b_3 x(1,2) _end _7up", names(rewritten(builder.build(), "lp")));
        assertEquals("a_b_2 a_b a_b_3 x[1,2] end 7up", names(rewritten(builder.build(), "mps")));
    }

    private static String names(Model model) {
        return IntStream.range(0, model.variableCount())
                .mapToObj(model::variableName)
                .collect(Collectors.joining(" "));
    }

    @Test
    void crossedSidesStayInfeasible() throws IOException {
        ModelBuilder builder = Model.builder();
        builder.row("c").plus(builder.continuous("x")).between(3, 2);
        assertEquals("min 0; 0 x [0,inf]; c: 1 x [3,2]", spell(rewritten(builder.build(), "lp")));
        assertEquals("min 0; 0 x [0,inf]; c: 1 x [3,inf]; c_2: 1 x [-inf,2]", spell(rewritten(builder.build(), "mps")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp"})
    void whatNoFormatHoldsIsWrittenInAnEquivalentForm(String extension) throws IOException {
        ModelBuilder builder = Model.builder();
        Variable on = builder.binary("on");
        Variable debt = builder.semiContinuous("debt", -8, -3);
        Variable run = builder.semiContinuous("run", 2, 9).atLeast(1);
        builder.row("late").plus(run).atMost(7).lazy();
        builder.row("plain").plus(run).atLeast(1);
        builder.indicator("band", on, true).plus(run).between(3, 4);
        builder.indicator("nothing", on, true).plus(run);
        builder.addSos("tied", 2, new int[] {run.index(), on.index(), debt.index()}, new double[] {5, 5, 0});
        assertEquals(
                "min 0; 0 on int [0,1]; 0 debt [-8,0]; 0 run [2,9]; 0 debt_neg semi [3,8]; plain: 1 run [1,inf];"
                        + " debt_neg: 1 debt 1 debt_neg [0,0]; late: 1 run [-inf,7] lazy;"
                        + " band_lhs: on=1 -> 1 run [3,inf]; band_rhs: on=1 -> 1 run [-inf,4];"
                        + " tied: S2 debt:1 run:2 on:3",
                spell(rewritten(builder.build(), extension)));
    }

    @Test
    void solutionsReadBackExactly() throws IOException {
        for (int seed = 0; seed < 100; seed++) {
            Model model = random(seed, true);
            Random random = new Random(seed);
            double[] values = new double[model.variableCount()];
            Arrays.setAll(values, j -> value(random));
            SolutionFiles.write(model, values, folder.resolve("a.sol"));
            assertArrayEquals(values, SolutionFiles.read(model, folder.resolve("a.sol")), "seed " + seed);
        }
    }
}
