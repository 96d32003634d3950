/**
 * Runs steps that are given and not searched for: a {@link eb2jml.testing.replay.LogCheck} on the
 * model alone, and a {@link eb2jml.testing.replay.Replay} on the code. The {@link
 * eb2jml.testing.replay.Recorder} turns a failure into such steps.
 *
 * <p>This package is a part of the engine, and may change in any release.
 */
package eb2jml.testing.replay;
