package dev.sorrel.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. This module sees all the others, so the rules live here. */
class ArchitectureTest {
    private static final JavaClasses SORREL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.sorrel");
    private static final String NN = "dev.sorrel.nn..";
    private static final String INSTANCES = "dev.sorrel.instances..";
    private static final String CLI = "dev.sorrel.cli..";
    private static final String VECTOR_KERNEL = "dev.sorrel.lp.internal.cholesky.simd";

    @Test
    void theEngineNeedsOnlyOjAlgoAndFastutil() {
        classes()
                .that()
                .resideOutsideOfPackages(NN, INSTANCES, CLI, VECTOR_KERNEL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.sorrel..", "java..", "javax.xml..", "org.ojalgo..", "it.unimi.dsi.fastutil..")
                .check(SORREL);
    }

    /** It is found by name, so that the engine works without the Vector API. */
    @Test
    void nothingLinksToTheEnginesVectorKernel() {
        noClasses()
                .that()
                .resideOutsideOfPackage(VECTOR_KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(VECTOR_KERNEL)
                .check(SORREL);
    }

    @Test
    void modulesKnowOnlyThoseBelowThem() {
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CLI)
                .check(SORREL);
        for (String module : List.of(NN, INSTANCES)) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(module, CLI)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(module)
                    .check(SORREL);
        }
    }

    @Test
    void theCommandLineUsesOnlyPublicClasses() {
        noClasses()
                .that()
                .resideInAPackage(CLI)
                .should()
                .dependOnClassesThat(resideInAPackage("dev.sorrel..internal..").and(resideOutsideOfPackage(CLI)))
                .check(SORREL);
    }

    @Test
    void kernelsAndTheNetworkKnowNothingOfMilps() {
        noClasses()
                .that()
                .resideInAnyPackage("..nn.internal.kernel..", "..nn.internal.gnn..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.sorrel",
                        "dev.sorrel.model..",
                        "dev.sorrel.lp..",
                        "dev.sorrel.search..",
                        "dev.sorrel.branching..",
                        "dev.sorrel.io..",
                        "..nn.internal.graph..")
                .check(SORREL);
    }

    @Test
    void modelsFilesAndLpsKnowNothingOfTheSearch() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.sorrel.model..", "dev.sorrel.io..", "dev.sorrel.lp..", "dev.sorrel.presolve..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.sorrel.search..", "dev.sorrel.branching..", "dev.sorrel.cuts..", "dev.sorrel.heuristics..")
                .check(SORREL);
    }

    @Test
    void nativeCodeIsReachedThroughOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..kernel.opencl..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.aparapi..")
                .check(SORREL);
    }
}
