/** What the readers share: a model while it is being read. */
package dev.sorrel.io.internal.draft;
