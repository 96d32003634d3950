package eb2jml.plugin;

import eb2jml.bridge.Diagnostic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.core.resources.IFile;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a component, as Rodin addresses it. It is read from the file, not from Rodin. */
final class RodinElement {
    private static final String CORE = "org.eventb.core.";
    /** As deep as a guard, under its event and the root. */
    private static final int DEEPEST = 3;

    final String handle;
    /** Null, like the formula, if it has none. */
    final String formulaAttribute;
    final String formula;
    private final String label;
    /** Where its start tag ends. */
    private final int line;

    private RodinElement(String handle, String label, int line, Attributes attributes) {
        this.handle = handle;
        this.label = label;
        this.line = line;
        formulaAttribute = present(attributes, "predicate", "assignment", "expression");
        formula = formulaAttribute == null ? null : attributes.getValue(formulaAttribute);
    }

    /** Labels can repeat and elements can share a line, so both are compared. */
    static Optional<RodinElement> find(IFile component, Diagnostic diagnostic) {
        if (diagnostic.line().isEmpty()) {
            return Optional.empty();
        }
        Reader reader = new Reader(component);
        try (InputStream bytes = Files.newInputStream(diagnostic.file())) {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(bytes, reader);
        } catch (IOException | ParserConfigurationException | SAXException notForRodinEither) {
            return Optional.empty();
        }
        List<RodinElement> later = reader.elements;
        RodinElement root = later.get(0);
        later.removeIf(it -> it.line < diagnostic.line().getAsInt());
        return later.stream()
                .filter(it -> diagnostic.element().filter(it.label::equals).isPresent())
                .findFirst()
                .or(() -> later.stream().findFirst())
                .filter(it -> it != root);
    }

    private static String present(Attributes attributes, String... names) {
        return Stream.of(names)
                .map(name -> CORE + name)
                .filter(name -> attributes.getValue(name) != null)
                .findFirst()
                .orElse(null);
    }

    private static String escape(String name) {
        return name.replaceAll("[\\\\/|#]", "\\\\$0");
    }

    private static final class Reader extends DefaultHandler {
        private final IFile component;
        private final List<RodinElement> elements = new ArrayList<>();
        private final Deque<RodinElement> open = new ArrayDeque<>();
        private int depth;
        private Locator locator;

        Reader(IFile component) {
            this.component = component;
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String local, String type, Attributes attributes) {
            if (++depth > DEEPEST) {
                return;
            }
            String handle;
            String label = "";
            if (open.isEmpty()) {
                handle = "/" + escape(component.getProject().getName())
                        + "/" + escape(component.getName()) + "|" + escape(type)
                        + "#" + escape(Words.name(component.getName()));
            } else {
                handle = open.peek().handle + "|" + escape(type)
                        + "#" + escape(Objects.toString(attributes.getValue("name"), ""));
                String naming = present(attributes, "label", "identifier");
                label = (depth == DEEPEST ? open.peek().label + "/" : "")
                        + (naming == null ? "" : attributes.getValue(naming));
            }
            open.push(new RodinElement(handle, label, locator.getLineNumber(), attributes));
            elements.add(open.peek());
        }

        @Override
        public void endElement(String uri, String local, String type) {
            if (depth-- <= DEEPEST) {
                open.pop();
            }
        }
    }
}
