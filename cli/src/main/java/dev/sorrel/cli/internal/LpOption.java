package dev.sorrel.cli.internal;

import dev.sorrel.lp.LpEngine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** A mixin for the LP engine alone. */
public final class LpOption {
    @Option(
            names = "--lp",
            paramLabel = "ENGINE",
            converter = Engines.class,
            completionCandidates = Engines.class,
            description = "The LP engine: dual (default) or ojalgo.")
    private Engine choice = Engine.DUAL;

    public LpEngine engine() {
        return choice == Engine.DUAL ? LpEngine.dual() : LpEngine.ojAlgo();
    }

    private enum Engine {
        DUAL,
        OJALGO
    }

    static final class Engines extends Choices implements ITypeConverter<Engine> {
        Engines() {
            super(Engine.class);
        }

        @Override
        public Engine convert(String text) {
            return parse(Engine.class, text);
        }
    }
}
