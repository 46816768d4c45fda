package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static String of(Consumer<ModelBuilder> addition) {
        ModelBuilder builder = Model.builder();
        builder.addVariable("on", 0, 1, 1, true);
        builder.addVariable("x", 0, 9, 1, false);
        addition.accept(builder);
        return Fingerprint.of(builder.build());
    }

    @Test
    void eachSpecialConstraintChangesIt() {
        List<String> prints = List.of(
                of(plain -> {}),
                of(model -> model.setSemi(1, 2, 9)),
                of(model -> model.setSemi(1, 3, 9)),
                of(model -> model.addSos("set", 1, new int[] {0, 1})),
                of(model -> model.addSos("set", 2, new int[] {0, 1})),
                of(model -> model.addIndicatorTerm(model.addIndicator("if", 0, true, 0, 4), 1, 1)),
                of(model -> model.addIndicatorTerm(model.addIndicator("if", 0, false, 0, 4), 1, 1)));
        assertEquals(prints.size(), Set.copyOf(prints).size(), prints::toString);
    }
}
