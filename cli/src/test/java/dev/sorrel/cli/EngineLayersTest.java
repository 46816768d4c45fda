package dev.sorrel.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.SolverSetting;
import dev.sorrel.SteppedSolve;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.internal.CutSeparatorAdapter;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.internal.PrimalHeuristicAdapter;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Pseudocosts;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The engine's layers, from the bottom up. A class may use its own package and the layers below it, and no other. */
class EngineLayersTest {
    /**
     * The package {@code dev.sorrel} was released with both the solver and the results that its listeners get. Neither
     * can move, so these classes count as a package of their own.
     */
    private static final List<Class<?>> FACADE = List.of(Solver.class, SteppedSolve.class, SolverLog.class);

    /** Released beside classes of higher layers, these depend on nothing, and any layer may use them. */
    private static final List<Class<?>> VALUES = List.of(SolverSetting.class, BoundChange.class, Pseudocosts.class);

    private static final List<List<String>> LAYERS = List.of(
            List.of("values"),
            List.of("internal"),
            List.of("model", "constraints"),
            List.of("plugin"),
            List.of("plugin.internal"),
            List.of("io.internal", "presolve"),
            List.of("io", "constraints.internal", "domain.internal", "lp contract"),
            List.of("lp.internal", "presolve.internal", "conflict.internal", "symmetry.internal"),
            List.of("lp engines"),
            List.of("duals.internal"),
            List.of("warmstart.internal"),
            List.of("relaxation.internal", "results"),
            List.of("search"),
            List.of("branching.internal"),
            List.of("branching", "cuts", "propagation"),
            List.of("heuristics"),
            List.of("cuts.internal", "heuristics.internal"),
            List.of("tree.internal"),
            List.of("solve.internal"),
            List.of("facade"),
            List.of("ojalgo", "explain.internal", "repair.internal"),
            List.of("explain", "repair"));

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location ->
                    !location.matches(Pattern.compile(".*/dev/sorrel/(nn|cli|instances|examples|benchmarks)/.*")))
            .importPackages("dev.sorrel");

    private static String sliceOf(JavaClass type) {
        String outermost = type.getName().split("\\$")[0];
        if (VALUES.stream().anyMatch(each -> each.getName().equals(outermost))) {
            return "values";
        }
        if (type.getPackageName().equals("dev.sorrel")) {
            return FACADE.stream().anyMatch(each -> each.getName().equals(outermost)) ? "facade" : "results";
        }
        if (type.getPackageName().equals("dev.sorrel.lp")) {
            // Released beside the contract, it names the classes that implement it.
            return outermost.equals(LpEngine.class.getName()) ? "lp engines" : "lp contract";
        }
        return type.getPackageName().substring("dev.sorrel.".length()).replaceFirst("\\.internal\\..*", ".internal");
    }

    private static int layerOf(String slice) {
        return IntStream.range(0, LAYERS.size())
                .filter(k -> LAYERS.get(k).contains(slice))
                .findFirst()
                .orElseThrow(() -> new AssertionError(slice + " belongs to no layer"));
    }

    /** The packages below an internal package belong to its layer. */
    @Test
    void internalPackagesHaveNoCycles() {
        slices().matching("dev.sorrel.(**)")
                .that(DescribedPredicate.describe(
                        "are internal", slice -> slice.getNamePart(1).contains("internal")))
                .should()
                .beFreeOfCycles()
                .check(ENGINE);
    }

    @Test
    void dependenciesPointDownwards() {
        Set<String> upwards = new TreeSet<>();
        for (JavaClass type : ENGINE) {
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (target.getPackageName().startsWith("dev.sorrel")
                        && !sliceOf(target).equals(sliceOf(type))
                        && layerOf(sliceOf(target)) >= layerOf(sliceOf(type))) {
                    upwards.add(type.getName() + " uses " + target.getName());
                }
            }
        }
        assertTrue(ENGINE.size() > 200, "the engine's classes must have been found");
        assertEquals(Set.of(), upwards);
    }

    /** Besides the public interface they may use arithmetic that knows nothing of a solve. */
    @Test
    void builtInPluginsUseOnlyWhatAUsersCan() {
        String[] builtIn = {"..cuts.internal.builtin", "..heuristics.internal.builtin", "dev.sorrel.branching.."};
        noClasses()
                .that()
                .resideInAnyPackage(builtIn)
                .should()
                .dependOnClassesThat(resideInAPackage("dev.sorrel..internal..")
                        .and(not(resideInAnyPackage(builtIn)))
                        .and(not(belongToAnyOf(Sorting.class, SparseSum.class, Tolerances.class))))
                .check(ENGINE);
        classes()
                .that()
                .implement(belongToAnyOf(Separator.class, Heuristic.class, BranchingRule.class))
                .and()
                .doNotBelongToAnyOf(CutSeparatorAdapter.class, PrimalHeuristicAdapter.class)
                .and()
                .areNotAnonymousClasses()
                .should()
                .resideInAnyPackage(builtIn)
                .check(ENGINE);
    }

    @Test
    void theDomainAndPresolveKnowNoLp() {
        noClasses()
                .that()
                .resideInAnyPackage("..domain..", "..presolve..", "..conflict..", "..symmetry..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.sorrel.lp..")
                .check(ENGINE);
    }
}
