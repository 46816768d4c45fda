/** Read-only views of the search tree, node selectors and listeners. */
package dev.sorrel.search;
