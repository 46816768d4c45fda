package dev.sorrel.cli.internal;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.nn.Device;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.TypeConversionException;

/** Enum constants under their command-line names: lower case, with hyphens. Subclasses feed help and completion. */
public abstract class Choices implements Iterable<String> {
    private final List<String> names;

    protected Choices(Class<? extends Enum<?>> type) {
        names = names(type);
    }

    @Override
    public Iterator<String> iterator() {
        return names.iterator();
    }

    /** The constant of this name; the failure lists the names. */
    public static <E extends Enum<E>> E parse(Class<E> type, String text) {
        List<String> names = names(type);
        int index = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", names));
        }
        return type.getEnumConstants()[index];
    }

    private static List<String> names(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
    }

    public static final class Families extends Choices {
        public Families() {
            super(Family.class);
        }
    }

    public static final class Sizes extends Choices {
        public Sizes() {
            super(Size.class);
        }
    }

    public static final class Devices extends Choices {
        public Devices() {
            super(Device.class);
        }
    }
}
