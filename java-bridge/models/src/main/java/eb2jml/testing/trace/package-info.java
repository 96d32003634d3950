/**
 * Steps as text: ProB's {@code .prob2trace} files, and logs in JSON Lines. Both give {@code
 * Transition}s, whose values an {@code Interpreter} reads by the model's types. It knows only the
 * machine.
 *
 * <p>This package is a part of the engine, and may change in any release.
 */
package eb2jml.testing.trace;
