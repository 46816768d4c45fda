package dev.sorrel.io;

import dev.sorrel.io.internal.text.ParseException;

/** A file holds a model that is not a mixed-integer linear program. */
public final class UnsupportedModelException extends ModelFormatException {
    private static final long serialVersionUID = 1;

    private final String feature;

    UnsupportedModelException(ParseException fault, String feature) {
        super(fault);
        this.feature = feature;
    }

    /** What the model uses, such as "quadratic terms" or "conic constraints". */
    public String feature() {
        return feature;
    }
}
