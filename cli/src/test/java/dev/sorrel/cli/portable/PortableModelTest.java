package dev.sorrel.cli.portable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortableModelTest {
    private static final int VARIABLES = 7;

    @Test
    void randomModelsKeepTheirOptimum() {
        Random random = new Random(5);
        int solved = 0;
        for (int trial = 0; trial < 150; trial++) {
            Model model = randomModel(random);
            Model portable = PortableModel.negated(PortableModel.of(model));
            assertFalse(portable.hasSpecialConstraints() || portable.lazyCount() > 0);
            Result expected = Solver.create().solve(model);
            Result actual = Solver.create().solve(portable);
            assertEquals(expected.status(), actual.status());
            if (expected.objective().isPresent()) {
                solved++;
                assertEquals(
                        -expected.objective().getAsDouble(), actual.objective().orElseThrow(), 1e-4);
                double[] values = Arrays.copyOf(actual.values().orElseThrow(), model.variableCount());
                assertEquals(Optional.empty(), model.check(values, 1e-4, 1e-4));
            }
        }
        assertTrue(solved > 75, solved + " solved");
    }

    private static Model randomModel(Random random) {
        ModelBuilder builder = Model.builder().maximize().offset(3);
        int binary = builder.addVariable(null, 0, 1, random.nextInt(-9, 9), true);
        int row = builder.addRow(null, -3, 6);
        int indicator =
                builder.addIndicator(null, binary, random.nextBoolean(), random.nextInt(-4, 1), random.nextInt(4));
        for (int j = 1; j < VARIABLES; j++) {
            int lower = random.nextInt(20) == 0 ? 1 : random.nextInt(-3, 1);
            builder.addVariable(null, lower, lower + random.nextInt(3, 7), random.nextInt(-5, 6), random.nextBoolean());
            builder.addTerm(row, j, random.nextInt(-2, 3)).addIndicatorTerm(indicator, j, random.nextInt(-2, 3));
        }
        builder.setSemi(1, 2, 5).setSemi(2, -4, -1.5).setLazy(row, true);
        builder.addSos(null, random.nextInt(1, 3), new int[] {2, 3, 4, 5});
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        boolean logical = kind == Kind.AND || kind == Kind.OR;
        int other = builder.addVariable(null, 0, 1, random.nextInt(-4, 5), true);
        double bound = Double.POSITIVE_INFINITY;
        int result =
                builder.addVariable(null, logical ? 0 : -bound, logical ? 1 : bound, random.nextInt(-9, 10), logical);
        int[] operands =
                switch (kind) {
                    case ABS -> new int[] {6};
                    case MIN, MAX -> new int[] {4, 6};
                    case AND, OR -> new int[] {binary, other};
                    case PRODUCT -> new int[] {other, 6};
                };
        boolean hasConstant = (kind == Kind.MIN || kind == Kind.MAX) && random.nextBoolean();
        builder.addGeneralConstraint(
                null, kind, result, operands, hasConstant ? OptionalDouble.of(1.5) : OptionalDouble.empty());
        return builder.build();
    }

    @Test
    void oneNamedObjectiveBecomesTheCostsAndTwoAreRefused(@TempDir Path folder) throws IOException {
        String head = "Minimize multi-objectives\n a: Priority=2 Weight=3\n x\n";
        String rest = "Subject To\n c: x + y >= 1\nEnd\n";
        Path file = folder.resolve("goals.lp");
        Model one = PortableModel.of(ModelFiles.read(Files.writeString(file, head + rest)));
        assertEquals(List.of(), one.objectives());
        assertEquals(3, one.cost(0));
        Model two = ModelFiles.read(Files.writeString(file, head + " b: Priority=1\n y\n" + rest));
        assertThrows(IllegalArgumentException.class, () -> PortableModel.of(two));
    }

    @Test
    void aMissingBoundIsNamed() {
        ModelBuilder builder = Model.builder();
        builder.semiContinuous("flow", 5, Double.POSITIVE_INFINITY);
        Model model = builder.build();
        assertEquals(
                "variable 'flow' needs an upper bound, to write its semi range as ordinary rows",
                assertThrows(IllegalArgumentException.class, () -> PortableModel.of(model))
                        .getMessage());
    }
}
