package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The guard itself: it tells a break from an addition. */
class PromisesTest {
    interface Released {
        int size(List<String> names);
    }

    interface Grown extends Released {
        default void clear() {}
    }

    interface Demanding extends Released {
        void clear();
    }

    interface Retyped {
        int size(List<Integer> names);
    }

    interface Throwing {
        int size(List<String> names) throws IOException;
    }

    interface Emptied {}

    private static Promises of(Class<?> type) throws IllegalAccessException {
        Promises promises = new Promises();
        ApiPromises.describe(type, "T", promises);
        return promises;
    }

    private static Promises of(OptionSpec.Builder... options) {
        CommandSpec command = CommandSpec.create().name("c");
        for (OptionSpec.Builder option : options) {
            command.addOption(option.build());
        }
        Promises promises = new Promises();
        OptionPromises.describe(command, promises);
        return promises;
    }

    private static OptionSpec.Builder option(String name, Class<?> type) {
        return OptionSpec.builder(name).type(type);
    }

    @Test
    void anInterfaceMayGainDefaultMethodsOnly() throws IllegalAccessException {
        assertEquals(List.of(), of(Released.class).brokenBy(of(Grown.class)));
        assertEquals(List.of(), of(Demanding.class).brokenBy(of(Grown.class)));
        for (Class<?> earlier : List.of(Released.class, Grown.class)) {
            assertEquals(List.of("new demand: T: requires clear()"), of(earlier).brokenBy(of(Demanding.class)));
        }
        assertEquals(List.of(), new Promises().brokenBy(of(Demanding.class)));
    }

    @Test
    void aMethodMayNeitherGoNorChange() throws IllegalAccessException {
        for (Class<?> later : List.of(Emptied.class, Retyped.class, Throwing.class)) {
            List<String> breaks = of(Released.class).brokenBy(of(later));
            assertEquals(
                    "gone or changed: T: size(java.util.List<String>) returns int",
                    breaks.stream()
                            .filter(line -> line.contains("returns"))
                            .findFirst()
                            .orElse("no break"));
        }
    }

    @Test
    void aCommandMayGainOptionalOptionsOnly() {
        Promises released = of(option("--n", int.class));
        assertEquals(List.of(), released.brokenBy(of(option("--n", long.class), option("--m", int.class))));
        List<String> lost = List.of("gone or changed: c: --n takes a whole number");
        assertEquals(lost, released.brokenBy(of(option("--m", int.class))));
        assertEquals(lost, released.brokenBy(of(option("--n", boolean.class))));
        assertEquals(
                List.of("new demand: c: requires --n"),
                released.brokenBy(of(option("--n", int.class).required(true))));
    }
}
