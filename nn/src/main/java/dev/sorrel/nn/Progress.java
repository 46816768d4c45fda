package dev.sorrel.nn;

import java.util.function.Supplier;

/** Receives reports on a long task, on the thread that started it. */
public interface Progress {
    /** Ignores all reports. */
    Progress SILENT = new Progress() {};

    /** The present state, which the next replaces. It comes often, so the text is made only if it is shown. */
    default void update(Supplier<String> state) {}

    /** Something that the user should see once. */
    default void note(String text) {}

    /** Something that went wrong without ending the work, such as a model that cannot be read. */
    default void warn(String text) {}
}
