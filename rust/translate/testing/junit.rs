//! The JUnit classes. They hold only legal Java names, and no text of the model.

use super::monitor::State;
use crate::translate::target::Target;

pub fn contract_test(target: &Target, state: &State<'_>) -> String {
    let (Target { package, class, .. }, state) = (target, &state.class);
    format!(
        "package {package};

/**
 * Holds a class to the contract {{@link {class}}}.
 *
 * <p>Extend it, and say how to {{@code create}} the object and {{@code read}} its state. Each event
 * calls the method that has its name.
 *
 * @param <T> the class under test
 */
public abstract class {class}ContractTest<T>
    extends eb2jml.testing.ContractTest<T, {class}Monitor.{state}> {{
  /** For subclasses. */
  protected {class}ContractTest() {{
    super({class}Monitor::new);
  }}

  /** Explores the machine, and checks every call on the way. */
  @org.junit.jupiter.api.Test
  public void meetsTheContract() {{
    skipIfIdle$(verify());
  }}

  /**
   * Makes a test of each {{@code .prob2trace}} among the test's resources.
   *
   * @return those tests
   */
  @org.junit.jupiter.api.TestFactory
  public java.util.stream.Stream<org.junit.jupiter.api.DynamicTest> followsThePinnedTraces() {{
    return eb2jml.testing.Traces.of(this).entrySet().stream()
        .map(
            trace ->
                org.junit.jupiter.api.DynamicTest.dynamicTest(
                    trace.getKey(), () -> skipIfIdle$(trace.getValue().get())));
  }}

  private static void skipIfIdle$(eb2jml.testing.Summary summary) {{
    org.junit.jupiter.api.Assumptions.assumeTrue(summary.whyIdle() == null, summary.whyIdle());
  }}
}}
"
    )
}

pub fn implementation_test(target: &Target, state: &State<'_>) -> String {
    let Target { package, class, .. } = target;
    let reads: String = (state.setters.iter())
        .map(|(_, field, setter)| format!("    state.{setter}(machine.get_{field}());\n"))
        .collect();
    let state = &state.class;
    format!(
        "package {package};

/** Holds {{@link {class}Impl}} to its contract. */
public class {class}ImplTest extends {class}ContractTest<{class}Impl> {{
  /** For JUnit. */
  public {class}ImplTest() {{}}

  @Override
  protected {class}Impl create(long seed) {{
    return new {class}Impl(seed);
  }}

  @Override
  protected void read({class}Impl machine, {class}Monitor.{state} state) {{
{reads}  }}

  @Override
  protected void configure(eb2jml.testing.Settings settings) {{
    settings.generatedCode();
  }}
}}
"
    )
}
