package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Seeded small models as users write them. One in five has several independent parts. */
final class StructuredModels {
    private record Generator(String name, Consumer<StructuredDraft> fill) {}

    private static final List<Generator> GENERATORS = List.of(
            new Generator("commitment", PlanningModels::unitCommitment),
            new Generator("lots", PlanningModels::lotSizing),
            new Generator("flow", PlanningModels::fixedChargeFlow),
            new Generator("schedule", CombinatorialModels::scheduling),
            new Generator("packing", CombinatorialModels::packing),
            new Generator("parity", CombinatorialModels::parity));

    private StructuredModels() {}

    static Model generate(long seed) {
        Random random = RandomMilps.random(seed, 2);
        int parts = random.nextInt(5) == 0 ? 2 + random.nextInt(2) : 1;
        StructuredDraft writer = new StructuredDraft(random, parts > 1);
        StringBuilder name = new StringBuilder();
        for (int part = 0; part < parts; part++) {
            Generator kind = GENERATORS.get(random.nextInt(GENERATORS.size()));
            kind.fill().accept(writer);
            name.append(kind.name()).append('-');
        }
        return writer.build(name.append(seed).toString());
    }
}
