package dev.sorrel.nn;

import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.Serializable;

/**
 * Where a model comes from. Learning loads a model each time that it solves it, on any thread, and on a cluster sends
 * this object to the workers. {@code dev.sorrel.nn.learning.Models} makes the usual ones.
 */
public interface ModelSource extends Serializable {
    /** For people. */
    String name();

    /** The same for the same model on any run and machine, and different for another. */
    default String identity() throws IOException {
        return name();
    }

    /** What tells, without reading the model, that it has changed under its name; empty if it cannot change. */
    default String stamp() {
        return "";
    }

    /** Reads or makes the model, the same one each time. */
    Model load() throws IOException;
}
