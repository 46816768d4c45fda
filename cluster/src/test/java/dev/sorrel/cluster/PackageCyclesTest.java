package dev.sorrel.cluster;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** No other module sees this one's classes, so it checks them itself. */
class PackageCyclesTest {
    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.sorrel.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.sorrel.cluster"));
    }
}
