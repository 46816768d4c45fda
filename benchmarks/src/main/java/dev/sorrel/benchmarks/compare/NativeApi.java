package dev.sorrel.benchmarks.compare;

import com.google.ortools.Loader;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.List;

/**
 * The C interface of a solver that the OR-Tools artifact carries. Calling it directly, not through OR-Tools' own
 * wrappers, means that the solver runs with no setting but ours and its defaults.
 */
final class NativeApi {
    private final NativeLibrary library;

    /** Opens the first of these libraries that exists; their names differ between systems. */
    NativeApi(String... names) {
        Loader.loadNativeLibraries();
        library = open(names);
    }

    private static NativeLibrary open(String... names) {
        IllegalStateException failure = new IllegalStateException("cannot load any of " + List.of(names));
        for (String name : names) {
            try {
                return NativeLibrary.getInstance(name);
            } catch (UnsatisfiedLinkError e) {
                failure.addSuppressed(e);
            }
        }
        throw failure;
    }

    void run(String function, Object... arguments) {
        library.getFunction(function).invokeVoid(arguments);
    }

    int integer(String function, Object... arguments) {
        return library.getFunction(function).invokeInt(arguments);
    }

    long count(String function, Object... arguments) {
        return library.getFunction(function).invokeLong(arguments);
    }

    double real(String function, Object... arguments) {
        return library.getFunction(function).invokeDouble(arguments);
    }

    Pointer pointer(String function, Object... arguments) {
        return library.getFunction(function).invokePointer(arguments);
    }
}
