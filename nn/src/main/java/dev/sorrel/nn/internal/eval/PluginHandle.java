package dev.sorrel.nn.internal.eval;

import dev.sorrel.plugin.Plugin;
import java.io.Serializable;

/** A user's plug-in as part of a job. Only its class's name travels; another process makes its own instance. */
public final class PluginHandle implements Serializable {
    private static final long serialVersionUID = 1;

    private final String className;
    private transient Plugin plugin;

    public PluginHandle(Plugin plugin) {
        className = plugin.getClass().getName();
        this.plugin = plugin;
    }

    /** The plug-in, which a worker makes by its class's constructor without arguments. */
    public synchronized Plugin plugin() {
        if (plugin == null) {
            try {
                plugin = Class.forName(className, true, Thread.currentThread().getContextClassLoader())
                        .asSubclass(Plugin.class)
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                throw new IllegalStateException(
                        "a worker cannot make the plug-in " + className
                                + ", which needs a shared jar and a public constructor without arguments: " + e,
                        e);
            }
        }
        return plugin;
    }
}
