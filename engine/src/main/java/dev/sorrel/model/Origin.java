package dev.sorrel.model;

/**
 * The identity of one builder. Models keep it in place of the builder, whose data may then be collected.
 *
 * <p>It also counts the changes made through the builder's handles, so that a derived builder can warn of one that was
 * probably meant for it. Other threads may read stale counts, which can only cost that warning.
 */
final class Origin {
    private int edits;
    private int builtEdits;
    private String lastEdited;

    void edited(String name) {
        edits++;
        lastEdited = name;
    }

    void built() {
        builtEdits = edits;
    }

    int edits() {
        return edits;
    }

    /** Warns if the builder was changed through a handle after it had made so many edits, and was not built since. */
    void warnOfUnbuiltEditsAfter(int seen) {
        if (edits > seen && edits > builtEdits) {
            System.getLogger("dev.sorrel.model")
                    .log(
                            System.Logger.Level.WARNING,
                            (lastEdited != null ? lastEdited : "a variable or row")
                                    + " was changed through a handle of an earlier builder, so the model being built"
                                    + " lacks that change; use the handle from this builder's getVariable or getRow");
        }
    }
}
