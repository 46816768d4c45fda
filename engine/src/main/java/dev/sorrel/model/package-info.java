/** Immutable mixed-integer linear programs, and their builder. */
package dev.sorrel.model;
