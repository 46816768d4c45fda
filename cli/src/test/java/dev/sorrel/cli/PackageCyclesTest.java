package dev.sorrel.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.sorrel.nn.BranchingEnvironment;
import dev.sorrel.nn.Observation;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.Transition;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code cluster}, {@code examples} and {@code benchmarks} are not seen from here, and have this test themselves. */
class PackageCyclesTest {
    /**
     * The package {@code dev.sorrel.nn} was released with these facades, which use its internal packages, and with the
     * enums that those packages use. Neither can move, so each facade is a slice of its own.
     */
    private static final List<Class<?>> RELEASED_FACADES =
            List.of(BranchingEnvironment.class, Observation.class, Policy.class, Transition.class);

    @ParameterizedTest
    @ValueSource(strings = {"dev.sorrel.nn", "dev.sorrel.instances", "dev.sorrel.cli"})
    void packagesFormNoCycle(String module) {
        slices().assignedFrom(new Packages())
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages(module));
    }

    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String outermost = type.getName().split("\\$")[0];
            boolean facade =
                    RELEASED_FACADES.stream().anyMatch(each -> each.getName().equals(outermost));
            return SliceIdentifier.of(facade ? outermost : type.getPackageName());
        }

        @Override
        public String getDescription() {
            return "packages and released facades";
        }
    }
}
