package dev.sorrel.io;

import java.nio.file.Path;

/** A file holds a model that is not a mixed-integer linear program. */
public final class UnsupportedModelException extends ModelFormatException {
    private static final long serialVersionUID = 1;

    private final String feature;

    UnsupportedModelException(Path file, long line, String feature) {
        super(file, line, feature + " are not supported; Sorrel solves mixed-integer linear programs");
        this.feature = feature;
    }

    /** What the model uses, such as "quadratic terms" or "conic constraints". */
    public String feature() {
        return feature;
    }
}
