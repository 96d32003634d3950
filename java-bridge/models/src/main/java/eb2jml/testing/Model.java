package eb2jml.testing;

import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * A machine, as its generated monitor describes it. For generated code only.
 *
 * <p>Elements are given in the model's order, and each call adds to the last event or clause. A
 * formula is given as the name of a static method and the model's names for its arguments, with
 * spaces between them: {@code x'} is a variable after the step, and {@code ?} a chooser.
 */
public final class Model {
    static final String INITIALISATION = "INITIALISATION";

    private static final Pattern WHITE_SPACE = Pattern.compile("[\\s\\p{Cntrl}]+");

    final String name;
    final Map<String, Carrier> carriers = new LinkedHashMap<>();
    /** All that a state holds, in its order. */
    final Map<String, Slot> slots = new LinkedHashMap<>();
    final List<Clause> axioms = new ArrayList<>();
    final List<Clause> invariants = new ArrayList<>();
    final Event initialisation = new Event(INITIALISATION, null);
    final Map<String, Event> events = new LinkedHashMap<>();
    final Set<BigInteger> numbers = new TreeSet<>();

    private final Map<String, Sort> named = new HashMap<>();
    private final Map<String, Method> methods = new HashMap<>();
    private final Map<String, String> notes = new LinkedHashMap<>();
    private Event event = initialisation;
    private Clause clause;

    /**
     * Starts a machine whose formulas are static methods of that class.
     *
     * @param name its name
     * @param formulas the class that has the formulas
     */
    public Model(String name, Class<?> formulas) {
        this.name = name;
        for (Method method : formulas.getDeclaredMethods()) {
            methods.put(method.getName(), method);
        }
    }

    /**
     * Adds a deferred carrier set.
     *
     * @param set its name
     * @param elements the class of its elements
     */
    public void carrier(String set, Class<?> elements) {
        Carrier carrier = new Carrier(set, elements, List.of(), slots.size());
        add(carrier);
        add(Slot.Kind.CARRIER, set, Sort.setOf(Sort.of(carrier)));
    }

    /**
     * Adds a carrier set that is an enum, with the model's names for its constants.
     *
     * @param set its name
     * @param elements the class of its elements
     * @param constants the names, with spaces between them
     */
    public void enumerated(String set, Class<?> elements, String constants) {
        add(new Carrier(set, elements, List.of(constants.split(" ")), -1));
    }

    /**
     * Adds a datatype, before any type that is written with it.
     *
     * @param type the datatype with its arguments, as Rodin spells it
     * @param values the class of its values
     */
    public void datatype(String type, Class<?> values) {
        named.put(type, Sort.of(type, new Datatype(values)));
    }

    /**
     * Adds a constructor to a datatype.
     *
     * @param type the datatype with its arguments
     * @param name the constructor's name
     * @param fields the types of its fields
     */
    public void constructor(String type, String name, String... fields) {
        List<Sort> sorts = new ArrayList<>();
        for (String field : fields) {
            sorts.add(Sort.parse(field, named));
        }
        named.get(type).datatype.constructors.put(name, sorts);
    }

    /**
     * Adds a constant.
     *
     * @param constant its name
     * @param type its type, as Rodin spells it
     */
    public void constant(String constant, String type) {
        add(Slot.Kind.CONSTANT, constant, Sort.parse(type, named));
    }

    /**
     * Says that the axioms give a constant this value.
     *
     * @param constant its name
     * @param formula a method and its arguments
     */
    public void definition(String constant, String formula) {
        slots.get(constant).definition = formula(formula);
    }

    /**
     * Adds a variable.
     *
     * @param variable the variable's name
     * @param type its type, as Rodin spells it
     */
    public void variable(String variable, String type) {
        add(Slot.Kind.VARIABLE, variable, Sort.parse(type, named));
    }

    /**
     * Adds an axiom. Here and below, the formula is null if it cannot be evaluated.
     *
     * @param label its label
     * @param text the formula as the modeller wrote it
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model axiom(String label, String text, String formula) {
        axioms.add(clause(label, label, text, formula));
        return this;
    }

    /**
     * Adds an invariant.
     *
     * @param label its label
     * @param text the formula as the modeller wrote it
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model invariant(String label, String text, String formula) {
        invariants.add(clause(label, label, text, formula));
        return this;
    }

    /**
     * Starts an event. The actions before the first event are those of the initialisation.
     *
     * @param label its label
     * @param stem its part of the contract's method names
     */
    public void event(String label, String stem) {
        event = new Event(label, stem);
        events.put(label, event);
    }

    /**
     * Adds a parameter.
     *
     * @param parameter the parameter's name
     * @param type its type, as Rodin spells it
     */
    public void parameter(String parameter, String type) {
        Sort sort = Sort.parse(type, named);
        event.parameters.add(
                new Slot(Slot.Kind.PARAMETER, parameter, sort, event.parameters.size()));
    }

    /**
     * Adds one conjunct of a guard.
     *
     * @param label its label
     * @param text the formula as the modeller wrote it
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model guard(String label, String text, String formula) {
        event.guards.add(clause(event.label + "/" + label, label, text, formula));
        return this;
    }

    /**
     * Adds an action, or a part of one, that gives a variable the formula's value.
     *
     * @param label its label
     * @param text the formula as the modeller wrote it
     * @param variable the variable's name
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model assignment(String label, String text, String variable, String formula) {
        choice(label, text, variable, formula);
        clause.isValue = true;
        return this;
    }

    /**
     * Adds an action that allows all new values of which the formula holds.
     *
     * @param label its label
     * @param text the formula as the modeller wrote it
     * @param variables their names, with spaces between them
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model choice(String label, String text, String variables, String formula) {
        event.actions.add(clause(event.label + "/" + label, label, text, formula));
        for (String variable : variables.split(" ")) {
            clause.assigned.add(slots.get(variable));
        }
        return this;
    }

    /**
     * Gives the formula that says whether the last action allows any values.
     *
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model feasible(String formula) {
        clause.feasible = formula(formula);
        return this;
    }

    /**
     * Gives the formula that says whether some parameters satisfy the guards.
     *
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model possible(String formula) {
        event.possible = clause(event.label + "/guards, for the code's choice of parameters",
                "its guards", "some parameters satisfy them", formula);
        return this;
    }

    /**
     * Gives the formula that says whether some such parameters lead to the state after.
     *
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model outcome(String formula) {
        event.outcome = clause(event.label + "/actions, for the code's choice of parameters",
                "its actions", "some parameters satisfy the guards and give this state", formula);
        return this;
    }

    /**
     * Gives the search for parameters that satisfy the guards.
     *
     * @param formula a method and its arguments
     */
    public void search(String formula) {
        event.search = formula(formula);
    }

    /**
     * Says that the last clause is a theorem.
     *
     * @return this, to add to the clause
     */
    public Model theorem() {
        clause.isTheorem = true;
        return this;
    }

    /**
     * Says why the last clause's formula is missing, or only a consequence of it.
     *
     * @param reason why
     * @return this, to add to the clause
     */
    public Model limited(String reason) {
        clause.limitation = reason;
        return this;
    }

    /**
     * Gives a value that the last guard compares a parameter with.
     *
     * @param type its type, as Rodin spells it
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model hint(String type, String formula) {
        clause.hints.put(formula(formula), Sort.parse(type, named));
        return this;
    }

    /**
     * Gives the difference between the two integers that the last guard compares.
     *
     * @param formula a method and its arguments
     * @return this, to add to the clause
     */
    public Model difference(String formula) {
        clause.difference = formula(formula);
        return this;
    }

    /**
     * Gives the integers that the last clause mentions.
     *
     * @param literals the integers, with spaces between them
     * @return this, to add to the clause
     */
    public Model numbers(String literals) {
        for (String literal : literals.split(" ")) {
            clause.numbers.add(new BigInteger(literal));
        }
        numbers.addAll(clause.numbers);
        return this;
    }

    Event eventCalled(String label) {
        if (!events.containsKey(label)) {
            throw new IllegalArgumentException(
                    name + " has no event " + label + ", only " + events.keySet());
        }
        return events.get(label);
    }

    /** Notes that something other than a clause could not be checked. */
    void note(String what, String reason) {
        notes.putIfAbsent(what, reason);
    }

    /** Returns the reason for each clause that was needed and could not be checked. */
    Map<String, String> unchecked() {
        List<Clause> all = new ArrayList<>(axioms);
        all.addAll(invariants);
        all.addAll(initialisation.clauses());
        events.values().forEach(each -> all.addAll(each.clauses()));
        Map<String, String> reasons = new LinkedHashMap<>(notes);
        for (Clause each : all) {
            if (each.unchecked != null) {
                String extent = each.timesChecked == 0 ? "" : "not always: ";
                reasons.put(each.element, extent + each.unchecked);
            }
        }
        return reasons;
    }

    private void add(Carrier carrier) {
        carriers.put(carrier.name, carrier);
        named.put(carrier.name, Sort.of(carrier));
    }

    private void add(Slot.Kind kind, String slot, Sort sort) {
        slots.put(slot, new Slot(kind, slot, sort, slots.size()));
    }

    private Clause clause(String element, String label, String text, String formula) {
        // Rodin's own characters for four operators are in no other font.
        String legible = text.replace("\ue100", "<<->").replace("\ue101", "<->>")
                .replace("\ue102", "<<->>").replace("\ue103", "<+");
        clause = new Clause(element, label, WHITE_SPACE.matcher(legible).replaceAll(" "));
        clause.formula = formula == null ? null : formula(formula);
        return clause;
    }

    private Formula formula(String description) {
        String[] words = description.split(" ");
        List<Slot> reads = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            reads.add(slot(words[i]));
        }
        Method method = methods.get(words[0]);
        method.setAccessible(true);
        return new Formula(method, reads);
    }

    private Slot slot(String word) {
        if (word.equals("?")) {
            return new Slot(Slot.Kind.CHOOSER, word, null, -1);
        } else if (word.endsWith("'")) {
            Slot variable = slots.get(word.substring(0, word.length() - 1));
            return new Slot(Slot.Kind.AFTER, variable.name, variable.sort, variable.place);
        }
        return event.parameters.stream().filter(parameter -> parameter.name.equals(word))
                .findAny().orElse(slots.get(word));
    }
}
