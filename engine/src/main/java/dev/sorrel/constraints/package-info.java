/** Constraints that a solve learns of as it goes. */
package dev.sorrel.constraints;
