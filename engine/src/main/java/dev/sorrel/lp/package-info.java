/** The contract of an LP engine, and the two engines that come with Sorrel. */
package dev.sorrel.lp;
