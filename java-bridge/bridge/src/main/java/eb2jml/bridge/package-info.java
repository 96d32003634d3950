/** Translates Event-B machines to JML from Java. Start at {@link eb2jml.bridge.Translator}. */
package eb2jml.bridge;
