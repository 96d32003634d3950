package eb2jml.driver;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Properties;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;

/**
 * Runs inside the workbench. Calls each public static method of the classes that the property
 * {@code eb2jml.scenarios} names, in the order of their names, and stores each one's failure.
 */
public final class Driver implements IStartup {
    @Override
    public void earlyStartup() {
        new Thread(Driver::runAll, "driver").start();
    }

    private static void runAll() {
        Path file = Path.of(System.getProperty("eb2jml.results"));
        try (Writer writer = Files.newBufferedWriter(file)) {
            Properties failures = new Properties();
            Pattern only = Pattern.compile(System.getProperty("eb2jml.only"));
            for (String name : System.getProperty("eb2jml.scenarios").split(",")) {
                Method[] methods = Class.forName("eb2jml.driver." + name).getDeclaredMethods();
                Arrays.sort(methods, Comparator.comparing(Method::getName));
                for (Method method : methods) {
                    String scenario = name + "." + method.getName();
                    if (Modifier.isPublic(method.getModifiers()) && only.matcher(scenario).find()) {
                        failures.put(scenario, failure(method));
                        reset();
                    }
                }
            }
            failures.store(writer, null);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
        }
        Ui.later(() -> PlatformUI.getWorkbench().close());
    }

    /** Empty if it passed. */
    private static String failure(Method scenario) throws IllegalAccessException {
        try {
            scenario.invoke(null);
            return "";
        } catch (InvocationTargetException e) {
            StringWriter trace = new StringWriter();
            e.getCause().printStackTrace(new PrintWriter(trace));
            return trace + "Open dialogs: " + Ui.describeDialogs();
        }
    }

    private static void reset() throws Exception {
        Builder.release();
        Ui.run(() -> Ui.dialogs().forEach(Shell::close));
        Ui.settle();
        Ui.get(() -> Ui.page().closeAllEditors(false));
        for (IProject project : Models.root().getProjects()) {
            project.delete(true, true, null);
        }
        // The plug-in must have seen the projects go before others take their names.
        Ui.settle();
        InstanceScope.INSTANCE.getNode(Ui.PLUGIN).clear();
    }
}
