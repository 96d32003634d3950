/**
 * Makes calls at the same time, and holds them to some order that is a run of the machine. The
 * explorer gives the scenarios, and the tracker looks for the order.
 *
 * <p>This package is a part of the engine, and may change in any release.
 */
package eb2jml.testing.threads;
