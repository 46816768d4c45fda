package dev.sorrel.plugin;

import dev.sorrel.model.Model;
import java.util.Random;
import java.util.function.Supplier;

/**
 * What a search shows its separators, heuristics and propagators. A plug-in gets the same context object in each call
 * of one search. A restart begins a new search, with new variables. Sorrel implements this; do not.
 */
public interface SearchContext extends PluginContext {
    /** The presolved model that all indices refer to. It is minimised, and has neither cuts nor a constant. */
    Model model();

    /** The seeded source for random choices. */
    Random random();

    /** The one object of this class that the plug-ins of a search share. The first to ask for it makes it. */
    <T> T shared(Class<T> type, Supplier<T> maker);
}
