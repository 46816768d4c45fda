/** Propagators: plug-ins that tighten bounds without solving an LP. */
package dev.sorrel.propagation;
