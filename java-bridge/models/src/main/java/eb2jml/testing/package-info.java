/**
 * Holds ordinary Java to the contract of an Event-B machine. Start from the generated subclass of
 * {@link eb2jml.testing.ContractTest}, or of {@link eb2jml.testing.Monitor} for tests of your own.
 */
package eb2jml.testing;
