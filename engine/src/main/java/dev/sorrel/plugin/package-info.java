/** What all plug-ins share: a name, settings, a budget, and the map to the user's variables. */
package dev.sorrel.plugin;
